import { inverse, Matrix, QrDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../core/math/random';
import { distance, norm } from '../../../../core/math/vector';
import { PrioritizedInverse } from '../../../../core/solvers/priority/prioritized-inverse';
import { TorqueLaw } from '../../../../core/solvers/priority/torque-law';
import { taskOf } from '../../motion/trace';
import { plus, pseudoInverseOf, randomMatrix } from '../redundancy/problems';
import { jacobianOf, solverFor, spread, times } from '../solve';

function solve(blocks, commands, dampings, free?) {
  const count = blocks[0][0].length;
  const ranked = new PrioritizedInverse(
    count,
    blocks.map((rows) => rows.length),
  );
  ranked.jacobian.set(blocks.flat(2));
  ranked.dampings.set(dampings);
  const input = Float64Array.from(free ?? Array(count).fill(0));
  ranked.factor().solve(commands.flat(), input);
  return [...input];
}

/** Nested least squares, with projectors from another library's SVD. */
function nested(blocks, commands, dampings, free) {
  let projector = Matrix.eye(free.length);
  let input = free.map(() => 0);
  blocks.forEach((rows, task) => {
    const projected = new Matrix(rows).mmul(projector);
    const exact = pseudoInverseOf(projected);
    const gram = projected
      .mmul(projected.transpose())
      .add(Matrix.eye(rows.length).mul(dampings[task] ** 2));
    const gain = dampings[task] > 0 ? projected.transpose().mmul(inverse(gram)) : exact;
    input = plus(input, times(gain, plus(commands[task], times(new Matrix(rows), input), -1)));
    projector = projector.sub(exact.mmul(projected));
  });
  return plus(input, times(projector, free));
}

describe('the prioritized inverse', () => {
  it.each([
    [0, 0, [1, 0]],
    [0.01, 0, [1, 100]],
    [0.01, 0.1, [1, 0.9901]],
  ])('solves two tasks that are %d apart, with λ₂ = %d', (gap, damping, expected) => {
    const input = solve([[[1, 0]], [[1, gap]]], [[1], [2]], [0, damping]);
    expect(distance(input, expected)).toBeLessThan(1e-5);
  });

  it.each([0, 0.1])('equals nested least squares at λ = %d, dependent rows included', (damping) => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 72; trial++) {
      const count = 3 + (trial % 6);
      const blocks = [2, 3, 2].map((rows) => randomMatrix(random, rows, count).to2DArray());
      if (trial % 4 === 1) blocks[1][0] = plus(blocks[0][0], blocks[0][1]);
      if (trial % 4 === 2) blocks[0][1] = blocks[0][0];
      const commands = blocks.map((rows) => spread(random, rows.length));
      const problem = [blocks, commands, blocks.map(() => damping), spread(random, count)] as const;
      const expected = nested(...problem);
      expect(distance(solve(...problem), expected)).toBeLessThan(1e-9 * (1 + norm(expected)));
    }
  });

  it('never lets a lower task’s command reach a higher task, damped or short of inputs', () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 24; trial++) {
      const blocks = [2, 2, 2].map((rows) => randomMatrix(random, rows, 3 + (trial % 5)));
      const commands = blocks.map(() => spread(random, 2));
      const lower = 1 + (trial % 2);
      const higher = new Matrix(blocks.slice(0, lower).flatMap((block) => block.to2DArray()));
      const [before, after] = [commands, commands.with(lower, [5, -5])].map((asked) =>
        times(
          higher,
          solve(
            blocks.map((block) => block.to2DArray()),
            asked,
            [0.1, 0.1, 0.1],
          ),
        ),
      );
      expect(distance(before, after)).toBeLessThan(1e-12);
    }
  });

  it('equals the closed form (33)', () => {
    const random = seededRandom(4);
    const [matrix, command] = [randomMatrix(random, 5, 7), spread(random, 5)];
    const factors = new QrDecomposition(matrix.transpose());
    const lower = factors.upperTriangularMatrix.transpose();
    const [damped, below] = [Matrix.zeros(5, 5), lower.clone()];
    for (const [at, size] of [
      [0, 2],
      [2, 3],
    ]) {
      const block = lower.subMatrix(at, at + size - 1, at, at + size - 1);
      const gram = block.mmul(block.transpose()).add(Matrix.eye(size, size, 0.2 ** 2));
      damped.setSubMatrix(block.transpose().mmul(inverse(gram)), at, at);
      below.setSubMatrix(Matrix.zeros(size, size), at, at);
    }
    const coupling = inverse(Matrix.eye(5).add(below.mmul(damped)));
    const expected = times(factors.orthogonalMatrix.mmul(damped).mmul(coupling), command);
    const rows = matrix.to2DArray();
    const input = solve([rows.slice(0, 2), rows.slice(2)], command, [0.2, 0.2]);
    expect(distance(input, expected)).toBeLessThan(1e-12);
  });

  it('is the pseudoinverse at full row rank', () => {
    const random = seededRandom(2);
    const [matrix, command] = [randomMatrix(random, 5, 7), spread(random, 5)];
    const rows = matrix.to2DArray();
    const input = solve([rows.slice(0, 2), rows.slice(2)], command, [0, 0]);
    expect(distance(input, times(pseudoInverseOf(matrix), command))).toBeLessThan(1e-12);
  });
});

describe('priority-lq', () => {
  const task = taskOf('ur5e');
  const straightWrist = task.arm.home.with(4, 1e-4);
  const twist = [0.05, 0.02, -0.03, 0.3, 0.3, 0.3];

  it.each([
    ['position', 0, 3],
    ['orientation', 3, 0],
  ])('holds the %s at a straight wrist, and gives up the rest', (first, held, yielding) => {
    const speeds = solverFor(task, 'priority-lq', { first, firstDamping: 1e-7 })(
      straightWrist,
      twist,
    );
    const missed = plus(times(jacobianOf(task.arm, straightWrist), speeds), twist, -1);
    expect(norm(missed.slice(held, held + 3))).toBeLessThan(1e-9);
    expect(norm(missed.slice(yielding, yielding + 3))).toBeGreaterThan(0.01);
  });
});

describe('the torque form, on three upright unit links with a kilogram at the end of each', () => {
  const [step, friction] = [0.004, 2];

  /** Where each mass is, its Jacobian and its J̇·q̇. */
  function masses(joints, speeds) {
    let [angle, rate] = [0, 0];
    let last = { position: [0, 0], drift: [0, 0], jacobian: Matrix.zeros(2, 3) };
    return joints.map((joint, link) => {
      angle += joint;
      rate += speeds[link];
      const along = [Math.cos(angle), Math.sin(angle)];
      const turned = [-along[1], along[0]].map((v) => joints.map((_, i) => (i <= link ? v : 0)));
      last = {
        position: plus(last.position, along),
        drift: plus(last.drift, along, -rate * rate),
        jacobian: Matrix.add(last.jacobian, turned),
      };
      return last;
    });
  }

  /** The errors of the tip, and then of the last link's angle, each second. */
  function simulate(target, heading, seconds) {
    const law = new TorqueLaw(3, [
      { rows: 2, damping: 0 },
      { rows: 1, damping: 0.2 },
    ]);
    let [joints, speeds] = [
      [0.3, 0.9, 0.6],
      [0, 0, 0],
    ];
    const errors: number[][] = [];
    for (let tick = 0; tick <= seconds / step; tick++) {
      const points = masses(joints, speeds);
      const mass = Matrix.zeros(3, 3);
      let bias = [0, 0, 0];
      for (const { jacobian, drift } of points) {
        mass.add(jacobian.transpose().mmul(jacobian));
        bias = plus(bias, times(jacobian.transpose(), plus(drift, [0, 9.81])));
      }
      const tip = points[2];
      const jacobian = new Matrix([...tip.jacobian.to2DArray(), [1, 1, 1]]);
      const error = [
        ...plus(tip.position, target, -1),
        joints[0] + joints[1] + joints[2] - heading,
      ];
      if (tick % (1 / step) === 0) errors.push([norm(error.slice(0, 2)), Math.abs(error[2])]);
      const wanted = times(jacobian, speeds).map((rate, row) => -9 * error[row] - 6 * rate);
      const inverseMass = inverse(mass);
      const torques = Float64Array.from(speeds, (speed) => -friction * speed);
      const dynamics = {
        inverseMass: inverseMass.to1DArray(),
        bias,
        jacobian: jacobian.to1DArray(),
        drift: [...tip.drift, 0],
      };
      law.step(dynamics, wanted, torques);
      speeds = plus(speeds, times(inverseMass, plus([...torques], bias, -1)), step);
      joints = plus(joints, speeds, step);
    }
    return errors;
  }

  it.each([
    ['can be met', 1, 0, 0.01],
    ['is out of reach', 3.5, 0.5, Infinity],
  ])('brings the tip in as (1 + 3t)·exp(−3t) when the angle %s', (_, heading, least, most) => {
    const errors = simulate([1.8, 1.4], heading, 6);
    errors.forEach(([tip], t) => {
      expect(Math.abs(tip / errors[0][0] - (1 + 3 * t) * Math.exp(-3 * t))).toBeLessThan(0.01);
    });
    expect(errors[6][1]).toBeGreaterThan(least);
    expect(errors[6][1]).toBeLessThan(most);
  });
});
