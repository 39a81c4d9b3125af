import { toolPose } from '../../../core/arm/kinematics';
import { InverseKinematics } from '../../../core/inverse/inverse-kinematics';
import { drivenTask } from '../../../core/job/driven-task';
import { applyEdit } from '../../../core/job/edits';
import { newJob, parseJob } from '../../../core/job/job';
import { newWaypoints } from '../../../core/job/waypoint-edits';
import { add } from '../../../core/math/vector';
import { checkJob } from '../../../core/program/check/checker';
import { PERIOD, pendantBench } from '../pendant/bench';

export const RUN = { kind: 'program', action: 'run' };
export const STEP = { kind: 'program', action: 'step' };
export const RETURN = { kind: 'program', action: 'return' };

/** Steps name waypoints by their place in the list, from 0. */
export const joint = (to, more = {}) => move('joint', to, { speed: 1, ...more });
export const line = (to, more = {}) => move('line', to, { speed: 0.2, ...more });
export const arc = (via, to, more = {}) =>
  move('arc', to, { speed: 0.2, via: `w${via + 1}`, ...more });
export const repeat = (from, times) => ({ kind: 'repeat', from: `s${from + 1}`, times });

const move = (kind, to, more) => ({ kind, waypoint: `w${to + 1}`, blend: 0, ...more });

/** A job with waypoints P1, P2… at these joints, and steps s1, s2… */
export function jobWith(armId, positions, steps, limits?) {
  const empty = applyEdit(newJob(armId), { kind: 'set-limits', limits }, []).job;
  const program = steps.map((step, i) => ({ id: `s${i + 1}`, ...step }));
  return parseJob({ ...empty, waypoints: newWaypoints(empty, positions), program });
}

const solvers = new Map();

function solverOf(armId) {
  if (!solvers.has(armId)) {
    const task = drivenTask(newJob(armId));
    solvers.set(armId, { task, inverse: new InverseKinematics(task) });
  }
  return solvers.get(armId);
}

/** The joints that shift the tool by `shift` from where `joints` have it, or null. */
export function shifted(armId, joints, shift) {
  const { task, inverse } = solverOf(armId);
  const { position, rotation } = toolPose(task.arm, joints);
  const target = { position: add(position, shift), rotation };
  return inverse.solve(target, joints).joints ?? null;
}

export const homeOf = (armId) => [...drivenTask(newJob(armId)).arm.home];

/** A pendant with a checked job, at full speed and at the first waypoint unless told otherwise. */
export function programBench(job, start = job.waypoints[0].joints) {
  const bench = pendantBench(job, start);
  const check = (checked) => {
    const { report, plan } = checkJob(checked, bench.pendant.conditions);
    bench.pendant.setPlan(checked, plan);
    return report;
  };
  bench.send({ type: 'set-speed', fraction: 1 });
  const extended = Object.assign(bench, {
    job,
    report: check(job),
    edit(edit) {
      extended.job = applyEdit(extended.job, edit, bench.feedback.joints).job;
      bench.pendant.setJob(extended.job);
      extended.report = check(extended.job);
    },
    /** Presses, and holds until the press ends by itself. Gives the state and the time taken. */
    complete(intent, eachTick = () => {}) {
      const began = bench.now;
      bench.press(intent);
      while (bench.pendant.moving) {
        bench.tick();
        eachTick();
      }
      bench.release();
      return { ...bench.run(0), seconds: bench.now - began };
    },
    /** Every setpoint so far with the tool's pose, as the checks of a trace want them. */
    trace() {
      const { arm } = drivenTask(extended.job);
      const lines = [start, ...bench.sent].map((joints) => ({ joints, ...toolPose(arm, joints) }));
      return { lines, arm, period: PERIOD };
    },
  });
  return extended;
}

/** A UR5e's job of `count` lines, each 10 mm long. */
export function spiral(count, blend) {
  const home = homeOf('ur5e');
  const places = Array.from({ length: count }, (_, i) =>
    shifted('ur5e', home, [0.05 * Math.cos(i / 5), 0.05 * Math.sin(i / 5), i * 1e-5]),
  );
  const steps = places.map((_, i) => line(i, { blend }));
  return jobWith('ur5e', places, steps);
}
