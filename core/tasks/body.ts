import type { Capsule, Gap } from '../collision/shapes';
import type { PoseView } from '../math/pose';
import type { Vector3 } from '../math/vector';
import type { Frame, Placement } from './frames';

/** A capsule that a frame carries, given in that frame. */
export interface Body {
  readonly frame: Frame;
  readonly capsule: Capsule;
}

export function newCapsule(): Capsule {
  return { from: [0, 0, 0], to: [0, 0, 0], radius: 0 };
}

/** Writes a capsule that is given in the frame at `pose` in that frame's parent. */
export function placeCapsule(
  { position, rotation }: PoseView,
  capsule: Capsule,
  out: Capsule,
): Capsule {
  for (let row = 0; row < 3; row++) {
    out.from[row] = out.to[row] = position[row];
    for (let axis = 0; axis < 3; axis++) {
      out.from[row] += rotation[3 * row + axis] * capsule.from[axis];
      out.to[row] += rotation[3 * row + axis] * capsule.to[axis];
    }
  }
  out.radius = capsule.radius;
  return out;
}

const moment: Vector3 = [0, 0, 0];

/**
 * Adds to a row `sign` times how fast a frame carries the gap's nearest point along its normal:
 * n·v + (r × n)·ω. The two nearest points lie on one normal, so either serves for both bodies.
 */
export function addGapRate(
  { pose, jacobian }: Placement,
  { onCapsule, normal }: Gap,
  sign: 1 | -1,
  out: Float64Array,
  row: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    moment[axis] =
      (onCapsule[next] - pose.position[next]) * normal[last] -
      (onCapsule[last] - pose.position[last]) * normal[next];
  }
  const count = jacobian.length / 6;
  for (let axis = 0; axis < 3; axis++) {
    for (let i = 0; i < count; i++) {
      out[row * count + i] +=
        sign *
        (normal[axis] * jacobian[axis * count + i] +
          moment[axis] * jacobian[(3 + axis) * count + i]);
    }
  }
}
