import { useEffect, useState } from 'react';
import { distance } from '../../../core/math/vector';
import { SHOWN_AFRESH_AFTER } from '../../../core/solvers/rehearsal/rehearsed-move';
import { useHeldControl } from '../../hold/page-hold';
import { hostNow, hostStore } from '../../host/store';

/** Where the arm last stood with nothing held. A target that changed would end the hold. */
export function useRestingJoints(): number[] {
  const [resting, setResting] = useState(() => hostNow().state.joints);
  useEffect(() => {
    const look = (): void => {
      const { joints, moving } = hostNow().state;
      if (moving || useHeldControl.getState() !== null) return;
      const isNear =
        joints.length === resting.length && distance(joints, resting) <= SHOWN_AFRESH_AFTER;
      if (!isNear) setResting(joints);
    };
    const stops = [hostStore.subscribe(look), useHeldControl.subscribe(look)];
    return () => stops.forEach((stop) => stop());
  }, [resting]);
  return resting;
}
