import type { Task } from '../../arm/task';
import { JacobiSvd } from '../../math/svd';
import { dot, type Vector3 } from '../../math/vector';
import { addCross, Columns } from '../../solvers/columns';
import { requireDirectJoints } from '../masks';
import { writeError, type Term } from '../term';

/**
 * Brings Yoshikawa's measure w = Πσᵢ to `target`. The product is over the directions that the arm
 * has in `task`, in its rows, so it is free of units and not always zero on a planar arm.
 * The row is ∂w/∂qₖ = Σ (w/σᵢ)·uᵢᵀ(∂J/∂qₖ)vᵢ. It vanishes where w is greatest, so keep this goal
 * soft, beside a regularization.
 */
export function manipulability(task: Task, target: number): Term {
  requireDirectJoints(task.arm, 'The manipulability goal');
  const { rows, rank, jointScale } = task;
  const count = jointScale.length;
  const jacobian = new Float64Array(rows * count);
  const svd = new JacobiSvd(rows, count);
  const columns = new Columns(count);
  /** Per joint, ∂w by that joint's column of J. */
  const slopes = Array.from({ length: count }, () => new Float64Array(rows));
  const linear: Vector3 = [0, 0, 0];
  const angular: Vector3 = [0, 0, 0];
  const change = new Float64Array(rows);

  function writeSlopes(): void {
    const { values, left, scaledRight } = svd;
    for (let j = 0; j < count; j++) slopes[j].fill(0);
    for (let i = 0; i < rank && values[i] > 0; i++) {
      let factor = 1 / values[i];
      for (let other = 0; other < rank; other++) if (other !== i) factor *= values[other];
      for (let j = 0; j < count; j++) {
        const weight = factor * scaledRight[i * count + j];
        for (let row = 0; row < rows; row++) slopes[j][row] += weight * left[i * rows + row];
      }
    }
  }

  /** How column j changes with joint k: an earlier joint turns it, and a later one moves the tool. */
  function writeColumnChange(j: number, k: number): void {
    linear.fill(0);
    angular.fill(0);
    addCross(linear, 1, columns.angular[Math.min(j, k)], columns.linear[Math.max(j, k)]);
    if (k < j) addCross(angular, 1, columns.angular[k], columns.angular[j]);
    // These rows are about the tool's own axes, which joint k turns too.
    if (task.kind === 'axis') addCross(angular, -1, columns.angular[k], columns.angular[j]);
  }

  return {
    rows: 1,
    write({ kinematics }, out) {
      task.writeJacobian(kinematics, jacobian, count);
      svd.decompose(jacobian);
      columns.read(kinematics);
      writeSlopes();
      for (let k = 0; k < count; k++) {
        out.matrix[k] = 0;
        for (let j = 0; j < count; j++) {
          writeColumnChange(j, k);
          task.writeTwist(linear, angular, kinematics.pose.rotation, change);
          out.matrix[k] += jointScale[j] * dot(slopes[j], change);
        }
      }
      let measure = 1;
      for (let i = 0; i < rank; i++) measure *= svd.values[i];
      writeError(out, 0, target - measure);
    },
  };
}
