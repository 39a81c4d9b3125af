import type { ReactNode } from 'react';
import { useSteadyWhileHeld } from '../../hold/page-hold';
import { useHost } from '../../host/store';
import { JogPanel } from '../../jog/jog-panel';
import { Caution } from '../../parts/caution';
import { whyNotSideways } from '../commands';
import { GoToStep, NotYet, Page } from '../parts';
import { DrawOutButton } from '../run/run-buttons';

export function CalibratePage(): ReactNode {
  const hasSheet = useHost(({ job }) => job.job.inspection !== undefined);
  const acquiring = useHost(({ state }) => state.inspection.phase === 'acquire');
  const locked = useHost(whyNotSideways);
  // The button stays under the finger that has drawn the probe clear of the mouth.
  const drawingOut = useSteadyWhileHeld(locked !== null);
  if (!hasSheet) return <NotYet step="Sheet">Choose a tube sheet before you calibrate it.</NotYet>;
  if (!drawingOut) return <JogPanel />;
  return (
    <Page footer={acquiring ? <GoToStep step="Run" /> : <DrawOutButton />}>
      <Caution>Jogging is locked. {locked}</Caution>
    </Page>
  );
}
