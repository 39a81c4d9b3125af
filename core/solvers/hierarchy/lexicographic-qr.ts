import { FREE, type Hierarchy } from './hierarchy';
import { rankThreshold } from './tolerances';

/**
 * Dimitrov's ℓ-QR, Algorithm 1: lexicographic least squares over the rows that are held on a bound.
 * Each level is factored as Q·[R S] on the variables that are still open, and so settles as many of
 * them as its rank.
 *
 * The paper takes a level's variables out of all lower levels at once. Here a level takes those of
 * the higher ones out of itself when its turn comes, which is the same arithmetic, and costs nothing
 * for the levels that come after the last variable is settled.
 */
export class LexicographicQr {
  /**
   * A line for each held row: its columns in pivot order, then its bound. Left of its level's first
   * pivot it holds L; from there on [R S], with the Householder vectors below the diagonal.
   */
  private readonly lines: Float64Array;
  private readonly width: number;
  /** The variable in each column, and the row in each line. */
  private readonly variableOf: Int32Array;
  private readonly rowOf: Int32Array;
  /** For each pivot: where its line starts, and τ of its reflection I − τvvᵀ, whose v₀ is 1. */
  private readonly pivotStarts: Int32Array;
  private readonly taus: Float64Array;
  /** Where each level's lines and pivots begin. */
  private readonly firstLine: Int32Array;
  private readonly firstPivot: Int32Array;
  private readonly byColumn: Float64Array;

  constructor(private readonly hierarchy: Hierarchy) {
    const { variables, rows, levels } = hierarchy;
    this.width = variables + 1;
    this.lines = new Float64Array(rows * this.width);
    this.variableOf = new Int32Array(variables);
    this.rowOf = new Int32Array(rows);
    this.pivotStarts = new Int32Array(variables);
    this.taus = new Float64Array(variables);
    this.firstLine = new Int32Array(levels + 1);
    this.firstPivot = new Int32Array(levels + 1);
    this.byColumn = new Float64Array(variables);
  }

  /** Writes the basic solution: variables that no level settles are zero. */
  solve(sides: Int8Array, out: Float64Array): void {
    const { variables, levels } = this.hierarchy;
    const { firstLine, firstPivot, variableOf } = this;
    for (let i = 0; i < variables; i++) variableOf[i] = i;
    for (let level = 0; level < levels; level++) {
      firstLine[level + 1] = firstLine[level];
      firstPivot[level + 1] = firstPivot[level];
      if (firstPivot[level] < variables) this.factorLevel(level, sides);
    }
    this.substituteBack(firstPivot[levels], out);
  }

  /**
   * The Appendix: for the rows above `level`, the multipliers λ with Σ λᵢaᵢ = −`gradient`. The
   * gradient is written in terms of the pivot lines, and each level passes its share upward by Lᵀ.
   */
  writeMultipliers(level: number, gradient: Float64Array, out: Float64Array): void {
    const { lines, width, byColumn: shares, pivotStarts, firstLine, firstPivot, rowOf } = this;
    for (let pivot = 0; pivot < firstPivot[level]; pivot++) {
      let rest = -gradient[this.variableOf[pivot]];
      for (let k = 0; k < pivot; k++) rest -= shares[k] * lines[pivotStarts[k] + pivot];
      shares[pivot] = rest / lines[pivotStarts[pivot] + pivot];
    }
    for (let above = level - 1; above >= 0; above--) {
      this.multiplyByQ(above, shares, out);
      for (let line = firstLine[above]; line < firstLine[above + 1]; line++) {
        const multiplier = out[rowOf[line]];
        for (let k = 0; k < firstPivot[above]; k++)
          shares[k] -= multiplier * lines[line * width + k];
      }
    }
  }

  private factorLevel(level: number, sides: Int8Array): void {
    const { hierarchy, lines, width, variableOf } = this;
    const { matrix, variables, starts } = hierarchy;
    let rank = this.firstPivot[level];
    let end = this.firstLine[level];
    let largestSquare = 0;
    for (let row = starts[level]; row < starts[level + 1]; row++) {
      if (sides[row] === FREE) continue;
      const start = end * width;
      let square = 0;
      for (let column = 0; column < variables; column++) {
        const entry = matrix[row * variables + variableOf[column]];
        lines[start + column] = entry;
        square += entry * entry;
      }
      if (square > largestSquare) largestSquare = square;
      lines[start + variables] = hierarchy.bounds(sides[row])[row];
      this.eliminate(start, rank);
      this.rowOf[end++] = row;
    }

    const threshold = rankThreshold(Math.sqrt(largestSquare));
    const stop = end * width;
    for (let top = this.firstLine[level] * width; top < stop && rank < variables; top += width) {
      let best = rank;
      let bestSquare = 0;
      for (let column = rank; column < variables; column++) {
        let square = 0;
        for (let at = top + column; at < stop; at += width) square += lines[at] * lines[at];
        if (square > bestSquare) {
          best = column;
          bestSquare = square;
        }
      }
      if (bestSquare <= threshold * threshold) break;
      if (best !== rank) this.swapColumns(rank, best, stop);
      this.reflect(rank, top, stop);
      this.pivotStarts[rank++] = top;
    }
    this.firstLine[level + 1] = end;
    this.firstPivot[level + 1] = rank;
  }

  /** The Schur complement, (23) and (24), for one line. The print has T in (24) where S is meant. */
  private eliminate(start: number, rank: number): void {
    const { lines, width, pivotStarts } = this;
    for (let pivot = 0; pivot < rank; pivot++) {
      if (lines[start + pivot] === 0) continue;
      const source = pivotStarts[pivot];
      const factor = lines[start + pivot] / lines[source + pivot];
      lines[start + pivot] = factor;
      for (let column = pivot + 1; column < width; column++) {
        lines[start + column] -= factor * lines[source + column];
      }
    }
  }

  /** In the lines of higher levels too, which Algorithm 1 leaves out. */
  private swapColumns(a: number, b: number, stop: number): void {
    const { lines, width, variableOf } = this;
    for (let start = 0; start < stop; start += width) {
      const entry = lines[start + a];
      lines[start + a] = lines[start + b];
      lines[start + b] = entry;
    }
    const variable = variableOf[a];
    variableOf[a] = variableOf[b];
    variableOf[b] = variable;
  }

  /** A Householder reflection of the lines from `top` to `stop` that gathers a column in the first. */
  private reflect(pivot: number, top: number, stop: number): void {
    const { lines, width } = this;
    const second = top + width;
    let below = 0;
    for (let at = second + pivot; at < stop; at += width) below += lines[at] * lines[at];
    this.taus[pivot] = 0;
    if (below === 0) return;

    const head = lines[top + pivot];
    const length = Math.sqrt(head * head + below);
    const diagonal = head > 0 ? -length : length;
    const tau = (diagonal - head) / diagonal;
    const toUnitHead = 1 / (head - diagonal);
    for (let at = second + pivot; at < stop; at += width) lines[at] *= toUnitHead;
    for (let column = pivot + 1; column < width; column++) {
      let along = lines[top + column];
      for (let at = second; at < stop; at += width) along += lines[at + pivot] * lines[at + column];
      along *= tau;
      lines[top + column] -= along;
      for (let at = second; at < stop; at += width) lines[at + column] -= along * lines[at + pivot];
    }
    lines[top + pivot] = diagonal;
    this.taus[pivot] = tau;
  }

  /** (22) */
  private substituteBack(rank: number, out: Float64Array): void {
    const { lines, byColumn, variableOf, pivotStarts } = this;
    const { variables } = this.hierarchy;
    for (let column = rank; column < variables; column++) out[variableOf[column]] = 0;
    for (let pivot = rank - 1; pivot >= 0; pivot--) {
      const start = pivotStarts[pivot];
      let rest = lines[start + variables];
      for (let k = pivot + 1; k < rank; k++) rest -= lines[start + k] * byColumn[k];
      byColumn[pivot] = rest / lines[start + pivot];
      out[variableOf[pivot]] = byColumn[pivot];
    }
  }

  /** Writes Q·(the level's part of `byPivot`, then zeros) at the level's held rows. */
  private multiplyByQ(level: number, byPivot: Float64Array, out: Float64Array): void {
    const { lines, width, rowOf } = this;
    const first = this.firstLine[level];
    const end = this.firstLine[level + 1];
    const firstPivot = this.firstPivot[level];
    const rank = this.firstPivot[level + 1] - firstPivot;
    for (let i = 0; i < end - first; i++) {
      out[rowOf[first + i]] = i < rank ? byPivot[firstPivot + i] : 0;
    }
    for (let i = rank - 1; i >= 0; i--) {
      const pivot = firstPivot + i;
      const top = first + i;
      let along = out[rowOf[top]];
      for (let k = top + 1; k < end; k++) along += lines[k * width + pivot] * out[rowOf[k]];
      along *= this.taus[pivot];
      out[rowOf[top]] -= along;
      for (let k = top + 1; k < end; k++) out[rowOf[k]] -= along * lines[k * width + pivot];
    }
  }
}
