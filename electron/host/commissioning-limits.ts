import type { LimitOverrides } from '../../core/arm/description';
import { narrowToDrives, type DriveRanges } from '../../core/commissioning/drive-ranges';
import { InputError } from '../../core/input-error';
import { jobArmDescription, type Job } from '../../core/job/job';
import type { Driver } from '../../drivers/driver';

// The job's own limits are kept within the drives' ranges, so that the gauges, the check, routes
// and the guard all go by the same ones.

/** These limits as far as the drives allow, or null if they allow them all. */
export function fittedLimits(
  driver: Driver,
  job: Job,
  limits: LimitOverrides | undefined,
  notify: (message: string) => void,
): LimitOverrides | null {
  const narrowing = narrowToDrives(jobArmDescription(job), limits, knownRanges(driver));
  if (!narrowing) return null;
  notify(`This job’s limits were narrowed to the drives’ own: ${narrowing.changes.join('; ')}.`);
  return narrowing.limits;
}

export function requireFittingLimits(driver: Driver, job: Job): void {
  const narrowing = narrowToDrives(jobArmDescription(job), job.arm.limits, knownRanges(driver));
  if (!narrowing) return;
  throw new InputError(
    `The drives allow only ${narrowing.changes.join('; ')}. Use the simulator to go back to wider limits.`,
  );
}

function knownRanges(driver: Driver): DriveRanges {
  const { ranges = [] } = driver.info;
  return ranges.map((range, joint) => (driver.read().homed?.[joint] === false ? null : range));
}
