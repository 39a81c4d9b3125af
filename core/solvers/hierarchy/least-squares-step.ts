import { FREE, type Hierarchy } from './hierarchy';
import type { Subspace } from './subspace';
import { rankThreshold, type Tolerances } from './tolerances';

/**
 * The step within a subspace that brings a level's held rows nearest to their bounds, by modified
 * Gram-Schmidt with pivoting. It forms no Hessian, so a semidefinite one needs no damping.
 */
export class LeastSquaresStep {
  readonly step: Float64Array;

  /** A line for each direction: what it does to the held rows, then the direction itself. */
  private readonly lines: Float64Array;
  private readonly taken: Uint8Array;
  private readonly shortfall: Float64Array;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly tolerances: Tolerances,
  ) {
    const { variables, rows } = hierarchy;
    this.step = new Float64Array(variables);
    this.lines = new Float64Array(variables * (rows + variables));
    this.taken = new Uint8Array(variables);
    this.shortfall = new Float64Array(rows);
  }

  find(level: number, sides: Int8Array, x: Float64Array, subspace: Subspace): void {
    const { hierarchy, lines, shortfall, taken, step } = this;
    const { variables, starts } = hierarchy;
    const { basis, used } = subspace;
    const count = variables - used;
    const most = starts[level + 1] - starts[level];
    const width = most + variables;
    let held = 0;
    let size = 0;
    for (let row = starts[level]; row < starts[level + 1]; row++) {
      if (sides[row] === FREE) continue;
      for (let k = 0; k < count; k++) {
        lines[k * width + held] = hierarchy.value(row, basis, (used + k) * variables);
      }
      shortfall[held++] = hierarchy.bounds(sides[row])[row] - hierarchy.value(row, x);
      size = Math.max(size, this.tolerances.sizes[row]);
    }
    for (let k = 0; k < count; k++) {
      for (let i = 0; i < variables; i++) {
        lines[k * width + held + i] = basis[(used + k) * variables + i];
      }
    }

    step.fill(0);
    taken.fill(0);
    for (let rank = 0; rank < held; rank++) {
      let best = -1;
      let bestSquare = rankThreshold(size) ** 2;
      for (let k = 0; k < count; k++) {
        const square = taken[k] ? 0 : this.overlap(k * width, k * width, held);
        if (square <= bestSquare) continue;
        best = k;
        bestSquare = square;
      }
      if (best < 0) return;
      taken[best] = 1;
      this.take(best * width, held, count, width);
    }
  }

  /** Goes as far as helps along the line at `start`, and takes its effect out of the others. */
  private take(start: number, held: number, count: number, width: number): void {
    const { lines, shortfall, step, taken } = this;
    const square = this.overlap(start, start, held);
    let distance = 0;
    for (let i = 0; i < held; i++) distance += lines[start + i] * shortfall[i];
    distance /= square;
    for (let i = 0; i < held; i++) shortfall[i] -= distance * lines[start + i];
    for (let i = 0; i < step.length; i++) step[i] += distance * lines[start + held + i];
    for (let k = 0; k < count; k++) {
      if (taken[k]) continue;
      const share = this.overlap(start, k * width, held) / square;
      for (let i = 0; i < held + step.length; i++) lines[k * width + i] -= share * lines[start + i];
    }
  }

  private overlap(a: number, b: number, held: number): number {
    let sum = 0;
    for (let i = 0; i < held; i++) sum += this.lines[a + i] * this.lines[b + i];
    return sum;
  }
}
