import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { LeastNorm } from '../math/least-norm';
import type { Pose } from '../math/pose';
import { JacobiSvd } from '../math/svd';
import { clamp, norm, type Numbers } from '../math/vector';

/** A target is met within this many metres and this many radians. */
const TOLERANCE = 1e-6;
/** Steps go on to this error while they help, since the last few cost little. */
const CONVERGED = 1e-11;
const MAX_STEPS = 200;
/** Short steps keep to the branch on which the descent starts. */
const LONGEST_STEP = 0.5;
/** A descent is given up if this many steps do not bring the error down to this share. */
const PATIENCE = 5;
const PROGRESS = 0.8;
const LEAST_DAMPING = 1e-9;
const NULL_SPACE_DAMPING = 1e-6;

/**
 * Levenberg-Marquardt from one start, within bounds. The damping is proportional to the error
 * (Sugihara, 2011), so that it vanishes on arrival, even at a singular pose.
 */
export class Descent {
  private readonly kinematics: Kinematics;
  private readonly svd: JacobiSvd;
  /** [J, λI], and its solution. */
  private readonly widened: LeastNorm;
  private readonly widenedStep: Float64Array;
  private readonly jacobian: Float64Array;
  private readonly error: Float64Array;
  private readonly step: Float64Array;

  constructor(
    private readonly task: Task,
    private readonly bounds: readonly { min: number; max: number }[],
  ) {
    this.kinematics = new Kinematics(task.arm);
    this.svd = new JacobiSvd(task.rows, bounds.length);
    this.widened = new LeastNorm(task.rows, bounds.length + task.rows);
    this.widenedStep = new Float64Array(bounds.length + task.rows);
    this.jacobian = new Float64Array(task.rows * bounds.length);
    this.error = new Float64Array(task.rows);
    this.step = new Float64Array(bounds.length);
  }

  /** Joints that meet the target, or null if none are found from this start. */
  from(start: Numbers, target: Pose): number[] | null {
    let joints = this.bounds.map(({ min, max }, i) => clamp(start[i], min, max));
    let miss = this.measure(joints, target);
    let earlierMiss = Infinity;
    let caution = 0.3;
    for (let count = 0; count < MAX_STEPS && miss > CONVERGED; count++) {
      if (count % PATIENCE === 0) {
        if (miss > PROGRESS * earlierMiss) break;
        earlierMiss = miss;
      }
      const damping = caution * miss + LEAST_DAMPING;
      const trial = this.stepFrom(joints, () => this.planDamped(damping));
      const trialMiss = this.measure(trial, target);
      if (trialMiss < miss) {
        joints = trial;
        miss = trialMiss;
        caution /= 2;
      } else {
        this.measure(joints, target);
        caution *= 5;
      }
    }
    const metres = norm(this.error.subarray(0, 3)) * this.task.size;
    return metres < TOLERANCE && norm(this.error.subarray(3)) < TOLERANCE ? joints : null;
  }

  /** Moves a solution of a redundant arm `share` of the way to `goal`, as far as the tool stays. */
  slide(joints: Numbers, goal: Numbers, share: number, target: Pose): number[] | null {
    const { step, task } = this;
    this.kinematics.update(joints);
    const moved = this.stepFrom(joints, () => {
      step.forEach((_, i) => (step[i] = (share * (goal[i] - joints[i])) / task.jointScale[i]));
      this.svd.decompose(this.jacobian).projectOntoNullSpace(step, NULL_SPACE_DAMPING);
    });
    return this.from(moved, target);
  }

  private measure(joints: Numbers, target: Pose): number {
    this.task.writeError(this.kinematics.update(joints).pose, target, this.error);
    return norm(this.error);
  }

  /** The damped step begins the least-norm solution for [J, λI], which seldom needs an SVD. */
  private planDamped(damping: number): void {
    const { widened, widenedStep, jacobian, error, step } = this;
    const count = step.length;
    for (let row = 0, at = 0; row < widened.rows; row++, at += widened.columns) {
      for (let i = 0; i < count; i++) widened.matrix[at + i] = jacobian[row * count + i];
      widened.matrix[at + count + row] = damping;
    }
    widened.factorize();
    if (!widened.wellConditioned) return this.svd.decompose(jacobian).solve(error, damping, step);
    widened.solve(error, 0, widenedStep);
    for (let i = 0; i < count; i++) step[i] = widenedStep[i];
  }

  /** Takes the step that `plan` writes, and plans again without any joint that a bound holds. */
  private stepFrom(joints: Numbers, plan: () => void): number[] {
    const { task, bounds, jacobian, step } = this;
    task.writeJacobian(this.kinematics, jacobian, bounds.length);
    const held = new Set<number>();
    for (;;) {
      plan();
      for (const joint of held) step[joint] = 0;
      const pushed = bounds.findIndex(({ min, max }, i) =>
        step[i] < 0 ? joints[i] <= min : step[i] > 0 && joints[i] >= max,
      );
      if (pushed < 0) break;
      held.add(pushed);
      for (let row = 0; row < task.rows; row++) jacobian[row * bounds.length + pushed] = 0;
    }
    const share = Math.min(1, LONGEST_STEP / norm(step));
    return bounds.map(({ min, max }, i) =>
      clamp(joints[i] + share * step[i] * task.jointScale[i], min, max),
    );
  }
}
