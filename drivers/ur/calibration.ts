import { buildArm } from '../../core/arm/arm';
import type { ArmDescription } from '../../core/arm/description';
import { toolPose } from '../../core/arm/kinematics';
import { calibratedArm, geometryGap, poseGap, sameGeometry } from '../../core/arm/ur-calibration';
import { composePoses, poseFromVector } from '../../core/math/pose';
import { DEGREE, formatMillimetres, MILLIMETRE } from '../../core/math/units';
import type { ArmCalibration } from '../../core/pendant/arm-controller';
import { isMoving } from './causes';
import type { Geometry } from './wire/primary';

/** Above an encoder's noise at full reach, and well below what a calibration corrects. */
const POSE_TOLERANCE = { distance: 0.2 * MILLIMETRE, angle: 0.02 * DEGREE };
/** Real calibrations move the flange by 4 mm at most. Two models differ by 50 mm or more. */
const LARGEST_CORRECTION = 20 * MILLIMETRE;

export interface Finding {
  calibration: ArmCalibration;
  /** Present if the robot is surely not the expected arm, and so must not be driven as one. */
  wrongArm?: string;
}

function rejected(message: string): Finding {
  return { calibration: { status: 'rejected', message } };
}

/** The table is believed only if it gives the tool pose that the same packet reports. */
export function judgeCalibration(nominal: ArmDescription, geometry: Geometry | null): Finding {
  const fallback = 'The job’s own model stays in use, so poses may be a few millimetres off.';
  if (!geometry) return rejected(`The robot sends no usable calibration. ${fallback}`);
  // The table is the arm's own only while the arm has power. A moving arm's pose may lag its joints.
  if (!geometry.powered || isMoving(geometry.jointSpeeds)) {
    return { calibration: { status: 'unread' } };
  }

  const real = calibratedArm(nominal, geometry.table);
  const flange = toolPose(buildArm(real), geometry.joints);
  const tool = composePoses(flange, poseFromVector(geometry.toolOffset));
  const { distance, angle } = poseGap(tool, poseFromVector(geometry.toolPose));
  if (!(distance <= POSE_TOLERANCE.distance && angle <= POSE_TOLERANCE.angle)) {
    const miss = `${formatMillimetres(distance)} and ${(angle / DEGREE).toFixed(2)}°`;
    return rejected(
      `The robot’s calibration misses the tool pose that it reports by ${miss}. ${fallback} ` +
        'Restart the robot and connect again.',
    );
  }

  const description = sameGeometry(real, nominal) ? nominal : real;
  const fromNominal = geometryGap(description, nominal).distance;
  if (fromNominal > LARGEST_CORRECTION) {
    const message =
      `This robot is no ${nominal.name}: its flange is up to ${formatMillimetres(fromNominal)} from ` +
      'where that arm’s would be. Choose the arm that is there, then connect again.';
    return { ...rejected(message), wrongArm: message };
  }
  return {
    calibration: { status: 'checked', description, poseError: distance, fromNominal },
  };
}
