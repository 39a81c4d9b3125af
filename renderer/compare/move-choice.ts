import { toolPose } from '../../core/arm/kinematics';
import { EXAMPLES } from '../../core/compare/examples';
import { subjectOfMove, type Subject } from '../../core/compare/exercise';
import { drivenTask } from '../../core/job/driven-task';
import type { Job } from '../../core/job/job';
import { waypointJoints } from '../../core/job/waypoint-places';
import { MILLIMETRE } from '../../core/math/units';
import { distance } from '../../core/math/vector';
import { manualToolSpeed } from '../../core/pendant/manual-speed';

const SHORTEST_MOVE = 1 * MILLIMETRE;

export interface MoveChoice {
  source: 'example' | 'waypoints' | 'here';
  /** Waypoints' ids. One that the job lacks stands for Home. */
  from: string;
  to: string;
  /** In m/s. Infinity is as fast as the arm goes by hand; null is mistyped. */
  speed: number | null;
}

export type ChosenMove = Subject;

/** The straight move that the operator has described, or what is wrong with it. */
export function chosenMove(
  choice: MoveChoice,
  job: Job,
  presentJoints: number[],
): ChosenMove | { problem: string } {
  if (choice.source === 'example') return EXAMPLES[0].subject();
  if (choice.speed === null) return { problem: 'Correct the tool speed first.' };
  const task = drivenTask(job);
  const place = (id: string): ReturnType<typeof waypointJoints> => {
    const waypoint = job.waypoints.find((one) => one.id === id);
    return waypoint ? waypointJoints(job, waypoint) : { joints: [...task.arm.home] };
  };
  const from = choice.source === 'here' ? { joints: presentJoints } : place(choice.from);
  const to = place(choice.to);
  if ('cause' in from) return { problem: from.cause.message };
  if ('cause' in to) return { problem: to.cause.message };

  const target = toolPose(task.arm, to.joints);
  if (distance(toolPose(task.arm, from.joints).position, target.position) < SHORTEST_MOVE) {
    return {
      problem: 'The move starts where it ends. Choose another waypoint, or record one on Jog.',
    };
  }
  const speed = Math.min(choice.speed, manualToolSpeed(task.arm));
  return subjectOfMove(task, { start: from.joints, target, speed });
}
