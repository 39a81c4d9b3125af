import {
  copyRotation,
  identityRotation,
  multiplyRotations,
  rotate,
  rotationFromRollPitchYaw,
  rotationFromVector,
  rotationToVector,
  transposeRotation,
  type Rotation,
} from './rotation';
import { add, copyVector, scale, type Numbers, type Vector3 } from './vector';

/** A frame as seen from its parent, in metres. The tool's pose is given in the arm's base frame. */
export interface Pose {
  position: Vector3;
  rotation: Rotation;
}

/** A pose that is only read. */
export interface PoseView {
  readonly position: Numbers;
  readonly rotation: Numbers;
}

/** A pose that is overwritten on the control tick. V8 may box each number in a plain array. */
export interface PoseBuffer {
  readonly position: Float64Array;
  readonly rotation: Float64Array;
}

/** A pose in the form that people type: metres, then roll, pitch and yaw in radians. */
export interface Offset {
  xyz: Vector3;
  rpy: Vector3;
}

export function identityPose(): Pose {
  return { position: [0, 0, 0], rotation: identityRotation() };
}

export function poseBuffer({ position, rotation }: PoseView = identityPose()): PoseBuffer {
  return { position: Float64Array.from(position), rotation: Float64Array.from(rotation) };
}

/** `pose` itself if it is a buffer, or else a copy in `spare`: see `asTyped`. */
export function asBuffer(pose: PoseView, spare: PoseBuffer): PoseBuffer {
  if (isBuffer(pose)) return pose;
  spare.position.set(pose.position);
  spare.rotation.set(pose.rotation);
  return spare;
}

function isBuffer(pose: PoseView): pose is PoseBuffer {
  return pose.position instanceof Float64Array && pose.rotation instanceof Float64Array;
}

export function copyPose({ position, rotation }: PoseView): Pose {
  return { position: copyVector(position), rotation: copyRotation(rotation) };
}

export function poseFromOffset(offset: Offset): Pose {
  return { position: [...offset.xyz], rotation: rotationFromRollPitchYaw(offset.rpy) };
}

/** Chains poses, each given in the frame of the one before it. */
export function composePoses(...poses: PoseView[]): Pose {
  return poses.reduce<Pose>(
    (parent, child) => ({
      position: add(parent.position, rotate(parent.rotation, child.position)),
      rotation: multiplyRotations(parent.rotation, child.rotation),
    }),
    identityPose(),
  );
}

export function invertPose(pose: PoseView): Pose {
  const rotation = transposeRotation(pose.rotation);
  return { position: scale(rotate(rotation, pose.position), -1), rotation };
}

/** From six numbers, as a UR writes a pose: x, y and z, then the rotation vector. */
export function poseFromVector([x, y, z, ...turn]: Numbers): Pose {
  return { position: [x, y, z], rotation: rotationFromVector(turn) };
}

export function poseToVector({ position, rotation }: Pose): number[] {
  return [...position, ...rotationToVector(rotation)];
}
