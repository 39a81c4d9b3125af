import {
  ArrowDown,
  ArrowUp,
  CircleDot,
  Copy,
  Eye,
  EyeOff,
  ListChecks,
  Plus,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { ExportButton } from '../../export/export-button';
import { whyNoEdits, whyNoTeaching } from '../../host/permissions';
import { useHost } from '../../host/store';
import { ExampleList } from '../../job/examples';
import { Button } from '../../parts/button';
import { openDialog } from '../../parts/dialog';
import { RecordPathButton } from '../../teach/record-path';
import {
  deleteSelection,
  disableSelection,
  duplicateSelection,
  moveSelectionDown,
  moveSelectionUp,
  teachMove,
} from '../editing';
import { indicesOf, insertionPoint } from '../selection';
import { useProgramView } from '../view';
import { AddStepDialog } from './add-step-dialog';
import { StepList } from './step-list';
import './steps.css';
import { counted } from './wording';

export function StepPanel(): ReactNode {
  const program = useHost(({ job }) => job.job.program);
  const before = useProgramView(({ selection }) => insertionPoint(program, selection.ids));
  const count = program.length;
  const selectingSeveral = useProgramView((view) => view.selectingSeveral);
  return (
    <section className="panel step-panel" aria-label="Program steps">
      <header className="row">
        <h2 className="grow clipped">{counted(count, 'step')}</h2>
        <div className="icon-tools">
          <Button
            look="quiet"
            icon={ListChecks}
            aria-pressed={selectingSeveral}
            title="Tap several steps to select them all"
            onClick={() => useProgramView.setState({ selectingSeveral: !selectingSeveral })}
          >
            Select
          </Button>
          <RecordPathButton before={before} />
          <ExportButton />
        </div>
      </header>
      {count > 0 ? <StepList /> : <EmptyProgram />}
      {count > 0 && <SelectionTools />}
      <AddButtons />
    </section>
  );
}

function EmptyProgram(): ReactNode {
  return (
    <div className="stack empty-program">
      <p className="muted">Jog the arm to a place, then teach a move to it. Or open an example:</p>
      <ExampleList screen="Program" />
    </div>
  );
}

function SelectionTools(): ReactNode {
  const program = useHost(({ job }) => job.job.program);
  const ids = useProgramView(({ selection }) => selection.ids);
  const indices = indicesOf(program, ids);
  const whyNot = useHost(whyNoEdits) ?? (indices.length > 0 ? null : 'Select a step first.');
  const allDisabled = indices.length > 0 && indices.every((index) => program[index].disabled);
  const atEnd = indices.at(-1) === program.length - 1;
  return (
    <div className="icon-tools" role="toolbar" aria-label="Selected steps">
      <Button
        look="quiet"
        icon={ArrowUp}
        unavailable={whyNot ?? (indices[0] === 0 ? 'That is already the top.' : null)}
        onClick={moveSelectionUp}
      >
        Up
      </Button>
      <Button
        look="quiet"
        icon={ArrowDown}
        unavailable={whyNot ?? (atEnd ? 'That is already the end.' : null)}
        onClick={moveSelectionDown}
      >
        Down
      </Button>
      <Button look="quiet" icon={Copy} unavailable={whyNot} onClick={duplicateSelection}>
        Duplicate
      </Button>
      <Button
        look="quiet"
        icon={allDisabled ? Eye : EyeOff}
        aria-label={allDisabled ? 'Enable steps' : 'Disable steps'}
        unavailable={whyNot}
        onClick={() => disableSelection(!allDisabled)}
      >
        {allDisabled ? 'Enable' : 'Disable'}
      </Button>
      <Button
        look="quiet"
        icon={Trash2}
        unavailable={whyNot}
        onClick={() => void deleteSelection()}
      >
        Delete
      </Button>
    </div>
  );
}

function AddButtons(): ReactNode {
  const whyNotTeach = useHost(whyNoTeaching);
  const whyNotAdd = useHost(whyNoEdits);
  return (
    <div className="row add-buttons">
      {(['joint', 'line'] as const).map((kind) => (
        <Button
          key={kind}
          look="primary"
          icon={CircleDot}
          unavailable={whyNotTeach}
          onClick={() => teachMove(kind)}
        >
          <span>
            <small>Teach here</small> {kind === 'joint' ? 'Joint move' : 'Line'}
          </span>
        </Button>
      ))}
      <Button
        icon={Plus}
        aria-label="Add a step"
        unavailable={whyNotAdd}
        onClick={() => openDialog(<AddStepDialog />)}
      >
        Add
      </Button>
    </div>
  );
}
