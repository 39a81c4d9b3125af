import type { PathEquation } from '../path/path-equation';
import { stillJoints } from '../path/restraint';
import { gainAt } from './gain';

/** The few joints are changed for others once the tool gets this share of what all would give. */
export const FEW_JOINTS_SHARE = 0.3;
/** Joints that start below this would be changed again at once. */
const WORST_FIRST_SHARE = 0.4;

/**
 * The joints that can rest, besides those in `still`, while the others carry the tool from `point`.
 * Like a vertex of Gonçalves's parsimonious program, the rest are no more than the task's rank. They
 * are found by dropping one at a time, so that the choice stays sound some way along the line.
 */
export function* jointsToRest(
  all: PathEquation,
  point: Float64Array,
  still: readonly number[],
): Generator<null, number[], void> {
  const resting = [...still];
  const leastGain = WORST_FIRST_SHARE * gainAt(all, point);
  while (all.jointCount - resting.length > all.rank) {
    let best = { joint: -1, merit: 0 };
    for (let joint = 0; joint < all.jointCount; joint++) {
      if (resting.includes(joint)) continue;
      const fixed = stillJoints(all.jointCount, [...resting, joint]);
      const fewer = all.restrained({ fixed }, point);
      const gain = gainAt(fewer, point);
      const merit = fewer.rank === all.rank && gain > leastGain ? gain * fewer.weakest : 0;
      if (merit > best.merit) best = { joint, merit };
      yield null;
    }
    if (best.joint < 0) break;
    resting.push(best.joint);
  }
  return resting;
}
