import type { ReactNode } from 'react';
import { EXAMPLES } from '../../core/compare/examples';
import { MILLIMETRE } from '../../core/math/units';
import { manualToolSpeed } from '../../core/pendant/manual-speed';
import { useHost } from '../host/store';
import { NumberField } from '../parts/number-field';
import { formatEditable, formatFixed } from '../parts/numbers';
import { Segmented } from '../parts/segmented';
import { HOME } from '../scene/preview';
import { useLastJog } from './last-jog';
import { NO_JOG, usableJog, type MoveChoice } from './move-choice';

const SPEED_UNIT = { symbol: 'mm/s', size: MILLIMETRE };
const SLOWEST = 1 * MILLIMETRE;

const SOURCES: { value: MoveChoice['source']; label: string }[] = [
  { value: 'example', label: 'A paper’s example' },
  { value: 'jog', label: 'The last jog' },
  { value: 'waypoints', label: 'Between two waypoints' },
  { value: 'here', label: 'From here to a waypoint' },
];

const WAYS = [
  { value: false, label: 'One way' },
  { value: true, label: 'And back' },
];

interface MovePickerProps {
  choice: MoveChoice;
  onChange: (change: Partial<MoveChoice>) => void;
}

export function MovePicker(props: MovePickerProps): ReactNode {
  const { source } = props.choice;
  return (
    <>
      <select
        className="field"
        aria-label="Move"
        value={source}
        onChange={({ target }) => props.onChange({ source: SOURCES[target.selectedIndex].value })}
      >
        {SOURCES.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {source === 'example' && <ExampleFields {...props} />}
      {source === 'jog' && <JogSummary />}
      {(source === 'waypoints' || source === 'here') && <MoveFields {...props} />}
    </>
  );
}

function ExampleFields({ choice, onChange }: MovePickerProps): ReactNode {
  return (
    <>
      <select
        className="field"
        aria-label="Example"
        value={choice.example}
        onChange={({ target }) => onChange({ example: target.value })}
      >
        {EXAMPLES.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <p className="muted">{EXAMPLES.find(({ id }) => id === choice.example)?.description}</p>
    </>
  );
}

function JogSummary(): ReactNode {
  const job = useHost((host) => host.job.job);
  const jog = usableJog(useLastJog(), job);
  if (!jog) return <p className="muted">{NO_JOG}</p>;
  return (
    <>
      <output aria-label="Last jog">
        {jog.name}, held for {formatFixed(jog.seconds, 1)} s at {Math.round(100 * jog.pace)}%.
      </output>
      <p className="muted">
        Every method gets the same press from the same start. Only the default keeps your locks and
        preferences.
      </p>
    </>
  );
}

function MoveFields({ choice, onChange }: MovePickerProps): ReactNode {
  const fastest = useHost(({ arm }) => manualToolSpeed(arm));
  const shownFastest = formatEditable(fastest / MILLIMETRE);
  return (
    <>
      <div className="move-ends">
        {choice.source === 'waypoints' && (
          <WaypointField label="From" id={choice.from} onChange={(from) => onChange({ from })} />
        )}
        <WaypointField label="To" id={choice.to} onChange={(to) => onChange({ to })} />
      </div>
      <div className="labelled">
        <span className="caption">Tool speed</span>
        <NumberField
          label="Tool speed"
          unit={SPEED_UNIT}
          value={choice.speed}
          blank={{ value: Infinity, placeholder: shownFastest }}
          check={(speed) =>
            speed >= SLOWEST && speed <= fastest ? null : `From 1 to ${shownFastest}`
          }
          onChange={(speed) => onChange({ speed })}
        />
      </div>
      <Segmented
        label="Way"
        options={WAYS}
        value={choice.andBack}
        onChange={(andBack) => onChange({ andBack })}
      />
    </>
  );
}

interface WaypointFieldProps {
  label: string;
  id: string;
  onChange: (id: string) => void;
}

function WaypointField({ label, id, onChange }: WaypointFieldProps): ReactNode {
  const waypoints = useHost(({ job }) => job.job.waypoints);
  const known = waypoints.some((waypoint) => waypoint.id === id);
  return (
    <div className="labelled">
      <span className="caption">{label}</span>
      <select
        className="field"
        aria-label={label}
        value={known ? id : HOME}
        onChange={({ target }) => onChange(target.value)}
      >
        <option value={HOME}>Home</option>
        {waypoints.map((waypoint) => (
          <option key={waypoint.id} value={waypoint.id}>
            {waypoint.name}
          </option>
        ))}
      </select>
    </div>
  );
}
