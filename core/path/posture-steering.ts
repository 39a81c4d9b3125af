import type { Numbers } from '../math/vector';
import type { Steering } from './restraint';

/** Aiming at a posture this far past the end keeps the pull finite. That share of the gap stays. */
const POSTURE_LAG = 0.05;

/** The self-motion that would reach `posture` at about the end of a path of this length. */
export function towardsPosture(posture: Numbers, length: number): Steering {
  return {
    writeWish(point, scales, out) {
      const count = posture.length;
      const left = Math.max(0, length - point[count]) + POSTURE_LAG * length;
      for (let k = 0; k < count; k++) {
        out[k] = ((posture[k] - point[k]) / scales[k]) * (scales[count] / left);
      }
    },
  };
}
