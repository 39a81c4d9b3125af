import { Plug, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SavedProfile } from '../../core/commissioning/messages';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { closeDialog, FormDialog, openDialog } from '../parts/dialog';
import { Problem } from '../parts/problem';
import { useRequest } from '../parts/use-request';

interface ProfileListProps {
  unavailable: string | null;
  onConnect: (file: string) => void;
}

export function ProfileList({ unavailable, onConnect }: ProfileListProps): ReactNode {
  const profiles = useHost(({ commissioning }) => commissioning.profiles);
  const inUse = useHost(({ commissioning }) => commissioning.open?.path);
  if (profiles.length === 0) return null;

  const entry = (saved: SavedProfile): ReactNode => {
    const name = 'profile' in saved ? saved.profile.name : saved.file;
    return (
      <li key={saved.file} className="row">
        {'profile' in saved ? (
          <Button
            className="grow"
            icon={Plug}
            aria-pressed={saved.path === inUse}
            title={saved.path}
            unavailable={unavailable}
            onClick={() => onConnect(saved.file)}
          >
            <span className="grow">
              <span className="clipped">
                <span className="unseen">Connect to</span> {name}
              </span>
              <span className="caption clipped" aria-hidden>
                {saved.profile.address}
              </span>
            </span>
            <span className="caption" aria-hidden>
              {saved.path === inUse ? 'Connected' : 'Connect'}
            </span>
          </Button>
        ) : (
          <Problem message={saved.problem} />
        )}
        <Button
          look="quiet"
          icon={Trash2}
          aria-label={`Delete ${name}`}
          unavailable={unavailable}
          onClick={() => openDialog(<DeleteDialog file={saved.file} name={name} />)}
        />
      </li>
    );
  };
  return (
    <ul className="profile-list" aria-label="Profiles">
      {profiles.map(entry)}
    </ul>
  );
}

function DeleteDialog({ file, name }: { file: string; name: string }): ReactNode {
  const { submit, busy, error } = useRequest();
  return (
    <FormDialog
      title="Delete the profile?"
      action="Delete"
      unavailable={busy ? 'It is being deleted.' : null}
      error={error}
      onSubmit={() =>
        submit({ type: 'commission', command: { kind: 'delete', file } }, closeDialog)
      }
    >
      <p>Undo will not bring “{name}” back. Its arm would have to be commissioned again.</p>
    </FormDialog>
  );
}
