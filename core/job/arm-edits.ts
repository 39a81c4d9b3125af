import { z } from 'zod';
import { buildArm } from '../arm/arm';
import { armDescriptionSchema, limitOverridesSchema } from '../arm/description';
import type { ArmDescription, LimitOverrides } from '../arm/description';
import { InputError, parseInput } from '../input-error';
import { clamp } from '../math/vector';
import { withGeometry, type Keep } from './arm-geometry';
import type { EditedJob } from './history';
import { jobArmDescription, type Job } from './job';
import { haveSameJoints, ownArm } from './own-arm';

export const armEditSchema = z.discriminatedUnion('kind', [
  /** The operator vouches for these limits. They become the arm's own, and none is a default. */
  z.strictObject({ kind: z.literal('confirm-limits'), limits: limitOverridesSchema.optional() }),
  /** Other figures for the job's own arm, with the same joints. */
  z.strictObject({
    kind: z.literal('revise-arm'),
    description: armDescriptionSchema,
    keep: z.enum(['joints', 'pose']),
  }),
]);

export function applyArmEdit(job: Job, edit: z.infer<typeof armEditSchema>): EditedJob {
  switch (edit.kind) {
    case 'confirm-limits': {
      const old = jobArmDescription(job);
      if (!old.unconfirmed) throw new InputError('This arm’s limits are confirmed already.');
      const description = { ...withLimits(old, edit.limits), unconfirmed: undefined };
      return { job: { ...job, arm: { id: old.id, description } }, label: 'confirm the limits' };
    }
    case 'revise-arm':
      return { job: revised(job, edit.description, edit.keep), label: 'change the arm' };
  }
}

/** The arm with these limits as its own, and its home inside them. */
export function withLimits(description: ArmDescription, limits?: LimitOverrides): ArmDescription {
  const { joints } = buildArm(description, { limits });
  const orNone = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const halfOpen = joints.find(({ min, max }) => Number.isFinite(min) !== Number.isFinite(max));
  if (halfOpen) {
    throw new InputError(`${halfOpen.name} has only one end to its range. Give both, or neither.`);
  }
  const checked = parseInput(armDescriptionSchema, {
    ...description,
    looks: undefined,
    joints: joints.map(({ type, min, max, maxSpeed, maxAcceleration }, i) => ({
      ...description.joints[i],
      type,
      min: orNone(min),
      max: orNone(max),
      maxSpeed,
      maxAcceleration,
    })),
    home: description.home.map((value, i) => {
      const { min, max } = joints[i];
      return value === clamp(value, min, max) ? value : (min + max) / 2;
    }),
  });
  return { ...description, joints: checked.joints, home: checked.home };
}

function revised(job: Job, given: ArmDescription, keep: Keep): Job {
  const old = ownArm(job);
  if (!old) throw new InputError('A built-in arm cannot be changed. Add your own arm instead.');
  if (!haveSameJoints(old, given)) {
    throw new InputError('An arm with other joints needs a job of its own. Start a new one.');
  }
  // Profiles and journals know the arm by its id, so that outlasts a change of name.
  const description = { ...given, id: old.id };
  return { ...withGeometry(job, description, keep), arm: { id: old.id, description } };
}
