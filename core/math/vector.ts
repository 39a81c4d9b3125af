export type Vector3 = [x: number, y: number, z: number];

/** Any list of numbers that is only read: a plain array or a typed one. */
export type Numbers = readonly number[] | Float64Array;

/**
 * `values` itself if it is typed, or else a copy in `spare`. The tick's kernels read through this:
 * where V8 has seen several kinds of array, it puts each number that it reads on the heap.
 */
export function asTyped(values: Numbers, spare: Float64Array): Float64Array {
  if (values instanceof Float64Array) return values;
  for (let i = 0; i < spare.length; i++) spare[i] = values[i];
  return spare;
}

export function dot(a: Numbers, b: Numbers): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Numbers): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Numbers, b: Numbers): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}

export function copyVector(a: Numbers): Vector3 {
  return [a[0], a[1], a[2]];
}

export function add(a: Numbers, b: Numbers): Vector3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Numbers, b: Numbers): Vector3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Numbers, factor: number): Vector3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function cross(a: Numbers, b: Numbers): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function unit(a: Numbers): Vector3 {
  return scale(a, 1 / norm(a));
}

export function mean(points: readonly Numbers[]): Vector3 {
  return scale(points.reduce<Vector3>(add, [0, 0, 0]), 1 / points.length);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function allFinite(values: Numbers): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) return false;
  }
  return true;
}
