import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../core/math/random';
import { dot, norm } from '../../../../core/math/vector';
import { FewestJoints } from '../../../../core/solvers/linear-program/fewest-joints';
import { Simplex } from '../../../../core/solvers/linear-program/simplex';
import { deviation, jog, play } from '../../motion/trace';
import { plus, pseudoInverseOf, randomMatrix } from '../redundancy/problems';
import { spread, times } from '../solve';
import { leastCost } from './highs';

const oneNorm = (values) => values.reduce((sum, value) => sum + Math.abs(value), 0);
const toThreePlaces = (values) => values.map((value) => expect.closeTo(value, 3));
const moving = (speeds) => speeds.filter((speed) => Math.abs(speed) > 1e-9).length;

function solve(program, jacobian, command) {
  const speeds = new Float64Array(jacobian.columns).fill(NaN);
  program.jacobian.set(jacobian.to1DArray());
  program.solve(command, speeds);
  return [...speeds];
}

describe('the simplex', () => {
  it.each([false, true])('agrees with HiGHS from any old basis (degenerate: %s)', (whole) => {
    const random = seededRandom(3);
    const numbers = (count) => spread(random, count).map((v) => (whole ? Math.round(1.5 * v) : v));
    const simplex = new Simplex(6, 5);
    const statuses = new Set();
    for (let trial = 0; trial < 50; trial++) {
      const rows = Array.from({ length: 5 }, () => numbers(6));
      if (trial % 3 === 0) rows[4] = plus(rows[0], rows[1]);
      const lower = numbers(11).map((value) => value - (whole ? 1 : 0.6));
      const upper = plus(lower, numbers(11).map(Math.abs), 2);
      const cost = numbers(6);
      simplex.matrix.set(rows.flat());
      simplex.cost.set(cost);
      simplex.lower.set(lower);
      simplex.upper.set(upper);
      const [status, expected] = [simplex.solve(), leastCost(cost, rows, lower, upper)];
      statuses.add(status);
      expect(status).toBe(expected === null ? 'infeasible' : 'optimal');
      expect(status === 'optimal' ? dot(cost, simplex.values) : 0).toBeCloseTo(expected ?? 0, 8);
    }
    expect(statuses.size).toBe(2);
  });
});

describe('the parsimonious program', () => {
  it('misses by as little as HiGHS, within its bounds and with few joints', () => {
    const random = seededRandom(4);
    const program = new FewestJoints(3, 8, 1.5);
    for (let trial = 0; trial < 60; trial++) {
      const jacobian = randomMatrix(random, 3, 8);
      if (trial % 3 === 0) jacobian.setRow(2, jacobian.getRow(0));
      const command = spread(random, 3);
      const top = trial % 2 ? 0.2 : 100;
      program.lowest.fill(-top);
      program.highest.fill(top);
      const speeds = solve(program, jacobian, command);

      // Here the 1-norms are bounds on absolute values, over q̇, |q̇| and |Jq̇ − c|.
      const [rows, most]: number[][][] = [[], []];
      const unit = (count, at, value) => Array(count).fill(0).with(at, value);
      for (const sign of [1, -1]) {
        for (let i = 0; i < 8; i++) rows.push([...unit(8, i, sign), ...unit(11, i, -1)]);
        for (let k = 0; k < 3; k++)
          rows.push([...jacobian.getRow(k).map((v) => sign * v), ...unit(11, 8 + k, -1)]);
        most.push(
          Array(8).fill(0),
          command.map((v) => sign * v),
        );
      }
      rows.push(Array(19).fill(0).fill(1, 8, 16));
      const lower = Array(42).fill(-Infinity).fill(-top, 0, 19);
      const upper = [
        ...Array(19).fill(100).fill(top, 0, 8),
        ...most.flat(),
        1.5 * oneNorm(command),
      ];
      const missed = oneNorm(plus(times(jacobian, speeds), command, -1));
      expect(missed).toBeCloseTo(leastCost(Array(19).fill(0).fill(1, 16), rows, lower, upper), 8);
      expect(oneNorm(speeds)).toBeLessThan(1.5 * oneNorm(command) + 1e-9);
      expect(Math.max(...speeds.map(Math.abs))).toBeLessThan(top + 1e-9);
      expect(moving(speeds.filter((speed) => Math.abs(speed) < top - 1e-9))).toBeLessThanOrEqual(4);
    }
    expect(solve(program, randomMatrix(random, 3, 8), [0, 0, 0])).toEqual(Array(8).fill(0));
  });

  /** The paper's eight unit links: the tip to (1, 7), and the centre of mass over the base. */
  function tableOne(speedsFor) {
    let joints = [Math.PI / 2, 0, 0, 0, 0, 0, 0, -Math.PI / 6];
    const figures = { travel: 0, energy: 0, changes: 0, jolts: 0, mostMoving: 0, error: Infinity };
    let last: number[] | undefined;
    for (let step = 0; step < 2000; step++) {
      const jacobian = Matrix.zeros(3, 8);
      let [angle, error] = [0, [-1, -7, 0]];
      joints.forEach((joint, link) => {
        angle += joint;
        const [x, y, share] = [Math.cos(angle), Math.sin(angle), (7.5 - link) / 8];
        error = plus(error, [x, y, share * x]);
        for (let i = 0; i <= link; i++)
          jacobian.setColumn(i, plus(jacobian.getColumn(i), [-y, x, -share * y]));
      });
      const speeds = speedsFor(
        jacobian,
        error.map((value) => -0.5 * value),
      );
      joints = plus(joints, speeds, 0.01);
      figures.travel += 0.01 * oneNorm(speeds);
      figures.energy += 0.01 * dot(speeds, speeds);
      // The table's q̈ is the change of speed in one sample, not divided by the step.
      const change = plus(speeds, last ?? speeds, -1);
      last = speeds;
      figures.changes += 0.01 * oneNorm(change);
      figures.jolts += 0.01 * dot(change, change);
      figures.mostMoving = Math.max(figures.mostMoving, moving(speeds));
      figures.error = norm(error);
    }
    return figures;
  }

  it('reproduces Table I', () => {
    const plain = tableOne((jacobian, command) => times(pseudoInverseOf(jacobian), command));
    expect(plain.travel).toBeCloseTo(1.644, 2);
    expect(Math.sqrt(plain.energy)).toBeCloseTo(0.503, 3);
    expect([plain.changes, Math.sqrt(plain.jolts)]).toEqual(toThreePlaces([0.021, 0.011]));
    expect(plain.mostMoving).toBe(8);

    // The optimum is not unique, so another simplex moves other joints.
    const program = new FewestJoints(3, 8, 10);
    const sparse = tableOne((jacobian, command) => solve(program, jacobian, command));
    expect(Math.abs(sparse.travel / 1.264 - 1)).toBeLessThan(0.05);
    expect(Math.abs(Math.sqrt(sparse.energy) / 0.638 - 1)).toBeLessThan(0.05);
    expect([sparse.changes, Math.sqrt(sparse.jolts)]).toEqual(toThreePlaces([0.016, 0.011]));
    expect(sparse.mostMoving).toBe(3);
    expect(sparse.error).toBeLessThan(1e-4);
  });
});

describe('parsimonious', () => {
  const twist = [0.03, 0.04, -0.02, 0, 0, 0];
  const run = (limits?) =>
    play({
      arm: 'panda',
      task: 'position',
      method: 'parsimonious',
      limits,
      steps: [jog(twist, 2)],
    });
  const moves = ({ first, last }) => plus(last.joints, first.joints, -1);

  it('jogs a Panda’s tool point along a line with three joints', () => {
    const free = run();
    expect(moving(moves(free))).toBe(3);
    expect(deviation(free.lines, twist).position).toBeLessThan(1e-4);
  });

  it('hands over to another joint at a limit', () => {
    const free = run();
    const joint = moves(free).findIndex((move) => move > 0.01);
    const limit = free.first.joints[joint] + 0.9 * moves(free)[joint];
    const held = run({ max: free.arm.joints.map(({ max }) => max).with(joint, limit) });
    expect(held.last.stop).toBeUndefined();
    expect(held.last.joints[joint]).toBeCloseTo(limit, 5);
    expect(deviation(held.lines, twist).position).toBeLessThan(1e-4);
    expect(norm(plus(held.last.position, free.last.position, -1))).toBeLessThan(3e-3);
  });
});
