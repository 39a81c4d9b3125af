import { Kinematics } from '../../arm/kinematics';
import type { Task } from '../../arm/task';
import { clamp, distance, dot, norm, subtract, type Numbers } from '../../math/vector';
import type { Deviation, ToolLine } from '../../path/tool-path';
import type { Method } from '../method';

/** With more turning left than this, the shortest way to the target may be backwards. */
const LONGEST_AIMED_TURN = 3;

/**
 * Tells a solver where to go: a twist, and the error from the line. The error is measured from the
 * nearest point of the line, not from a timetable, so an arm that was slowed never races to catch up.
 */
export class LineGuide {
  readonly kinematics: Kinematics;
  readonly twist: Float64Array;
  readonly error: Float64Array;
  /** The distance along the line of its nearest point. */
  travelled = 0;
  /** The size in task rows of one unit of that distance. */
  readonly scale: number;

  private readonly direction: Float64Array;
  private readonly toTarget: Float64Array;
  private readonly jacobian: Float64Array;
  /** The size of `toTarget`; Infinity while no target is in sight. */
  private remaining = Infinity;

  constructor(
    private readonly task: Task,
    private readonly line: ToolLine,
    private readonly heading: Method['heading'],
  ) {
    this.kinematics = new Kinematics(task.arm);
    this.twist = new Float64Array(task.rows);
    this.error = new Float64Array(task.rows);
    this.direction = new Float64Array(task.rows);
    this.toTarget = new Float64Array(task.rows);
    this.jacobian = new Float64Array(task.rows * task.arm.joints.length);
    const { linear, angular } = line.twistAt();
    task.writeTwist(linear, angular, line.poseAt(0).rotation, this.direction);
    this.scale = norm(this.direction);
  }

  /** Grows as the tool gets on, in task rows. */
  get progress(): number {
    if (this.remaining === Infinity) return this.travelled * this.scale;
    return this.line.length * this.scale - this.remaining;
  }

  /** `speed` is along the line, in its units per second. */
  update(joints: Numbers, speed: number): void {
    const { task, line, twist, error, direction, toTarget, scale } = this;
    const { pose } = this.kinematics.update(joints);
    const { linear, angular } = line.twistAt();
    task.writeTwist(linear, angular, pose.rotation, direction);
    task.writeError(pose, line.poseAt(this.travelled), error);
    const gained = -dot(error, direction) / dot(direction, direction) || 0;
    this.travelled = clamp(this.travelled + gained, 0, line.length);
    task.writeError(pose, line.poseAt(this.travelled), error);

    const left = line.length - this.travelled;
    this.remaining = Infinity;
    if (left < Infinity && left * norm(angular) < LONGEST_AIMED_TURN) {
      task.writeError(pose, line.poseAt(line.length), toTarget);
      this.remaining = norm(toTarget);
    }
    // Beside the end of the line, going on along it would lead past the target.
    const aims = this.heading === 'at-target' || left * scale <= norm(error);
    if (aims && this.remaining < Infinity) {
      const factor = this.remaining > 0 ? (speed * scale) / this.remaining : 0;
      for (let row = 0; row < task.rows; row++) twist[row] = factor * toTarget[row];
      error.fill(0);
    } else {
      for (let row = 0; row < task.rows; row++) twist[row] = speed * direction[row];
    }
  }

  isAtTarget(tolerance: Deviation): boolean {
    if (this.remaining === Infinity) return false;
    const { pose } = this.kinematics;
    const target = this.line.poseAt(this.line.length);
    return (
      distance(pose.position, target.position) <= tolerance.position &&
      norm(this.task.turnBetween(pose, target)) <= tolerance.angle
    );
  }

  /** How long these joint speeds would take to the target; Infinity if they lead no nearer. */
  secondsLeft(speeds: Numbers): number {
    if (this.remaining === Infinity) return Infinity;
    const { task, jacobian, toTarget } = this;
    const count = speeds.length;
    task.writeJacobian(this.kinematics, jacobian, count);
    let closing = 0;
    for (let row = 0; row < task.rows; row++) {
      for (let i = 0; i < count; i++) {
        closing += (toTarget[row] * jacobian[row * count + i] * speeds[i]) / task.jointScale[i];
      }
    }
    return closing > 0 ? this.remaining ** 2 / closing : Infinity;
  }
}

/** The distance along a line of its point nearest to `position`. 0 if the tool only turns. */
export function nearestOnLine(line: ToolLine, position: Numbers): number {
  const along = dot(subtract(position, line.poseAt(0).position), line.twistAt().linear);
  return clamp(along, 0, line.length);
}
