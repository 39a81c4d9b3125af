import { formatJointValue, requireJointCount, type Arm, type JointLimits } from '../arm/arm';
import { InputError } from '../input-error';
import { allFinite, type Numbers } from '../math/vector';
import { maxJerk } from '../limits/jerk';
import { quickestSCurve } from '../motion/s-curve';
import { largestSwing, planKnots } from './knots';
import { planLookAhead } from './look-ahead';
import type { LineLimits, Profile } from './profile';
import { planTimeOptimal } from './time-optimal';
import type { Knots, Trajectory } from './trajectory';

export const TIMINGS = ['look-ahead', 'time-optimal'] as const;
export type Timing = (typeof TIMINGS)[number];

const PLANNERS: Record<Timing, (limits: LineLimits) => Profile> = {
  'look-ahead': planLookAhead,
  'time-optimal': planTimeOptimal,
};

/** The control periods that a trajectory is made for, in seconds. */
const SHORTEST_PERIOD = 0.002;
const LONGEST_PERIOD = 0.02;
/** Keeps the player clear of the guard, and a plan clear of the player, by more than rounding. */
const MARGIN = 1 - 2e-5;
const JERK_MARGIN = 1 - 1e-5;
/** In radians or metres. Less than this is rounding, and no move. */
const NEGLIGIBLE = 1e-9;
/** Any slower, and a ramp would be lost in the rounding of a move's hours. */
const SLOWEST_SHARE = 1e-4;
/** The share of a move for which it cruises at least, as the planners switch only on knots. */
const KNOT_ALLOWANCE = 0.07;

/**
 * Times a joint move along the straight joint line, within every joint's speed, acceleration and
 * jerk. `speedShare` scales the speed limits. It takes too long for the control thread.
 */
export function planMove(
  timing: Timing,
  arm: Arm,
  from: Numbers,
  to: Numbers,
  speedShare: number,
): Trajectory {
  requireMove(arm, from, to, speedShare);
  const ends = { from: Float64Array.from(from), to: Float64Array.from(to) };
  const change = ends.to.map((value, i) => Math.abs(value - from[i]));
  if (change.every((value) => value < NEGLIGIBLE)) return { ...ends, ...standstill() };

  const lowest = (limit: (joint: JointLimits) => number): number =>
    Math.min(...arm.joints.map((joint, i) => limit(joint) / change[i]));
  const topSpeed = speedShare * lowest((joint) => joint.maxSpeed);
  // A short move does best with less acceleration and less smoothing, whoever times it.
  const curve = quickestSCurve(arm.joints, change, topSpeed, SHORTEST_PERIOD);
  const usualSmoothing = curve.smoothingTicks * SHORTEST_PERIOD;
  const maxAcceleration = MARGIN * curve.acceleration;

  // Going straight from speeding up to braking would double the jerk, so it cruises in between.
  const cruise =
    usualSmoothing + LONGEST_PERIOD + (KNOT_ALLOWANCE * 2) / Math.sqrt(maxAcceleration);
  const cruisingSpeed = 2 / (cruise + Math.sqrt(cruise * cruise + 4 / maxAcceleration));
  const knots = planKnots(PLANNERS[timing], {
    maxSpeed: MARGIN * Math.min(topSpeed, cruisingSpeed),
    maxAcceleration: MARGIN * maxAcceleration,
  });

  const jerk = lowest(maxJerk);
  const smoothingTime = smoothingFor(knots, usualSmoothing, jerk);
  const seconds = knots.times[knots.times.length - 1] + smoothingTime;
  return {
    ...ends,
    ...knots,
    seconds,
    maxAcceleration,
    maxJerk: JERK_MARGIN * jerk,
    smoothingTime,
  };
}

/**
 * Averaging over T gives a jerk of (a(t) − a(t − T))/T. So the `usual` time does unless the
 * acceleration swings too far within it, once the player has rounded it up to whole periods.
 */
function smoothingFor(knots: Knots, usual: number, jerk: number): number {
  let time = usual;
  for (;;) {
    const needed = largestSwing(knots, time + LONGEST_PERIOD) / jerk;
    if (needed <= time) return time;
    time = needed;
  }
}

function standstill(): Omit<Trajectory, 'from' | 'to'> {
  return {
    seconds: 0,
    times: Float64Array.of(0),
    shares: Float64Array.of(1),
    speeds: Float64Array.of(0),
    // Enough to cover the whole of it in one period.
    maxAcceleration: 2 / SHORTEST_PERIOD ** 2,
    maxJerk: Infinity,
    smoothingTime: 0,
  };
}

function requireMove(arm: Arm, from: Numbers, to: Numbers, speedShare: number): void {
  requireJointCount(arm, from, 'The start of the move');
  requireJointCount(arm, to, 'The end of the move');
  if (!allFinite(from) || !allFinite(to)) {
    throw new InputError('The move has a joint position that is not a number. Teach it again.');
  }
  if (!(speedShare >= SLOWEST_SHARE && speedShare <= 1)) {
    throw new InputError(`The speed share is ${speedShare}. Give one from ${SLOWEST_SHARE} to 1.`);
  }
  arm.joints.forEach((joint, i) => {
    // A joint that starts beyond a limit may stay there, or come inward.
    const [min, max] = [Math.min(joint.min, from[i]), Math.max(joint.max, from[i])];
    if (to[i] > min - NEGLIGIBLE && to[i] < max + NEGLIGIBLE) return;
    const limit = formatJointValue(joint, to[i] > max ? joint.max : joint.min);
    throw new InputError(
      `The move would take ${joint.name} to ${formatJointValue(joint, to[i])}, past its limit ` +
        `of ${limit}. Choose a target within its range.`,
    );
  });
}
