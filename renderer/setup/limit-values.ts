import type { JointLimits } from '../../core/arm/arm';
import type { ArmDescription, LimitOverrides, UnconfirmedLimit } from '../../core/arm/description';

/** A joint's limits as they are typed: null while one is no number. */
export type TypedLimits = Record<keyof JointLimits, number | null>;

export const LIMIT_KEYS = ['min', 'max', 'maxSpeed', 'maxAcceleration'] as const;

export function isTyped(limits: TypedLimits): limits is JointLimits {
  return LIMIT_KEYS.every((key) => limits[key] !== null);
}

export function limitsOf({
  min,
  max,
  maxSpeed,
  maxAcceleration,
}: ArmDescription['joints'][number]): JointLimits {
  return { min: min ?? -Infinity, max: max ?? Infinity, maxSpeed, maxAcceleration };
}

export function toOverrides(joints: JointLimits[]): LimitOverrides {
  const orNone = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    min: joints.map(({ min }) => orNone(min)),
    max: joints.map(({ max }) => orNone(max)),
    maxSpeed: joints.map(({ maxSpeed }) => maxSpeed),
    maxAcceleration: joints.map(({ maxAcceleration }) => maxAcceleration),
  };
}

export function limitOfKey(key: keyof JointLimits): UnconfirmedLimit['limit'] {
  return key === 'min' || key === 'max' ? 'range' : key;
}

/** True while a field shows the default that stands in for a limit that was not given. */
export function showsDefault(
  { joints, unconfirmed = [] }: ArmDescription,
  typed: TypedLimits[],
  joint: number,
  key: keyof JointLimits,
): boolean {
  const isDefault = unconfirmed.some((one) => one.joint === joint && one.limit === limitOfKey(key));
  return isDefault && typed[joint][key] === limitsOf(joints[joint])[key];
}

/** The arm's defaults, less those that have been typed over. A range needs both of its ends. */
export function remainingDefaults(
  description: ArmDescription,
  typed: TypedLimits[],
): UnconfirmedLimit[] | undefined {
  const remaining = description.unconfirmed?.filter(({ joint, limit }) =>
    LIMIT_KEYS.some(
      (key) => limitOfKey(key) === limit && showsDefault(description, typed, joint, key),
    ),
  );
  return remaining?.length ? remaining : undefined;
}
