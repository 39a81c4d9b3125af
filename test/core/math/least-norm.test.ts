import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { LeastNorm } from '../../../core/math/least-norm';
import { seededRandom } from '../../../core/math/random';
import { distance } from '../../../core/math/vector';

/** A random matrix whose last row is `nearness` from being the sum of the others. */
function problem(rows, columns, nearness, seed) {
  const random = seededRandom(seed);
  const list = (length) => Float64Array.from({ length }, () => 2 * random() - 1);
  const matrix = Matrix.from1DArray(rows, columns, list(rows * columns));
  const sum = matrix.subMatrix(0, rows - 2, 0, columns - 1).sum('column');
  matrix.setRow(
    rows - 1,
    matrix.getRow(rows - 1).map((value, k) => sum[k] + nearness * value),
  );
  const solver = new LeastNorm(rows, columns);
  solver.matrix.set(matrix.to1DArray());
  solver.factorize();
  const svd = new SingularValueDecomposition(matrix, { autoTranspose: true });
  return { solver, matrix, svd, b: list(rows), x: list(columns) };
}

describe.each([
  [3, 4],
  [6, 7],
  [6, 9],
])('a least-norm solver of %i by %i', (rows, columns) => {
  // From well conditioned, across the switch to the SVD, to a lost rank.
  const cases = [3, 0.3, 0.05, 0.02, 1e-3, 0].flatMap((nearness) =>
    Array.from({ length: 10 }, (_, seed) => () => problem(rows, columns, nearness, seed + 1)),
  );
  const dampedInverse = ({ svd }, damping) => {
    const gains = svd.diagonal.map((value) =>
      value > 1e-9 ? value / (value ** 2 + damping ** 2) : 0,
    );
    return svd.rightSingularVectors
      .mmul(Matrix.diag(gains))
      .mmul(svd.leftSingularVectors.transpose());
  };

  it.each([0, 0.01])("agrees with ml-matrix's SVD at a damping of %f", (damping) => {
    for (const one of cases.map((make) => make())) {
      const inverse = dampedInverse(one, damping);
      const solution = new Float64Array(columns);
      one.solver.solve(one.b, damping, solution);
      const expected = inverse.mmul(Matrix.columnVector(one.b));
      expect(distance(solution, expected.to1DArray())).toBeLessThan(1e-10 * expected.norm());

      const x = Matrix.columnVector(one.x);
      const unseen = Matrix.sub(x, inverse.mmul(one.matrix).mmul(x));
      one.solver.keepNullSpace(one.x, damping);
      expect(distance(one.x, unseen.to1DArray())).toBeLessThan(1e-10);

      const projector = Matrix.sub(Matrix.eye(columns), inverse.mmul(one.matrix));
      one.solver.writeNullPart(columns - 1, damping, one.x);
      expect(distance(one.x, projector.getColumn(columns - 1))).toBeLessThan(1e-10);
    }
  });

  it('gives the least singular value wherever it is below what is enough', () => {
    for (const make of cases) {
      for (const enough of [0.02, 0.08, 0.3, Infinity]) {
        const { solver, svd } = make();
        expect(solver.weakest(enough)).toBeCloseTo(Math.min(enough, svd.diagonal[rows - 1]), 10);
      }
    }
  });
});
