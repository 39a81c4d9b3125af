import { clamp, type Numbers } from '../math/vector';
import { ConstrainedLeastSquares } from './least-squares';
import type { HalfPlane } from './viable-polygon';

interface PredictiveOptions {
  /** T, in seconds. */
  step: number;
  /** N, in steps. */
  horizon: number;
  /** λ: the weight of acceleration squared against position error squared. */
  effortWeight: number;
  maxAcceleration: number;
  /** Where the state must be at every step of the horizon, speed limits included. */
  region: HalfPlane[];
}

/**
 * The region is widened by this for each step that is left of the horizon. What one solve planned
 * is then strictly allowed in the next, and no two constraints coincide, whatever the rounding.
 */
const SLACK = 1e-11;

/**
 * Faroni et al. (2018), problem (34), for one double integrator that starts at rest. Nothing in the
 * problem couples the joints, so an arm is one of these for each.
 */
export class PredictiveController {
  speed = 0;
  private readonly problem: ConstrainedLeastSquares;

  constructor(
    public position: number,
    private readonly options: PredictiveOptions,
  ) {
    const { step, horizon, effortWeight, region } = options;
    // The unknowns are the accelerations. Row j is what they add to the state after step j.
    const table = (entry: (stepsSince: number) => number): number[][] =>
      Array.from({ length: horizon }, (_row, j) =>
        Array.from({ length: horizon }, (_entry, i) => (i <= j ? entry(j - i) : 0)),
      );
    const positionGain = (stepsSince: number): number => step * step * (stepsSince + 0.5);
    const diagonal = (value: number): number[][] => table((since) => (since === 0 ? value : 0));
    this.problem = new ConstrainedLeastSquares(
      [...table(positionGain), ...diagonal(Math.sqrt(effortWeight))],
      [
        ...region.flatMap((side) =>
          table((since) => side.position * positionGain(since) + side.speed * step),
        ),
        ...diagonal(1),
        ...diagonal(-1),
      ],
    );
  }

  /**
   * One step towards `reference`, the positions wanted after each step of the horizon. If no plan
   * stays in the region, which cannot happen in a viable one, it brakes fully and returns false.
   */
  advance(reference: Numbers): boolean {
    const { step, horizon, maxAcceleration, region } = this.options;
    const coasting = (j: number): number => this.position + (j + 1) * step * this.speed;
    const target = Array.from({ length: 2 * horizon }, (_, j) =>
      j < horizon ? reference[j] - coasting(j) : 0,
    );
    const bounds = new Float64Array((region.length + 2) * horizon).fill(maxAcceleration);
    region.forEach((side, i) => {
      for (let j = 0; j < horizon; j++) {
        const used = side.position * coasting(j) + side.speed * this.speed;
        bounds[i * horizon + j] = side.bound - used + SLACK * (horizon - j);
      }
    });

    const plan = this.problem.solve(target, bounds);
    const wanted = plan ? plan[0] : -this.speed / step;
    const acceleration = clamp(wanted, -maxAcceleration, maxAcceleration);
    this.position += step * (this.speed + (step * acceleration) / 2);
    this.speed += step * acceleration;
    return plan !== null;
  }
}
