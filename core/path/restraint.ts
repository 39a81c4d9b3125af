import { dot, type Numbers } from '../math/vector';
import type { PathNode } from './segment';

/** A wish for the spare joints. They grant as much of it as leaves the tool on its path. */
export interface Steering {
  /** The wished dq/ds at a point, free of units. `scales` has a unit for each joint, then for s. */
  writeWish(point: Numbers, scales: Numbers, out: Float64Array): void;
  /** Told of each node that the path takes. */
  pass?(node: PathNode, scales: Numbers): void;
}

/** How a path differs from the plain one, which holds its whole task with least joint motion. */
export interface Restraint {
  /** Orthonormal directions, in the task's joint units, in which the joints do not move. */
  fixed?: readonly Numbers[];
  /** True if only the orientation is held, and the tool point goes where it must. */
  freePosition?: boolean;
  steering?: Steering;
}

/** The directions that keep these joints still. */
export function stillJoints(count: number, joints: Iterable<number>): Numbers[] {
  return [...new Set(joints)].map((joint) =>
    Float64Array.from({ length: count }, (_, i) => (i === joint ? 1 : 0)),
  );
}

/** Takes the fixed directions out of a joint motion, or out of a row of a Jacobian. */
export function removeFixed(fixed: readonly Numbers[], values: Float64Array): void {
  for (const direction of fixed) {
    const along = dot(direction, values);
    for (let i = 0; i < direction.length; i++) values[i] -= along * direction[i];
  }
}
