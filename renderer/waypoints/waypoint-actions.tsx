import {
  ArrowLeft,
  ArrowRight,
  Frame,
  ListOrdered,
  LocateFixed,
  Pencil,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { JobEdit } from '../../core/job/edits';
import type { Waypoint } from '../../core/job/job';
import { run } from '../host/client';
import { whyNoEdits, whyNoTeaching } from '../host/permissions';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { openDialog } from '../parts/dialog';
import { notify } from '../parts/notices';
import { FrameDialog } from './frame-dialog';
import { OrderDialog } from './order-dialog';
import { RenameDialog } from './rename-dialog';

interface WaypointActionsProps {
  waypoints: Waypoint[];
  waypoint: Waypoint | undefined;
}

async function edit(change: JobEdit, confirmation?: string): Promise<void> {
  const done = await run({ type: 'edit-job', edit: change });
  if (done && confirmation) notify(confirmation);
}

const NONE_CHOSEN = 'Choose a recorded waypoint first.';

/** What can be done to a waypoint wherever it is shown. They stand among `icon-tools`. */
export function WaypointTools({ waypoint }: { waypoint: Waypoint | undefined }): ReactNode {
  const whyNot = useHost(whyNoEdits) ?? (waypoint ? null : NONE_CHOSEN);
  const whyNotTeach = useHost(whyNoTeaching);
  const { id = '', name = '' } = waypoint ?? {};
  return (
    <>
      <Button
        look="quiet"
        icon={LocateFixed}
        title="Move the waypoint to where the arm is now"
        unavailable={whyNot ?? whyNotTeach}
        onClick={() => void edit({ kind: 'touch-up', id }, `${name} is now where the arm is.`)}
      >
        Touch up
      </Button>
      <Button
        look="quiet"
        icon={Pencil}
        unavailable={whyNot}
        onClick={() => openDialog(<RenameDialog id={id} name={name} />)}
      >
        Rename…
      </Button>
      <Button
        look="quiet"
        icon={Frame}
        title="See its pose, or keep it in another frame"
        unavailable={whyNot}
        onClick={() => waypoint && openDialog(<FrameDialog waypoint={waypoint} />)}
      >
        Frame…
      </Button>
    </>
  );
}

export function WaypointActions({ waypoints, waypoint }: WaypointActionsProps): ReactNode {
  const whyNot = useHost(whyNoEdits) ?? (waypoint ? null : NONE_CHOSEN);
  const { id = '', name = '' } = waypoint ?? {};
  const index = waypoints.findIndex((other) => other.id === id);
  const isLast = index === waypoints.length - 1;

  return (
    <div className="icon-tools">
      <WaypointTools waypoint={waypoint} />
      <Button
        look="quiet"
        icon={ArrowLeft}
        unavailable={whyNot ?? (index === 0 ? `${name} is already first.` : null)}
        onClick={() => void edit({ kind: 'reorder', id, toIndex: index - 1 })}
      >
        Earlier
      </Button>
      <Button
        look="quiet"
        icon={ArrowRight}
        unavailable={whyNot ?? (isLast ? `${name} is already last.` : null)}
        onClick={() => void edit({ kind: 'reorder', id, toIndex: index + 1 })}
      >
        Later
      </Button>
      <Button
        look="quiet"
        icon={ListOrdered}
        title="Type its place in the list"
        unavailable={whyNot}
        onClick={() => openDialog(<OrderDialog id={id} name={name} index={index} />)}
      >
        Order…
      </Button>
      <Button
        look="quiet"
        icon={Trash2}
        unavailable={whyNot}
        onClick={() => void edit({ kind: 'delete', id }, `Deleted ${name}. Undo brings it back.`)}
      >
        Delete
      </Button>
    </div>
  );
}
