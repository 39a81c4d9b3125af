import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { poseBuffer, type PoseBuffer, type PoseView } from '../math/pose';
import { writeProduct, writeRotation } from '../math/rotation-kernels';
import { DEGREE, MILLIMETRE } from '../math/units';
import { copyVector, norm, scale, subtract, type Numbers, type Vector3 } from '../math/vector';

/** In metres and radians. */
export interface Deviation {
  position: number;
  angle: number;
}

/** Safety rule 3: how far the tool may be from its path. */
export const PATH_TOLERANCE: Deviation = { position: 0.1 * MILLIMETRE, angle: 0.05 * DEGREE };

/** A velocity of the tool point in base axes. */
export interface Twist {
  linear: Vector3;
  angular: Vector3;
}

/** Where the tool is to be at each distance s, in the base frame. Results may be overwritten. */
export interface ToolPath {
  /** The joints to end in, as nearly as an arm with spare joints can. */
  posture?: Numbers;
  /** Infinity for a jog that goes on while it is held. */
  readonly length: number;
  poseAt(distance: number): PoseBuffer;
  /** `poseAt(point[index])`, with no garbage: V8 boxes a number that a call takes. */
  poseAtPoint?(point: Float64Array, index: number): PoseBuffer;
  /** The derivative of `poseAt`. */
  twistAt(distance: number): Twist;
}

/** Less than this is rounding, not a wish to move the tool point. */
const NO_SHIFT = 1e-9;

/**
 * The tool point on a straight line, while the tool turns evenly about a fixed axis.
 * Distance is in metres, or in radians if the tool only turns.
 */
export class ToolLine implements ToolPath {
  readonly turnsOnly: boolean;
  readonly length: number;
  /** The size of the twist that it was made from, in units of its distance. */
  readonly rate: number;

  private readonly twist: Twist;
  private readonly turns: boolean;
  private readonly start: PoseBuffer;
  private readonly pose: PoseBuffer;
  private readonly turnVector = new Float64Array(3);
  private readonly turn = new Float64Array(9);
  private distance = 0;

  /** Follows `twist` for `seconds`. */
  constructor(start: PoseView, twist: Twist, seconds = Infinity) {
    this.turnsOnly = norm(twist.linear) < NO_SHIFT;
    this.rate = norm(this.turnsOnly ? twist.angular : twist.linear);
    this.length = this.rate === 0 ? 0 : this.rate * seconds;
    const perDistance = this.rate === 0 ? 0 : 1 / this.rate;
    this.twist = {
      linear: scale(twist.linear, this.turnsOnly ? 0 : perDistance),
      angular: scale(twist.angular, perDistance),
    };
    this.turns = norm(this.twist.angular) > 0;
    this.start = poseBuffer(start);
    this.pose = poseBuffer(start);
  }

  /** To `target`, turning only as much as the task needs. */
  static between(task: Task, start: PoseView, target: PoseView): ToolLine {
    const linear = subtract(target.position, start.position);
    return new ToolLine(start, { linear, angular: copyVector(task.turnBetween(start, target)) }, 1);
  }

  poseAt(distance: number): PoseBuffer {
    this.distance = distance;
    return this.place();
  }

  poseAtPoint(point: Float64Array, index: number): PoseBuffer {
    this.distance = point[index];
    return this.place();
  }

  twistAt(): Twist {
    return this.twist;
  }

  private place(): PoseBuffer {
    const { distance } = this;
    for (let i = 0; i < 3; i++) {
      this.pose.position[i] = this.start.position[i] + distance * this.twist.linear[i];
      this.turnVector[i] = distance * this.twist.angular[i];
    }
    if (this.turns) {
      writeProduct(
        writeRotation(this.turnVector, this.turn),
        this.start.rotation,
        this.pose.rotation,
      );
    }
    return this.pose;
  }
}

/** The path of a tool that stays where these joints put it. */
export function standingStill(task: Task, joints: Numbers): ToolPath {
  return new ToolLine(toolPose(task.arm, joints), { linear: [0, 0, 0], angular: [0, 0, 0] });
}
