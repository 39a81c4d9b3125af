import { inverse, Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { seededRandom } from '../../../../core/math/random';
import { distance } from '../../../../core/math/vector';
import {
  consistentSpeeds,
  leastTorqueSpeeds,
} from '../../../../core/solvers/redundancy/least-torque';
import { spread, times } from '../solve';
import { plus, pseudoInverseOf, randomMatrix } from './problems';

const period = 0.01;

/** Every third has lost a rank, and its twist is then out of reach. */
function randomStep(random, n) {
  const jacobian = randomMatrix(random, 3, 7);
  const rank = n % 3 === 0 ? 2 : 3;
  if (rank === 2) jacobian.setRow(2, plus(jacobian.getRow(0), jacobian.getRow(1)));
  const root = randomMatrix(random, 7, 7);
  const mass = root.mmul(root.transpose()).add(Matrix.eye(7));
  const [bias, lastSpeeds, twist] = [7, 7, 3].map((count) => spread(random, count));
  return { jacobian, rank, mass, bias, lastSpeeds, twist, period };
}

/** Solves (24) or (28) for the torque by its KKT system, and applies that for one period. */
function byTorque({ jacobian, rank, mass, bias, lastSpeeds, twist }, cost, reference) {
  const lightness = inverse(mass);
  const unforced = plus(lastSpeeds, times(lightness, bias), -period);
  const reachable = times(jacobian.mmul(pseudoInverseOf(jacobian)), twist);
  const rows = jacobian
    .mmul(lightness)
    .mul(period)
    .subMatrix(0, rank - 1, 0, 6);
  const wanted = plus(reachable, times(jacobian, unforced), -1).slice(0, rank);
  const system = Matrix.zeros(7 + rank, 7 + rank).setSubMatrix(cost, 0, 0);
  system.setSubMatrix(rows, 7, 0).setSubMatrix(rows.transpose(), 0, 7);
  const solution = solve(system, Matrix.columnVector([...times(cost, reference), ...wanted]));
  return plus(unforced, times(lightness, solution.to1DArray().slice(0, 7)), period);
}

it('gives by (27) and (32) the speeds that the optimal torques of (24) and (28) lead to', () => {
  const random = seededRandom(1);
  for (let n = 0; n < 30; n++) {
    const [step, nullTorque] = [randomStep(random, n), spread(random, 7)];
    const lightness = inverse(step.mass);
    const least = byTorque(step, lightness.mmul(lightness), Array(7).fill(0));
    expect(distance(leastTorqueSpeeds(step), least)).toBeLessThan(1e-9);
    const consistent = byTorque(step, lightness, nullTorque);
    expect(distance(consistentSpeeds(step, nullTorque), consistent)).toBeLessThan(1e-9);
  }
});

it('is (35) under the damping torque (34), whatever the last speeds were', () => {
  const step = randomStep(seededRandom(2), 1);
  const { jacobian, mass, bias, twist, lastSpeeds } = step;
  const levers = inverse(mass).mmul(jacobian.transpose());
  const weighted = levers.mmul(inverse(jacobian.mmul(levers)));
  const projector = Matrix.eye(7).sub(weighted.mmul(jacobian));
  const expected = plus(
    times(weighted, twist),
    times(projector.mmul(inverse(mass)), bias),
    -period,
  );
  const damping = times(mass, lastSpeeds).map((momentum) => -momentum / period);
  expect(distance(consistentSpeeds(step, damping), expected)).toBeLessThan(1e-10);
});
