import { useState, type ReactNode } from 'react';
import type { XacroArgument } from '../../../core/urdf/xacro/arguments';
import { Button } from '../../parts/button';
import { counted } from '../../teach/wording';

interface XacroArgumentsProps {
  args: XacroArgument[];
  /** The one that must change before the file can be read. */
  blamed?: XacroArgument;
  onChange: (name: string, value: string) => void;
}

export function XacroArguments({ args, blamed, onChange }: XacroArgumentsProps): ReactNode {
  const field = (argument: XacroArgument): ReactNode => (
    <Argument key={`${argument.name}=${argument.value}`} {...argument} onChange={onChange} />
  );
  const others = args.filter(({ name }) => name !== blamed?.name);
  return (
    <>
      {blamed && field(blamed)}
      {others.length > 0 && (
        <details>
          <summary>{counted(others.length, blamed ? 'other argument' : 'xacro argument')}</summary>
          <div className="xacro-arguments">{others.map(field)}</div>
        </details>
      )}
    </>
  );
}

/** The file is read again only once a value is whole: on Enter, or on leaving its field. */
function Argument(props: XacroArgument & Pick<XacroArgumentsProps, 'onChange'>): ReactNode {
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
        spellCheck={false}
        aria-label={name}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onBlur={commit}
        // An argument that has no default may be wanted empty, as a prefix often is.
        onKeyDown={({ key }) => key === 'Enter' && onChange(name, text.trim())}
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
