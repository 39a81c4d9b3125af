import type { ReactNode } from 'react';
import { useHost } from '../host/store';
import { Viewport } from '../scene/viewport';
import { ActivePicker } from '../teach/active-picker';
import { WaypointPanel } from '../waypoints/waypoint-panel';
import { OptionsFlag } from './options/dialog';
import { JogPanel } from './jog-panel';
import './jog.css';
import { PoseReadout } from './pose-readout';
import { SingularityMeter } from './singularity/meter';

/** `below` stands under the 3D view, in place of the waypoints. */
export function JogScreen({ below }: { below?: ReactNode }): ReactNode {
  const stale = useHost(({ link }) => link !== 'up');
  const homed = useHost(({ state }) => state.unhomed.length === 0);
  return (
    <div className="jog-screen" data-stale={stale}>
      <JogPanel />
      <div className="panel jog-view">
        <PoseReadout />
        <ActivePicker />
        <Viewport>
          {homed && <SingularityMeter />}
          <OptionsFlag />
        </Viewport>
      </div>
      {below ?? <WaypointPanel />}
    </div>
  );
}
