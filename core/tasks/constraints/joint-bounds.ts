import type { Arm } from '../../arm/arm';
import type { Term } from '../term';
import { jointRange } from './joint-range';

/** `jointRange` and `jointSpeed` at half the cost: a row per joint, with the tighter of the two. */
export function jointBounds(arm: Arm): Term {
  const range = jointRange(arm);
  const topSpeeds = Float64Array.from(arm.joints, ({ maxSpeed }) => maxSpeed);
  return {
    rows: range.rows,
    write(state, out) {
      range.write(state, out);
      for (let i = 0; i < topSpeeds.length; i++) {
        const longestStep = state.period * topSpeeds[i];
        if (out.lower[i] < -longestStep) out.lower[i] = -longestStep;
        if (out.upper[i] > longestStep) out.upper[i] = longestStep;
      }
    },
  };
}
