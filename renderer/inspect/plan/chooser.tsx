import { Asterisk, Eraser, FileUp, Lasso, List, RotateCcw, Rows3, Target } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Inspection } from '../../../core/inspection/setup';
import { sheetOf, type Sheet } from '../../../core/inspection/sheet/sheet';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { openDialog } from '../../parts/dialog';
import { Problem } from '../../parts/problem';
import { Choice } from '../../teach/choice';
import { TextField } from '../parts';
import { useTableDrops } from '../../tables/table-source';
import { changeChoice, useInspectView } from '../view';
import { parseRanges } from './choice';
import { ListDialog } from './list-dialog';

const KINDS = [
  { kind: 'all', name: 'All', Icon: Asterisk },
  { kind: 'rings', name: 'Rings', Icon: Target },
  { kind: 'rows', name: 'Rows', Icon: Rows3 },
  { kind: 'lasso', name: 'Lasso', Icon: Lasso },
  { kind: 'list', name: 'List', Icon: List },
  { kind: 'retests', name: 'Retests', Icon: RotateCcw },
] as const;

export function Chooser({ inspection }: { inspection: Inspection }): ReactNode {
  const chosen = useInspectView(({ choice }) => choice.kind);
  useTableDrops('page', (given) =>
    openDialog(<ListDialog inspection={inspection} given={given} />),
  );
  return (
    <>
      <h2>Tubes to inspect</h2>
      <div className="choice-kinds" role="radiogroup" aria-label="Tubes to inspect">
        {KINDS.map(({ kind, name, Icon }) => (
          <Choice
            key={kind}
            group="tube-choice"
            name={name}
            checked={kind === chosen}
            onChoose={() => changeChoice({ kind })}
          >
            <Icon aria-hidden />
            {name}
          </Choice>
        ))}
      </div>
      <Particulars inspection={inspection} />
    </>
  );
}

function Particulars({ inspection }: { inspection: Inspection }): ReactNode {
  const choice = useInspectView((view) => view.choice);
  const lastTitle = useHost(({ journal }) => journal?.record.header.title);
  switch (choice.kind) {
    case 'all':
      return <p className="muted">Every tube that is not plugged.</p>;
    case 'rings':
    case 'rows':
      return <Ranges sheet={sheetOf(inspection.sheet)} kind={choice.kind} />;
    case 'lasso':
      return (
        <div className="row">
          <p className="muted grow">Draw round tubes on the map. A tap adds or removes one.</p>
          <Button icon={Eraser} onClick={() => changeChoice({ lasso: [] })}>
            Clear
          </Button>
        </div>
      );
    case 'list':
      return (
        <div className="row">
          <p className="muted grow user-text">
            {choice.list?.name ?? 'Choose, drop or paste a list of tubes.'}
          </p>
          <Button
            icon={FileUp}
            onClick={() => openDialog(<ListDialog inspection={inspection} given={null} />)}
          >
            Import…
          </Button>
        </div>
      );
    case 'retests':
      return (
        <p className="muted user-text">
          {lastTitle === undefined
            ? 'This job has had no run yet, so it has no retests.'
            : `What “${lastTitle}” marked for a retest, skipped, left undone or did not verify.`}
        </p>
      );
  }
}

function Ranges({ sheet, kind }: { sheet: Sheet; kind: 'rings' | 'rows' }): ReactNode {
  const text = useInspectView(({ choice }) => choice[kind]);
  const [first, last] = useMemo(() => {
    const numbers = sheet.tubes.flatMap((tube) => (kind === 'rings' ? tube.ring : tube.row) ?? []);
    return [
      numbers.reduce((a, b) => Math.min(a, b), Infinity),
      numbers.reduce((a, b) => Math.max(a, b), -Infinity),
    ];
  }, [sheet, kind]);
  if (first > last) return <p className="muted">This sheet has no numbered {kind}.</p>;
  return (
    <>
      <TextField
        label={`${kind === 'rings' ? 'Rings' : 'Rows'}, from ${first} to ${last}`}
        placeholder="Such as 1-3, 7"
        value={text}
        onChange={(typed) => changeChoice({ [kind]: typed })}
        maxLength={500}
      />
      {parseRanges(text.replace(/[-–]\s*$/, '')) === null && (
        <Problem message="Type numbers and ranges, such as 1-3, 7." />
      )}
    </>
  );
}
