import { formatJointValue, type Arm } from '../arm/arm';
import { InputError } from '../input-error';
import { clamp } from '../math/vector';
import type { Columns, Row } from '../tables/columns';
import { quoted } from '../tables/table';
import { jointKey } from './columns';

/** A limit of π that is written 3.1416 is still the limit. In radians or metres. */
const ROUNDING = 5e-5;
/** An endless joint is not wound further than this, in radians. */
const MOST_WINDING = 1e4;

/** The keys of the joints' columns, in the arm's order. Null if the table has none. */
export function jointKeys(columns: Columns<string>, arm: Arm): string[] | null {
  const count = arm.joints.length;
  const first = columns.has(jointKey(0)) ? 0 : 1;
  const keys = arm.joints.map((_, i) => jointKey(first + i));
  if (!keys.some((key) => columns.has(key))) return null;

  const extra = jointKey(first + count);
  if (columns.has(extra)) {
    throw new InputError(
      `The column ${quoted(columns.title(extra))} is one joint too many, as the ${arm.name} has ` +
        `${count}. Choose the arm that the table is for.`,
    );
  }
  const lacking = keys.findIndex((key) => !columns.has(key));
  if (lacking < 0) return keys;
  throw new InputError(
    `The table has columns for joints, but none for ${arm.joints[lacking].name} ` +
      `(J${first + lacking}). Add it. If they are a quaternion, title them Qw, Qx, Qy and Qz.`,
  );
}

/** A row's joints with their turns, each within its range. */
export function readJoints(columns: Columns<string>, row: Row, keys: string[], arm: Arm): number[] {
  return arm.joints.map((joint, i) => {
    const value = columns.measure(row, keys[i], joint.type === 'prismatic' ? 'length' : 'angle');
    const inRange = clamp(
      value,
      Math.max(joint.min, -MOST_WINDING),
      Math.min(joint.max, MOST_WINDING),
    );
    if (Math.abs(value - inRange) <= ROUNDING) return inRange;
    throw columns.fault(
      row,
      keys[i],
      `${formatJointValue(joint, value)} is out of range, as the limit of ${joint.name} is ` +
        `${formatJointValue(joint, inRange)}. Check the number and its unit.`,
    );
  });
}
