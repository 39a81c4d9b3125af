import type { Task } from '../../core/arm/task';
import type { Cause } from '../../core/cause';
import type { Handling } from '../../core/handling/handling';
import type { Site } from '../../core/inspection/route/hop';
import { planRoute } from '../../core/inspection/route/plan-route';
import { reachability } from '../../core/inspection/route/survey';
import { InverseKinematics, type Posture } from '../../core/inverse/inverse-kinematics';
import type { Job } from '../../core/job/job';
import type { Pose } from '../../core/math/pose';
import { surveyTravel, type JogAxis } from '../../core/motion/travel';
import { compareTimings } from '../../core/program/timing-choice';
import { findClearPose } from '../../core/singularity/clear-pose';
import { findSingularAngles } from '../../core/singularity/singular-angles';
import { COMPARE_CALCULATIONS } from '../compare/calculations';
import { rehearse } from '../inspect/plan/rehearsal';
import { listFromTable, sheetFromTable } from '../inspect/sheet/imports';
import { eventsFromFiles, mcapFromRecording } from '../log/work';
import { armFromTable, kindOfTable } from '../tables/imports';
import { waypointsFromTable } from '../waypoints/import/work';
import { atOnce, inSteps } from './on-task';

/** `cause` says why the arm can take none of them. */
function findPostures(
  task: Task,
  { pose, near }: { pose: Pose; near: number[] },
): { postures: Posture[]; cause: Cause | null } {
  const inverse = new InverseKinematics(task);
  const postures = inverse.postures(pose, near);
  if (postures.some(({ blockedBy }) => blockedBy === null)) return { postures, cause: null };
  const solution = inverse.solve(pose, near);
  return { postures, cause: 'cause' in solution ? solution.cause : null };
}

/** All that a screen can ask of the worker. Inputs and results are plain data. */
export const CALCULATIONS = {
  singularAngles: atOnce((task) => findSingularAngles(task)),
  clearPose: atOnce((task, { joints }: { joints: number[] }) => findClearPose(task, joints)),
  postures: atOnce(findPostures),
  travel: inSteps((task, from: { joints: number[]; axes: JogAxis[]; handling: Handling }) =>
    surveyTravel(task, from.joints, from.axes, from.handling),
  ),
  *timings({ job, stepId }: { job: Job; stepId: string }) {
    yield 0;
    return compareTimings(job, stepId);
  },
  ...COMPARE_CALCULATIONS,
  reachability: inSteps((task, { site, from }: { site: Site; from: number[] }) =>
    reachability(task, site, from),
  ),
  route: inSteps((task, { site, from, tubes }: { site: Site; from: number[]; tubes: string[] }) =>
    planRoute(task, site, from, tubes),
  ),
  rehearsal: rehearse,
  kindOfTable,
  armFromTable,
  waypointsFromTable,
  sheetFromTable,
  listFromTable,
  eventsFromFiles,
  mcapFromRecording,
};
