import { displayUnit, type Joint } from '../../core/arm/arm';
import type { Offset, Pose } from '../../core/math/pose';
import { rotationToRollPitchYaw } from '../../core/math/rotation';
import { DEGREE, MILLIMETRE } from '../../core/math/units';

/** A decimal with a point or a comma, and nothing else: no exponent, unit or grouping. */
export function parseDecimal(text: string): number | null {
  const plain = text.trim().replace('−', '-').replace(',', '.');
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain)) return null;
  const value = Number(plain);
  return Number.isFinite(value) ? value : null;
}

/** For readouts: a true minus sign, and none on a value that rounds to zero. */
export function formatFixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** For fields: no trailing zeros. */
export function formatEditable(value: number): string {
  return String(Number(value.toFixed(3)));
}

/** How people read a quantity: its symbol, and one of it in SI units. */
export interface Unit {
  symbol: string;
  size: number;
}

const LENGTH: Unit = { symbol: 'mm', size: MILLIMETRE };
export const ANGLE: Unit = { symbol: '°', size: DEGREE };

export function jointUnit(joint: Pick<Joint, 'type'>): Unit {
  return { symbol: joint.type === 'prismatic' ? 'mm' : '°', size: displayUnit(joint) };
}

/** A pose as six numbers. The angles turn about the fixed X, Y and Z axes, in that order. */
export const POSE_FIELDS = [
  { name: 'X', unit: LENGTH },
  { name: 'Y', unit: LENGTH },
  { name: 'Z', unit: LENGTH },
  { name: 'Roll', unit: ANGLE },
  { name: 'Pitch', unit: ANGLE },
  { name: 'Yaw', unit: ANGLE },
];

export function poseValues(pose: Pose): number[] {
  // A tool that points straight down would otherwise flicker between 180° and −180°.
  const steady = (angle: number): number =>
    angle < -179.995 * DEGREE ? angle + 2 * Math.PI : angle;
  return [...pose.position, ...rotationToRollPitchYaw(pose.rotation).map(steady)];
}

export function offsetFromValues([x, y, z, roll, pitch, yaw]: number[]): Offset {
  return { xyz: [x, y, z], rpy: [roll, pitch, yaw] };
}

export function allNumbers(values: (number | null)[]): values is number[] {
  return values.every((value) => value !== null);
}

/** The `check` of a number field that takes no zero and nothing below it. */
export function aboveZero(value: number): string | null {
  return value > 0 ? null : 'More than 0';
}
