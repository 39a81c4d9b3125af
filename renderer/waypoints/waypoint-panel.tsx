import { CircleDot, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Waypoint } from '../../core/job/job';
import { run } from '../host/client';
import { whyNotAtRest, whyNoTeaching } from '../host/permissions';
import { hostNow, hostStore, useHost } from '../host/store';
import { ExampleList } from '../job/examples';
import { GoToControls, type GoToTarget } from '../jog/go-to-controls';
import { useJogSettings } from '../jog/jog-settings';
import { Button } from '../parts/button';
import { HOME, usePreview } from '../scene/preview';
import { openWaypointImport } from './import/import-dialog';
import { WaypointActions } from './waypoint-actions';
import { WaypointList } from './waypoint-list';
import './waypoints.css';

async function record(): Promise<void> {
  const done = await run({ type: 'edit-job', edit: { kind: 'record' } });
  if (!done || useJogSettings.getState().typing) return;
  usePreview.setState({ chosen: hostNow().job.job.waypoints.at(-1)?.id ?? null });
}

// Ids repeat from one job to the next, so a choice must not outlive its job.
hostStore.subscribe((now, before) => {
  if (now.job?.path !== before.job?.path) usePreview.setState({ chosen: null });
});

export function WaypointPanel(): ReactNode {
  const waypoints = useHost(({ job }) => job.job.waypoints);
  const hasSheet = useHost(({ job }) => Boolean(job.job.inspection));
  const home = useHost(({ arm }) => arm.home);
  const whyNot = useHost(whyNoTeaching);
  const whyNoImport = useHost(whyNotAtRest);
  const chosen = usePreview((preview) => preview.chosen);
  const waypoint = waypoints.find(({ id }) => id === chosen);
  const { name, target } = destination(chosen === HOME ? home : waypoint);

  return (
    <section className="panel waypoint-panel" aria-label="Waypoints">
      {waypoints.length === 0 && !hasSheet && <ExampleList brief />}
      <div className="waypoint-shelf">
        <WaypointList chosen={chosen} />
        <div className="icon-tools">
          <Button
            look="quiet"
            icon={FileUp}
            title="Add waypoints from a spreadsheet"
            unavailable={whyNoImport}
            onClick={() => openWaypointImport()}
          >
            Import…
          </Button>
        </div>
      </div>
      <div className="row">
        <Button look="primary" icon={CircleDot} unavailable={whyNot} onClick={() => void record()}>
          Record waypoint
        </Button>
        <WaypointActions waypoints={waypoints} waypoint={waypoint} />
      </div>
      <GoToControls target={target}>{`Hold to go to ${name}`}</GoToControls>
    </section>
  );
}

function destination(place: Waypoint | readonly number[] | undefined): {
  name: string;
  target: GoToTarget | { unavailable: string };
} {
  if (!place) {
    return { name: 'a waypoint', target: { unavailable: 'Choose Home or a waypoint first.' } };
  }
  if ('id' in place) return { name: place.name, target: { kind: 'waypoint', id: place.id } };
  return { name: 'Home', target: { kind: 'joints', joints: [...place] } };
}
