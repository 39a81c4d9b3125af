import { InputError } from '../input-error';
import {
  multiplyRotations,
  nearestRotation,
  rotationAbout,
  rotationFromQuaternion,
  rotationFromRollPitchYaw,
  rotationFromVector,
  type Rotation,
} from '../math/rotation';
import { FULL_TURN } from '../math/units';
import { norm, type Vector3 } from '../math/vector';
import type { Columns, Row } from '../tables/columns';
import { quoted, UnclearTable } from '../tables/table';
import { MATRIX_KEYS } from './columns';

/** How far from 1 the length of a rounded quaternion may be. */
const QUATERNION_ROUNDING = 2e-3;
/** Room for a turn that is written 6.29. A larger angle means a wrong unit. */
const LARGEST_ANGLE = 1.01 * FULL_TURN;

const [X, Y, Z]: Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Turns about the axes as the turns before have left them. */
function euler(...axes: Vector3[]): (angles: Vector3) => Rotation {
  return (angles) =>
    axes.map((axis, i) => rotationAbout(axis, angles[i])).reduce((a, b) => multiplyRotations(a, b));
}

/** What three angles can be. */
const CONVENTIONS = {
  vector: { label: 'Rotation vector (Universal Robots)', rotation: rotationFromVector },
  rpy: { label: 'Roll, pitch, yaw about fixed X, Y, Z', rotation: rotationFromRollPitchYaw },
  xyz: { label: 'Euler X, Y′, Z″', rotation: euler(X, Y, Z) },
  zyx: { label: 'Euler Z, Y′, X″ (KUKA)', rotation: euler(Z, Y, X) },
  zyz: { label: 'Euler Z, Y′, Z″', rotation: euler(Z, Y, Z) },
  zxz: { label: 'Euler Z, X′, Z″', rotation: euler(Z, X, Z) },
};
type Convention = keyof typeof CONVENTIONS;

interface Form {
  keys: string[];
  /** What its titles leave open. With more than one, the operator is asked. */
  meanings: Convention[] | 'quaternion' | 'matrix';
}

const FORMS: Form[] = [
  { keys: ['vector x', 'vector y', 'vector z'], meanings: ['vector'] },
  { keys: ['roll', 'pitch', 'yaw'], meanings: ['rpy'] },
  { keys: ['qw', 'qx', 'qy', 'qz'], meanings: 'quaternion' },
  { keys: MATRIX_KEYS, meanings: 'matrix' },
  { keys: ['rx', 'ry', 'rz'], meanings: ['vector', 'rpy', 'xyz'] },
  { keys: ['a', 'b', 'c'], meanings: ['zyx', 'rpy', 'xyz', 'zyz', 'zxz'] },
];

export interface RotationReader {
  /** The convention, for the operator to see. */
  label: string;
  read: (row: Row) => Rotation;
  /** Of a row, if the rotation is given by angles. */
  angles?: (row: Row) => Vector3;
}

/** Null if the table has no full set of rotation columns. */
export function rotationReader(
  columns: Columns<string>,
  answer: string | undefined,
): RotationReader | null {
  const [form, rival] = FORMS.filter(({ keys }) => keys.every((key) => columns.has(key)));
  if (!form) return null;
  const titles = ({ keys }: Form): string =>
    keys.map((key) => quoted(columns.title(key))).join(', ');
  if (rival) {
    throw new InputError(
      `Both ${titles(form)} and ${titles(rival)} give the rotation. Remove one of the two sets.`,
    );
  }
  const { keys, meanings } = form;
  if (meanings === 'quaternion') {
    return { label: 'Quaternion', read: (row) => readQuaternion(columns, row, keys) };
  }
  if (meanings === 'matrix') {
    return { label: 'Rotation matrix', read: (row) => readMatrix(columns, row) };
  }

  const convention = meanings.length === 1 ? meanings[0] : meanings.find((one) => one === answer);
  if (!convention) {
    throw new UnclearTable(`Makers differ in what they mean by ${titles(form)}.`, {
      key: 'rotation',
      prompt: 'What are these angles?',
      choices: meanings.map((value) => ({ value, label: CONVENTIONS[value].label })),
    });
  }
  const { label, rotation } = CONVENTIONS[convention];
  if (answer !== undefined && answer !== convention) {
    columns.warnings.push(`The titles say what the angles are, so ${quoted(answer)} was not used.`);
  }
  const angle = (row: Row, index: number): number => readAngle(columns, row, keys[index]);
  const angles = (row: Row): Vector3 => [angle(row, 0), angle(row, 1), angle(row, 2)];
  return { label, angles, read: (row) => rotation(angles(row)) };
}

function readAngle(columns: Columns<string>, row: Row, key: string): number {
  const angle = columns.measure(row, key, 'angle');
  if (Math.abs(angle) <= LARGEST_ANGLE) return angle;
  const cause = `${quoted(columns.text(row, key))} is more than a full turn`;
  throw columns.fault(row, key, `${cause}. Check the number and its unit.`);
}

function readQuaternion(columns: Columns<string>, row: Row, keys: string[]): Rotation {
  const [w, ...vector] = keys.map((key) => columns.plainNumber(row, key));
  const length = Math.hypot(w, norm(vector));
  if (Math.abs(length - 1) > QUATERNION_ROUNDING) {
    throw new InputError(
      `Row ${row.number}: the quaternion’s length is ${length.toFixed(3)}, not 1. ` +
        'Check its four numbers, and give each three decimals or more.',
    );
  }
  return rotationFromQuaternion(w, vector);
}

function readMatrix(columns: Columns<string>, row: Row): Rotation {
  const rotation = nearestRotation(MATRIX_KEYS.map((key) => columns.plainNumber(row, key)));
  if (rotation) return rotation;
  throw new InputError(
    `Row ${row.number}: R11 to R33 are no rotation. ` +
      'Give three orthogonal rows of length 1, right-handed, with three decimals or more.',
  );
}
