import { hasMimicJoints, type Arm } from '../arm/arm';
import { linkPoses, toolPose } from '../arm/kinematics';
import { rotate, rotationAxis, transposeRotation } from '../math/rotation';
import { add, cross, dot, norm, scale, subtract, type Vector3 } from '../math/vector';

/** Admits a right angle that was typed as 1.5708, and no real offset. In radians and metres. */
const TOLERANCE = 2e-5;

/** An arm whose first joints place a wrist centre, about which the others only turn the tool. */
export interface DecoupledArm {
  /** The two parallel joints of the upper arm and the forearm. */
  readonly shoulder: number;
  readonly elbow: number;
  /** The joint that moves the centre out of their plane: a PUMA's waist or a SCARA's slide. */
  readonly third: { joint: number; kind: 'waist' | 'slide' } | null;
  /** None, a SCARA's roll, or a spherical wrist. They come last. */
  readonly wristJoints: number;
  /** From the tool point to the wrist centre, in the tool's axes: the paper's −h. */
  readonly toCentre: Vector3;
  /** The upper arm and the forearm together, in metres. */
  readonly length: number;
}

interface Axis {
  point: Vector3;
  direction: Vector3;
  slides: boolean;
}

/** Recognised from the axes alone, whatever the arm is called. Null if it is not built that way. */
export function decoupledArm(arm: Arm): DecoupledArm | null {
  if (hasMimicJoints(arm)) return null;
  const axes = linkPoses(arm, arm.home).map(({ position, rotation }, i): Axis => ({
    point: position,
    direction: rotationAxis(rotation, 2),
    slides: arm.joints[i].type === 'prismatic',
  }));
  const placing = placingJoints(axes.slice(0, 3));
  if (!placing) return null;

  const tool = toolPose(arm, arm.home);
  const wrist = axes.slice(3);
  const [shoulder, elbow] = [axes[placing.shoulder], axes[placing.elbow]];
  let centre: Vector3 | null = null;
  if (wrist.some(({ slides }) => slides)) return null;
  if (wrist.length === 0) centre = tool.position;
  if (wrist.length === 3) centre = sphericalCentre(wrist);
  if (wrist.length === 1 && placing.third?.kind === 'slide' && parallel(wrist[0], elbow)) {
    centre = wrist[0].point;
  }
  if (!centre) return null;

  const links = [distanceFrom(shoulder, elbow.point), distanceFrom(elbow, centre)];
  if (Math.min(...links) < TOLERANCE) return null;
  return {
    ...placing,
    wristJoints: wrist.length,
    toCentre: rotate(transposeRotation(tool.rotation), subtract(centre, tool.position)),
    length: links[0] + links[1],
  };
}

function placingJoints(axes: Axis[]): Pick<DecoupledArm, 'shoulder' | 'elbow' | 'third'> | null {
  const turning = [...axes.keys()].filter((i) => !axes[i].slides);
  if (turning.length === 3) {
    const fits = square(axes[0], axes[1]) && parallel(axes[1], axes[2]);
    return fits ? { shoulder: 1, elbow: 2, third: { joint: 0, kind: 'waist' } } : null;
  }
  if (turning.length !== 2 || !axes.every((axis) => parallel(axis, axes[0]))) return null;
  const joint = axes.findIndex(({ slides }) => slides);
  const third = joint < 0 ? null : { joint, kind: 'slide' as const };
  return { shoulder: turning[0], elbow: turning[1], third };
}

/** Where three axes meet, if they do and the middle one is square to the others. */
function sphericalCentre([first, middle, last]: Axis[]): Vector3 | null {
  if (!square(first, middle) || !square(middle, last)) return null;
  const along = dot(subtract(middle.point, first.point), first.direction);
  const centre = add(first.point, scale(first.direction, along));
  const miss = Math.max(distanceFrom(middle, centre), distanceFrom(last, centre));
  return miss < TOLERANCE ? centre : null;
}

function parallel(a: Axis, b: Axis): boolean {
  return norm(cross(a.direction, b.direction)) < TOLERANCE;
}

function square(a: Axis, b: Axis): boolean {
  return Math.abs(dot(a.direction, b.direction)) < TOLERANCE;
}

function distanceFrom(axis: Axis, point: Vector3): number {
  return norm(cross(subtract(point, axis.point), axis.direction));
}
