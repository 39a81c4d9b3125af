import { toolPose } from '../../core/arm/kinematics';
import { EXAMPLES } from '../../core/compare/examples';
import {
  SHORTEST_MOVE,
  subjectOfJog,
  subjectOfMove,
  type Subject,
} from '../../core/compare/exercise';
import { drivenTask } from '../../core/job/driven-task';
import type { Job } from '../../core/job/job';
import { waypointJoints, type Place } from '../../core/job/waypoint-places';
import { distance } from '../../core/math/vector';
import { manualToolSpeed } from '../../core/pendant/manual-speed';
import type { LastJog } from './jog-recorder';

export interface MoveChoice {
  source: 'example' | 'jog' | 'waypoints' | 'here';
  /** An example's id. */
  example: string;
  /** Waypoints' ids. One that the job lacks stands for Home. */
  from: string;
  to: string;
  /** In m/s. Infinity is as fast as the arm goes by hand; null is mistyped. */
  speed: number | null;
  /** Whether the tool goes back to its start, which shows the drift. */
  andBack: boolean;
}

export interface ChosenMove extends Subject {
  /** The methods to draw first, if the move was made to show some. */
  featured?: readonly string[];
}

/** The pendant as it stands. */
interface Present {
  job: Job;
  joints: number[];
  lastJog: LastJog | null;
}

export const NO_JOG = 'Jog the tool on the Jog screen first, in any frame but Joint.';

/** The last jog, if it was made with this job's arm. */
export function usableJog(jog: LastJog | null, job: Job): LastJog | null {
  const fits = jog?.armId === job.arm.id && jog.start.length === drivenTask(job).arm.joints.length;
  return fits ? jog : null;
}

/** What the operator has described, or what is wrong with it. */
export function chosenMove(choice: MoveChoice, present: Present): ChosenMove | { problem: string } {
  if (choice.source === 'example') {
    const example = EXAMPLES.find(({ id }) => id === choice.example) ?? EXAMPLES[0];
    return { ...example.subject(), featured: example.featured };
  }
  if (choice.source !== 'jog') return moveInJob(choice, present);
  const jog = usableJog(present.lastJog, present.job);
  return jog ? subjectOfJog(drivenTask(present.job), jog) : { problem: NO_JOG };
}

function moveInJob(choice: MoveChoice, { job, joints }: Present): Subject | { problem: string } {
  if (choice.speed === null) return { problem: 'Correct the tool speed first.' };
  const task = drivenTask(job);
  const place = (id: string): Place => {
    const waypoint = job.waypoints.find((one) => one.id === id);
    return waypoint ? waypointJoints(job, waypoint) : { joints: [...task.arm.home] };
  };
  const from = choice.source === 'here' ? { joints } : place(choice.from);
  const to = place(choice.to);
  if ('cause' in from) return { problem: from.cause.message };
  if ('cause' in to) return { problem: to.cause.message };

  const [origin, target] = [from, to].map((end) => toolPose(task.arm, end.joints));
  if (distance(origin.position, target.position) < SHORTEST_MOVE) {
    return {
      problem: 'The move starts where it ends. Choose another waypoint, or record one on Jog.',
    };
  }
  const speed = Math.min(choice.speed, manualToolSpeed(task.arm));
  return subjectOfMove(task, { start: from.joints, target, speed }, choice.andBack ? [origin] : []);
}
