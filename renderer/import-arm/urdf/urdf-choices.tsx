import { useMemo, type ReactNode } from 'react';
import { Button } from '../../parts/button';
import { Caution } from '../../parts/caution';
import { Problem } from '../../parts/problem';
import { Segmented } from '../../parts/segmented';
import { counted } from '../../teach/wording';
import type { UrdfArm, UrdfOutcome, UrdfRequest } from '../worker/arm-from-files';
import { robotPaths } from './robot-files';
import { XacroArguments } from './xacro-arguments';

const UP_AXES = [
  { value: true, label: 'Stood upright' },
  { value: false, label: 'As stored' },
];

interface UrdfChoicesProps {
  request: UrdfRequest;
  outcome: UrdfOutcome | null;
  onChange: (request: UrdfRequest) => void;
  /** What was found. */
  children: ReactNode;
}

/** Which file, which chain in it, and with which arguments. */
export function UrdfChoices({ request, outcome, onChange, children }: UrdfChoicesProps): ReactNode {
  const { files, path, base, tip } = request;
  const paths = useMemo(() => robotPaths(files), [files]);
  if (path === '') return <NoRobot count={files.length} />;
  const arm = outcome && 'description' in outcome ? outcome : null;
  const refused = outcome && 'refusal' in outcome ? outcome : null;
  const anyChain = { ...request, base: undefined, tip: undefined };
  return (
    <>
      <Chooser
        label="File"
        options={paths}
        value={path}
        onChange={(chosen) => onChange({ files, path: chosen })}
      />
      {arm && <Ends arm={arm} request={request} onChange={onChange} />}
      <Problem message={refused?.refusal ?? null} />
      {refused && (base ?? tip) !== undefined && (
        <div className="row">
          <Button onClick={() => onChange(anyChain)}>Use the likeliest base and tip</Button>
        </div>
      )}
      {children}
      {arm && arm.upright !== null && (
        <div className="row">
          <p className="muted grow">Some meshes say that Z is not up. If they lie askew, switch:</p>
          <Segmented
            label="Meshes’ up axis"
            options={UP_AXES}
            value={request.upright ?? arm.upright}
            onChange={(upright) => onChange({ ...request, upright })}
          />
        </div>
      )}
      {outcome && (
        <XacroArguments
          key={path}
          args={outcome.args}
          blamed={refused?.blamed}
          // An argument may rename every link.
          onChange={(name, value) =>
            onChange({ ...anyChain, args: { ...request.args, [name]: value } })
          }
        />
      )}
    </>
  );
}

function NoRobot({ count }: { count: number }): ReactNode {
  return (
    <div className="drop-zone arm-drop">
      {count > 0 && (
        <Caution>No URDF or xacro came with the {counted(count, 'file')} so far. Add one.</Caution>
      )}
      <p>Choose or drop the arm’s whole folder, so that its meshes and includes come along.</p>
      <p className="muted">A URDF alone will do: the arm is then drawn from its geometry.</p>
    </div>
  );
}

function Ends(props: { arm: UrdfArm } & Pick<UrdfChoicesProps, 'request' | 'onChange'>): ReactNode {
  const { arm, request, onChange } = props;
  return (
    <div className="row">
      <Chooser
        label="Base link"
        options={arm.bases}
        value={request.base ?? arm.base}
        onChange={(base) => onChange({ ...request, base, tip: request.tip ?? arm.tip })}
      />
      <Chooser
        label="Tip link"
        options={arm.tips}
        value={request.tip ?? arm.tip}
        onChange={(tip) => onChange({ ...request, tip })}
      />
    </div>
  );
}

interface ChooserProps {
  label: string;
  options: string[];
  value: string;
  onChange: (value: string) => void;
}

function Chooser({ label, options, value, onChange }: ChooserProps): ReactNode {
  return (
    <label className="labelled urdf-chooser">
      <span className="caption">{label}</span>
      <select
        className="field"
        aria-label={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      >
        {(options.includes(value) ? options : [value, ...options]).map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </label>
  );
}
