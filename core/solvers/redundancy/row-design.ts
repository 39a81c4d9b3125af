import { determinant, EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { seededRandom } from '../../math/random';
import { JacobiSvd } from '../../math/svd';
import { dot, norm, type Numbers } from '../../math/vector';
import type { GradientBasis } from './gradient-basis';
import { times } from './matrix-product';

export const DESIGNS = ['nusam', 'norcs', 'combined'] as const;
export type Design = (typeof DESIGNS)[number];

/** The combined method searches the span of this many leading eigenvectors, as in the paper. */
const COMBINED_SPAN = 3;
/** The cost is not convex, so the search also starts from this many points near its first. */
const EXTRA_STARTS = 3;
const START_SCATTER = 0.1;
const MAX_STEPS = 100;
const SHORTEST_STEP = 1e-4;
const SETTLED = 1e-6;

/** A point of a quadrature over Ω. The weights sum to 1, and J has one more column than rows. */
export interface Node {
  joints: Numbers;
  weight: number;
  jacobian: Matrix;
}

/** What a node makes of each field vᵢ. Both criteria are sums over these. */
interface Sample {
  weight: number;
  /** n̂·vᵢ. */
  along: number[];
  /** Column i is (J⁺)ᵀvᵢ, in the axes of J's left singular vectors. */
  across: number[][];
}

/**
 * Chooses the row v that augments J, as coefficients of a gradient basis, so that the repeatable
 * inverse resembles J⁺ over Ω. Equation numbers are those of Roberts and Maciejewski (1995).
 */
export class RowDesigner {
  /** M, by (19). */
  readonly gramian: Matrix;
  /** M's, from the largest down. */
  readonly eigenvalues: number[];
  readonly eigenvectors: number[][];

  private readonly samples: Sample[];

  constructor(basis: GradientBasis, nodes: readonly Node[]) {
    const svd = new JacobiSvd(nodes[0].jacobian.rows, nodes[0].jacobian.columns);
    this.samples = nodes.map((node) => sampleAt(node, basis, svd));
    const rows = this.samples.map(({ weight, along }) => scaled(along, Math.sqrt(weight)));
    this.gramian = gramianOf(rows);
    const eigen = new EigenvalueDecomposition(this.gramian, { assumeSymmetric: true });
    this.eigenvalues = [...eigen.realEigenvalues].reverse();
    this.eigenvectors = eigen.eigenvectorMatrix.transpose().to2DArray().reverse();
  }

  /** Unit coefficients. Their `cost` is Infinity if the design found no row that is regular on Ω. */
  design(design: Design): number[] {
    const [nusam] = this.eigenvectors;
    if (design === 'nusam') return nusam;
    const combined = this.search(this.eigenvectors.slice(0, COMBINED_SPAN), nusam);
    return design === 'combined' ? combined : this.search(this.eigenvectors, combined);
  }

  /**
   * (12), the mean of ‖G − J⁺‖². A quadrature can step over the pole where n̂·v = 0, so a change of
   * sign between any two nodes counts as Infinity.
   */
  cost(coefficients: Numbers): number {
    const side = Math.sign(dot(this.samples[0].along, coefficients));
    let sum = 0;
    for (const { weight, along, across } of this.samples) {
      const alignment = side * dot(along, coefficients);
      if (!(alignment > 0)) return Infinity;
      for (const row of across) sum += weight * (dot(row, coefficients) / alignment) ** 2;
    }
    return sum;
  }

  /** NORCS within the span of orthonormal rows. It never does worse than `known`. */
  private search(span: number[][], known: number[]): number[] {
    const toSpan = new Matrix(span).transpose().mmul(new Matrix(span));
    // The mean of n̂ is on the same side of most nodes, so is often regular where `known` is not.
    const mean = known.map((_, i) =>
      this.samples.reduce((sum, { weight, along }) => sum + weight * along[i], 0),
    );
    const random = seededRandom(1);
    const scattered = Array.from({ length: EXTRA_STARTS }, () =>
      mean.map((value) => value + START_SCATTER * (2 * random() - 1)),
    );
    return [known, mean, ...scattered]
      .map((start) => this.descend(normalised(times(toSpan, start)), toSpan))
      .reduce((best, found) => (this.cost(found) < this.cost(best) ? found : best));
  }

  private descend(start: number[], toSpan: Matrix): number[] {
    let coefficients = start;
    let cost = this.cost(start);
    for (let n = 0; n < MAX_STEPS && cost > 0 && cost < Infinity; n++) {
      const step = this.gaussNewtonStep(coefficients, toSpan);
      const before = cost;
      for (let length = 1; length > SHORTEST_STEP && cost === before; length /= 2) {
        const trial = normalised(coefficients.map((value, i) => value - length * step[i]));
        const trialCost = this.cost(trial);
        if (trialCost < cost) [coefficients, cost] = [trial, trialCost];
      }
      if (before - cost < SETTLED * cost) break;
    }
    return coefficients;
  }

  /** For the residuals w = −(J⁺)ᵀv/(n̂·v) of (8). */
  private gaussNewtonStep(coefficients: number[], toSpan: Matrix): number[] {
    const size = coefficients.length;
    const gradient = coefficients.map(() => 0);
    const slopes: number[][] = [];
    for (const { weight, along, across } of this.samples) {
      const alignment = dot(along, coefficients);
      const root = Math.sqrt(weight);
      for (const row of across) {
        const residual = dot(row, coefficients) / alignment;
        const slope = row.map((value, i) => (root * (value - residual * along[i])) / alignment);
        for (let i = 0; i < size; i++) gradient[i] += root * residual * slope[i];
        slopes.push(slope);
      }
    }
    const curvature = toSpan.mmul(gramianOf(slopes)).mmul(toSpan);
    // The cost ignores the row's length, and the step must ignore what lies outside the span.
    curvature.add(Matrix.eye(size, size, SETTLED * curvature.trace() || 1));
    return solve(curvature, Matrix.columnVector(times(toSpan, gradient))).to1DArray();
  }
}

function sampleAt(
  { joints, weight, jacobian }: Node,
  basis: GradientBasis,
  svd: JacobiSvd,
): Sample {
  const { rows, columns } = jacobian;
  const { values, scaledRight } = svd.decompose(jacobian.to1DArray());
  const nullVector = nullVectorOf(jacobian, svd);
  const onFields = (vector: Numbers): number[] =>
    basis.fields.map((field) => vector[field.joint] * basis.valueOf(field, joints));
  const across = Array.from({ length: rows }, (_, i) =>
    scaled(onFields(scaledRight.subarray(i * columns)), values[i] ** -2),
  );
  return { weight, along: onFields(nullVector), across };
}

/** n̂, with det [J; n̂ᵀ] > 0, which makes it continuous wherever J has full rank. */
function nullVectorOf(jacobian: Matrix, svd: JacobiSvd): number[] {
  const projections = Array.from({ length: jacobian.columns }, (_, joint) => {
    const axis = new Float64Array(jacobian.columns);
    axis[joint] = 1;
    svd.projectOntoNullSpace(axis, 0);
    return axis;
  });
  const longest = normalised([...projections.reduce((a, b) => (norm(a) > norm(b) ? a : b))]);
  return scaled(longest, determinant(new Matrix([...jacobian.to2DArray(), longest])) < 0 ? -1 : 1);
}

/** RᵀR. */
function gramianOf(rows: number[][]): Matrix {
  const size = rows[0].length;
  const sums = new Float64Array(size * size);
  for (const row of rows) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) sums[i * size + j] += row[i] * row[j];
    }
  }
  return Matrix.from1DArray(size, size, [...sums]);
}

function scaled(vector: number[], factor: number): number[] {
  return vector.map((value) => value * factor);
}

function normalised(vector: number[]): number[] {
  return scaled(vector, 1 / norm(vector));
}
