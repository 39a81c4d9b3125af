import { hasMimicJoints, type Arm } from '../arm/arm';
import { InputError } from '../input-error';

/** The axes that count: the base's, or those of the reference frame in a relative goal. */
export type Axes = 'x' | 'y' | 'z' | 'xy' | 'xz' | 'yz' | 'xyz';

export function axisIndices(axes: Axes): number[] {
  return [0, 1, 2].filter((axis) => axes.includes('xyz'[axis]));
}

export function allJoints(arm: Arm): number[] {
  return arm.joints.map((_, i) => i);
}

export function requireJoints(arm: Arm, indices: readonly number[]): void {
  const unknown = indices.find((index) => arm.joints[index] === undefined);
  if (unknown === undefined) return;
  throw new InputError(
    `The ${arm.name} has no joint ${unknown}. Use 0 to ${arm.joints.length - 1}.`,
  );
}

/** For a term whose formula takes each joint to move one link. */
export function requireDirectJoints(arm: Arm, term: string): void {
  if (!hasMimicJoints(arm)) return;
  throw new InputError(`${term} is not defined for an arm with mimic joints. Leave it out.`);
}
