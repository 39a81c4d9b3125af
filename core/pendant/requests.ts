import { requireJointCount, type Arm } from '../arm/arm';
import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { CARTESIAN_AXES, type CartesianAxis } from '../handling/handling';
import { InputError } from '../input-error';
import { findById, framePose, type Job } from '../job/job';
import { offTheLimits, waypointJoints } from '../job/waypoint-places';
import { rotate } from '../math/rotation';
import type { MotionRequest } from '../motion/request';
import type { Twist } from '../path/tool-path';
import type { MotionIntent } from './intents';
import { MANUAL_TURN_SPEED, manualJointSpeed, manualToolSpeed } from './manual-speed';

type ManualIntent = Exclude<
  MotionIntent,
  { kind: 'program' | 'inspect' | 'go-to-tube' | 'freedrive' }
>;

type Target = Extract<MotionIntent, { kind: 'go-to' }>['target'];

/** Gives an intent its speeds by hand. Throws an InputError if it does not fit the arm or the job. */
export function manualRequest(task: Task, job: Job, intent: ManualIntent): MotionRequest {
  const { arm } = task;
  switch (intent.kind) {
    case 'cartesian':
      return toolJog(
        job,
        intent.frame,
        manualTwist(arm, intent.axis, intent.direction),
        intent.step,
      );
    case 'joint': {
      if (intent.joint >= arm.joints.length) {
        throw new InputError(`The ${arm.name} has no joint ${intent.joint + 1}. Choose another.`);
      }
      const speed = intent.direction * manualJointSpeed(arm.joints[intent.joint]);
      return { kind: 'joint-jog', joint: intent.joint, speed, step: intent.step };
    }
    case 'elbow':
      return { kind: 'elbow-jog', speed: intent.direction * MANUAL_TURN_SPEED, step: intent.step };
    case 'go-to': {
      const { target } = intent;
      if (intent.path === 'joint') {
        const speeds = arm.joints.map(manualJointSpeed);
        return { kind: 'joint-move', joints: jointsOf(task, job, target), speeds };
      }
      const pose =
        target.kind === 'pose' ? target.pose : toolPose(arm, jointsOf(task, job, target));
      return {
        kind: 'line',
        target: pose,
        speed: manualToolSpeed(arm),
        turnSpeed: MANUAL_TURN_SPEED,
      };
    }
  }
}

function toolJog(
  job: Job,
  frame: 'base' | 'tool' | 'user',
  twist: Twist,
  step?: number,
): MotionRequest {
  if (frame !== 'user') return { kind: 'tool-jog', frame, twist, step };
  const { rotation } = framePose(job, job.activeFrame);
  const inBase = {
    linear: rotate(rotation, twist.linear),
    angular: rotate(rotation, twist.angular),
  };
  return { kind: 'tool-jog', frame: 'base', twist: inBase, step };
}

function jointsOf(task: Task, job: Job, target: Target): number[] {
  if (target.kind === 'pose') throw new InputError('Choose a posture for that pose first.');
  if (target.kind === 'joints') {
    requireJointCount(task.arm, target.joints, 'The target');
    return offTheLimits(task, target.joints);
  }
  const place = waypointJoints(job, findById(job.waypoints, target.id, 'waypoint'));
  if ('cause' in place) throw new InputError(place.cause.message);
  return place.joints;
}

/** What a jog button asks for with the slider at 100%. */
export function manualTwist(arm: Arm, axis: CartesianAxis, direction: 1 | -1): Twist {
  const index = CARTESIAN_AXES.indexOf(axis);
  const twist: Twist = { linear: [0, 0, 0], angular: [0, 0, 0] };
  if (index < 3) twist.linear[index] = direction * manualToolSpeed(arm);
  else twist.angular[index - 3] = direction * MANUAL_TURN_SPEED;
  return twist;
}
