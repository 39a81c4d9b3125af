import { buildArm } from '../arm/arm';
import { builtInArm } from '../arm/built-in';
import { armDescriptionSchema, type ArmDescription } from '../arm/description';
import { parseInput } from '../input-error';
import { withLimits } from '../job/arm-edits';
import { jobArmDescription, parseJob, type Job } from '../job/job';
import { ArmQuestions } from './arm-questions';

/** Only these arms are known not to have changed, as they are frozen. */
const loaded = new WeakMap<object, ArmQuestions>();

/** The arm of an arm description or of a job, given as parsed JSON. */
export function armIn(data: unknown): { description: ArmDescription; job?: Job } {
  if (!(data instanceof Object && 'format' in data)) {
    return { description: parseInput(armDescriptionSchema, data) };
  }
  const job = parseJob(data);
  const own = jobArmDescription(job);
  return { description: job.arm.limits ? withLimits(own, job.arm.limits) : own, job };
}

/** `source` is a built-in id, or what `armIn` takes. */
export function describeArm(source: unknown): ArmDescription {
  return typeof source === 'string' ? builtInArm(source) : armIn(source).description;
}

export function frozenArm(source: unknown): ArmDescription {
  // A copy, since the built-in descriptions are shared.
  const description: ArmDescription = JSON.parse(JSON.stringify(describeArm(source)));
  freeze(description);
  loaded.set(description, new ArmQuestions(buildArm(description)));
  return description;
}

/** A caller's own copy of an arm works too, and is checked anew each time. */
export function questionsAbout(arm: object): ArmQuestions {
  return loaded.get(arm) ?? new ArmQuestions(buildArm(describeArm(arm)));
}

function freeze(value: unknown): void {
  if (value instanceof Object) Object.values(Object.freeze(value)).forEach(freeze);
}
