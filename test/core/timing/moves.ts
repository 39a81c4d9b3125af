import { Kinematics } from '../../../core/arm/kinematics';
import { Guard } from '../../../core/limits/guard';
import { clamp, distance } from '../../../core/math/vector';
import { quickestSCurve } from '../../../core/motion/s-curve';
import { TrajectoryMotion } from '../../../core/timing/trajectory-motion';
import { awkwardJoints, jerkUse, limitUse } from '../motion/trace';

/** Long, short and tiny moves, some of them from or onto a limit. */
export function randomMove(arm, random) {
  const from = awkwardJoints(arm, random);
  const far = awkwardJoints(arm, random);
  const share = random() < 0.4 ? 1 : 10 ** (-7 * random() ** 3);
  const to = arm.joints.map(({ min, max }, i) =>
    clamp(from[i] + share * (far[i] - from[i]), min, max),
  );
  return { from, to, speedShare: random() < 0.5 ? 1 : 0.1 + 0.9 * random() };
}

/** The default S-curve's time for the same move. */
export function sCurveSeconds(arm, { from, to, speedShare }, period) {
  const change = to.map((value, i) => Math.abs(value - from[i]));
  const top = speedShare * Math.min(...arm.joints.map((joint, i) => joint.maxSpeed / change[i]));
  const { speed, acceleration, smoothingTicks } = quickestSCurve(arm.joints, change, top, period);
  return 1 / speed + speed / acceleration + smoothingTicks * period;
}

/** Plays a trajectory to its end through the guard, and measures it by finite differences. */
export function play(task, trajectory, options, paceAt = (_tick) => 1) {
  const { arm } = task;
  const { period } = options;
  const motion = new TrajectoryMotion(task, trajectory, options);
  const guard = new Guard(arm.joints, period, trajectory.from);
  const setpoint = trajectory.from.slice();
  const rows = [[...setpoint]];
  let refusals = 0;
  while (!motion.outcome) {
    if (rows.length > 1e6) throw new Error('The move never ends.');
    motion.advance(paceAt(rows.length - 1), setpoint);
    if (!guard.moveTo(setpoint)) refusals++;
    rows.push([...setpoint]);
  }

  const kinematics = new Kinematics(arm);
  const points = rows.map((row) => [...kinematics.update(row).pose.position]);
  const trace = { lines: rows.map((joints) => ({ joints })), arm, period };
  return {
    rows,
    refusals,
    // The last two ticks only find that the arm rests.
    seconds: (rows.length - 3) * period,
    toolSpeeds: points.slice(1).map((point, k) => distance(point, points[k]) / period),
    jerk: jerkUse(trace),
    ...limitUse(trace),
  };
}

/** A pace that jumps between full, none and anything, every tick or now and then, and ends full. */
export function randomPace(random, ticks) {
  const changes = 10 ** (-2.5 * random());
  let pace = 1;
  return (tick) => {
    if (tick > ticks) return 1;
    if (random() < changes) pace = [0, 1, 1, random(), 1e-6 * random()][Math.floor(5 * random())];
    return pace;
  };
}
