import { FilePlus2, FileText, FolderOpen, Save } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MenuAction } from '../../core/pendant/messages';
import { whyNoChanges } from '../host/permissions';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { closeDialog, Dialog } from '../parts/dialog';
import { Problem } from '../parts/problem';
import { useRequest } from '../parts/use-request';
import { ExampleList } from './examples';

const ITEMS = [
  { action: 'new-job', name: 'New…', icon: FilePlus2 },
  { action: 'open-job', name: 'Open…', icon: FolderOpen },
  { action: 'save-job-as', name: 'Save As…', icon: Save },
] as const;

export function JobMenu({ onAction }: { onAction: (action: MenuAction) => void }): ReactNode {
  const { path, saveError } = useHost(({ job }) => job);
  const recentJobs = useHost(({ settings }) => settings.recentJobs);
  const whyNot = useHost(whyNoChanges);
  const { submit, error } = useRequest();
  const others = recentJobs.filter((recent) => recent.path !== path);

  return (
    <Dialog title="Job" className="job-menu">
      <div className="stack">
        <p className="muted job-path">Every change is saved at once, to {path}</p>
        <Problem message={error ?? saveError} />
        <div className="row">
          {ITEMS.map(({ action, name, icon }) => (
            <Button
              key={action}
              className="grow"
              icon={icon}
              unavailable={whyNot}
              onClick={() => onAction(action)}
            >
              {name}
            </Button>
          ))}
        </div>
        <h3 className="caption">Examples</h3>
        <ExampleList />
        {others.length > 0 && <h3 className="caption">Recent jobs</h3>}
        <ul aria-label="Recent jobs">
          {others.map((recent) => (
            <li key={recent.path}>
              <Button
                look="quiet"
                className="file-entry"
                icon={FileText}
                title={recent.path}
                unavailable={whyNot}
                onClick={() => submit({ type: 'open-job', path: recent.path }, closeDialog)}
              >
                <span className="clipped">{recent.name}</span>
                <span className="caption clipped grow" aria-hidden>
                  {recent.path}
                </span>
              </Button>
            </li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
