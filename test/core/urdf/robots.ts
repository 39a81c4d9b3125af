import { Euler, Matrix4, Vector3 } from 'three';
import { expect } from 'vitest';
import { listedFiles } from '../../../core/urdf/file-source';
import { importUrdf, RefusedUrdf, type UrdfOptions } from '../../../core/urdf/import-urdf';

const LIMIT = '<limit lower="-3" upper="3" velocity="2" acceleration="5"/>';

/** A joint, and the link that hangs on it. */
export function joint(name, parent, child, options = {}) {
  const { type = 'revolute', xyz = '0 0 0.2', rpy = '0 0 0', axis = '0 1 0' } = options;
  const { limit = LIMIT, more = '', shapes = '' } = options;
  return `<link name="${child}">${shapes}</link>
    <joint name="${name}" type="${type}"><parent link="${parent}"/><child link="${child}"/>
    <origin xyz="${xyz}" rpy="${rpy}"/><axis xyz="${axis}"/>${limit}${more}</joint>`;
}

export const fixed = (parent, child, options = {}) =>
  joint(`${child}_mount`, parent, child, { type: 'fixed', limit: '', ...options });

/** Joints `PREFIX1`, `PREFIX2`… with links `PREFIX_1`, `PREFIX_2`… */
export function limb(parent, prefix, count) {
  return Array.from({ length: count }, (_, i) =>
    joint(`${prefix}${i + 1}`, i === 0 ? parent : `${prefix}_${i}`, `${prefix}_${i + 1}`, {
      axis: i % 2 === 0 ? '0 0 1' : '0 1 0',
    }),
  ).join('\n');
}

export const robot = (...parts) =>
  `<?xml version="1.0"?>\n<robot name="Trial" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <link name="root"/>\n${parts.join('\n')}\n</robot>`;

export function sourceOf(files) {
  return listedFiles(Object.keys(files), (path) => Buffer.from(files[path]));
}

/** `given` is one file, or files by their paths with the robot's first. */
export function read(given, options?: UrdfOptions) {
  const isOne = typeof given === 'string' || given instanceof Uint8Array;
  const files = isOne ? { 'arm.urdf': given } : given;
  return importUrdf(sourceOf(files), Object.keys(files)[0], options);
}

export function refusal(given, options?: UrdfOptions): RefusedUrdf {
  try {
    read(given, options);
  } catch (error) {
    if (error instanceof RefusedUrdf) return error;
    throw error;
  }
  return expect.fail('It was read.');
}

/** A joint's child in its parent, by URDF's definition and with none of our own mathematics. */
export function transformOf(
  { type = 'revolute', xyz = '0 0 0.2', rpy = '0 0 0', axis = '0 1 0' },
  value,
) {
  const numbers = (text) => text.split(' ').map(Number);
  const direction = new Vector3(...numbers(axis)).normalize();
  const motion =
    type === 'prismatic'
      ? new Matrix4().makeTranslation(direction.multiplyScalar(value))
      : new Matrix4().makeRotationAxis(direction, type === 'fixed' ? 0 : value);
  return new Matrix4()
    .makeRotationFromEuler(new Euler(...numbers(rpy), 'ZYX'))
    .setPosition(...numbers(xyz))
    .multiply(motion);
}

/** The largest difference between a pose and a matrix. */
export function miss({ position, rotation }, { elements }: Matrix4) {
  const ours = [0, 1, 2].flatMap((row) => [...rotation.slice(3 * row, 3 * row + 3), position[row]]);
  return Math.max(...ours.map((value, i) => Math.abs(value - elements[4 * (i % 4) + (i >> 2)])));
}
