import { norm, type Numbers } from '../math/vector';
import { ahead, type PathEquation } from '../path/path-equation';
import type { Steering } from '../path/restraint';

/** The spare joints forget their speed over this many of the arm's sizes. */
const MEMORY = 2;
/** Beside a singularity dq/ds has no bound, and what is carried out of there must have one. */
const MOST_CARRIED = 8;
/** What self-motion costs against bend. With none, the joints would race for a little less bend. */
const SELF_MOTION_WEIGHT = 0.3;
const DESCENTS = 6;
const HALVINGS = 5;
/** As a share of the least joint motion. */
const FIRST_DESCENT = 0.3;
const BEND_DIFFERENCE = 1e-3;
const SLOPE_DIFFERENCE = 1e-2;
const BEND_DAMPING = 0.02;

/**
 * Flacco and De Luca's q̇ = J⁺ẋ + λPq̇₋₁, along the path instead of in time: the joints' speeds
 * change as little as the tool allows. Forgetting keeps the spare joints from floating off.
 *
 * Started with no self-motion, as published, that is hardly smoother than J⁺. But a jog starts from
 * rest, so its first self-motion is free, and is chosen here to bend the joints' path least.
 */
export function* smoothSteering(
  equation: PathEquation,
  start: Float64Array,
): Generator<null, Steering, void> {
  const count = equation.jointCount;
  const carried = yield* straightestRates(equation, start);
  let carriedFrom = start[count];
  return {
    writeWish(point, scales, out) {
      const kept = Math.exp(-Math.abs(point[count] - carriedFrom) / scales[count] / MEMORY);
      for (let i = 0; i < count; i++) out[i] = kept * carried[i];
    },
    pass({ point, tangent }, scales) {
      for (let i = 0; i < count; i++) carried[i] = tangent[i] / scales[i];
      const gain = Math.max(tangent[count] / scales[count], norm(carried) / MOST_CARRIED);
      for (let i = 0; i < count; i++) carried[i] /= gain;
      carriedFrom = point[count];
    },
  };
}

/** Descends in the null space, from the least dq/ds to one that needs less d²q/ds². Free of units. */
function* straightestRates(
  equation: PathEquation,
  start: Float64Array,
): Generator<null, Float64Array, void> {
  const count = equation.jointCount;
  equation.linearise(start);
  const tangent = equation.tangent();
  const gain = tangent ? equation.gain(tangent) : 0;
  if (!tangent || gain < 1 / MOST_CARRIED) return new Float64Array(count);

  const least = tangent.slice(0, count).map((rate, i) => rate / equation.scales[i] / gain);
  const cost = (rates: Float64Array): number => {
    const selfMotion = norm(rates.map((rate, i) => rate - least[i]));
    return bend(equation, start, rates) ** 2 + SELF_MOTION_WEIGHT * (selfMotion / gain) ** 2;
  };
  equation.linearise(start, true);
  let rates: Float64Array = least;
  let step = FIRST_DESCENT / gain;
  for (let descent = 0; descent < DESCENTS; descent++) {
    const here = cost(rates);
    const slope = new Float64Array(count + 1);
    for (let joint = 0; joint < count; joint++) {
      slope[joint] =
        cost(rates.map((rate, i) => rate + (i === joint ? SLOPE_DIFFERENCE : 0))) - here;
    }
    equation.keepSelfMotion(slope);
    if (norm(slope) === 0) break;
    for (let halving = 0; halving < HALVINGS; halving++, step /= 2) {
      const tried = ahead(rates, slope, -step / norm(slope));
      if (cost(tried) >= here) continue;
      rates = tried;
      break;
    }
    yield null;
  }
  return rates;
}

/** |J⁺J̇q′|, the least |d²q/ds²| that these rates allow: a second difference of the corrector. */
function bend(equation: PathEquation, point: Float64Array, rates: Numbers): number {
  const { scales, jointCount } = equation;
  const tangent = scales.map((unit, i) => (i === jointCount ? unit : unit * rates[i]));
  const correction = new Float64Array(point.length);
  for (const side of [-1, 1]) {
    equation.deviationAt(ahead(point, tangent, side * BEND_DIFFERENCE));
    equation.stepTowardsPath(correction, BEND_DAMPING);
  }
  return norm(correction.map((value, i) => value / scales[i])) / BEND_DIFFERENCE ** 2;
}
