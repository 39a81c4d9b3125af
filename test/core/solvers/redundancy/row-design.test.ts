import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { dot, norm } from '../../../../core/math/vector';
import { GradientBasis } from '../../../../core/solvers/redundancy/gradient-basis';
import { RowDesigner } from '../../../../core/solvers/redundancy/row-design';
import { times } from '../solve';
import { plus, pseudoInverseOf } from './problems';

const { PI, sin, cos } = Math;

/** Gauss and Legendre's points on [−1, 1] by Golub and Welsch, with weights that sum to 1. */
function gaussPoints(count) {
  const recurrence = Matrix.zeros(count, count);
  for (let k = 1; k < count; k++) {
    const entry = k / Math.sqrt(4 * k * k - 1);
    recurrence.set(k, k - 1, entry).set(k - 1, k, entry);
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(recurrence);
  return realEigenvalues.map((at, i) => ({ at, share: eigenvectorMatrix.get(0, i) ** 2 }));
}

/** A joint that the Jacobian does not depend on needs only one point. */
function designerFor(jacobianAt, region, counts, harmonics = counts.map(() => 0)) {
  let grid = [{ joints: [], weight: 1 }];
  counts.forEach((count, i) => {
    const points = gaussPoints(count);
    grid = grid.flatMap(({ joints, weight }) =>
      points.map(({ at, share }) => ({
        joints: [...joints, region.centre[i] + at * region.halfWidths[i]],
        weight: weight * share,
      })),
    );
  });
  const nodes = grid.map((node) => ({ ...node, jacobian: new Matrix(jacobianAt(node.joints)) }));
  return new RowDesigner(new GradientBasis(region, harmonics), nodes);
}

const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const signedLike = (printed, row) => row.map((value) => value * Math.sign(dot(row, printed)));

describe('the planar arm of 1991', () => {
  const jacobianAt = ([a, b, c]) =>
    [(angle) => -sin(angle), cos].map((of) => [
      of(a) + of(a + b) + of(a + b + c),
      of(a + b) + of(a + b + c),
      of(a + b + c),
    ]);
  const region = { centre: [PI / 2, PI / 2, PI / 2], halfWidths: [PI / 4, PI / 4, PI / 4] };

  it('has the Gramian (32), but for the sign of M₂₅', () => {
    const order = [3, 5, 7, 4, 6, 8];
    const { gramian } = designerFor(jacobianAt, region, [10, 10, 10], [1, 1, 1]);
    const printed = gramian.selection(order, order);
    const entries = ['23', '25', '26', '35', '36', '56'].map(([i, j]) => printed.get(i - 1, j - 1));
    expect(printed.diag()).toEqual(closeTo([0.4275, 0.2849, 0.2915, 0.4275, 0.2839, 0.2847], 3));
    expect(entries).toEqual(closeTo([-0.021, 0.0263, 0.0107, 0.0093, 0.0258, 0.0287], 3));

    const eigen = new EigenvalueDecomposition(printed, { assumeSymmetric: true });
    const eigenvalues = [0.2471, 0.2513, 0.3137, 0.3328, 0.4275, 0.4275];
    expect(eigen.realEigenvalues).toEqual(closeTo(eigenvalues, 3));
    // The top one is double, so only its subspace is fixed: that of the first joint's fields.
    for (const top of [4, 5].map((column) => eigen.eigenvectorMatrix.getColumn(column))) {
      expect(Math.hypot(top[0], top[3])).toBeCloseTo(1, 6);
    }
  });

  it('is fitted twice as well by a constant row', () => {
    const designer = designerFor(jacobianAt, region, [1, 8, 8]);
    const row = [0.6367, -0.5434, 0.5472];
    expect(designer.eigenvalues[0]).toBeCloseTo(0.8675, 4);
    expect(signedLike(row, designer.design('nusam'))).toEqual(closeTo(row, 3));
    expect(designer.cost(row)).toBeLessThan(Infinity);
  });

  it('is singular inside the region with the printed row (35), which only locks joint 1', () => {
    const designer = designerFor(jacobianAt, region, [8, 2, 2], [1, 0, 0]);
    expect(designer.cost([0, 0, 0, 1, 0])).toBe(Infinity);
  });
});

describe('the PPR arm of 1995', () => {
  const jacobianAt = ([, , angle]) => [
    [1, 0, -sin(angle)],
    [0, 1, cos(angle)],
  ];
  const designerOn = (range, harmonics, points = 64) => {
    const region = { centre: [0, 0, 0], halfWidths: [1, 1, range] };
    return designerFor(jacobianAt, region, [1, 1, points], [0, 0, harmonics]);
  };

  it.each([
    [1, 0, 0.5, 0.5, 0.5],
    [1, 1, 0.75, Infinity, 0.469],
    [1, 2, 0.75, Infinity, 0.4111],
    [2, 0, 0.717, 0.4146, 0.317],
    [2, 1, 0.7484, 1.4786, 0.2665],
    [2, 2, 0.7496, 2.5474, 0.254],
    [4, 0, 0.907, 0.1045, 0.0985],
    [4, 1, 0.909, 0.1142, 0.0936],
    [4, 2, 0.9091, 0.1153, 0.0932],
  ])('matches Tables I-III on ±π/%d with %d harmonics', (part, harmonics, fit, nusam, norcs) => {
    const designer = designerOn(PI / part, harmonics);
    const finer = designerOn(PI / part, harmonics, 101);
    const costs = ['nusam', 'combined', 'norcs'].map((by) => finer.cost(designer.design(by)));
    expect(Math.abs(designer.eigenvalues[0] - fit)).toBeLessThan(1e-4);
    expect(Math.log(costs[0])).toBeCloseTo(Math.log(nusam), 2.7);
    expect(costs[1]).toBeLessThanOrEqual(costs[0] + 1e-9);
    expect(costs[2]).toBeLessThanOrEqual(costs[1] + 1e-9);
    expect(costs[2]).toBeLessThan(norcs + 1e-3);
    expect(costs[2]).toBeGreaterThan(part === 4 ? 0.0908 : 0.25);
  });

  it('finds Table II’s constant row on ±π/2', () => {
    const row = [0, -0.5632, 0.8263];
    expect(signedLike(row, designerOn(PI / 2, 0).design('nusam'))).toEqual(closeTo(row, 3));
  });

  /** Where the joints end after a unit square from zero, by Runge and Kutta. */
  function afterSquare(inverseAt) {
    const [steps, length] = [100, 0.01];
    let joints = [0, 0, 0];
    for (const side of [
      [0, 1],
      [1, 0],
      [0, -1],
      [-1, 0],
    ]) {
      const rateAt = (at) => times(inverseAt(at), side);
      for (let step = 0; step < steps; step++) {
        const rates = [rateAt(joints)];
        for (const share of [0.5, 0.5, 1])
          rates.push(rateAt(plus(joints, rates.at(-1), share * length)));
        joints = [1, 2, 2, 1].reduce(
          (sum, weight, k) => plus(sum, rates[k], (weight * length) / 6),
          joints,
        );
      }
    }
    return joints;
  }

  it('drifts round a square by the pseudoinverse, and closes by the row (30) or a designed one', () => {
    const drifted = afterSquare((joints) => pseudoInverseOf(new Matrix(jacobianAt(joints))));
    expect(drifted).toEqual(closeTo([0.0529, 0.321, -0.3268], 3));

    const basis = new GradientBasis({ centre: [0, 0, 0], halfWidths: [1, 1, PI / 2] }, [0, 0, 1]);
    const coefficients = designerOn(PI / 2, 1).design('combined');
    const designed = (joints) => {
      const row = new Float64Array(3);
      basis.writeRow(coefficients, joints, row);
      return [...row];
    };
    for (const rowAt of [([, , angle]) => [0, -cos(angle), 1 + sin(angle) ** 2], designed]) {
      const closed = afterSquare((joints) =>
        inverse(new Matrix([...jacobianAt(joints), rowAt(joints)])).subMatrix(0, 2, 0, 1),
      );
      expect(norm(closed)).toBeLessThan(1e-8);
    }
  });

  it('has the eigenvalues (37), and betters the combined row (39)', () => {
    const designer = designerOn(PI / 2, 1);
    expect(designer.eigenvalues).toEqual(closeTo([0.7484, 0.7001, 0.5, 0.0499, 0.0016], 3));
    expect(designer.cost([0, 0.3707, -0.8016, 0.469, 0])).toBeCloseTo(0.2806, 3);
    expect(designer.cost(designer.design('combined'))).toBeCloseTo(0.2751, 3);
  });

  it('scores the null vector at the centre as Table II does', () => {
    const row = [0, -Math.SQRT1_2, Math.SQRT1_2];
    const fits = [1, 2, 4].map((part) => dot(row, times(designerOn(PI / part, 0).gramian, row)));
    expect(fits).toEqual(closeTo([0.375, 0.6933, 0.9048], 3));
    expect(designerOn(PI / 2, 0).cost(row)).toBeCloseTo(0.6221, 3);
  });

  it('costs a row as a direct inverse of the augmented Jacobian does', () => {
    const row = [0.2, -0.5, 0.8];
    const jacobian = new Matrix(jacobianAt([0, 0, 0]));
    const direct = inverse(new Matrix([...jacobian.to2DArray(), row])).subMatrix(0, 2, 0, 1);
    const gap = direct.sub(pseudoInverseOf(jacobian)).norm();
    expect(designerOn(1, 0, 1).cost(row)).toBeCloseTo(gap ** 2, 12);
  });
});

it('finds the eigenvalues (44) and the row (45) of the seven-joint arm', () => {
  const jacobianAt = (joints) => {
    const [, s2, s3, s4, s5, s6] = joints.map(sin);
    const [, c2, c3, c4, c5, c6] = joints.map(cos);
    return [
      [s2 * c3 * c4 + c2 * s4, -s3 * c4, s4, 0, 0, s5, -c5 * s6],
      [-s2 * s3, -c3, 0, -1, 0, -c5, -s5 * s6],
      [-s2 * c3 * s4 + c2 * c4, s3 * s4, c4, 0, 1, 0, c6],
      [-s2 * s3 * c4 - s2 * s3, -c3 * c4 - c3, 0, -1, 0, 0, 0],
      [-s2 * c3 - s2 * c3 * c4 - c2 * s4, s3 + s3 * c4, -s4, 0, 0, 0, 0],
      [s2 * s3 * s4, c3 * s4, 0, 0, 0, 0, 0],
    ];
  };
  const centre = [1, 1, 1, 1, 0, 1, 1].map((quarters) => (quarters * PI) / 2);
  const region = { centre, halfWidths: centre.map(() => PI / 4) };
  const designer = designerFor(jacobianAt, region, [1, 5, 5, 5, 5, 5, 1]);
  const row = [0, -0.4581, -0.5196, 0, 0.5106, 0, -0.5094];
  const eigenvalues = [0.8154, 0.0653, 0.0515, 0.0417, 0.0232, 0.0029, 0];
  expect(designer.eigenvalues).toEqual(closeTo(eigenvalues, 3));
  expect(signedLike(row, designer.design('nusam'))).toEqual(closeTo(row, 3));
  expect(designer.cost(row)).toBeCloseTo(0.4437, 2);
  // The paper finds (43) singular inside the region. It is not.
  expect(designer.cost([0, -0.5, -0.5, 0, 0.5, 0, -0.5])).toBeCloseTo(0.4508, 2);
});
