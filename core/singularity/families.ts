import type { Arm } from '../arm/arm';
import type { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { twoLinkGeometry, type TwoLinkGeometry } from '../arm/two-link-geometry';
import { urGeometry, wristAhead, type UrGeometry } from '../arm/ur-geometry';
import { offMultiple } from '../math/angle';
import { FULL_TURN } from '../math/units';
import { norm, type Numbers } from '../math/vector';

const SO101_JOINTS = 5;

/** A singularity that is known from the way an arm is built. */
export interface KnownSingularity {
  readonly kind: 'shoulder' | 'elbow' | 'wrist';
  readonly elbow?: 'stretched' | 'folded';
  /** The joints that lead into it and out of it. */
  readonly joints: readonly number[];
  /** About how far those joints must turn to reach it. */
  angle(joints: Numbers, kinematics: Kinematics): number;
  /** How far the tool must move to reach it, where that is what an operator sees. */
  distance?(joints: Numbers, kinematics: Kinematics): number;
}

export interface Family {
  readonly singularities: readonly KnownSingularity[];
  /**
   * True if the arm is singular at these and nowhere else. Their angles then raise the warning,
   * and allocate nothing. Otherwise they only put a name to what the singular values have found.
   */
  readonly exact: boolean;
}

export function familyOf({ arm, kind, size }: Task): Family {
  const ur = urGeometry(arm);
  if (ur) {
    const all = urSingularities(ur);
    // With the orientation free, the wrist joints make up for all but a stretched elbow.
    const named = kind === 'position' ? all.filter(({ elbow }) => elbow === 'stretched') : all;
    return { singularities: named, exact: kind === 'pose' };
  }
  const twoLinks = twoLinkGeometry(arm);
  if (twoLinks && kind !== 'pose') {
    return { singularities: twoLinkSingularities(twoLinks), exact: true };
  }
  if (arm.family === 'panda' && arm.joints.length === 7) {
    const all = pandaSingularities(arm);
    return { singularities: kind === 'pose' ? all : all.slice(0, 1), exact: false };
  }
  if (arm.family === 'so101' && arm.joints.length === SO101_JOINTS) {
    const handTilts = kind === 'position';
    return { singularities: so101Singularities(handTilts, size), exact: handTilts };
  }
  return { singularities: [], exact: false };
}

function elbowAt(elbow: 'stretched' | 'folded', joint: number, value: number): KnownSingularity {
  return {
    kind: 'elbow',
    elbow,
    joints: [joint],
    angle: (joints) => offMultiple(joints[joint] - value, FULL_TURN),
  };
}

function twoLinkSingularities({ elbowZero }: TwoLinkGeometry): KnownSingularity[] {
  return [elbowAt('stretched', 1, elbowZero), elbowAt('folded', 1, elbowZero + Math.PI)];
}

/** The three factors of det J. The wrist cannot enter a cylinder of radius d₄ round the base. */
function urSingularities(geometry: UrGeometry): KnownSingularity[] {
  const { a2, a3, d4 } = geometry;
  const linkLength = Math.abs(a2 + a3) / 2;
  return [
    {
      kind: 'shoulder',
      joints: [1, 2],
      angle: (joints) => Math.abs(wristAhead(geometry, joints)) / linkLength,
      distance: (joints) => Math.hypot(wristAhead(geometry, joints), d4) - Math.abs(d4),
    },
    elbowAt('stretched', 2, 0),
    elbowAt('folded', 2, Math.PI),
    { kind: 'wrist', joints: [4], angle: (joints) => offMultiple(joints[4], Math.PI) },
  ];
}

/**
 * With a joint to spare, two things must coincide: an upright upper arm alone, for one, is no
 * singularity. The elbow and shoulder here are strictly singular only at some angles of joint 5,
 * but at the others all that is left is the short offset of the last axis.
 */
function pandaSingularities(arm: Arm): KnownSingularity[] {
  const [upperArm, elbow, forearm, , flange] = arm.links
    .slice(2)
    .map(({ origin }) => origin.position);
  // The elbow is offset, so the lines to it from the shoulder and the wrist lean from the links.
  const upperArmLean = Math.atan2(elbow[0], norm(upperArm));
  const forearmLean = Math.atan2(forearm[0], forearm[1]);
  const offSquare = (angle: number): number => offMultiple(angle - Math.PI / 2, Math.PI);

  /** How far joint 6 is from making the last axis cut the line from the shoulder to the elbow. */
  const offCuttingLine = (joints: Numbers): number => {
    const cutAlongForearm = forearm[0] / Math.tan(upperArmLean + joints[3]) - forearm[1];
    const cutting = Math.asin(flange[0] / cutAlongForearm);
    if (Number.isNaN(cutting)) return Infinity;
    return Math.min(
      offMultiple(joints[5] - cutting, FULL_TURN),
      offMultiple(joints[5] + cutting - Math.PI, FULL_TURN),
    );
  };

  return [
    elbowAt('stretched', 3, forearmLean - upperArmLean),
    {
      kind: 'shoulder',
      joints: [1, 2],
      angle: (joints) => Math.hypot(offMultiple(joints[1], Math.PI), offSquare(joints[2])),
    },
    {
      kind: 'wrist',
      joints: [4, 5],
      angle: (joints) => Math.hypot(offSquare(joints[4]), offCuttingLine(joints)),
    },
  ];
}

/** A base that turns, and three links in one plane. If the hand may tilt, it is a third link. */
function so101Singularities(handTilts: boolean, size: number): KnownSingularity[] {
  const elbowOffLine = (bend: number, { jacobian }: Kinematics): number => {
    const offWrist = handTilts ? offMultiple(bendAt(3, jacobian), Math.PI) : 0;
    return Math.max(Math.abs(bendAt(2, jacobian) - bend), offWrist);
  };
  const joints = handTilts ? [2, 3] : [2];
  const elbows: KnownSingularity[] = [
    { kind: 'elbow', elbow: 'stretched', joints, angle: (_, arm) => elbowOffLine(0, arm) },
    { kind: 'elbow', elbow: 'folded', joints, angle: (_, arm) => elbowOffLine(Math.PI, arm) },
  ];
  // Only the base and the wrist's roll can move the tool out of that plane.
  const shoulder: KnownSingularity = {
    kind: 'shoulder',
    joints: [1, 2],
    angle: (_, { jacobian }) =>
      Math.sqrt(sidewaysLever(0, jacobian) ** 2 + sidewaysLever(4, jacobian) ** 2) / (size / 2),
    distance: (_, { jacobian }) => Math.abs(sidewaysLever(0, jacobian)),
  };
  return handTilts ? [shoulder, ...elbows] : elbows;
}

/** How fast a joint of the SO-101 moves the tool along the shoulder's axis. */
function sidewaysLever(joint: number, jacobian: Float64Array): number {
  let lever = 0;
  for (let row = 0; row < 3; row++) {
    lever += jacobian[row * SO101_JOINTS + joint] * jacobian[(3 + row) * SO101_JOINTS + 1];
  }
  return lever;
}

/**
 * The angle between the links on each side of the SO-101's elbow (2) or wrist (3). Two parallel
 * joints move the tool alike but for the link between them, so their columns differ by that link.
 */
function bendAt(joint: 2 | 3, jacobian: Float64Array): number {
  let product = 0;
  let squareBefore = 0;
  let squareAfter = 0;
  for (let at = joint; at < 3 * SO101_JOINTS; at += SO101_JOINTS) {
    const before = jacobian[at - 1] - jacobian[at];
    const after = jacobian[at] - (joint === 2 ? jacobian[at + 1] : 0);
    product += before * after;
    squareBefore += before * before;
    squareAfter += after * after;
  }
  const area = Math.sqrt(Math.max(0, squareBefore * squareAfter - product * product));
  return Math.atan2(area, product);
}
