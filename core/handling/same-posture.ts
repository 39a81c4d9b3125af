import type { Task } from '../arm/task';
import { seededRandom } from '../math/random';
import { JacobiSvd } from '../math/svd';
import type { Numbers } from '../math/vector';
import { PathEquation } from '../path/path-equation';
import { stillJoints } from '../path/restraint';
import { standingStill } from '../path/tool-path';

const SAMPLES = 96;
const SAMPLES_PER_YIELD = 4;
/** Roberts and Maciejewski's region, in radians either side of home. */
const HALF_WIDTH = Math.PI / 4;

/**
 * Roberts and Maciejewski's repeatable inverse by null-space matching (NUSAM), with constant rows
 * and for any number of spare joints. The rows v are the leading eigenvectors of the null-space
 * projector's mean over the region. With each v·q kept constant, the joints are a function of the
 * tool's pose, so there is no drift to feed back.
 */
export function* postureRows(
  task: Task,
  start: Numbers,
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
    const joints = task.arm.home.map((home, i) =>
      locked.includes(i) ? start[i] : home + (2 * random() - 1) * HALF_WIDTH * task.jointScale[i],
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
