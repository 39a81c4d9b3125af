import { requireJointCount, type Arm } from '../arm/arm';
import { InputError } from '../input-error';
import type { MotionRequest } from '../motion/request';
import { MANUAL_TURN_SPEED, manualToolSpeed } from '../pendant/manual-speed';
import type { ScenarioStep } from './scenario';

/** A step as a press. Without `seconds`, it starts from rest and is held until it ends. */
export interface Cue {
  request: MotionRequest | null;
  seconds: number | null;
}

/** Throws an InputError if the step does not fit the arm. */
export function cueFor(arm: Arm, step: ScenarioStep, index: number): Cue {
  const place = `steps[${index}]`;
  if ('wait' in step) return { request: null, seconds: step.wait };
  if ('line' in step) {
    const { position, rotation } = step.line;
    const target = rotation ? { position, rotation } : { position };
    const speed = step.speed ?? manualToolSpeed(arm);
    return {
      request: { kind: 'line', target, speed, turnSpeed: MANUAL_TURN_SPEED },
      seconds: null,
    };
  }
  if ('move' in step) {
    const { joints } = step.move;
    requireJointCount(arm, joints, `${place}.move.joints`);
    const speeds = arm.joints.map((joint) => step.speed ?? joint.maxSpeed);
    return { request: { kind: 'joint-move', joints, speeds }, seconds: null };
  }

  const { jog, seconds } = step;
  if ('joint' in jog) {
    requireJoint(arm, jog.joint, `${place}.jog.joint`);
    return { request: jog.speed === 0 ? null : { kind: 'joint-jog', ...jog }, seconds };
  }
  if ('elbow' in jog) {
    return { request: jog.elbow === 0 ? null : { kind: 'elbow-jog', speed: jog.elbow }, seconds };
  }
  if (jog.twist.every((value) => value === 0)) return { request: null, seconds };
  const [x, y, z, rx, ry, rz] = jog.twist;
  return {
    request: {
      kind: 'tool-jog',
      frame: jog.frame,
      twist: { linear: [x, y, z], angular: [rx, ry, rz] },
    },
    seconds,
  };
}

export function requireJoint(arm: Arm, joint: number, place: string): void {
  if (joint < arm.joints.length) return;
  throw new InputError(
    `${place}: the ${arm.name} has no joint ${joint}. Give one from 0 to ${arm.joints.length - 1}.`,
  );
}
