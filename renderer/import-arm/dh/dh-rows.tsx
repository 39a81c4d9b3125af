import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_JOINTS } from '../../../core/arm/description';
import { LONGEST_LINK } from '../../../core/arm/dh/link-row';
import type { DhLink } from '../../../core/arm/ur-calibration';
import { FULL_TURN } from '../../../core/math/units';
import { norm } from '../../../core/math/vector';
import { Button } from '../../parts/button';
import { NumberField } from '../../parts/number-field';
import { jointUnit, type Unit } from '../../parts/numbers';
import { millimetres } from '../../teach/wording';
import { newRow, withAnotherRow, type DhDraft, type DhRow } from './dh-draft';

interface Field {
  unit: Unit;
  check: (value: number) => string | null;
}

const LENGTH: Field = {
  unit: jointUnit({ type: 'prismatic' }),
  check: (value: number) => (Math.abs(value) <= LONGEST_LINK ? null : `Up to ${LONGEST_LINK} m`),
};
const ANGLE: Field = {
  unit: jointUnit({ type: 'revolute' }),
  check: (value: number) => (Math.abs(value) <= FULL_TURN ? null : 'Up to 360°'),
};

interface Parameter {
  key: keyof DhLink;
  symbol: string;
  meaning: string;
  /** True if its index is i − 1 in modified DH. */
  ofLinkBefore: boolean;
  field: Field;
}

const PARAMETERS: Parameter[] = [
  { key: 'a', symbol: 'a', meaning: 'length', ofLinkBefore: true, field: LENGTH },
  { key: 'alpha', symbol: 'α', meaning: 'twist', ofLinkBefore: true, field: ANGLE },
  { key: 'd', symbol: 'd', meaning: 'offset', ofLinkBefore: false, field: LENGTH },
  { key: 'theta', symbol: 'θ', meaning: 'angle', ofLinkBefore: false, field: ANGLE },
];

interface DhRowsProps {
  draft: DhDraft;
  onChange: (draft: DhDraft) => void;
}

export function DhRows({ draft, onChange }: DhRowsProps): ReactNode {
  const { rows, convention, flange } = draft;
  const isModified = convention === 'modified-dh';

  const line = (row: DhRow, index: number): ReactNode => {
    const place = `Row ${index + 1}`;
    const change = (changed: Partial<DhRow>): void =>
      onChange({ ...draft, rows: rows.map((old) => (old === row ? { ...row, ...changed } : old)) });
    return (
      <tr key={index}>
        <td>
          <input
            className="field"
            type="text"
            autoComplete="off"
            maxLength={60}
            aria-label={`${place} name`}
            value={row.name}
            onChange={({ target }) => change({ name: target.value })}
          />
        </td>
        <td>
          <select
            className="field"
            aria-label={`${place} type`}
            value={row.type}
            // Limits in degrees mean nothing in millimetres.
            onChange={({ target }) =>
              change({
                ...newRow(row.name, target.value === 'prismatic' ? 'prismatic' : 'revolute'),
                link: row.link,
              })
            }
          >
            <option value="revolute">Turns</option>
            <option value="prismatic">Slides</option>
          </select>
        </td>
        {PARAMETERS.map(({ key, field }) => (
          <td key={key}>
            <NumberField
              {...field}
              label={`${place} ${key}`}
              value={row.link[key]}
              onChange={(value) => change({ link: { ...row.link, [key]: value } })}
            />
          </td>
        ))}
        <td>
          <Button
            look="quiet"
            icon={Trash2}
            aria-label={`Delete ${place.toLowerCase()}`}
            unavailable={rows.length > 1 ? null : 'An arm needs a joint. Add another first.'}
            onClick={() => onChange({ ...draft, rows: rows.filter((other) => other !== row) })}
          />
        </td>
      </tr>
    );
  };

  return (
    <>
      <table className="limits dh-table">
        <thead>
          <tr className="caption">
            <th scope="col">Joint</th>
            <th scope="col">Type</th>
            {PARAMETERS.map(({ key, symbol, meaning, ofLinkBefore }) => (
              <th key={key} scope="col">
                {symbol}
                <sub>{isModified && ofLinkBefore ? 'i−1' : 'i'}</sub> {meaning}
              </th>
            ))}
            <th>
              <span className="unseen">Delete</span>
            </th>
          </tr>
        </thead>
        <tbody>{rows.map(line)}</tbody>
      </table>
      <div className="row">
        <Button
          icon={Plus}
          unavailable={rows.length < MAX_JOINTS ? null : `An arm has up to ${MAX_JOINTS} joints.`}
          onClick={() => onChange(withAnotherRow(draft))}
        >
          Add a joint
        </Button>
        <p className="muted grow">
          Each row is {isModified ? 'Rx(α) Tx(a) Rz(θ) Tz(d)' : 'Rz(θ) Tz(d) Tx(a) Rx(α)'}. The
          joint’s position is added to θ if it turns, and to d if it slides.
        </p>
      </div>
      {flange && (
        <div className="row">
          <p className="muted grow">
            A fixed last row puts the flange {millimetres(norm(flange.xyz), 1)} further on.
          </p>
          <Button onClick={() => onChange({ ...draft, flange: undefined })}>Remove it</Button>
        </div>
      )}
    </>
  );
}
