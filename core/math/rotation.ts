import { writeProduct, writeRotation, writeTurn, writeVector } from './rotation-kernels';
import {
  asTyped,
  copyVector,
  cross,
  dot,
  norm,
  scale,
  unit,
  type Numbers,
  type Vector3,
} from './vector';

/** A rotation matrix: nine numbers, row by row. Its columns are the rotated frame's axes. */
export type Rotation = number[];

const first = new Float64Array(9);
const second = new Float64Array(9);
const result = new Float64Array(9);
const turn = new Float64Array(3);

export function copyRotation(r: Numbers): Rotation {
  return [r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]];
}

export function identityRotation(): Rotation {
  return [1, 0, 0, 0, 1, 0, 0, 0, 1];
}

/** a·b. */
export function multiplyRotations(a: Numbers, b: Numbers): Rotation {
  return copyRotation(writeProduct(asTyped(a, first), asTyped(b, second), result));
}

export function transposeRotation(r: Numbers): Rotation {
  return [r[0], r[3], r[6], r[1], r[4], r[7], r[2], r[5], r[8]];
}

export function rotate(r: Numbers, v: Numbers): Vector3 {
  return [
    r[0] * v[0] + r[1] * v[1] + r[2] * v[2],
    r[3] * v[0] + r[4] * v[1] + r[5] * v[2],
    r[6] * v[0] + r[7] * v[1] + r[8] * v[2],
  ];
}

/** The rotated frame's x (0), y (1) or z (2) axis. */
export function rotationAxis(r: Numbers, index: number): Vector3 {
  return [r[index], r[3 + index], r[6 + index]];
}

/** `axis` has unit length. */
export function rotationAbout(axis: Numbers, angle: number): Rotation {
  return rotationFromVector(scale(axis, angle));
}

/** From a quaternion of any length but zero: its scalar part, and its x, y and z. */
export function rotationFromQuaternion(w: number, vector: Numbers): Rotation {
  const sine = norm(vector);
  return rotationFromVector(scale(vector, sine === 0 ? 0 : (2 * Math.atan2(sine, w)) / sine));
}

/** From axis × angle, the form in which a UR reports orientation. */
export function rotationFromVector(vector: Numbers): Rotation {
  return copyRotation(writeRotation(asTyped(vector, turn), result));
}

/** Axis × angle, with the angle in [0, π]. */
export function rotationToVector(r: Numbers): Vector3 {
  return copyVector(writeVector(asTyped(r, first), turn));
}

/** The rotation vector, in the outer frame, that turns `from` into `to`: Log(to·fromᵀ). */
export function rotationBetween(from: Numbers, to: Numbers): Vector3 {
  return copyVector(writeTurn(asTyped(from, first), asTyped(to, second), turn));
}

/** The smallest rotation vector that turns the unit vector `from` into the unit vector `to`. */
export function turnBetweenDirections(from: Numbers, to: Numbers): Vector3 {
  let axis = cross(from, to);
  const angle = Math.atan2(norm(axis), dot(from, to));
  // Between opposite directions the cross product is mostly rounding, and any axis across will do.
  if (norm(axis) < 1e-8 && angle > 1) {
    axis = cross(from, Math.abs(from[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]);
  }
  const factor = angle === 0 ? 0 : angle / norm(axis);
  return [axis[0] * factor, axis[1] * factor, axis[2] * factor];
}

/** Rz(yaw)·Ry(pitch)·Rx(roll): turns about the fixed x, y and z axes in that order, as in URDF. */
export function rotationFromRollPitchYaw([roll, pitch, yaw]: Readonly<Vector3>): Rotation {
  const tilt = multiplyRotations(rotationAbout([0, 1, 0], pitch), rotationAbout([1, 0, 0], roll));
  return multiplyRotations(rotationAbout([0, 0, 1], yaw), tilt);
}

/**
 * Within `locked` of a pitch of ±90°, roll and yaw turn about one axis, and all of it is given to
 * yaw. That is steady to read, and off by up to twice `locked`.
 */
export function rotationToRollPitchYaw(r: Numbers, locked = 1e-8): Vector3 {
  const cosinePitch = Math.hypot(r[0], r[3]);
  const pitch = Math.atan2(-r[6], cosinePitch);
  if (cosinePitch < locked) return [0, pitch, Math.atan2(-r[1], r[4])];
  // Near the lock, yaw is mostly rounding. Roll is found with yaw undone, and so makes up for it.
  const roll = Math.atan2(r[3] * r[2] - r[0] * r[5], r[0] * r[4] - r[3] * r[1]);
  return [roll, pitch, Math.atan2(r[3], r[0])];
}

/**
 * The exact rotation that nine rounded numbers stand for, or null if they are further than
 * `tolerance` from being one (skewed, scaled or mirrored).
 */
export function nearestRotation(r: Numbers, tolerance = 2e-3): Rotation | null {
  const z = unit(rotationAxis(r, 2));
  const y = unit(cross(z, rotationAxis(r, 0)));
  const x = cross(y, z);
  const exact = [x[0], y[0], z[0], x[1], y[1], z[1], x[2], y[2], z[2]];
  return exact.every((value, i) => Math.abs(value - r[i]) <= tolerance) ? exact : null;
}
