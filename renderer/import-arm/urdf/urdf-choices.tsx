import { useMemo, useState, type ReactNode } from 'react';
import { nameOf } from '../../../core/urdf/file-source';
import type { XacroArgument } from '../../../core/urdf/xacro/arguments';
import { Button } from '../../parts/button';
import { Caution } from '../../parts/caution';
import { Segmented } from '../../parts/segmented';
import { counted } from '../../teach/wording';
import type { UrdfArm, UrdfOutcome, UrdfRequest } from '../worker/arm-from-files';
import { robotPaths } from './robot-files';

const MOST_NAMED = 12;
const UP_AXES = [
  { value: true, label: 'Stood upright' },
  { value: false, label: 'As stored' },
];

interface UrdfChoicesProps {
  request: UrdfRequest;
  outcome: UrdfOutcome | null;
  onChange: (request: UrdfRequest) => void;
  /** Why it could not be read. */
  children: ReactNode;
}

export function UrdfChoices({ request, outcome, onChange, children }: UrdfChoicesProps): ReactNode {
  const { files, path } = request;
  const paths = useMemo(() => robotPaths(files), [files]);
  if (path === '') {
    return (
      <div className="drop-zone arm-drop">
        {files.length > 0 && (
          <Caution>
            There is no URDF or xacro among these {counted(files.length, 'file')}. Add one.
          </Caution>
        )}
        <p>Choose or drop the arm’s whole folder, so that its meshes and includes come along.</p>
        <p className="muted">A URDF alone will do: the arm is then drawn from its geometry.</p>
      </div>
    );
  }
  const arm = outcome && 'description' in outcome ? outcome : null;
  const args = outcome && outcome.args.length > 0 && (
    <Arguments
      key={path}
      args={outcome.args}
      needed={!arm}
      onChange={(name, value) =>
        onChange({
          ...request,
          base: undefined,
          tip: undefined,
          args: { ...request.args, [name]: value },
        })
      }
    />
  );
  return (
    <>
      <Chooser
        label="File"
        options={paths}
        value={path}
        onChange={(chosen) => onChange({ files, path: chosen })}
      />
      {children}
      {outcome && 'refusal' in outcome && <Caution>{outcome.refusal}</Caution>}
      {arm && (
        <>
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
              onChange={(tip) => onChange({ ...request, tip, base: request.base ?? arm.base })}
            />
          </div>
          <Findings arm={arm} />
          {arm.upright !== null && (
            <div className="row">
              <p className="muted grow">
                Some meshes say that Z is not up. If they lie askew, switch:
              </p>
              <Segmented
                label="Meshes’ up axis"
                options={UP_AXES}
                value={request.upright ?? arm.upright}
                onChange={(upright) => onChange({ ...request, upright })}
              />
            </div>
          )}
        </>
      )}
      {args}
    </>
  );
}

function Chooser(props: {
  label: string;
  options: string[];
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  const { label, options, value, onChange } = props;
  return (
    <label className="labelled grow">
      <span className="caption">{label}</span>
      <select
        className="field"
        aria-label={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      >
        {(options.includes(value) ? options : [value, ...options]).map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}

function Findings({ arm: { description, problems, warnings } }: { arm: UrdfArm }): ReactNode {
  const missing = problems.filter(({ reason }) => reason === null).map(({ filename }) => filename);
  const names = [...new Set(missing.map(nameOf))];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  const packages = new Set(missing.flatMap((name) => /^package:\/\/([^/]+)/.exec(name)?.[1] ?? []));
  const folder = packages.size > 0 ? `the folder ${[...packages].join(' and ')}` : 'their folder';
  return (
    <>
      <p className="user-text">
        <strong>{description.name}</strong>: {counted(description.joints.length, 'joint')}, drawn
        from {description.looks ? 'its shapes' : 'its geometry'}.
      </p>
      {missing.length > 0 && (
        <Caution>
          <strong>Meshes not found:</strong> {names.slice(0, MOST_NAMED).join(', ')}
          {more}. Add {folder}, or the files themselves. The arm works without them.
        </Caution>
      )}
      {problems
        .filter(({ reason }) => reason !== null)
        .map(({ filename, reason }) => (
          <Caution key={filename}>
            <strong>{nameOf(filename)} is left out.</strong> {reason}
          </Caution>
        ))}
      {[...new Set(warnings)].map((warning) => (
        <Caution key={warning}>{warning}</Caution>
      ))}
    </>
  );
}

interface ArgumentsProps {
  args: XacroArgument[];
  /** True if the file cannot be read with them as they are. */
  needed: boolean;
  onChange: (name: string, value: string) => void;
}

function Arguments({ args, needed, onChange }: ArgumentsProps): ReactNode {
  const fields = (
    <div className="xacro-arguments">
      {args.map((argument) => (
        <Argument key={`${argument.name}=${argument.value}`} {...argument} onChange={onChange} />
      ))}
    </div>
  );
  if (needed) return fields;
  return (
    <details>
      <summary>{counted(args.length, 'xacro argument')}</summary>
      {fields}
    </details>
  );
}

/** The file is read again only once a value is whole: on Enter, or on leaving its field. */
function Argument(props: XacroArgument & Pick<ArgumentsProps, 'onChange'>): ReactNode {
  const { name, value, suggestions = [], onChange } = props;
  const [text, setText] = useState(value ?? '');
  const commit = (): void => {
    if (text !== (value ?? '')) onChange(name, text.trim());
  };
  return (
    <div className="labelled">
      <span className="caption clipped">{name}</span>
      <input
        className="field"
        type="text"
        autoComplete="off"
        aria-label={name}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
      {suggestions.length > 0 && (
        <div className="row answers">
          {suggestions.map((suggestion) => (
            <Button key={suggestion} onClick={() => onChange(name, suggestion)}>
              {suggestion}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}
