import { BUILT_IN_ARMS } from '../arm/built-in';
import type { ArmDescription, LimitOverrides, UnconfirmedLimit } from '../arm/description';
import { sameGeometry } from '../arm/ur-calibration';
import { jobArmDescription, type Job } from './job';

const LIMIT_NAMES: Record<UnconfirmedLimit['limit'], string> = {
  range: 'range',
  maxSpeed: 'speed',
  maxAcceleration: 'acceleration',
};

const list = new Intl.ListFormat('en-GB');

/** The arm that was imported or typed for this job. Null for a built-in one, calibrated or not. */
export function ownArm(job: Job): ArmDescription | null {
  return BUILT_IN_ARMS.some(({ id }) => id === job.arm.id) ? null : jobArmDescription(job);
}

export function haveSameJoints(one: ArmDescription, other: ArmDescription): boolean {
  const slides = ({ joints }: ArmDescription): string =>
    joints.map(({ type }) => type === 'prismatic').join();
  return slides(one) === slides(other);
}

/** An own arm's id comes from its name, which two different arms may share. */
export function isSameModel(one: Job, other: Job): boolean {
  if (one.arm.id !== other.arm.id) return false;
  const [first, second] = [one, other].map(jobArmDescription);
  return haveSameJoints(first, second) && (!ownArm(one) || sameGeometry(first, second));
}

/** "the range of Elbow and the speed of every joint", or null if no limit is a default. */
export function unconfirmedWords({ joints, unconfirmed = [] }: ArmDescription): string | null {
  const kindsOfJoints = new Map<string, string[]>();
  for (const [kind, word] of Object.entries(LIMIT_NAMES)) {
    const names = joints
      .filter((_, i) => unconfirmed.some(({ joint, limit }) => joint === i && limit === kind))
      .map(({ name }) => name);
    if (names.length === 0) continue;
    const which = names.length === joints.length ? 'every joint' : list.format(names);
    kindsOfJoints.set(which, [...(kindsOfJoints.get(which) ?? []), word]);
  }
  const parts = Array.from(
    kindsOfJoints,
    ([which, kinds]) => `the ${list.format(kinds)} of ${which}`,
  );
  return parts.length === 0 ? null : list.format(parts);
}

/** As `whyNoRealArm`, for a scenario. A limit that it states is one that its author vouches for. */
export function whyNoRealScenario(arm: ArmDescription, limits: LimitOverrides = {}): string | null {
  const stated = { ...limits, range: limits.min && limits.max };
  const unconfirmed = arm.unconfirmed?.filter(({ limit }) => !stated[limit]);
  const words = unconfirmedWords({ ...arm, unconfirmed });
  if (words === null) return null;
  const fields = Object.keys(LIMIT_NAMES)
    .filter((kind) => unconfirmed?.some(({ limit }) => limit === kind))
    .flatMap((kind) => (kind === 'range' ? ['"min"', '"max"'] : `"${kind}"`));
  return (
    `Defaults stand in for ${words}. Give ${list.format(fields)} from the arm’s data sheet in ` +
    'the scenario’s "limits".'
  );
}

/** Drives cap their own speed at the arm's. On an own arm, they must allow for limits above it. */
export function withRaisedRates(arm: ArmDescription, limits?: LimitOverrides): ArmDescription {
  if (BUILT_IN_ARMS.some(({ id }) => id === arm.id)) return arm;
  const joints = arm.joints.map((joint, i) => ({
    ...joint,
    maxSpeed: Math.max(joint.maxSpeed, limits?.maxSpeed?.[i] ?? 0),
    maxAcceleration: Math.max(joint.maxAcceleration, limits?.maxAcceleration?.[i] ?? 0),
  }));
  return { ...arm, joints };
}

/** What must be done before a real arm is enabled with this job, or null. */
export function whyNoRealArm(job: Job): string | null {
  const words = unconfirmedWords(jobArmDescription(job));
  if (words === null) return null;
  return (
    `Defaults stand in for ${words}. Check them against the arm’s data sheet, and press ` +
    'Confirm limits on the Setup screen.'
  );
}
