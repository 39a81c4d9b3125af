import type { Joint } from '../arm/arm';
import type { Task } from '../arm/task';
import { offMultiple } from '../math/angle';
import { seededRandom } from '../math/random';
import { FULL_TURN } from '../math/units';
import { Conditioning } from './conditioning';
import { findZeros } from './sweep';

/** Zeros that depend on the other joints differ between these poses, and so drop out. */
const SWEPT_POSES = 3;
const CONFIRMING_POSES = 24;
/** Not quite zero, so that a calibrated arm keeps the marks of its nominal twin. */
const SINGULAR_MEASURE = 0.02;
const ROUNDING = 1e-8;
const QUARTER_TURN = Math.PI / 2;

/**
 * Per joint, in rising order, the values within its range at which the arm is singular whatever the
 * other joints do. An endless joint's are given within ±180°.
 *
 * This is the search of Zhang (2021), §3.2: hold the other joints, sweep one, and record the zeros
 * of the least singular value. It cannot see a singularity that takes several joints to make, such
 * as a UR's shoulder, so the monitor has the last word.
 */
export function findSingularAngles(task: Task): number[][] {
  const conditioning = new Conditioning(task);
  const random = seededRandom(2);
  const poses = Array.from({ length: CONFIRMING_POSES }, () =>
    task.arm.joints.map((joint) => {
      const [low, high] = sweptRange(joint);
      return low + random() * (high - low);
    }),
  );

  return task.arm.joints.map((joint, index) => {
    const largestMeasure = (value: number, poseCount: number): number =>
      Math.max(
        ...poses.slice(0, poseCount).map((pose) => {
          const pinned = [...pose];
          pinned[index] = value;
          return conditioning.update(pinned).measure;
        }),
      );
    const swept = (value: number): number => largestMeasure(value, SWEPT_POSES);
    const zeros = findZeros(swept, sweptRange(joint), SINGULAR_MEASURE)
      .filter((value) => largestMeasure(value, CONFIRMING_POSES) < SINGULAR_MEASURE)
      .flatMap((value) => valuesInRange(joint, value))
      .sort((a, b) => a - b);
    // A zero at ±180° is found from both ends of the sweep.
    return zeros.filter((value, i) => i === 0 || value - zeros[i - 1] > 1e-6);
  });
}

function sweptRange({ periodic, min, max }: Joint): [number, number] {
  return !periodic && Number.isFinite(max - min) ? [min, max] : [-Math.PI, Math.PI];
}

/** Every turn of `found` that the joint can reach, with the search's rounding taken off. */
function valuesInRange({ periodic, min, max }: Joint, found: number): number[] {
  const square = offMultiple(found, QUARTER_TURN) < ROUNDING;
  // Adding zero turns −0 into 0.
  const value = square ? QUARTER_TURN * Math.round(found / QUARTER_TURN) + 0 : found;
  if (!periodic) return value >= min && value <= max ? [value] : [];

  const low = Number.isFinite(min) ? min : Math.min(max - FULL_TURN, -Math.PI);
  const high = Number.isFinite(max) ? max : Math.max(low + FULL_TURN, Math.PI);
  const firstTurn = Math.ceil((low - value - ROUNDING) / FULL_TURN);
  const lastTurn = Math.floor((high - value + ROUNDING) / FULL_TURN);
  return Array.from(
    { length: lastTurn - firstTurn + 1 },
    (_, turn) => value + (firstTurn + turn) * FULL_TURN,
  );
}
