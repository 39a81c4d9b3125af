import type { ReactNode } from 'react';
import type { Keep } from '../../core/job/arm-geometry';
import { Choice } from '../teach/choice';

const KEEPS: { value: Keep; name: string; note: string }[] = [
  {
    value: 'joints',
    name: 'Taught on this very arm',
    note: 'They keep their joints: the arm goes just where it went.',
  },
  {
    value: 'pose',
    name: 'Made offline or on another arm',
    note: 'They keep their poses: the tool goes where their figures say.',
  },
];

interface KeepChoicesProps {
  question: string;
  value: Keep | null;
  onChange: (keep: Keep) => void;
}

/** Asks what a job's places keep when its arm's dimensions change. */
export function KeepChoices({ question, value: chosen, onChange }: KeepChoicesProps): ReactNode {
  return (
    <div className="keep-choices" role="radiogroup" aria-label="Where the places came from">
      <p>{question}</p>
      {KEEPS.map(({ value, name, note }) => (
        <Choice
          key={value}
          group="keep"
          name={name}
          checked={chosen === value}
          onChoose={() => onChange(value)}
        >
          {name}
          <span className="caption">{note}</span>
        </Choice>
      ))}
    </div>
  );
}
