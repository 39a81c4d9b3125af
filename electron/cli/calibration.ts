import type { ArmDescription } from '../../core/arm/description';
import { armFromCalibrationFile, requireCalibrationSize } from '../../core/arm/ur-calibration-file';
import { InputError } from '../../core/input-error';
import {
  hasGeometry,
  hasTaughtPlaces,
  largestShift,
  withGeometry,
  type Keep,
} from '../../core/job/arm-geometry';
import type { Job } from '../../core/job/job';
import { MILLIMETRE } from '../../core/math/units';
import { decodeText } from '../../core/tables/decode';
import { DriverError, type Driver } from '../../drivers/driver';
import { fileErrorReason, systemFiles } from '../host/files/file-system';
import { withPlace } from '../host/files/json-file';
import { tell } from './output';

/** The built-in UR that a calibration file is for, with its dimensions. */
export async function readCalibration(path: string): Promise<ArmDescription> {
  const unreadable = (error: unknown): never => {
    throw new InputError(`Could not read ${path}: ${fileErrorReason(error)}. Check the path.`);
  };
  const { size } = await systemFiles.stat(path).catch(unreadable);
  withPlace(path, () => requireCalibrationSize(size));
  const bytes = await systemFiles.readFile(path).catch(unreadable);
  const description = withPlace(path, () => armFromCalibrationFile(decodeText(bytes).text));
  tell(`${path}: Read as the calibration of a ${description.name}.`);
  return description;
}

/** The connected arm's own geometry, or null if the file's is to stay. */
export function checkedGeometry(driver: Driver): ArmDescription | null {
  const calibration = driver.calibration?.();
  if (calibration?.status === 'checked') return calibration.description;
  if (calibration?.status === 'unread') throw new DriverError(driver.read().fault?.message);
  if (calibration) tell(calibration.message);
  return null;
}

/** The job on the connected arm's own geometry. Its file is left as it is. */
export function onThisArm(job: Job, driver: Driver, keep: Keep | undefined): Job {
  const description = checkedGeometry(driver);
  if (!description || hasGeometry(job, description)) return job;
  if (keep || !hasTaughtPlaces(job)) return withGeometry(job, description, keep ?? 'pose');
  const shift = (largestShift(job, description) / MILLIMETRE).toFixed(1);
  throw new InputError(
    `This job was not made with this arm’s calibration, and is up to ${shift} mm off at its ` +
      'waypoints. Add --keep joints if it was taught on this very arm, or --keep pose if it was ' +
      'made offline or on another.',
  );
}
