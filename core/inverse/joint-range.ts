import type { Arm, Joint } from '../arm/arm';
import type { Task } from '../arm/task';
import { nearestTurn } from '../math/angle';
import { FULL_TURN } from '../math/units';
import { clamp, type Numbers } from '../math/vector';

/** A solution that lies on a limit may be computed this far beyond it. */
const ROUNDING = 1e-9;

/** Joints that meet a target, at the turns that suit the limits and the present joints best. */
export interface Placement {
  joints: number[];
  /** How far they are from the present joints, in the task's units. */
  distance: number;
  /** The joint that is furthest beyond its limit, if any is. */
  blockedBy: number | null;
}

/** Takes over `joints`, and moves each by whole turns to the allowed value nearest to `near`. */
export function place({ arm, jointScale }: Task, joints: number[], near: Numbers): Placement {
  let squares = 0;
  let blockedBy: number | null = null;
  let overshoot = ROUNDING;
  for (let i = 0; i < joints.length; i++) {
    const joint = arm.joints[i];
    const value = joint.periodic ? allowedTurn(joint, joints[i], near[i]) : joints[i];
    const beyond = beyondLimits(joint, value) / jointScale[i];
    joints[i] = beyond > ROUNDING ? value : clamp(value, joint.min, joint.max);
    squares += ((value - near[i]) / jointScale[i]) ** 2;
    if (beyond > overshoot) {
      blockedBy = i;
      overshoot = beyond;
    }
  }
  return { joints, distance: Math.sqrt(squares), blockedBy };
}

/** The largest difference in any joint, whole turns aside, in the task's units. */
export function largestDifference({ arm, jointScale }: Task, a: Numbers, b: Numbers): number {
  const differences = arm.joints.map(({ periodic }, i) =>
    Math.abs(periodic ? nearestTurn(a[i], b[i]) - b[i] : (a[i] - b[i]) / jointScale[i]),
  );
  return Math.max(...differences);
}

/** The limits that can keep an arm from a pose: a joint that spans a full turn has none. */
export function bindingLimits(arm: Arm): { min: number; max: number }[] {
  return arm.joints.map(({ periodic, min, max }) =>
    periodic && max - min >= FULL_TURN ? { min: -Infinity, max: Infinity } : { min, max },
  );
}

/** If no turn is allowed, the one that comes closest. */
function allowedTurn(joint: Joint, angle: number, near: number): number {
  const nearest = nearestTurn(angle, clamp(near, joint.min, joint.max));
  const beyond = beyondLimits(joint, nearest);
  if (beyond <= ROUNDING) return nearest;
  const other = nearest + (nearest > joint.max ? -FULL_TURN : FULL_TURN);
  return beyondLimits(joint, other) < beyond ? other : nearest;
}

function beyondLimits({ min, max }: Joint, value: number): number {
  return Math.max(0, min - value, value - max);
}
