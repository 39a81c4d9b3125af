import { buildArm, formatJointValue } from '../arm/arm';
import type { ArmDescription, LimitOverrides } from '../arm/description';
import { InputError } from '../input-error';
import type { Range } from './mapping';

/** For each joint, the positions that its drive can be sent to; null if it has no such limits. */
export type DriveRanges = readonly (Range | null)[];

interface Narrowing {
  limits: LimitOverrides;
  /** "Base from −95° to 100°", for each joint that was narrowed. */
  changes: string[];
}

/**
 * Limits that lie within the drives' own, or null if these already do. A drive that clips a
 * setpoint would bend the tool's path. Throws an InputError if a joint would have no travel left.
 */
export function narrowToDrives(
  description: ArmDescription,
  limits: LimitOverrides | undefined,
  ranges: DriveRanges = [],
): Narrowing | null {
  const changes: string[] = [];
  const narrowed = buildArm(description, { limits }).joints.map((joint, i): Range => {
    const range = ranges.at(i);
    if (!range || (range.min <= joint.min && joint.max <= range.max)) return joint;
    const words = ({ min, max }: Range): string =>
      `from ${formatJointValue(joint, min)} to ${formatJointValue(joint, max)}`;
    const shared = { min: Math.max(joint.min, range.min), max: Math.min(joint.max, range.max) };
    if (shared.min >= shared.max) {
      throw new InputError(
        `${joint.name} may go ${words(joint)}, but its drive only ${words(range)}. ` +
          'Check the joint’s zero and direction, and its limits.',
      );
    }
    changes.push(`${joint.name} ${words(shared)}`);
    return shared;
  });
  if (changes.length === 0) return null;
  const side = (end: keyof Range): (number | null)[] =>
    narrowed.map((range) => (Number.isFinite(range[end]) ? range[end] : null));
  return { limits: { ...limits, min: side('min'), max: side('max') }, changes };
}
