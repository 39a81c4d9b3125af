import { SingularValueDecomposition } from 'ml-matrix';
import { expect, it } from 'vitest';
import { Task } from '../../../core/arm/task';
import { seededRandom } from '../../../core/math/random';
import { distance, norm } from '../../../core/math/vector';
import { chooseMethod } from '../../../core/solvers/registry';
import { armOf } from '../motion/trace';
import { pseudoInverseOf, stepOf, taskJacobian } from './redundancy/problems';
import { spread, times } from './solve';

const task = new Task(armOf('planar8'), 'position');

/** Each of these promises the least residual when it is not damped and no bound is near. */
it.each([
  ['svd', {}],
  ['dls', { damping: 1e-4 }],
  ['cascade', {}],
  ['lexls', {}],
  ['weighted-qp', { regularization: 1e-10 }],
  ['priority-lq', { firstDamping: 1e-5 }],
  ['discrete-time', {}],
  ['wgpm', { repulsion: 0, damping: 1e-5 }],
  ['ecgi', {}],
  ['transformed', {}],
])('%s gives a straight arm as much of a twist as another SVD finds possible', (id, parameters) => {
  const random = seededRandom(1);
  for (let n = 0; n < 20; n++) {
    const joints = Array(8)
      .fill(0)
      .with(0, 2 * random() - 1);
    const twist = spread(random, 3).map((value) => 1e-3 * value);
    const jacobian = taskJacobian(task, joints);
    expect(new SingularValueDecomposition(jacobian.transpose()).diagonal[1]).toBeLessThan(1e-12);
    const possible = times(jacobian, times(pseudoInverseOf(jacobian), twist));
    const speeds = stepOf(chooseMethod(task, id, parameters).createSolver(), task, joints, twist);
    expect(distance(times(jacobian, speeds), possible)).toBeLessThan(1e-5 * norm(twist));
    expect(norm(speeds)).toBeLessThan(10 * norm(twist));
  }
});
