import { AT_LOWER, AT_UPPER, FREE, type Hierarchy } from './hierarchy';

const RANK_TOLERANCE = 1e-10;
const ROUNDING = 1e-12;
/** Rows are in SI units, where less than this is what rounding has left of a zero. */
const NOTHING = 1e-15;

/**
 * The length below which what is left of rows, once others are taken out, adds no rank. `size` is
 * that of the original rows: measured against its own pivot, rounding would pass for rank.
 */
export function rankThreshold(size: number): number {
  return RANK_TOLERANCE * size + 100 * NOTHING;
}

/**
 * What counts as nothing in each row. These are tables rather than functions because a number that
 * comes back from a call which is not inlined is garbage.
 */
export class Tolerances {
  /** ‖a‖, as of the last `measureRows`. */
  readonly sizes: Float64Array;
  /** How far rounding alone may have moved a·x, as of the last `measureAt`. */
  readonly roundings: Float64Array;

  constructor(private readonly hierarchy: Hierarchy) {
    this.sizes = new Float64Array(hierarchy.rows);
    this.roundings = new Float64Array(hierarchy.rows);
  }

  measureRows(): void {
    const { matrix, variables, rows } = this.hierarchy;
    for (let row = 0, at = 0; row < rows; row++) {
      let sum = 0;
      for (let i = 0; i < variables; i++, at++) sum += matrix[at] * matrix[at];
      this.sizes[row] = Math.sqrt(sum);
    }
  }

  measureAt(x: Float64Array): void {
    const { sizes, roundings } = this;
    let largest = 0;
    for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
    for (let row = 0; row < sizes.length; row++) {
      roundings[row] = ROUNDING * sizes[row] * largest + NOTHING;
    }
  }

  /** The bound that x passes by more than rounding, or FREE. */
  violatedSide(row: number, x: Float64Array): number {
    const { hierarchy } = this;
    const { matrix, variables } = hierarchy;
    // This is `hierarchy.value`, whose result would be garbage wherever it is not inlined.
    let value = 0;
    for (let i = 0; i < variables; i++) value += matrix[row * variables + i] * x[i];
    if (value - hierarchy.upper[row] > this.roundings[row]) return AT_UPPER;
    return hierarchy.lower[row] - value > this.roundings[row] ? AT_LOWER : FREE;
  }
}
