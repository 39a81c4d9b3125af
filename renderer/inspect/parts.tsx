import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../parts/button';
import { NumberField } from '../parts/number-field';
import { formatEditable, type Unit } from '../parts/numbers';
import { showStep, type Step } from './view';

/** A step's page: what scrolls, over buttons that stay under the finger. */
export function Page({ children, footer }: { children: ReactNode; footer: ReactNode }): ReactNode {
  return (
    <>
      <div className="inspect-page">{children}</div>
      <footer className="inspect-footer">{footer}</footer>
    </>
  );
}

export function GoToStep(props: { step: Step; unavailable?: string | null }): ReactNode {
  const { step, unavailable } = props;
  return (
    <Button look="primary" className="big" unavailable={unavailable} onClick={() => showStep(step)}>
      Go to {step}
      <ArrowRight aria-hidden />
    </Button>
  );
}

/** For a step that has nothing to show until another is done. */
export function NotYet({ step, children }: { step: Step; children: string }): ReactNode {
  return (
    <Page footer={<GoToStep step={step} />}>
      <p className="centred muted">{children}</p>
    </Page>
  );
}

export function DryRunBadge(): ReactNode {
  return <strong className="dry-run-badge">Dry run</strong>;
}

export function Figures({ figures }: { figures: [name: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="inspect-figures">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt className="caption">{name}</dt>
          <dd className="figures">
            <output aria-label={name} aria-live="off">
              {value}
            </output>
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface RangeFieldProps {
  label: string;
  value: number | null;
  onChange: (value: number | null) => void;
  unit?: Unit;
  /** In SI units, ends included. */
  range: [number, number];
}

const COUNT: Unit = { symbol: '', size: 1 };

/** Without a unit it counts, and takes whole numbers only. */
export function RangeField({ unit = COUNT, range, ...field }: RangeFieldProps): ReactNode {
  const check = (value: number): string | null => {
    if (value < range[0] || value > range[1])
      return `From ${range.map((end) => formatEditable(end / unit.size)).join(' to ')}`;
    return unit === COUNT && !Number.isInteger(value) ? 'A whole number' : null;
  };
  return (
    <div className="labelled grow" data-count={unit === COUNT}>
      <span className="caption">{field.label}</span>
      <NumberField {...field} unit={unit} check={check} />
    </div>
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  maxLength: number;
  placeholder?: string;
}

export function TextField({ label, onChange, ...input }: TextFieldProps): ReactNode {
  return (
    <label className="labelled grow">
      <span className="caption">{label}</span>
      <input
        {...input}
        className="field"
        type="text"
        autoComplete="off"
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}
