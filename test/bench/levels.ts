/** Times ℓ-QR on Dimitrov's random square problems. See docs/methods/hierarchies.md. */
import { LuDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { seededRandom } from '../../core/math/random';
import { Hierarchy } from '../../core/solvers/hierarchy/hierarchy';
import { LexicographicSolver } from '../../core/solvers/hierarchy/lexicographic-solver';

const SIZE = 128;
const ROUNDS = 60;

const random = seededRandom(1);
const entries = Array.from({ length: SIZE * SIZE }, () => 2 * random() - 1);
const values = Array.from({ length: SIZE }, () => random());

/** In milliseconds, at the round that was disturbed least. */
function fastest(work: () => unknown) {
  let least = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    work();
    least = Math.min(least, performance.now() - start);
  }
  return least.toFixed(2);
}

console.log(`ms for ${SIZE} equalities`);
for (const levels of [1, 4, 16, 64]) {
  const hierarchy = new Hierarchy(SIZE, Array(levels).fill(SIZE / levels));
  hierarchy.matrix.set(entries);
  hierarchy.lower.set(values);
  hierarchy.upper.set(values);
  const solver = new LexicographicSolver(hierarchy);
  console.log(`${levels} levels: ${fastest(() => solver.solve())}`);
}
const [matrix, column] = [Matrix.from1DArray(SIZE, SIZE, entries), Matrix.columnVector(values)];
console.log(`ml-matrix’s QR: ${fastest(() => new QrDecomposition(matrix).solve(column))}`);
console.log(`ml-matrix’s LU: ${fastest(() => new LuDecomposition(matrix).solve(column))}`);
