import { EQUAL, FREE, type Hierarchy, type HierarchySolver } from './hierarchy';
import { LexicographicQr } from './lexicographic-qr';
import { Tolerances } from './tolerances';

/** A multiplier this small beside its level's residual is rounding. */
const NEGLIGIBLE_SHARE = 1e-10;
const NONE = -1;

/**
 * LexLS (Dimitrov, Sherikov and Wieber, 2015): one primal active set for all levels at once, round
 * the ℓ-QR. Rows that are not held are always satisfied. A step towards the optimum of the held rows
 * stops at the first other row in its way, and holds it. At that optimum a row is let go if the
 * first level to care about it would be better off without it.
 *
 * The held rows are kept from one solve to the next, so most periods take one factorization.
 */
export class LexicographicSolver implements HierarchySolver {
  readonly solution: Float64Array;
  /** How many the last solve took. */
  factorizations = 0;

  private readonly qr: LexicographicQr;
  private readonly tolerances: Tolerances;
  private readonly sides: Int8Array;
  /** Rows that some level has been found to need, in the search for one to let go. */
  private readonly needed: Uint8Array;
  /** Rows that came straight back when let go: rounding gave their multiplier its sign. */
  private readonly pinned: Uint8Array;
  private readonly target: Float64Array;
  private readonly gradient: Float64Array;
  private readonly residuals: Float64Array;
  private readonly lambda: Float64Array;
  private lastReleased = NONE;
  private lastReleasedSide = FREE;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly maxFactorizations = 10 + 5 * hierarchy.rows,
  ) {
    const { variables, rows } = hierarchy;
    this.qr = new LexicographicQr(hierarchy);
    this.tolerances = new Tolerances(hierarchy);
    this.solution = new Float64Array(variables);
    this.target = new Float64Array(variables);
    this.gradient = new Float64Array(variables);
    this.sides = new Int8Array(rows);
    this.needed = new Uint8Array(rows);
    this.pinned = new Uint8Array(rows);
    this.residuals = new Float64Array(rows);
    this.lambda = new Float64Array(rows);
  }

  solve(): boolean {
    this.startWarm();
    this.tolerances.measureRows();
    this.qr.solve(this.sides, this.solution);
    this.tolerances.measureAt(this.solution);
    this.factorizations = 1;
    let atOptimum = !this.holdViolated();
    while (!atOptimum || this.releaseOne()) {
      if (this.factorizations >= this.maxFactorizations) return false;
      this.qr.solve(this.sides, this.target);
      this.tolerances.measureAt(this.target);
      this.factorizations++;
      atOptimum = this.stepToTarget();
    }
    return true;
  }

  /** The level's own rows get their residuals, and Σ λᵢaᵢ = 0. */
  multipliers(level: number): Float64Array {
    if (this.isMet(level)) return this.lambda.fill(0);
    this.writeMultipliers(level);
    return this.lambda;
  }

  private isMet(level: number): boolean {
    const { hierarchy, residuals, tolerances } = this;
    hierarchy.writeResiduals(level, this.sides, this.solution, residuals);
    for (let row = hierarchy.starts[level]; row < hierarchy.starts[level + 1]; row++) {
      if (Math.abs(residuals[row]) > tolerances.roundings[row]) return false;
    }
    return true;
  }

  /** From the residuals that `isMet` found. Multipliers that rounding could account for are zero. */
  private writeMultipliers(level: number): void {
    const { hierarchy, sides, residuals, lambda, gradient, tolerances } = this;
    const end = hierarchy.starts[level + 1];
    for (let row = 0; row < lambda.length; row++) lambda[row] = 0;
    let noise = 0;
    for (let row = hierarchy.starts[level]; row < end; row++) {
      if (sides[row] === FREE) continue;
      const residual = residuals[row];
      const doubt = tolerances.roundings[row] + NEGLIGIBLE_SHARE * Math.abs(residual);
      noise = Math.max(noise, doubt * tolerances.sizes[row]);
      lambda[row] = residual;
    }
    hierarchy.combineRows(level, residuals, gradient);
    this.qr.writeMultipliers(level, gradient, lambda);
    for (let row = 0; row < end; row++) {
      if (Math.abs(lambda[row]) * tolerances.sizes[row] < noise) lambda[row] = 0;
    }
  }

  /** Keeps the rows that the last solve held, as far as their bounds are still there. */
  private startWarm(): void {
    const { hierarchy, sides, pinned } = this;
    const { lower, upper } = hierarchy;
    for (let row = 0; row < sides.length; row++) {
      const side = sides[row];
      pinned[row] = 0;
      if (lower[row] === upper[row]) sides[row] = EQUAL;
      else if (side === FREE) continue;
      else if (side === EQUAL || !Number.isFinite(hierarchy.bounds(side)[row])) sides[row] = FREE;
    }
    this.lastReleased = NONE;
  }

  private holdViolated(): boolean {
    const { sides, solution, tolerances } = this;
    let any = false;
    for (let row = 0; row < sides.length; row++) {
      if (sides[row] !== FREE) continue;
      sides[row] = tolerances.violatedSide(row, solution);
      if (sides[row] !== FREE) any = true;
    }
    return any;
  }

  /** False if a row was in the way, which is now held. */
  private stepToTarget(): boolean {
    const { hierarchy, sides, solution, target, tolerances } = this;
    let share = 1;
    let blocker = NONE;
    let blockerSide = FREE;
    for (let row = 0; row < sides.length; row++) {
      if (sides[row] !== FREE) continue;
      const side = tolerances.violatedSide(row, target);
      if (side === FREE) continue;
      const from = hierarchy.value(row, solution);
      const room = side * (hierarchy.bounds(side)[row] - from);
      const allowed = room > 0 ? room / (side * (hierarchy.value(row, target) - from)) : 0;
      if (allowed >= share) continue;
      share = allowed;
      blocker = row;
      blockerSide = side;
    }
    if (blocker === NONE) {
      for (let i = 0; i < solution.length; i++) solution[i] = target[i];
      return true;
    }
    for (let i = 0; i < solution.length; i++) solution[i] += share * (target[i] - solution[i]);
    sides[blocker] = blockerSide;
    if (blocker === this.lastReleased && blockerSide === this.lastReleasedSide) {
      this.pinned[blocker] = 1;
    }
    this.lastReleased = NONE;
    return false;
  }

  /** False if every held row's first multiplier that is not zero has the right sign: the optimum. */
  private releaseOne(): boolean {
    const { hierarchy, sides, needed, lambda, tolerances } = this;
    let open = 0;
    for (let row = 0; row < sides.length; row++) {
      needed[row] = sides[row] === FREE || sides[row] === EQUAL ? 1 : this.pinned[row];
      if (!needed[row]) open++;
    }
    for (let level = 0; level < hierarchy.levels && open > 0; level++) {
      if (this.isMet(level)) continue;
      this.writeMultipliers(level);
      let worst = NONE;
      let worstForce = 0;
      for (let row = 0; row < hierarchy.starts[level + 1]; row++) {
        if (needed[row] || lambda[row] === 0) continue;
        const force = sides[row] * lambda[row] * tolerances.sizes[row];
        if (force >= 0) {
          needed[row] = 1;
          open--;
        } else if (force < worstForce) {
          worst = row;
          worstForce = force;
        }
      }
      if (worst === NONE) continue;
      this.lastReleased = worst;
      this.lastReleasedSide = sides[worst];
      // A row that was pulled right across its range is now held on its other bound.
      sides[worst] = tolerances.violatedSide(worst, this.solution);
      return true;
    }
    return false;
  }
}
