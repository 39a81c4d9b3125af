import { cross, dot, norm, unit, type Numbers, type Vector3 } from './vector';

/** A rotation matrix: nine numbers, row by row. Its columns are the rotated frame's axes. */
export type Rotation = number[];

export function identityRotation(): Rotation {
  return [1, 0, 0, 0, 1, 0, 0, 0, 1];
}

/** a·b. `out` must be neither of them. */
export function multiplyRotations(a: Numbers, b: Numbers, out = identityRotation()): Rotation {
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      out[row + column] =
        a[row] * b[column] + a[row + 1] * b[3 + column] + a[row + 2] * b[6 + column];
    }
  }
  return out;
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

/** Rodrigues' formula. `axis` has unit length. */
export function rotationAbout(axis: Numbers, angle: number, out = identityRotation()): Rotation {
  const x = axis[0];
  const y = axis[1];
  const z = axis[2];
  const sine = Math.sin(angle);
  const cosine = Math.cos(angle);
  const versine = 1 - cosine;
  out[0] = cosine + versine * x * x;
  out[1] = versine * x * y - sine * z;
  out[2] = versine * x * z + sine * y;
  out[3] = versine * x * y + sine * z;
  out[4] = cosine + versine * y * y;
  out[5] = versine * y * z - sine * x;
  out[6] = versine * x * z - sine * y;
  out[7] = versine * y * z + sine * x;
  out[8] = cosine + versine * z * z;
  return out;
}

/** From axis × angle, the form in which a UR reports orientation. */
export function rotationFromVector(vector: Numbers): Rotation {
  const angle = norm(vector);
  return angle === 0 ? identityRotation() : rotationAbout(unit(vector), angle);
}

/** Axis × angle, with the angle in [0, π]. */
export function rotationToVector(r: Numbers, out: Vector3 = [0, 0, 0]): Vector3 {
  out[0] = (r[7] - r[5]) / 2;
  out[1] = (r[2] - r[6]) / 2;
  out[2] = (r[3] - r[1]) / 2;
  const sine = norm(out);
  const cosine = (r[0] + r[4] + r[8] - 1) / 2;
  const angle = Math.atan2(sine, cosine);
  if (cosine > -0.9) {
    const factor = sine === 0 ? 1 : angle / sine;
    for (let i = 0; i < 3; i++) out[i] *= factor;
    return out;
  }
  // Near a half turn the skew part vanishes, so the axis comes from the symmetric part.
  const largest = r[0] >= r[4] && r[0] >= r[8] ? 0 : r[4] >= r[8] ? 1 : 2;
  const sign = out[largest] < 0 ? -1 : 1;
  for (let i = 0; i < 3; i++) {
    out[i] = (r[3 * i + largest] + r[3 * largest + i]) / 2 - (i === largest ? cosine : 0);
  }
  const factor = (sign * angle) / norm(out);
  for (let i = 0; i < 3; i++) out[i] *= factor;
  return out;
}

const difference = identityRotation();

/** The rotation vector, in the outer frame, that turns `from` into `to`: Log(to·fromᵀ). */
export function rotationBetween(from: Numbers, to: Numbers, out: Vector3 = [0, 0, 0]): Vector3 {
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      const other = 3 * column;
      difference[row + column] =
        to[row] * from[other] + to[row + 1] * from[other + 1] + to[row + 2] * from[other + 2];
    }
  }
  return rotationToVector(difference, out);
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
