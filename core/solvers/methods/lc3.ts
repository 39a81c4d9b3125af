import { z } from 'zod';
import type { Task } from '../../arm/task';
import { norm } from '../../math/vector';
import { CartesianProgram } from '../linear-program/cartesian-program';
import {
  defineMethod,
  gainParameter,
  writeCommand,
  type Solver,
  type SolverInput,
} from '../method';

/** A joint this near its limit has landed on it. */
const ON_LIMIT = 1e-7;
/** An answer of which less than this share was sent has been cut back. */
const UNCUT = 1 - 1e-6;
/** A request that was held back may grow by this factor each period. */
const RECOVERY = 1.05;

const parameters = z.object({
  damping: z.number().min(1e-7).max(1).default(0.005).describe('λ in J⁺, free of units.'),
  centring: z
    .number()
    .min(0)
    .max(1)
    .default(0.1)
    .describe('k_max: how much of the way to centring speed spare joints go in one period.'),
  centringWeight: z
    .number()
    .min(0)
    .default(1)
    .describe('C_u: what centring is worth beside the tool’s acceleration.'),
  gain: gainParameter,
});

class LinearlyConstrainedControl implements Solver {
  private readonly program: CartesianProgram;
  private readonly request: Float64Array;
  /** The joint speeds that would meet the request. */
  private readonly needed: Float64Array;
  /** Norms of joint speeds: the last answer, and the most that is requested. */
  private answered = 0;
  private ceiling = Infinity;

  constructor(
    private readonly task: Task,
    private readonly settings: z.output<typeof parameters>,
  ) {
    this.program = new CartesianProgram(task.rows, task.jointScale.length, settings);
    this.request = new Float64Array(task.rows);
    this.needed = new Float64Array(task.jointScale.length);
  }

  step(input: SolverInput, speeds: Float64Array): void {
    const { task, program, request } = this;
    this.writeJoints(input);
    task.writeJacobian(input.kinematics, program.jacobian, speeds.length);
    program.factor();
    writeCommand(input, this.settings.gain, request);
    this.limitRequest();
    program.solve(request, input.period, speeds);
    this.answered = norm(speeds);
    for (let i = 0; i < speeds.length; i++) speeds[i] *= task.jointScale[i];
  }

  /** The box is the guard's. The paper's (9) looks one period ahead, and so overruns a limit. */
  private writeJoints({ joints, speeds, lowest, highest, period }: SolverInput): void {
    const { program } = this;
    const { arm, jointScale } = this.task;
    for (let i = 0; i < joints.length; i++) {
      const { min, max, maxAcceleration } = arm.joints[i];
      // A joint that has landed on its limit may ask to pass it. The motion then ends and names
      // the joint, where the paper's tool would slide along the limit with no word of why.
      const push = maxAcceleration * period;
      const low = joints[i] - min <= ON_LIMIT ? Math.min(-push, lowest[i]) : lowest[i];
      const high = max - joints[i] <= ON_LIMIT ? Math.max(push, highest[i]) : highest[i];
      program.lowest[i] = low / jointScale[i];
      program.highest[i] = high / jointScale[i];
      program.speeds[i] = speeds[i] / jointScale[i];
      const range = max - min;
      program.nullSpeeds[i] = range < Infinity ? (min + range / 2 - joints[i]) / range : 0; // (17)
    }
  }

  /**
   * The program steers only once the tool has nearly the speed that is requested. So no more is
   * requested than the joints' top speeds give, or than the motion lets through as it brakes.
   */
  private limitRequest(): void {
    const { program, request, needed } = this;
    const { arm, jointScale } = this.task;
    const sent = norm(program.speeds);
    if (sent === 0) this.ceiling = Infinity;
    else this.ceiling = sent < UNCUT * this.answered ? sent : RECOVERY * this.ceiling;

    program.svd.solve(request, this.settings.damping, needed);
    let share = Math.min(1, this.ceiling / norm(needed));
    for (let i = 0; i < needed.length; i++) {
      share = Math.min(share, arm.joints[i].maxSpeed / Math.abs(needed[i] * jointScale[i]));
    }
    for (let row = 0; row < request.length; row++) request[row] *= share;
  }
}

export const lc3 = defineMethod({
  id: 'lc3',
  paper: 'Kingston, Dantam and Kavraki (2015), linearly constrained Cartesian control',
  purpose: 'Speeds the tool up as hard as the joints allow, without keeping its direction.',
  suits: 'Any arm and task, for going to a target.',
  heading: 'along-line',
  leavesLine: true,
  objection: () => null,
  parameters: () => parameters,
  createSolver: (task, settings) => new LinearlyConstrainedControl(task, settings),
});
