import type { Task } from '../arm/task';
import { seededRandom } from '../math/random';
import { JacobiSvd } from '../math/svd';
import type { Numbers } from '../math/vector';
import { PathEquation } from '../path/path-equation';
import { stillJoints } from '../path/restraint';
import { standingStill } from '../path/tool-path';

/**
 * Where v meets the null space at a right angle, the rows add a singularity of their own. A jog ends
 * before it, where the tool gets this share of what it would without them, so it can come back.
 */
export const SAME_POSTURE_SHARE = 0.1;

const SAMPLES = 96;
const SAMPLES_PER_YIELD = 4;
/** Radians either side of the centre. The paper's region, twice as wide, more often fails at its centre. */
const HALF_WIDTH = Math.PI / 8;

/**
 * Roberts and Maciejewski's repeatable inverse by null-space matching (NUSAM), with constant rows
 * and for any number of spare joints. The rows v are the leading eigenvectors of the null-space
 * projector's mean over the region. With each v·q kept constant, the joints are a function of the
 * tool's pose, so there is no drift to feed back. That holds for as long as the rows, and so the
 * region's `centre`, stay the same.
 */
export function* postureRows(
  task: Task,
  start: Numbers,
  centre: readonly number[],
  locked: readonly number[],
): Generator<null, Numbers[], void> {
  const count = start.length;
  const fixed = stillJoints(count, locked);
  const equation = new PathEquation(task, standingStill(task, start), { fixed }, start);
  const spare = count - fixed.length - equation.rank;
  if (spare <= 0) return [];

  const random = seededRandom(1);
  const sum = new Float64Array(count * count);
  const column = new Float64Array(count + 1);
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const joints = centre.map((value, i) =>
      locked.includes(i) ? start[i] : value + (2 * random() - 1) * HALF_WIDTH * task.jointScale[i],
    );
    equation.linearise(Float64Array.of(...joints, 0), true);
    for (let i = 0; i < count; i++) {
      column.fill(0)[i] = 1;
      equation.keepSelfMotion(column);
      for (let k = 0; k < count; k++) sum[i * count + k] += column[k];
    }
    if (sample % SAMPLES_PER_YIELD === 0) yield null;
  }
  const { scaledRight, values } = new JacobiSvd(count, count).decompose(sum);
  return Array.from({ length: spare }, (_, i) =>
    scaledRight.slice(i * count, (i + 1) * count).map((entry) => entry / values[i]),
  );
}
