import type { JointLimits } from '../arm/arm';
import { clamp, norm } from '../math/vector';
import type { Steering } from '../path/restraint';

/** In radians per arm's size that the tool travels: at most this, for a joint that is on its limit. */
const HARDEST_PUSH = 12;
/** The spare joints forget their speed over this much of the arm's size. */
const MEMORY = 0.5;
/** Beside a singularity dq/ds has no bound, and what is carried out of there must have one. */
const MOST_CARRIED = 4;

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

/**
 * Flacco and De Luca's q̇ = J⁺ẋ + λPq̇₋₁, along the path instead of in time: the joints' speeds
 * change as little as the tool allows. Forgetting keeps the spare joints from floating off.
 */
export function keepingSpeeds(count: number): Steering {
  const carried = new Float64Array(count);
  let carriedFrom = 0;
  return {
    writeWish(point, scales, out) {
      const kept = Math.exp(-Math.abs(point[count] - carriedFrom) / scales[count] / MEMORY);
      for (let i = 0; i < count; i++) out[i] = kept * carried[i];
    },
    pass({ point, tangent }, scales) {
      for (let i = 0; i < count; i++) carried[i] = tangent[i] / scales[i];
      const gain = Math.max(tangent[count] / scales[count], norm(carried) / MOST_CARRIED);
      for (let i = 0; i < count; i++) carried[i] /= gain;
      carriedFrom = point[count];
    },
  };
}
