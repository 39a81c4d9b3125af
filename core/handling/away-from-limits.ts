import type { JointLimits } from '../arm/arm';
import { clamp } from '../math/vector';
import type { Steering } from '../path/restraint';

/** In radians per arm's size that the tool travels: at most this, for a joint that is on its limit. */
const HARDEST_PUSH = 12;

/**
 * Gradient projection (Liégeois) on Σx⁴, x running from −1 to 1 over a joint's range. As in Wan's
 * method a joint in mid-range is all but left alone, and the push fades with the tool's speed.
 */
export function awayFromLimits(limits: readonly JointLimits[]): Steering {
  return {
    writeWish(point, _scales, out) {
      limits.forEach(({ min, max }, i) => {
        const place = (2 * point[i] - min - max) / (max - min);
        out[i] = Number.isFinite(place) ? -HARDEST_PUSH * clamp(place, -1, 1) ** 3 : 0;
      });
    },
  };
}
