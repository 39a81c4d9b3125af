import { formatJointValue } from '../arm/arm';
import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import { contactAhead, contactStop, wouldMeet } from '../collision/wording';
import { restrictionLabel, restrictionStop } from '../handling/wording';
import type { Obstacle } from '../path/path';
import { singularStopCause, singularStopLabel } from '../singularity/stop-cause';

/** Why a jog has stopped there. */
export function explainStop(task: Task, obstacle: Obstacle): Cause {
  switch (obstacle.kind) {
    case 'limit': {
      const message = `${jointName(task, obstacle)} is at its limit of ${limitValue(task, obstacle)}. Jog the other way, or turn that joint back in the Joint frame.`;
      return { kind: 'joint-limit', joint: obstacle.joint, message };
    }
    case 'contact':
      return contactStop(obstacle);
    case 'singular':
      return singularStopCause(task, obstacle.joints);
    case 'direction':
      if (obstacle.because) return restrictionStop(task.arm, obstacle.because);
      return {
        kind: 'direction',
        message: `The ${task.arm.name} cannot move its tool that way. Choose another direction, or jog a joint.`,
      };
  }
}

/** The same in a word or two, for a jog button. */
export function labelObstacle(task: Task, obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case 'limit':
      return `${jointName(task, obstacle)} limit`;
    case 'contact':
      return obstacle.contact.label;
    case 'singular':
      return singularStopLabel(task, obstacle.joints);
    case 'direction':
      return obstacle.because ? restrictionLabel(task.arm, obstacle.because) : 'not on this arm';
  }
}

/** That a jog will stop there, `distance` from here. */
export function explainApproach(
  stop: Cause,
  task: Task,
  obstacle: Obstacle,
  distance: string,
): Cause {
  if (obstacle.kind === 'limit') {
    return { ...stop, message: `${jointName(task, obstacle)} reaches its limit in ${distance}.` };
  }
  if (obstacle.kind === 'contact') return { ...stop, message: contactAhead(obstacle, distance) };
  if (obstacle.kind === 'direction' && obstacle.because) {
    return { ...stop, message: `This jog ends in ${distance}: ${labelObstacle(task, obstacle)}.` };
  }
  const what =
    stop.kind === 'reach' ? 'The arm reaches full stretch' : 'A singularity ends this line';
  return { ...stop, message: `${what} in ${distance}.` };
}

/** Why a move did not set off: it would have stopped there, after `distance`. */
export function explainRefusal(
  task: Task,
  obstacle: Obstacle,
  distance: string,
  straight: boolean,
): Cause {
  const stop = explainStop(task, obstacle);
  if (obstacle.kind === 'direction') return stop;
  if (obstacle.kind === 'contact') {
    const cure = obstacle.inside ? 'Jog it out first.' : 'Jog round it, or choose another target.';
    const where = obstacle.inside ? '' : ` after ${distance}`;
    return { ...stop, message: `Not started: ${wouldMeet(obstacle)}${where}. ${cure}` };
  }
  if (obstacle.kind === 'limit') {
    const name = jointName(task, obstacle);
    const cure = straight
      ? `Use a joint move, or turn ${name} away from its limit first.`
      : 'Choose a target within its range.';
    const limit = limitValue(task, obstacle);
    const message = `Not started: ${name} would reach its limit of ${limit} after ${distance}. ${cure}`;
    return { ...stop, message };
  }
  const what = stop.kind === 'reach' ? "leaves the arm's reach" : 'ends at a singularity';
  const message = `Not started: the straight line ${what} after ${distance}. Use a joint move, or choose another target.`;
  return { ...stop, message };
}

type Limit = Extract<Obstacle, { kind: 'limit' }>;

function jointName(task: Task, { joint }: Limit): string {
  return task.arm.joints[joint].name;
}

function limitValue(task: Task, { joint, side }: Limit): string {
  return formatJointValue(task.arm.joints[joint], task.arm.joints[joint][side]);
}
