import { AT_LOWER, AT_UPPER, EQUAL, FREE, type Hierarchy, type HierarchySolver } from './hierarchy';
import { LeastSquaresStep } from './least-squares-step';
import { Subspace } from './subspace';
import { rankThreshold, Tolerances } from './tolerances';

/** A multiplier this small beside its level's residual is rounding. */
const NEGLIGIBLE_SHARE = 1e-12;
const NONE = -1;

/**
 * Kanoun's Algorithm 1 (2009): a quadratic program for each level, (12) to (14), inside the optimal
 * set of the levels above. That set is kept as a subspace, for equalities and for inequalities that
 * had to give way, and as the inequalities that were met.
 *
 * Each program starts from the last one's solution, which is feasible, and is solved by a primal
 * active set. The slack w is not a variable: by (9) it is the violation, so a row of the level is
 * either part of the least squares or satisfied.
 */
export class CascadeSolver implements HierarchySolver {
  readonly solution: Float64Array;

  private readonly tolerances: Tolerances;
  private readonly optimalSet: Subspace;
  /** The optimal set, with the working rows kept on their bounds too. */
  private readonly face: Subspace;
  private readonly leastSquares: LeastSquaresStep;
  /** Rows that are frozen into the optimal set count as EQUAL. */
  private readonly sides: Int8Array;
  /** The held inequalities of higher levels, in the order in which they restrict `face`. */
  private readonly working: Int32Array;
  private readonly gradient: Float64Array;
  /** Rows that came straight back when let go: rounding gave their multiplier its sign. */
  private readonly pinned: Uint8Array;
  private lastReleased = NONE;
  private lastReleasedSide = FREE;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly maxStepsPerLevel = 10 + 5 * hierarchy.rows,
  ) {
    this.solution = new Float64Array(hierarchy.variables);
    this.tolerances = new Tolerances(hierarchy);
    this.optimalSet = new Subspace(hierarchy, this.tolerances);
    this.face = new Subspace(hierarchy, this.tolerances);
    this.leastSquares = new LeastSquaresStep(hierarchy, this.tolerances);
    this.sides = new Int8Array(hierarchy.rows);
    this.working = new Int32Array(hierarchy.variables);
    this.pinned = new Uint8Array(hierarchy.rows);
    this.gradient = new Float64Array(hierarchy.variables);
  }

  solve(): boolean {
    const { levels, variables } = this.hierarchy;
    this.solution.fill(0);
    this.tolerances.measureRows();
    this.tolerances.measureAt(this.solution);
    this.optimalSet.reset();
    for (let level = 0; level < levels && this.optimalSet.used < variables; level++) {
      if (!this.solveLevel(level)) return false;
      this.freeze(level);
    }
    return true;
  }

  private solveLevel(level: number): boolean {
    const { hierarchy, sides, solution, tolerances } = this;
    const { starts, lower, upper } = hierarchy;
    for (let row = starts[level]; row < starts[level + 1]; row++) {
      sides[row] = lower[row] === upper[row] ? EQUAL : tolerances.violatedSide(row, solution);
    }
    this.pinned.fill(0);
    this.lastReleased = NONE;
    for (let steps = 0; steps < this.maxStepsPerLevel; steps++) {
      this.buildFace(level);
      this.leastSquares.find(level, sides, solution, this.face);
      if (this.advance(level) && !this.releaseOwn(level) && !this.releaseHigher(level)) return true;
    }
    return false;
  }

  private buildFace(level: number): void {
    const { face, sides, working } = this;
    face.copy(this.optimalSet);
    for (let row = 0; row < this.hierarchy.starts[level]; row++) {
      if (sides[row] === FREE || sides[row] === EQUAL) continue;
      if (face.restrict(row)) working[face.used - 1] = row;
      else sides[row] = FREE;
    }
  }

  /** Takes the step. False if a row was in the way, which is now held. */
  private advance(level: number): boolean {
    const { hierarchy, sides, solution, tolerances } = this;
    const { step } = this.leastSquares;
    let squaredLength = 0;
    for (let i = 0; i < step.length; i++) squaredLength += step[i] * step[i];
    const length = Math.sqrt(squaredLength);
    let share = 1;
    let blocker = NONE;
    let blockerSide = FREE;
    for (let row = 0; row < hierarchy.starts[level + 1]; row++) {
      if (sides[row] !== FREE) continue;
      const rise = hierarchy.value(row, step);
      const side = rise > 0 ? AT_UPPER : AT_LOWER;
      const change = Math.abs(rise);
      const room = Math.max(
        0,
        side * (hierarchy.bounds(side)[row] - hierarchy.value(row, solution)),
      );
      if (room >= share * change) continue;
      // A row that depends on the working ones changes by rounding only.
      if (change <= rankThreshold(tolerances.sizes[row]) * length) continue;
      if (change <= tolerances.roundings[row]) continue;
      share = room / change;
      blocker = row;
      blockerSide = side;
    }
    for (let i = 0; i < step.length; i++) solution[i] += share * step[i];
    tolerances.measureAt(solution);
    const cameBack = blocker === this.lastReleased && blockerSide === this.lastReleasedSide;
    this.lastReleased = NONE;
    if (blocker === NONE) return true;
    sides[blocker] = blockerSide;
    if (cameBack) this.pinned[blocker] = 1;
    return false;
  }

  /** Takes an inequality of this level out of the least squares once it is inside that bound. */
  private releaseOwn(level: number): boolean {
    const { hierarchy, sides, solution, tolerances } = this;
    for (let row = hierarchy.starts[level]; row < hierarchy.starts[level + 1]; row++) {
      const side = sides[row];
      if (side === FREE || side === EQUAL) continue;
      const room = side * (hierarchy.bounds(side)[row] - hierarchy.value(row, solution));
      if (this.pinned[row] || room <= tolerances.roundings[row]) continue;
      this.release(row);
      // A row that was pulled right across its range is now held on its other bound.
      sides[row] = tolerances.violatedSide(row, solution);
      return true;
    }
    return false;
  }

  /** Lets go of the working row that pulls hardest, where it may only push. */
  private releaseHigher(level: number): boolean {
    const { hierarchy, sides, solution, gradient, face, tolerances } = this;
    const { variables, starts } = hierarchy;
    let worstForce = 0;
    gradient.fill(0);
    for (let row = starts[level]; row < starts[level + 1]; row++) {
      if (sides[row] === FREE) continue;
      const residual = hierarchy.value(row, solution) - hierarchy.bounds(sides[row])[row];
      hierarchy.addRow(row, residual, gradient);
      const doubt = tolerances.roundings[row] + NEGLIGIBLE_SHARE * Math.abs(residual);
      worstForce -= doubt * tolerances.sizes[row];
    }
    // Working rows have no part in the directions given up after their own: a triangular system.
    let worst = NONE;
    for (let k = face.used - 1; k >= this.optimalSet.used; k--) {
      const row = this.working[k];
      let slope = 0;
      for (let i = 0; i < variables; i++) slope += gradient[i] * face.basis[k * variables + i];
      const multiplier = -slope / hierarchy.value(row, face.basis, k * variables);
      hierarchy.addRow(row, multiplier, gradient);
      const force = sides[row] * multiplier * tolerances.sizes[row];
      if (this.pinned[row] || force >= worstForce) continue;
      worst = row;
      worstForce = force;
    }
    if (worst !== NONE) this.release(worst);
    return worst !== NONE;
  }

  private release(row: number): void {
    this.lastReleased = row;
    this.lastReleasedSide = this.sides[row];
    this.sides[row] = FREE;
  }

  /** Equalities and violated inequalities keep their values. The rest need only stay satisfied. */
  private freeze(level: number): void {
    const { hierarchy, sides, solution, tolerances } = this;
    for (let row = hierarchy.starts[level]; row < hierarchy.starts[level + 1]; row++) {
      if (sides[row] !== EQUAL && tolerances.violatedSide(row, solution) === FREE) continue;
      sides[row] = EQUAL;
      this.optimalSet.restrict(row);
    }
  }
}
