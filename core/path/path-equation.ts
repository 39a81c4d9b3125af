import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { LeastNorm, NEGLIGIBLE } from '../math/least-norm';
import { seededRandom } from '../math/random';
import { norm, type Numbers } from '../math/vector';
import { towardsPosture } from './posture-steering';
import { removeFixed, type Restraint, type Steering } from './restraint';
import type { PathNode } from './segment';
import type { Deviation, ToolPath } from './tool-path';

const NEWTON_ITERATIONS = 8;
/** Newton's method converges quadratically, so after a step this short only rounding is left. */
const CONVERGED_STEP = 1e-8;
const RANK_SAMPLES = 3;
/** A direction that is weaker than this in every sampled pose is one that a restraint has taken. */
const USABLE_SINGULAR_VALUE = 1e-3;

/**
 * "The tool is on its path": F(q, s) = 0, in the task's unit-free rows. Its Jacobian is
 * A = [J, −v], v being the path's direction. A keeps its rank where J loses it at full stretch,
 * which is why following the curve in (q, s) needs no special case there.
 *
 * A point is the joints followed by s, in SI units.
 */
export class PathEquation {
  readonly jointCount: number;
  /** Per channel, how much counts as one unit. */
  readonly scales: Float64Array;
  /** True if the path is only a turn that the task leaves free. */
  readonly asksNothing: boolean;
  /** How many directions the arm controls at once in an ordinary pose, under the restraint. */
  readonly rank: number;

  private readonly fixed: readonly Numbers[];
  private readonly steering: Steering | undefined;
  private readonly kinematics: Kinematics;
  private readonly leastNorm: LeastNorm;
  private readonly error: Float64Array;
  private readonly direction: Float64Array;
  private readonly change: Float64Array;
  /** Where it was last linearised, for the steering. */
  private readonly point: Float64Array;
  private readonly deviation: Deviation = { position: 0, angle: 0 };

  /** `near` gives the joints their places in the directions that the restraint fixes. */
  constructor(
    readonly task: Task,
    readonly path: ToolPath,
    readonly restraint: Restraint = {},
    near: Numbers = task.arm.home,
  ) {
    this.fixed = restraint.fixed ?? [];
    this.steering = path.posture ? towardsPosture(path.posture, path.length) : restraint.steering;
    this.jointCount = task.arm.joints.length;
    const columns = this.jointCount + 1;
    this.kinematics = new Kinematics(task.arm);
    this.leastNorm = new LeastNorm(task.rows, columns);
    this.error = new Float64Array(task.rows);
    this.direction = new Float64Array(task.rows);
    this.change = new Float64Array(columns);
    this.point = new Float64Array(columns);

    const { linear, angular } = path.twistAt(0);
    task.writeTwist(linear, angular, path.poseAt(0).rotation, this.direction);
    this.asksNothing = norm(this.direction) < NEGLIGIBLE;
    this.scales = Float64Array.of(
      ...task.jointScale,
      this.asksNothing ? 1 : 1 / norm(this.direction),
    );
    this.rank = this.fixed.length > 0 || restraint.freePosition ? this.rankNear(near) : task.rank;
    this.leastNorm.rank = this.rank;
  }

  /** The same path and task under a changed restraint. */
  restrained(change: Restraint, near: Numbers): PathEquation {
    return new PathEquation(this.task, this.path, { ...this.restraint, ...change }, near);
  }

  /** The weakest singular value that the arm ordinarily has, at the last linearisation. */
  get weakest(): number {
    return this.leastNorm.weakest();
  }

  /** The same, or `enough` if it is at least that, which is far quicker to find. */
  weakestUpTo(enough: number): number {
    return this.leastNorm.weakest(enough);
  }

  /** How far the tool is from where the path wants it. Overwritten by the next call. */
  deviationAt(point: Float64Array): Deviation {
    const { error, deviation, task } = this;
    this.measureError(point);
    let shift = 0;
    let turn = 0;
    for (let row = 0; row < 3; row++) shift += error[row] ** 2;
    for (let row = 3; row < task.rows; row++) turn += error[row] ** 2;
    deviation.position = Math.sqrt(shift) * task.size;
    deviation.angle = Math.sqrt(turn);
    return deviation;
  }

  /** Decomposes A at a point. With `fixedDistance`, s is no unknown and A is J alone. */
  linearise(point: Float64Array, fixedDistance = false): void {
    const { task, direction, jointCount } = this;
    const { matrix } = this.leastNorm;
    this.measureError(point);
    task.writeJacobian(this.kinematics, matrix, jointCount + 1);
    const { linear, angular } = this.path.twistAt(point[jointCount]);
    task.writeTwist(linear, angular, this.kinematics.pose.rotation, direction);
    const factor = fixedDistance ? 0 : -this.scales[jointCount];
    for (let row = 0; row < task.rows; row++) {
      matrix[row * (jointCount + 1) + jointCount] = factor * direction[row];
    }
    if (this.restraint.freePosition) matrix.fill(0, 0, 3 * (jointCount + 1));
    for (let row = 0; row < task.rows && this.fixed.length > 0; row++) {
      removeFixed(this.fixed, matrix.subarray(row * (jointCount + 1)));
    }
    this.leastNorm.factorize();
    if (this.steering) this.point.set(point);
  }

  /** Takes one least-norm Newton step from the last linearisation, and says if it has converged. */
  stepTowardsPath(point: Float64Array, damping: number, longest = Infinity): boolean {
    const { change } = this;
    this.leastNorm.solve(this.error, damping, change);
    let squared = 0;
    for (let k = 0; k < change.length; k++) squared += change[k] * change[k];
    const length = Math.sqrt(squared);
    const share = Math.min(1, longest / length);
    for (let k = 0; k < point.length; k++) point[k] += share * change[k] * this.scales[k];
    return length < CONVERGED_STEP;
  }

  /** Pulls a point onto the path, and says whether that converged. */
  correct(point: Float64Array): boolean {
    for (let i = 0; i < NEWTON_ITERATIONS; i++) {
      this.linearise(point);
      if (this.stepTowardsPath(point, 0)) return true;
    }
    return false;
  }

  /**
   * The direction of the path at the last linearisation: the part of "s grows" that lies in A's null
   * space. It is the pseudo-inverse's joint motion, but finite at a singularity.
   * Null if s cannot grow from here, to first order.
   */
  tangent(damping = 0, tangent = new Float64Array(this.jointCount + 1)): Float64Array | null {
    const { jointCount } = this;
    this.leastNorm.writeNullPart(jointCount, damping, tangent);
    if (this.steering) this.steer(this.steering, tangent);
    let squared = 0;
    for (let k = 0; k < jointCount; k++) squared += tangent[k] * tangent[k];
    const travel = Math.sqrt(squared);
    if (!(travel > NEGLIGIBLE)) return null;
    const perTravel = 1 / travel;
    for (let k = 0; k <= jointCount; k++) tangent[k] *= this.scales[k] * perTravel;
    return tangent;
  }

  /** The node that a guess is corrected to, or null if there is none. It takes over `guess`. */
  nodeNear(guess: Float64Array): PathNode | null {
    const tangent = this.correct(guess) ? this.tangent() : null;
    return tangent && { point: guess, tangent };
  }

  /** How fast s grows along a tangent, free of units. It falls to 0 where J is singular. */
  gain(tangent: Numbers): number {
    return tangent[this.jointCount] / this.scales[this.jointCount];
  }

  /** How far s grows from one point to another, free of units. */
  progress(from: Numbers, to: Numbers): number {
    return (to[this.jointCount] - from[this.jointCount]) / this.scales[this.jointCount];
  }

  /** The joint travel between two points, or the difference between two tangents. */
  separation(a: Numbers, b: Numbers): number {
    let sum = 0;
    for (let i = 0; i < this.jointCount; i++) sum += ((a[i] - b[i]) / this.scales[i]) ** 2;
    return Math.sqrt(sum);
  }

  /** Whether A's weakest singular value changes sign between two points, as across a crossing. */
  crossesSingularity(from: Float64Array, to: Float64Array): boolean {
    const { rows, columns, matrix } = this.leastNorm;
    const index = Math.max(0, this.rank - 1);
    this.linearise(from);
    const left = this.leastNorm.svd.left.slice(index * rows, (index + 1) * rows);
    const right = this.leastNorm.svd.scaledRight.slice(index * columns, (index + 1) * columns);
    this.linearise(to);
    let signed = 0;
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < columns; k++) {
        signed += left[row] * matrix[row * columns + k] * right[k];
      }
    }
    return signed < 0;
  }

  /** The share of the path's direction that lies outside what the joints can do at a point. */
  impossibleShare(point: Float64Array): number {
    const { direction } = this;
    this.linearise(point, true);
    const { svd } = this.leastNorm;
    let outside = 0;
    for (let i = this.rank; i < svd.rows; i++) {
      let along = 0;
      for (let k = 0; k < svd.rows; k++) along += svd.left[i * svd.rows + k] * direction[k];
      outside += along ** 2;
    }
    return Math.sqrt(outside) / norm(direction);
  }

  /** Leaves of a joint motion, free of units, the part in A's null space at the last linearisation. */
  keepSelfMotion(motion: Float64Array): void {
    motion[this.jointCount] = 0;
    removeFixed(this.fixed, motion);
    this.leastNorm.keepNullSpace(motion, 0);
  }

  /** A random motion of up to `size` in each joint, which keeps to the restraint. */
  nudge(size: number, random: () => number): Float64Array {
    const nudge = this.scales.map(() => (2 * random() - 1) * size);
    removeFixed(this.fixed, nudge);
    return nudge.map((value, i) => value * this.scales[i]);
  }

  /** Tells the steering that the path has taken a node. */
  pass(node: PathNode): void {
    this.steering?.pass?.(node, this.scales);
  }

  private measureError(point: Float64Array): void {
    const { path, jointCount } = this;
    const target = path.poseAtPoint?.(point, jointCount) ?? path.poseAt(point[jointCount]);
    this.task.writeError(this.kinematics.update(point).pose, target, this.error);
    if (this.restraint.freePosition) this.error.fill(0, 0, 3);
  }

  private rankNear(joints: Numbers): number {
    const random = seededRandom(1);
    let rank = 0;
    for (let sample = 0; sample < RANK_SAMPLES && rank < this.task.rank; sample++) {
      const point = this.nudge(1, random).map((value, i) =>
        i < this.jointCount ? joints[i] + value : 0,
      );
      this.linearise(point, true);
      const usable = this.leastNorm.svd.values.filter((value) => value > USABLE_SINGULAR_VALUE);
      rank = Math.max(rank, usable.length);
    }
    return Math.min(rank, this.task.rank);
  }

  /** Adds to a tangent as much of a wish as leaves the tool on its path. */
  private steer(steering: Steering, tangent: Float64Array): void {
    const { change, jointCount } = this;
    steering.writeWish(this.point, this.scales, change);
    this.keepSelfMotion(change);
    // Of what is left in A's null space, the part that changes s is the tangent's own direction.
    const rate = tangent[jointCount];
    for (let k = 0; k < jointCount; k++) {
      tangent[k] += rate * change[k] - change[jointCount] * tangent[k];
    }
  }
}

export function isWithin(deviation: Deviation, tolerance: Deviation): boolean {
  return deviation.position <= tolerance.position && deviation.angle <= tolerance.angle;
}

/** The point that lies `length` ahead of `point` along `tangent`. */
export function ahead(point: Float64Array, tangent: Numbers, length: number): Float64Array {
  const result = new Float64Array(point.length);
  for (let i = 0; i < point.length; i++) result[i] = point[i] + length * tangent[i];
  return result;
}
