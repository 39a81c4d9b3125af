import loadHighs from 'highs';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../core/math/random';
import { DEGREE } from '../../../../core/math/units';
import { distance } from '../../../../core/math/vector';
import { CascadedInverse } from '../../../../core/solvers/redundancy/cascaded-inverse';
import { deviation, jog, play } from '../../motion/trace';
import { spread, times } from '../solve';
import { pseudoInverseOf, randomMatrix } from './problems';

const highs = await loadHighs();

/** The inputs for an output, or null. */
function resolver({ matrix, lowest, highest }, variant, rank = matrix.rows) {
  const cascade = new CascadedInverse(matrix.rows, matrix.columns, rank, variant);
  cascade.inverse.jacobian.set(matrix.to1DArray());
  cascade.lowest.set(lowest);
  cascade.highest.set(highest);
  const inputs = new Float64Array(matrix.columns);
  return (direction, size) => {
    const output = direction.map((value) => value * size);
    return cascade.solve(output, inputs) ? [...inputs] : null;
  };
}

function mostByHighs({ matrix, lowest, highest }, direction) {
  const term = (value, name) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${name}`;
  const rows = matrix
    .to2DArray()
    .map((row, k) => [...row.map((value, i) => term(value, `u${i}`)), term(-direction[k], 's')])
    .map((terms, k) => `r${k}: ${terms.join(' ')} = 0`);
  const bounds = lowest.map((low, i) => `${low} <= u${i} <= ${highest[i]}`);
  const program = ['Maximize', 'most: s', 'Subject To', ...rows, 'Bounds', ...bounds, 'End'];
  return highs.solve(program.join('\n')).ObjectiveValue;
}

describe('the paper’s planar arm', () => {
  const angles = [0, 1, 2, 3].map((i) => Math.PI / 32 + (i * Math.PI) / 4);
  const outboard = (of) => angles.map((_, i) => angles.slice(i).reduce((sum, a) => sum + of(a), 0));
  const matrix = new Matrix([outboard((angle) => -Math.sin(angle)), outboard(Math.cos)]);
  const arm = { matrix, lowest: [-5, -1, -1, -1], highest: [5, 1, 1, 1] };
  const towards = (degrees) => [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];

  it.each([
    ['plain', 9.245],
    ['extended', 12.591],
  ])('reaches as far as in Fig. 6 by the %s cascade: %d', (variant, reach) => {
    const resolve = resolver(arm, variant);
    expect(resolve(towards(335), reach - 0.001)).not.toBeNull();
    expect(resolve(towards(335), reach + 0.001)).toBeNull();
  });

  it('leaves the pseudoinverse at 7.344, pins 4 and then 2, and ends with 2 released', () => {
    const resolve = resolver(arm, 'extended');
    const pinnedAt = (size) =>
      resolve(towards(335), size).flatMap((u, i) => (Math.abs(u) === arm.highest[i] ? i + 1 : []));
    expect([7.343, 7.345, 9.2, 10].map(pinnedAt)).toEqual([[], [4], [2, 4], [3, 4]]);
    expect(distance(resolve(towards(335), 12.5905), [-5, -0.488, 1, 1])).toBeLessThan(0.002);
  });

  it('jumps by 0.05 near 9.02 as CGI, and never as cCGI', () => {
    const [plain, continuous] = ['plain', 'continuous'].map((variant) => {
      const resolve = resolver(arm, variant);
      const sizes = Array.from({ length: 400 }, (_, n) => 8.8 + n / 1000);
      const inputs = sizes.map((size) => resolve(towards(335), size)).filter(Boolean);
      const steps = inputs.slice(1).map((now, n) => Math.abs(now[1] - inputs[n][1]));
      const jump = Math.max(...steps);
      return { jump, at: sizes[steps.indexOf(jump)] };
    });
    expect(plain).toEqual({ jump: expect.closeTo(0.05, 2), at: expect.closeTo(9.02, 2) });
    expect(continuous.jump).toBeLessThan(0.002);
  });

  it('reaches the linear program’s maximum in every direction, as in Fig. 7', () => {
    const resolve = resolver(arm, 'extended');
    for (let degrees = 0; degrees < 360; degrees += 6) {
      const most = mostByHighs(arm, towards(degrees));
      expect(resolve(towards(degrees), 0.9999 * most)).not.toBeNull();
    }
  });
});

it('meets the output within bounds or says no, and reaches further by each extension', () => {
  const random = seededRandom(1);
  const met = { continuous: 0, plain: 0, extended: 0 };
  for (let n = 0; n < 90; n++) {
    const lowest = spread(random, 6).map((value) => value - 1.2);
    const highest = spread(random, 6).map((value) => value + 1.2);
    const problem = { matrix: randomMatrix(random, 3, 6), lowest, highest };
    const direction = spread(random, 3);
    const most = mostByHighs(problem, direction);
    let metByLesser = false;
    for (const variant of Object.keys(met)) {
      const resolve = resolver(problem, variant);
      const least = times(pseudoInverseOf(problem.matrix), direction).map((u) => u * 1e-3);
      expect(distance(resolve(direction, 1e-3), least)).toBeLessThan(1e-12);
      expect(resolve(direction, 1.001 * most)).toBeNull();
      const inputs = resolve(direction, 0.99 * most);
      expect(metByLesser && !inputs).toBe(false);
      if (!inputs) continue;
      metByLesser = true;
      met[variant]++;
      const output = direction.map((value) => value * 0.99 * most);
      expect(distance(times(problem.matrix, inputs), output)).toBeLessThan(1e-8);
      expect(inputs.every((u, i) => u >= lowest[i] && u <= highest[i])).toBe(true);
    }
  }
  expect(met.continuous).toBeLessThan(met.plain);
  expect(met.plain).toBeLessThan(met.extended);
  expect(met.extended).toBeGreaterThanOrEqual(88);
});

it('says no when the free columns have lost rank, and takes bounds that exclude zero', () => {
  const matrix = Matrix.from1DArray(2, 3, [1, 1, 0, 0, 0, 1]);
  const resolve = resolver({ matrix, lowest: [0.5, -1, -1], highest: [1, 1, 1] }, 'extended');
  expect(resolve([1, 2], 1)).toBeNull();
  expect(distance(resolve([0, 1], 0.5), [0.5, -0.5, 0.5])).toBeLessThan(1e-12);
});

it('keeps a Panda at speed on its line when one joint is slow', () => {
  const limits = { maxSpeed: [0.02, 2, 2, 2, 2, 2, 2] };
  const twist = [0, 0.1, 0, 0, 0, 0];
  const run = (method) => play({ arm: 'panda', limits, method, steps: [jog(twist, 1)] });
  const cascaded = run('ecgi');
  expect(run('discrete-time').last.position[1]).toBeLessThan(0.04);
  expect(cascaded.last.position[1]).toBeGreaterThan(0.095);
  expect(deviation(cascaded.lines, twist).position).toBeLessThan(1e-4);
});
