/** Times one iteration of LoIK on chains of 6 to 60 joints. See docs/methods/optimisers.md. */
import { seededRandom } from '../../core/math/random';
import { LoikSolver } from '../../core/solvers/loik/loik-solver';

const COUNTS = [6, 12, 18, 24, 30, 36, 42, 48, 54, 60];
const ROUNDS = 300;
const ITERATIONS = 200;

/** A task in a direction that the chain lacks, with no box: it is neither solved nor disproved. */
function endlessProblem(count: number) {
  const random = seededRandom(count);
  const solver = new LoikSolver(count, 6, { tolerance: 0, maxIterations: ITERATIONS });
  solver.chain.axes.set(solver.chain.axes.map((_, k) => (k % 6 === 5 ? 0 : 2 * random() - 1)));
  for (let row = 0; row < 6; row++) {
    solver.selection[7 * row] = 1;
    solver.target[row] = random();
  }
  return solver;
}

/** In microseconds. Each chain counts at its fastest round, when it was disturbed least. */
const solvers = COUNTS.map(endlessProblem);
const times = COUNTS.map(() => Infinity);
for (let round = 0; round < ROUNDS; round++) {
  solvers.forEach((solver, i) => {
    const start = performance.now();
    let iterations = 0;
    for (; iterations < ITERATIONS; iterations += solver.iterations) solver.solve();
    times[i] = Math.min(times[i], (1000 * (performance.now() - start)) / iterations);
  });
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const covariance = (a: number[], b: number[]) =>
  mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b);
const slope = covariance(COUNTS, times) / covariance(COUNTS, COUNTS);
const fit = (slope * covariance(COUNTS, times)) / covariance(times, times);

console.log(`µs per iteration`);
COUNTS.forEach((count, i) => console.log(`${count} joints: ${times[i].toFixed(2)}`));
const fixed = mean(times) - slope * mean(COUNTS);
console.log(`${fixed.toFixed(2)} + ${slope.toFixed(3)} per joint, R² = ${fit.toFixed(4)}`);
