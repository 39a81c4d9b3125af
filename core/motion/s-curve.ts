import type { JointLimits } from '../arm/arm';
import { maxJerk, SMOOTHING_TIME } from '../limits/jerk';
import type { Numbers } from '../math/vector';
import { SHORTEST_SEGMENT } from '../path/path';
import type { PathMotionOptions } from './path-motion';

/** The follower keeps a hair under the acceleration limit, which must not cut the cruise short. */
const CRUISE_MARGIN = 1 - 2e-4;

/** A trapezoid along a joint line from 0 to 1, and the moving average that makes it an S-curve. */
interface SCurve {
  speed: number;
  acceleration: number;
  smoothingTicks: number;
}

/**
 * The quickest move by `change` in which all joints keep in step and within their speed,
 * acceleration and jerk. Averaging over T turns a step in acceleration into a jerk of A/T, provided
 * that the trapezoid cruises for at least T. A short move does best with a short T and a lower A.
 */
export function quickestSCurve(
  limits: readonly JointLimits[],
  change: Numbers,
  topSpeed: number,
  period: number,
): SCurve {
  const lowest = (limit: (joint: JointLimits) => number): number =>
    Math.min(...limits.map((joint, i) => limit(joint) / Math.abs(change[i])));
  const maxSpeed = Math.min(
    topSpeed,
    lowest((joint) => joint.maxSpeed),
  );
  const maxAcceleration = lowest((joint) => joint.maxAcceleration);
  const jerk = lowest(maxJerk);

  let best = {
    speed: maxSpeed,
    acceleration: maxAcceleration,
    smoothingTicks: 1,
    seconds: Infinity,
  };
  for (let ticks = 1; (ticks - 1) * period < SMOOTHING_TIME; ticks++) {
    const ramp = ticks * period;
    const acceleration = Math.min(maxAcceleration, jerk * ramp);
    // The root of 1/v = v/A + T: the speed that leaves exactly T of cruising.
    const cruising = 2 / (ramp + Math.sqrt(ramp * ramp + 4 / (CRUISE_MARGIN * acceleration)));
    const speed = Math.min(maxSpeed, cruising);
    const seconds = 1 / speed + speed / acceleration + ramp;
    if (seconds < best.seconds) best = { speed, acceleration, smoothingTicks: ticks, seconds };
  }
  return best;
}

/** The follower's options for that curve, on a joint line of this length and top speed. */
export function quickestAlong(
  limits: readonly JointLimits[],
  change: Numbers,
  length: number,
  speed: number,
  { period, maxToolSpeed }: { period: number; maxToolSpeed: number },
): Partial<PathMotionOptions> {
  if (limits.every((_, i) => Math.abs(change[i]) < SHORTEST_SEGMENT)) return {};
  const curve = quickestSCurve(limits, change, speed / length, period);
  return {
    speeds: {
      path: curve.speed * length,
      acceleration: curve.acceleration * length,
      tool: maxToolSpeed,
    },
    smoothingTicks: curve.smoothingTicks,
  };
}
