/** Jogline's side of the benchmark. A pass does the whole of its problem once. */
import { Kinematics } from '../../core/arm/kinematics';
import { InverseKinematics } from '../../core/inverse/inverse-kinematics';
import { applyEdit } from '../../core/job/edits';
import { newJob } from '../../core/job/job';
import { Guard } from '../../core/limits/guard';
import { PathEquation } from '../../core/path/path-equation';
import { CLEAR_OF_CROSSING } from '../../core/path/trace-tool-path';
import { chooseMethod } from '../../core/solvers/registry';
import { pendantBench } from '../core/pendant/bench';
import { arm, line, PERIOD, STEPS, TARGETS, task } from './problems';

/**
 * The line follower's solver, once a period: kinematics, the error from the line, the singularity
 * measure, the correction and the tangent, and then the guard's limits.
 */
export function defaultStep() {
  const equation = new PathEquation(task, line);
  const guard = new Guard(arm.joints, PERIOD, arm.home);
  const [corrected, tangent] = [new Float64Array(7), new Float64Array(7)];
  const [speeds, target] = [new Float64Array(6), new Float64Array(6)];
  const result = { speeds, limited: 0, nearSingular: 0 };
  function solve(step: number) {
    const { point, speed } = STEPS[step];
    equation.linearise(point);
    if (equation.weakestUpTo(CLEAR_OF_CROSSING) < CLEAR_OF_CROSSING) result.nearSingular++;
    for (let i = 0; i < 7; i++) corrected[i] = point[i];
    equation.stepTowardsPath(corrected, 0);
    equation.tangent(0, tangent);
    const travelSpeed = speed / tangent[6];
    for (let i = 0; i < 6; i++) {
      speeds[i] = travelSpeed * tangent[i];
      target[i] = guard.joints[i] + corrected[i] - point[i] + speeds[i] * PERIOD;
    }
    if (!guard.moveTo(target)) result.limited++;
  }
  return () => {
    result.limited = result.nearSingular = 0;
    guard.restAt(arm.home);
    for (let step = 0; step < STEPS.length; step++) solve(step);
    return result;
  };
}

/** A published method's step, between the kinematics and the guard, as a jog runs it. */
export function methodStep(id: string) {
  const solver = chooseMethod(task, id).createSolver();
  const kinematics = new Kinematics(arm);
  const guard = new Guard(arm.joints, PERIOD, arm.home);
  const [speeds, target, twist, error] = Array.from({ length: 4 }, () => new Float64Array(6));
  const joints = new Float64Array(6);
  const { lowest, highest } = guard;
  const input = {
    joints,
    speeds: guard.speeds,
    kinematics,
    twist,
    error,
    lowest,
    highest,
    period: PERIOD,
  };
  const twists = STEPS.map((step) => [step.twist.slice(0, 3), step.twist.slice(3)]);
  function solve(step: number) {
    joints.set(STEPS[step].joints);
    const { pose } = kinematics.update(joints);
    task.writeTwist(twists[step][0], twists[step][1], pose.rotation, twist);
    task.writeError(pose, line.poseAtPoint(STEPS[step].point, 6), error);
    solver.step(input, speeds);
    for (let i = 0; i < 6; i++) target[i] = guard.joints[i] + speeds[i] * PERIOD;
    guard.moveTo(target);
  }
  return () => {
    guard.restAt(arm.home);
    for (let step = 0; step < STEPS.length; step++) solve(step);
    return { speeds };
  };
}

export const TICKS = 6 * 375;

/** The pendant's whole tick, in six Cartesian jogs at full speed. Self-collision is watched. */
export function controlTick() {
  const limits = { maxSpeed: arm.joints.map(({ maxSpeed }) => maxSpeed / 2) };
  const bench = pendantBench(applyEdit(newJob('ur5e'), { kind: 'set-limits', limits }, []).job);
  const { pendant, feedback } = bench;
  bench.send({ type: 'set-speed', fraction: 1 });
  const presses = ['y', 'x', 'z'].flatMap((axis) =>
    [1, -1].map((direction) => ({ kind: 'cartesian', frame: 'base', axis, direction })),
  );
  return () => {
    let moving = 0;
    for (const motion of presses) {
      const renewal = { type: 'renew', pressId: bench.press(motion) };
      for (let tick = 0; tick < TICKS / presses.length; tick++) {
        if (tick === 340) bench.release();
        else if (tick < 340 && tick % 8 === 0) bench.send(renewal);
        const setpoint = pendant.tick((bench.now += PERIOD), feedback);
        if (setpoint[1] !== feedback.joints[1]) moving++;
        for (let i = 0; i < 6; i++) feedback.joints[i] = setpoint[i];
        feedback.sequence++;
      }
    }
    return { moving };
  };
}

export function poseInverse() {
  const inverse = new InverseKinematics(task);
  return () => {
    let solved = 0;
    for (const { pose, near } of TARGETS) if ('joints' in inverse.solve(pose, near)) solved++;
    return { solved };
  };
}
