import { composePoses, invertPose, type Offset, type Pose, type PoseView } from '../math/pose';
import { seededRandom } from '../math/random';
import {
  multiplyRotations,
  rotationAxis,
  rotationBetween,
  rotationFromVector,
  rotationToRollPitchYaw,
  turnBetweenDirections,
} from '../math/rotation';
import { add, distance, dot, norm, scale, subtract } from '../math/vector';
import { buildArm } from './arm';
import type { ArmDescription } from './description';
import { Kinematics, linkPoses, toolPose } from './kinematics';

/** A link of a standard Denavit-Hartenberg table: Rz(q + θ) Tz(d) Tx(a) Rx(α). */
export interface DhLink {
  theta: number;
  d: number;
  a: number;
  alpha: number;
}

/** How far one pose is from another, in metres and radians. */
interface Gap {
  distance: number;
  angle: number;
}

/** Above the rounding of a controller's π/2, and far below any calibration. In metres and radians. */
const SAME_GEOMETRY = 1e-7;
const SAMPLE_POSES = 100;

/** The nominal arm with a factory calibration, as its controller gives it. */
export function calibratedArm(nominal: ArmDescription, table: readonly DhLink[]): ArmDescription {
  return withAxesOf(nominal, { convention: 'standard-dh', links: [...table] });
}

/**
 * The nominal arm with the joint axes and the flange of a calibrated chain.
 *
 * A DH frame lies on the common normal of two axes. Where they are nearly parallel that is hundreds
 * of metres away, and nothing could be drawn from it. But only the axes decide where the flange
 * goes, so each frame is put back on its axis as near to the nominal one as it can be.
 */
export function withAxesOf(
  nominal: ArmDescription,
  chain: ArmDescription['chain'],
): ArmDescription {
  const zeros = nominal.joints.map(() => 0);
  const real = buildArm({ ...nominal, chain, flange: undefined });
  const nominalFrames = linkPoses(buildArm(nominal), zeros);
  const frames = linkPoses(real, zeros).map((axis, i) => nearestOnAxis(axis, nominalFrames[i]));
  const [first, ...others] = [...frames, toolPose(real, zeros)];
  const steps = [first, ...others.map((frame, i) => composePoses(invertPose(frames[i]), frame))];
  const offsets = steps.map(({ position, rotation }): Offset => ({
    xyz: position,
    rpy: rotationToRollPitchYaw(rotation),
  }));
  return {
    ...nominal,
    chain: { convention: 'origins', links: offsets.slice(0, -1) },
    flange: offsets[frames.length],
  };
}

/** The frame that has the z axis of `axis`, and is otherwise as like `wanted` as it can be. */
function nearestOnAxis(axis: Pose, wanted: Pose): Pose {
  const direction = rotationAxis(axis.rotation, 2);
  const along = dot(subtract(wanted.position, axis.position), direction);
  const tilt = turnBetweenDirections(rotationAxis(wanted.rotation, 2), direction);
  return {
    position: add(axis.position, scale(direction, along)),
    rotation: multiplyRotations(rotationFromVector(tilt), wanted.rotation),
  };
}

export function poseGap(one: PoseView, other: PoseView): Gap {
  return {
    distance: distance(one.position, other.position),
    angle: norm(rotationBetween(one.rotation, other.rotation)),
  };
}

/** The furthest apart that two models of one arm put its flange, over sampled poses. */
export function geometryGap(one: ArmDescription, other: ArmDescription): Gap {
  const [first, second] = [one, other].map((arm) => new Kinematics(buildArm(arm)));
  const random = seededRandom(1);
  const gaps = Array.from({ length: SAMPLE_POSES }, () => {
    const joints = one.joints.map(() => (2 * random() - 1) * Math.PI);
    return poseGap(first.update(joints).pose, second.update(joints).pose);
  });
  return {
    distance: Math.max(...gaps.map((gap) => gap.distance)),
    angle: Math.max(...gaps.map((gap) => gap.angle)),
  };
}

export function sameGeometry(one: ArmDescription, other: ArmDescription): boolean {
  if (one.chain === other.chain && one.flange === other.flange) return true;
  if (one.joints.length !== other.joints.length) return false;
  const gap = geometryGap(one, other);
  return gap.distance < SAME_GEOMETRY && gap.angle < SAME_GEOMETRY;
}
