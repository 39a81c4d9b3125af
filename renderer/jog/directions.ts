import type { Arm } from '../../core/arm/arm';
import { Kinematics } from '../../core/arm/kinematics';
import { defaultTask } from '../../core/arm/task';
import { seededRandom } from '../../core/math/random';
import { identityRotation, rotationAxis, type Rotation } from '../../core/math/rotation';
import { dot } from '../../core/math/vector';
import { CARTESIAN_AXES } from '../../core/handling/handling';

const SAMPLE_POSES = 12;
const NO_MOTION = 1e-6;

interface MissingDirection {
  /** Fits on the row. */
  brief: string;
  reason: string;
}

/** For each of CARTESIAN_AXES, why this arm can jog that way in no pose at all, or null. */
export function missingDirections(
  arm: Arm,
  frame: 'base' | 'tool' | 'frame',
  fixedAxes = identityRotation(),
): (MissingDirection | null)[] {
  const { kind } = defaultTask(arm);
  return CARTESIAN_AXES.map((axis, index) => {
    const turns = index >= 3;
    if (!everMoves(arm, frame === 'tool' ? frame : fixedAxes, index)) {
      const motion = `${turns ? 'turns the tool about' : 'moves the tool along'} ${frame}`;
      const reason = `No joint of the ${arm.name} ${motion} ${'XYZ'[index % 3]}.`;
      return { brief: 'No joint for this', reason };
    }
    if (turns && (kind === 'position' || (kind === 'axis' && frame === 'tool' && axis === 'rz'))) {
      const reason = `The ${arm.name} has too few joints to turn the tool in place. Jog a joint.`;
      return { brief: 'Too few joints', reason };
    }
    return null;
  });
}

function everMoves(arm: Arm, frame: Rotation | 'tool', index: number): boolean {
  const kinematics = new Kinematics(arm);
  const random = seededRandom(1);
  const count = arm.joints.length;
  const firstRow = index < 3 ? 0 : 3;
  for (let sample = 0; sample < SAMPLE_POSES; sample++) {
    const { jacobian, pose } = kinematics.update(arm.home.map((home) => home + random()));
    const axis = rotationAxis(frame === 'tool' ? pose.rotation : frame, index % 3);
    for (let joint = 0; joint < count; joint++) {
      const motion = [0, 1, 2].map((row) => jacobian[(firstRow + row) * count + joint]);
      if (Math.abs(dot(motion, axis)) > NO_MOTION) return true;
    }
  }
  return false;
}
