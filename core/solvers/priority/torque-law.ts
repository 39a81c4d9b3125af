import type { Numbers } from '../../math/vector';
import { PrioritizedInverse } from './prioritized-inverse';

/** An arm M·q̈ + h = τ at one instant, with tasks ÿ = J·q̈ + J̇·q̇. Matrices are row by row. */
interface ArmDynamics {
  readonly inverseMass: Numbers;
  /** h: gravity, friction, and centrifugal and Coriolis torques. */
  readonly bias: Numbers;
  readonly jacobian: Numbers;
  /** J̇·q̇ */
  readonly drift: Numbers;
}

/**
 * The torque form of the prioritized inverse: ÿ = κ + J·M⁻¹·u, solved in order of priority. It is
 * for simulation, as no driver takes torques. We take u = τ − h, so that κ = J̇·q̇ and a damped task
 * does not sag under gravity.
 */
export class TorqueLaw {
  private readonly inverse: PrioritizedInverse;
  private readonly command: Float64Array;

  constructor(joints: number, tasks: readonly { rows: number; damping: number }[]) {
    const sizes = tasks.map(({ rows }) => rows);
    this.inverse = new PrioritizedInverse(joints, sizes);
    this.inverse.dampings.set(tasks.map(({ damping }) => damping));
    this.command = new Float64Array(this.inverse.rows);
  }

  /**
   * `accelerations` are the tasks' wanted ÿ, as from the tracking law (54). `torques` comes in as
   * the free input, which should damp the joints: nothing else steadies motion that no task feels.
   */
  step(dynamics: ArmDynamics, accelerations: Numbers, torques: Float64Array): void {
    const { inverseMass, bias, jacobian, drift } = dynamics;
    const { inverse, command } = this;
    const count = inverse.inputs;
    for (let row = 0; row < inverse.rows; row++) {
      for (let i = 0; i < count; i++) {
        let sum = 0;
        for (let k = 0; k < count; k++)
          sum += jacobian[row * count + k] * inverseMass[k * count + i];
        inverse.jacobian[row * count + i] = sum;
      }
      command[row] = accelerations[row] - drift[row];
    }
    inverse.factor().solve(command, torques);
    for (let i = 0; i < count; i++) torques[i] += bias[i];
  }
}
