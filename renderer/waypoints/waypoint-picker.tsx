import { CircleDot } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { whyNoTeaching } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { Button, DescribedButton } from '../parts/button';
import { closeDialog, Dialog, openDialog } from '../parts/dialog';
import { Problem } from '../parts/problem';
import { useRequest } from '../parts/use-request';
import { toolAndFrame } from './places';
import { TileGrid } from './tile-grid';
import './waypoints.css';

interface WaypointPickerProps {
  title: string;
  current: string | null;
  onPick: (id: string) => void;
}

export function pickWaypoint(
  title: string,
  current: string | null,
  onPick: (id: string) => void,
): void {
  openDialog(<WaypointPicker key={title} {...{ title, current, onPick }} />);
}

function WaypointPicker({ title, current, onPick }: WaypointPickerProps): ReactNode {
  const job = useHost((host) => host.job.job);
  const whyNotRecord = useHost(whyNoTeaching);
  const [search, setSearch] = useState('');
  const { submit, busy, error } = useRequest();
  const wanted = search.trim().toLowerCase();
  const shown = job.waypoints.filter(({ name }) => name.toLowerCase().includes(wanted));

  const pick = (id: string): void => {
    closeDialog();
    onPick(id);
  };
  const record = (): void =>
    submit({ type: 'edit-job', edit: { kind: 'record' } }, () => {
      const { waypoints } = hostNow().job.job;
      pick(waypoints[waypoints.length - 1].id);
    });

  return (
    <Dialog title={title}>
      <div className="stack">
        <div className="row">
          <input
            className="field grow"
            type="search"
            aria-label="Find a waypoint"
            placeholder={`Find among ${job.waypoints.length}`}
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
          <Button
            icon={CircleDot}
            unavailable={busy ? 'Recording…' : whyNotRecord}
            onClick={record}
          >
            A new one, where the arm is
          </Button>
        </div>
        <Problem message={error} />
        {shown.length === 0 && <p className="muted">There is no such waypoint yet.</p>}
        <TileGrid
          className="waypoint-picker"
          items={shown}
          tileRem={11}
          revealed={shown.findIndex(({ id }) => id === current)}
        >
          {(waypoint) => (
            <DescribedButton
              key={waypoint.id}
              description={toolAndFrame(job, waypoint)}
              aria-pressed={waypoint.id === current}
              onClick={() => pick(waypoint.id)}
            >
              {waypoint.name}
            </DescribedButton>
          )}
        </TileGrid>
      </div>
    </Dialog>
  );
}
