import { requireJointCount, type Arm } from '../arm/arm';
import { InputError } from '../input-error';
import { identityPose } from '../math/pose';
import type { Vector3 } from '../math/vector';
import { linkFrame, type Frame } from './frames';
import { requireDirectJoints } from './masks';

interface LinkMass {
  /** In kilograms. */
  readonly mass: number;
  /** In the link's frame. */
  readonly centre: Vector3;
}

/**
 * A frame at the centre of mass of the moving links, with the base's axes. A position goal on it is
 * PlaCo's (39), and a keep-in polygon on it keeps a free-standing arm from tipping.
 */
export function centreOfMass(arm: Arm, masses: readonly LinkMass[]): Frame {
  requireDirectJoints(arm, 'A centre of mass');
  requireJointCount(arm, masses, 'The list of link masses');
  const total = masses.reduce((sum, { mass }) => sum + mass, 0);
  if (!(total > 0) || masses.some(({ mass }) => mass < 0)) {
    throw new InputError('Link masses cannot be negative or all zero. Give each in kilograms.');
  }
  const centres = masses.map(({ centre }, link) =>
    linkFrame(arm, link, { ...identityPose(), position: centre }),
  );
  const linearEntries = 3 * masses.length;
  const whole = { pose: identityPose(), jacobian: new Float64Array(6 * masses.length) };
  return (state) => {
    whole.pose.position.fill(0);
    whole.jacobian.fill(0);
    for (let link = 0; link < centres.length; link++) {
      const { pose, jacobian } = centres[link](state);
      const share = masses[link].mass / total;
      for (let row = 0; row < 3; row++) whole.pose.position[row] += share * pose.position[row];
      for (let at = 0; at < linearEntries; at++) whole.jacobian[at] += share * jacobian[at];
    }
    return whole;
  };
}
