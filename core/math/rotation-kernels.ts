/** Rotations for the control tick: on typed arrays alone, and in place. */
import { norm } from './vector';

const difference = new Float64Array(9);

/** a·b. `out` must be neither of them. */
export function writeProduct(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      out[row + column] =
        a[row] * b[column] + a[row + 1] * b[3 + column] + a[row + 2] * b[6 + column];
    }
  }
  return out;
}

/** Rodrigues' formula, from axis × angle. */
export function writeRotation(vector: Float64Array, out: Float64Array): Float64Array {
  const angle = Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  const perAngle = angle === 0 ? 0 : 1 / angle;
  const x = vector[0] * perAngle;
  const y = vector[1] * perAngle;
  const z = vector[2] * perAngle;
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

/** Axis × angle, with the angle in [0, π]. */
export function writeVector(r: Float64Array, out: Float64Array): Float64Array {
  out[0] = (r[7] - r[5]) / 2;
  out[1] = (r[2] - r[6]) / 2;
  out[2] = (r[3] - r[1]) / 2;
  const sine = Math.sqrt(out[0] * out[0] + out[1] * out[1] + out[2] * out[2]);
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

/** The rotation vector, in the outer frame, that turns `from` into `to`: Log(to·fromᵀ). */
export function writeTurn(from: Float64Array, to: Float64Array, out: Float64Array): Float64Array {
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      const other = 3 * column;
      difference[row + column] =
        to[row] * from[other] + to[row + 1] * from[other + 1] + to[row + 2] * from[other + 2];
    }
  }
  return writeVector(difference, out);
}
