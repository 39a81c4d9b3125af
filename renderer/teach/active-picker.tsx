import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { JobEdit } from '../../core/job/edits';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { closeDialog, Dialog, openDialog } from '../parts/dialog';
import { Problem } from '../parts/problem';
import { useRequest } from '../parts/use-request';
import './active-picker.css';
import { Choice } from './choice';
import { activeNames, BASE_FRAME_NAME } from './wording';

/** Names the active tool and frame, and lets the operator choose others. */
export function ActivePicker(): ReactNode {
  const { tool, frame } = useHost(useShallow(({ job }) => activeNames(job.job)));
  return (
    <button
      type="button"
      className="active-picker"
      aria-label={`Tool ${tool}, frame ${frame}`}
      onClick={() => openDialog(<ActiveDialog />)}
    >
      <span className="caption">Tool</span> <span className="clipped">{tool}</span>{' '}
      <span className="caption">Frame</span> <span className="clipped">{frame}</span>
      <ChevronDown aria-hidden />
    </button>
  );
}

function ActiveDialog(): ReactNode {
  const { tools, activeTool, frames, activeFrame } = useHost(({ job }) => job.job);
  const { submit, error } = useRequest();
  const choose = (edit: JobEdit): void => submit({ type: 'edit-job', edit });
  return (
    <Dialog title="Active tool and frame">
      <div className="stack">
        <div className="active-choices">
          <Choices
            label="Tool"
            items={tools}
            active={activeTool}
            onChoose={(id) => choose({ kind: 'use-tool', id })}
          />
          <Choices
            label="Frame"
            items={[{ id: null, name: BASE_FRAME_NAME }, ...frames]}
            active={activeFrame}
            onChoose={(id) => choose({ kind: 'use-frame', id })}
          />
        </div>
        <Problem message={error} />
        <div className="row">
          <p className="muted grow">
            New waypoints are taught with this tool, and kept in this frame. Add others in Setup.
          </p>
          <Button look="primary" onClick={closeDialog}>
            Done
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

interface ChoicesProps<Id> {
  label: string;
  items: { id: Id; name: string }[];
  active: Id;
  onChoose: (id: Id) => void;
}

function Choices<Id extends string | null>(props: ChoicesProps<Id>): ReactNode {
  const { label, items, active, onChoose } = props;
  return (
    <div className="labelled" role="radiogroup" aria-label={label}>
      <span className="caption">{label}</span>
      {items.map(({ id, name }) => (
        <Choice
          key={id ?? ''}
          group={label}
          name={name}
          checked={id === active}
          onChoose={() => onChoose(id)}
        >
          <span className="clipped">{name}</span>
        </Choice>
      ))}
    </div>
  );
}
