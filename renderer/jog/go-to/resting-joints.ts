import { useEffect, useState } from 'react';
import { distance } from '../../../core/math/vector';
import { useHeldControl } from '../../hold/page-hold';
import { hostNow, hostStore } from '../../host/store';

/**
 * Where the arm last stood with nothing held, give or take `noise`, in radians or metres. A target
 * that changed would end the hold.
 */
export function useRestingJoints(noise: number): number[] {
  const [resting, setResting] = useState(() => hostNow().state.joints);
  useEffect(() => {
    const look = (): void => {
      const { joints, moving } = hostNow().state;
      if (moving || useHeldControl.getState() !== null) return;
      if (joints.length !== resting.length || distance(joints, resting) > noise) setResting(joints);
    };
    const stops = [hostStore.subscribe(look), useHeldControl.subscribe(look)];
    return () => stops.forEach((stop) => stop());
  }, [resting, noise]);
  return resting;
}
