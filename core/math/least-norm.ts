import { JacobiSvd } from './svd';

/**
 * A singular value below this counts as 0. A little damping instead would leave a band of poses in
 * which a path's tangent and its corrector disagree, and the path can run along inside that band.
 */
export const NEGLIGIBLE = 1e-7;
/** While no singular value can be below this, Gram-Schmidt loses no digit that matters. */
const WELL_CONDITIONED = 0.01;

/**
 * Least-norm solutions for a wide matrix A, by a `left` for which the rows of left·A are orthogonal.
 * Gram-Schmidt gives one in a fraction of an SVD's time, and a bound on the singular values too. The
 * SVD is taken only when that will not do: near a singularity, with damping, or at a lower rank.
 */
export class LeastNorm {
  /** A, row by row. Call `factorize` after filling it. */
  readonly matrix: Float64Array;
  /** Directions beyond this many are never used, as the TLM lacks z in every pose. */
  rank: number;

  private readonly left: Float64Array;
  private readonly orthogonal: Float64Array;
  private readonly inverseSquares: Float64Array;
  private readonly shares: Float64Array;
  private readonly jacobi: JacobiSvd;
  /** 1/‖A⁺‖ in Frobenius' norm: between the least singular value and that over √rows. */
  private bound = 0;
  private hasSvd = false;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.rank = rows;
    this.matrix = new Float64Array(rows * columns);
    this.left = new Float64Array(rows * rows);
    this.orthogonal = new Float64Array(rows * columns);
    this.inverseSquares = new Float64Array(rows);
    this.shares = new Float64Array(rows);
    this.jacobi = new JacobiSvd(rows, columns);
  }

  get svd(): JacobiSvd {
    if (!this.hasSvd) this.jacobi.decompose(this.matrix);
    this.hasSvd = true;
    return this.jacobi;
  }

  /** True if an undamped solution will take no SVD. */
  get wellConditioned(): boolean {
    return this.bound > WELL_CONDITIONED;
  }

  factorize(): void {
    this.hasSvd = false;
    this.bound = 0;
    if (this.rank === this.rows) this.orthogonalise();
  }

  /** The least singular value within the rank, or `enough` if it is at least that. */
  weakest(enough = Infinity): number {
    if (this.bound >= enough) return enough;
    return Math.min(this.svd.values[Math.max(0, this.rank - 1)], enough);
  }

  /** x = Aᵀ(AAᵀ + λ²I)⁻¹b. */
  solve(b: Float64Array, damping: number, x: Float64Array): void {
    const { rows, shares } = this;
    const quick = this.isQuick(damping);
    const left = quick ? this.left : this.svd.left;
    for (let i = 0; i < this.rank; i++) {
      let along = 0;
      const used = quick ? i + 1 : rows;
      for (let k = 0; k < used; k++) along += left[i * rows + k] * b[k];
      shares[i] = along * (quick ? this.inverseSquares[i] : this.dampedWeight(i, damping));
    }
    this.combineRows(quick ? this.orthogonal : this.svd.scaledRight, x);
  }

  /** Leaves of `x` the part in A's null space, with what is weaker than about `damping`. */
  keepNullSpace(x: Float64Array, damping: number): void {
    const { columns } = this;
    const quick = this.isQuick(damping);
    const orthogonal = quick ? this.orthogonal : this.svd.scaledRight;
    for (let i = 0; i < this.rank; i++) {
      let along = 0;
      for (let k = 0; k < columns; k++) along += orthogonal[i * columns + k] * x[k];
      along *= quick ? this.inverseSquares[i] : this.dampedWeight(i, damping);
      for (let k = 0; k < columns; k++) x[k] -= along * orthogonal[i * columns + k];
    }
  }

  /** The same for the unit vector of one column, whose products with the rows are that column. */
  writeNullPart(column: number, damping: number, x: Float64Array): void {
    const { columns, shares, orthogonal, inverseSquares } = this;
    if (!this.isQuick(damping)) {
      x.fill(0);
      x[column] = 1;
      return this.keepNullSpace(x, damping);
    }
    for (let i = 0; i < this.rank; i++) {
      shares[i] = -orthogonal[i * columns + column] * inverseSquares[i];
    }
    this.combineRows(orthogonal, x);
    x[column] += 1;
  }

  /** x = Σ sharesᵢ·rowᵢ. */
  private combineRows(orthogonal: Float64Array, x: Float64Array): void {
    const { columns, shares, rank } = this;
    for (let k = 0; k < columns; k++) {
      let sum = 0;
      for (let i = 0, at = k; i < rank; i++, at += columns) sum += shares[i] * orthogonal[at];
      x[k] = sum;
    }
  }

  private isQuick(damping: number): boolean {
    return damping === 0 && this.wellConditioned;
  }

  private dampedWeight(index: number, damping: number): number {
    const value = this.jacobi.values[index];
    return value > NEGLIGIBLE ? 1 / (value * value + damping * damping) : 0;
  }

  /**
   * Modified Gram-Schmidt. `left` is lower triangular, and ‖A⁺‖² = Σ ‖leftᵢ‖²/‖orthogonalᵢ‖².
   * The loops are so short that their number sets the cost. So the one that takes row j out also
   * finds the product with row j + 1, which at the end is the row's own square.
   */
  private orthogonalise(): void {
    const { rows, columns, matrix, left, orthogonal, inverseSquares } = this;
    let inverseNorm = 0;
    for (let i = 0; i < rows; i++) {
      const row = i * columns;
      const leftRow = i * rows;
      let product = 0;
      for (let k = 0; k < columns; k++) {
        const entry = matrix[row + k];
        orthogonal[row + k] = entry;
        product += entry * orthogonal[k];
      }
      for (let j = 0, other = 0; j < i; j++) {
        const along = product * inverseSquares[j];
        product = 0;
        for (let at = row; at < row + columns; at++, other++) {
          const entry = orthogonal[at] - along * orthogonal[other];
          orthogonal[at] = entry;
          product += entry * orthogonal[other + columns];
        }
        left[leftRow + j] = -along;
        for (let k = 0; k < j; k++) left[leftRow + k] -= along * left[j * rows + k];
      }
      left[leftRow + i] = 1;
      inverseSquares[i] = 1 / product;
      let leftSquare = 1;
      for (let at = leftRow; at < leftRow + i; at++) leftSquare += left[at] * left[at];
      inverseNorm += leftSquare * inverseSquares[i];
    }
    this.bound = 1 / Math.sqrt(inverseNorm) || 0;
  }
}
