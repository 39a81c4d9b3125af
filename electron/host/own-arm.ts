import { BUILT_IN_ARMS } from '../../core/arm/built-in';
import type { ArmDescription } from '../../core/arm/description';
import type { Profile } from '../../core/commissioning/profile';
import { InputError } from '../../core/input-error';
import { jobFor, parseJob, type Job } from '../../core/job/job';
import { isSameModel, ownArm, whyNoRealArm, withRaisedRates } from '../../core/job/own-arm';
import { withSelfCollision } from '../../core/job/zone-edits';
import type { Driver } from '../../drivers/driver';
import { parseJson, withPlace } from './files/json-file';
import { jobName } from './job-file';

const LONGEST_STEM = 60;

/** With a built-in id, as from "ur5e.csv", an imported arm would be driven as that one. */
export function withOwnId(description: ArmDescription): ArmDescription {
  const isTaken = BUILT_IN_ARMS.some(({ id }) => id === description.id);
  return { ...description, id: isTaken ? `own-${description.id}` : description.id };
}

export function jobWithArm(description: ArmDescription): Job {
  return withSelfCollision(jobFor(withOwnId(description)));
}

/** A job from a screen, and a name for its file that stays inside the jobs' folder. */
export function copiedJob(fileName: string, text: string): { stem: string; job: Job } {
  const words = jobName(fileName).match(/[\p{L}\p{N}_-]+/gu) ?? ['Job'];
  return {
    stem: Array.from(words.join(' ')).slice(0, LONGEST_STEM).join(''),
    job: withPlace(fileName, () => parseJob(parseJson(text))),
  };
}

/** A profile names its arm, and only a job has the figures of one that is not built in. */
export function armOfProfile(job: Job, profile: Profile | undefined): ArmDescription {
  const id = profile?.arm ?? job.arm.id;
  const arm = [...BUILT_IN_ARMS, ownArm(job)].find((one) => one?.id === id);
  if (arm) return arm;
  throw new InputError(
    `The profile "${profile?.name}" is for an arm of your own, "${id}". Open a job for that arm, ` +
      'and connect again.',
  );
}

/**
 * Drives are given their top speeds at each enabling. Those of an own arm may have been confirmed
 * or raised since it was connected, so its joints are read from the job as it is then.
 */
export function armForDriver(job: () => Job, profile: Profile | undefined): ArmDescription {
  const arm = armOfProfile(job(), profile);
  if (BUILT_IN_ARMS.includes(arm)) return arm;
  return {
    ...arm,
    get joints() {
      const { id, description = arm, limits } = job().arm;
      return (id === arm.id ? withRaisedRates(description, limits) : arm).joints;
    },
  };
}

/** No edit or undo changes the model under a real arm, or brings back default limits. */
export function requireSameRealArm(driver: Driver, before: Job, after: Job): void {
  if (driver.info.simulated || before.arm.description === after.arm.description) return;
  if (!isSameModel(before, after)) {
    throw new InputError('That would change the connected arm’s dimensions. Use the simulator.');
  }
  if (whyNoRealArm(after) && !whyNoRealArm(before)) {
    throw new InputError('That would bring back limits that are not confirmed. Use the simulator.');
  }
}
