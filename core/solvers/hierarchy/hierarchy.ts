import type { Numbers } from '../../math/vector';

/** Which bound a row is held on. The signs are those of the multiplier that rightly holds it. */
export const FREE = 0;
export const AT_LOWER = -1;
export const AT_UPPER = 1;
/** An equality, which is never let go. */
export const EQUAL = 2;

/**
 * Levels of rows, lower ≤ a·x ≤ upper, the most important first. Its solution makes the squared
 * violation of each level least among the solutions of the levels above. An equality has equal
 * bounds, and a missing bound is infinite. The shape is fixed; the numbers may change between solves.
 */
export class Hierarchy {
  readonly rows: number;
  readonly levels: number;
  /** Level k has the rows from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Int32Array;
  /** Row by row. */
  readonly matrix: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  constructor(
    readonly variables: number,
    levelSizes: readonly number[],
  ) {
    this.levels = levelSizes.length;
    this.starts = new Int32Array(this.levels + 1);
    levelSizes.forEach((size, level) => (this.starts[level + 1] = this.starts[level] + size));
    this.rows = this.starts[this.levels];
    this.matrix = new Float64Array(this.rows * variables);
    this.lower = new Float64Array(this.rows);
    this.upper = new Float64Array(this.rows);
  }

  /** a·x, where x starts at `offset`. */
  value(row: number, x: Numbers, offset = 0): number {
    const { matrix, variables } = this;
    const start = row * variables;
    let sum = 0;
    for (let i = 0; i < variables; i++) sum += matrix[start + i] * x[offset + i];
    return sum;
  }

  bounds(side: number): Float64Array {
    return side === AT_LOWER ? this.lower : this.upper;
  }

  /** For each row of a level, a·x less the bound that it is held on, or zero if it is free. */
  writeResiduals(level: number, sides: Int8Array, x: Float64Array, out: Float64Array): void {
    const { matrix, variables, starts } = this;
    for (let row = starts[level]; row < starts[level + 1]; row++) {
      out[row] = 0;
      if (sides[row] === FREE) continue;
      let sum = 0;
      for (let i = 0; i < variables; i++) sum += matrix[row * variables + i] * x[i];
      out[row] = sum - this.bounds(sides[row])[row];
    }
  }

  /** out = Σ factorᵢ·aᵢ, over the rows of a level. */
  combineRows(level: number, factors: Float64Array, out: Float64Array): void {
    const { matrix, variables } = this;
    const first = this.starts[level];
    const end = this.starts[level + 1];
    for (let i = 0; i < variables; i++) {
      let sum = 0;
      for (let row = first; row < end; row++) sum += factors[row] * matrix[row * variables + i];
      out[i] = sum;
    }
  }

  /** out += factor·a */
  addRow(row: number, factor: number, out: Float64Array): void {
    const { matrix, variables } = this;
    for (let i = 0; i < variables; i++) out[i] += factor * matrix[row * variables + i];
  }

  /** The norm of a level's violations at x. */
  residual(level: number, x: Numbers): number {
    let sum = 0;
    for (let row = this.starts[level]; row < this.starts[level + 1]; row++) {
      const value = this.value(row, x);
      sum += Math.max(0, value - this.upper[row], this.lower[row] - value) ** 2;
    }
    return Math.sqrt(sum);
  }
}

/** Made for one hierarchy, whose present numbers it reads at each solve. */
export interface HierarchySolver {
  readonly solution: Float64Array;
  /** Allocates nothing. False if it ran out of iterations: `solution` is then its last iterate. */
  solve(): boolean;
  /**
   * After a solve, for each row: positive if its upper bound keeps `level` from doing better,
   * negative if its lower bound does, and otherwise zero. Overwritten by the next call.
   */
  multipliers?(level: number): Float64Array;
}
