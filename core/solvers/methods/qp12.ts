import { z } from 'zod';
import { dot, norm } from '../../math/vector';
import { writeSparseDescent } from '../descent/sparse-descent';
import { defineMethod, gainParameter, writeCommand } from '../method';

/**
 * Descends V = ½‖e‖² at the rate Ψ = ‖e‖·‖c‖, so that the target comes nearer at the speed of the
 * command c, which points at it. ‖e‖ cancels in ∇V·u = −Ψ, which leaves (Jᵀc)·u = ‖c‖².
 */
export const qp12 = defineMethod({
  id: 'qp12',
  paper: 'Gonçalves, Adorno, Crosnier and Fraisse (2020), stable-by-design kinematic control',
  purpose: 'Goes to a target with no matrix inverse, by few joints or all. Its path is curved.',
  suits: 'Any arm and task, for going to a target.',
  heading: 'at-target',
  leavesLine: true,
  objection: () => null,

  parameters: () =>
    z.object({
      sparsity: z
        .number()
        .min(0)
        .max(1)
        .default(0.1)
        .describe('γ: at 0 all joints move, and at 1 only the one that helps most.'),
      gain: gainParameter,
    }),

  createSolver(task, { sparsity, gain }) {
    const { arm, rows, jointScale } = task;
    const count = jointScale.length;
    const topSpeed = Math.min(...arm.joints.map(({ maxSpeed }, i) => maxSpeed / jointScale[i]));
    const jacobian = new Float64Array(rows * count);
    const command = new Float64Array(rows);
    const gradient = new Float64Array(count);
    return {
      step(input, speeds) {
        task.writeJacobian(input.kinematics, jacobian, count);
        writeCommand(input, gain, command);
        gradient.fill(0);
        for (let row = 0; row < rows; row++) {
          for (let i = 0; i < count; i++) gradient[i] -= jacobian[row * count + i] * command[row];
        }
        // (16) keeps every speed within `topSpeed`, however weak the gradient.
        const fastest = (topSpeed * norm(gradient)) / Math.sqrt(count);
        writeSparseDescent(gradient, Math.min(dot(command, command), fastest), sparsity, speeds);
        for (let i = 0; i < count; i++) speeds[i] *= jointScale[i];
      },
    };
  },
});
