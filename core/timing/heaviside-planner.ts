import { ConstrainedLeastSquares } from './least-squares';

/** A unit mass at rest at `start`, to be brought to rest at 0. */
interface PointMassProblem {
  start: number;
  maxAcceleration: number;
  /** May be Infinity. */
  maxSpeed: number;
  /** Δt, in seconds. */
  step: number;
  /** N, in steps. */
  horizon: number;
}

interface PointMassPlan {
  /** u(i), the acceleration during each step. */
  controls: number[];
  /** x(i + 1), the state after each step, by the explicit Euler method. */
  states: { position: number; speed: number }[];
}

/** k. It must be whole, as it is the power of a number that goes negative. */
const STEEPNESS = 4;
const NEGLIGIBLE_WEIGHT = 1e-20;
/** Stands in for the third level of Table I: it only chooses among plans that are as good. */
const REGULARISATION = 1e-3;
/** So far above the regularisation that it leaves no error but rounding. */
const FIXED_ARRIVAL_WEIGHT = 1e4;
/** In steps. */
const ARRIVAL_TOLERANCE = 0.02;
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** w(i, N*) of (3), (4) and (12): next to nothing before the arrival, and steeply rising after. */
export function arrivalWeight(index: number, arrival: number): number {
  const heaviside = 0.5 + 0.5 * Math.tanh(STEEPNESS * (index - arrival));
  const weight = heaviside * (index - arrival + 1) ** STEEPNESS;
  return weight < NEGLIGIBLE_WEIGHT ? 0 : weight;
}

/**
 * Pfeiffer and Pham (2023), Table I: minimises (N*·Δt)² + Σ w(i, N*)²‖x(i + 1)‖² within the bounds.
 * For a given N* that is least squares, so a golden-section search on N* replaces the paper's
 * hierarchical solver. The mass rests about two steps after `arrival`, which is N*, and only nearly
 * at the goal. If the horizon is too short it does not get there: look at the last state.
 */
export function planFreeArrival(problem: PointMassProblem): PointMassPlan & { arrival: number } {
  const attempt = (arrival: number): PointMassPlan & { arrival: number; cost: number } => {
    const plan = planWeighted(problem, (i) => arrivalWeight(i, arrival));
    let cost = (arrival * problem.step) ** 2;
    plan.states.forEach(({ position, speed }, i) => {
      cost += arrivalWeight(i, arrival) ** 2 * (position ** 2 + speed ** 2);
    });
    return { ...plan, arrival, cost };
  };

  let [low, high] = [0, problem.horizon - 1];
  let early = attempt(high - GOLDEN_SHARE * high);
  let late = attempt(GOLDEN_SHARE * high);
  while (high - low > ARRIVAL_TOLERANCE) {
    if (early.cost < late.cost) {
      high = late.arrival;
      [early, late] = [attempt(high - GOLDEN_SHARE * (high - low)), early];
    } else {
      low = early.arrival;
      [early, late] = [late, attempt(low + GOLDEN_SHARE * (high - low))];
    }
  }
  return early.cost < late.cost ? early : late;
}

/** Table II: as near to rest at the goal as the mass can be after exactly `horizon` steps. */
export function planFixedArrival(problem: PointMassProblem): PointMassPlan {
  return planWeighted(problem, (i) => (i === problem.horizon - 1 ? FIXED_ARRIVAL_WEIGHT : 0));
}

function planWeighted(problem: PointMassProblem, weight: (index: number) => number): PointMassPlan {
  const { start, maxAcceleration, maxSpeed, step, horizon } = problem;
  const indices = Array.from({ length: horizon }, (_, i) => i);
  // The unknowns are the controls as shares of their bound.
  const speedStep = maxAcceleration * step;
  const speedRow = (i: number, factor: number): number[] =>
    indices.map((j) => (j <= i ? factor * speedStep : 0));
  const positionRow = (i: number, factor: number): number[] =>
    indices.map((j) => (j < i ? factor * speedStep * step * (i - j) : 0));
  const controlRow = (i: number, factor: number): number[] =>
    indices.map((j) => (j === i ? factor : 0));

  // Heaviest first, which keeps a QR factorisation accurate however the weights differ.
  const weighted = indices.filter((i) => weight(i) > 0).reverse();
  const matrix = [
    ...weighted.flatMap((i) => [positionRow(i, weight(i)), speedRow(i, weight(i))]),
    ...indices.map((i) => controlRow(i, REGULARISATION)),
  ];
  const target = [...weighted.flatMap((i) => [-weight(i) * start, 0]), ...indices.map(() => 0)];
  const tooFast = indices.filter((i) => (i + 1) * speedStep > maxSpeed);
  const constraints = [
    ...indices.flatMap((i) => [controlRow(i, 1), controlRow(i, -1)]),
    ...tooFast.flatMap((i) => [speedRow(i, 1 / maxSpeed), speedRow(i, -1 / maxSpeed)]),
  ];

  const shares = new ConstrainedLeastSquares(matrix, constraints).solve(
    target,
    constraints.map(() => 1),
  );
  if (!shares) throw new Error('The time-optimal planner found no plan within the limits.');
  const controls = shares.map((share) => share * maxAcceleration);
  let state = { position: start, speed: 0 };
  const states = controls.map((control) => {
    state = { position: state.position + step * state.speed, speed: state.speed + step * control };
    return state;
  });
  return { controls, states };
}
