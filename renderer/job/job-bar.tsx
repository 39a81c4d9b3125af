import { Check, ChevronDown, CircleAlert, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { whyNoChanges } from '../host/permissions';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { openDialog } from '../parts/dialog';
import { performJobAction } from './actions';
import { JobMenu } from './job-menu';
import './job.css';

export function JobBar(): ReactNode {
  const { name, path, saveError, undo, redo } = useHost(({ job }) => job);
  const whyNot = useHost(whyNoChanges);
  const saved = saveError === null;
  return (
    <div className="job-bar">
      <Button
        look="quiet"
        className="job-button"
        aria-label={`Job: ${name}, ${saved ? 'saved' : 'not saved'}`}
        aria-haspopup="dialog"
        title={saveError ?? path}
        onClick={() => openDialog(<JobMenu onAction={performJobAction} />)}
      >
        <span className="job-title">
          <span className="clipped">{name}</span>{' '}
          <span className="caption job-saved" data-saved={saved}>
            {saved ? <Check aria-hidden /> : <CircleAlert aria-hidden />}
            {saved ? 'Saved' : 'Not saved'}
          </span>
        </span>
        <ChevronDown aria-hidden />
      </Button>
      <Button
        look="quiet"
        icon={Undo2}
        aria-label={undo === null ? 'Undo' : `Undo ${undo}`}
        unavailable={whyNot ?? (undo === null ? 'There is nothing to undo.' : null)}
        onClick={() => performJobAction('undo')}
      />
      <Button
        look="quiet"
        icon={Redo2}
        aria-label={redo === null ? 'Redo' : `Redo ${redo}`}
        unavailable={whyNot ?? (redo === null ? 'There is nothing to redo.' : null)}
        onClick={() => performJobAction('redo')}
      />
    </div>
  );
}
