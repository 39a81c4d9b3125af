import { parse } from 'yaml';
import { z } from 'zod';
import { errorMessage, InputError, parseInput } from '../input-error';
import type { Offset } from '../math/pose';
import { MILLIMETRE } from '../math/units';
import { BUILT_IN_ARMS } from './built-in';
import type { ArmDescription } from './description';
import { geometryGap, sameGeometry, withAxesOf } from './ur-calibration';

/** A calibration is under 2 kB. */
const LARGEST_BYTES = 2 ** 16;
/** Real calibrations move the flange by 4 mm at most. Two models differ by 50 mm or more. */
const LARGEST_CORRECTION = 20 * MILLIMETRE;

const figure = z.number(
  'needs a number with a decimal point. Copy the file again from its source.',
);
const originSchema = z.object(
  { x: figure, y: figure, z: figure, roll: figure, pitch: figure, yaw: figure },
  'is missing. Copy the file again from its source.',
);
const JOINTS = ['shoulder', 'upper_arm', 'forearm', 'wrist_1', 'wrist_2', 'wrist_3'] as const;

export function requireCalibrationSize(bytes: number): void {
  if (bytes <= LARGEST_BYTES) return;
  throw new InputError('At over 64 kB, this is no UR calibration. Choose another file.');
}

/**
 * The built-in UR that a file from the maker's `ur_calibration` is for, with its dimensions. The
 * file names no model, so it is the one that lies nearest.
 */
export function armFromCalibrationFile(text: string): ArmDescription {
  const links = readOrigins(text);
  for (const nominal of BUILT_IN_ARMS.filter(({ family }) => family === 'ur')) {
    const real: ArmDescription = { ...nominal, chain: { convention: 'origins', links } };
    if (geometryGap(real, nominal).distance > LARGEST_CORRECTION) continue;
    return sameGeometry(real, nominal) ? nominal : withAxesOf(nominal, real.chain);
  }
  throw new InputError('Its dimensions are those of no built-in UR. Check that it is unchanged.');
}

function readOrigins(text: string): Offset[] {
  let data: unknown;
  try {
    data = parse(text.replace(/\r\n?/g, '\n'), { logLevel: 'error' });
  } catch (error) {
    const [cause] = errorMessage(error).split(':\n');
    throw new InputError(`This is not valid YAML. ${cause}.`);
  }
  if (!z.object({ kinematics: z.object({}) }).safeParse(data).success) {
    throw new InputError(
      'This is no UR calibration, as it has no "kinematics". Choose the file that ur_calibration wrote.',
    );
  }
  const joints = z.object(Object.fromEntries(JOINTS.map((name) => [name, originSchema])));
  const { kinematics } = parseInput(z.object({ kinematics: joints }), data);
  return JOINTS.map((name) => {
    const { x, y, z: height, roll, pitch, yaw } = kinematics[name];
    return { xyz: [x, y, height], rpy: [roll, pitch, yaw] };
  });
}
