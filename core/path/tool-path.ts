import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { copyPose, type Pose } from '../math/pose';
import { identityRotation, multiplyRotations, rotationAbout } from '../math/rotation';
import { DEGREE, MILLIMETRE } from '../math/units';
import { norm, scale, subtract, unit, type Numbers, type Vector3 } from '../math/vector';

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
  poseAt(distance: number): Pose;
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
  private readonly turnRate: number;
  private readonly axis: Vector3;
  private readonly pose: Pose;
  private readonly turn = identityRotation();

  /** Follows `twist` for `seconds`. */
  constructor(
    private readonly start: Pose,
    twist: Twist,
    seconds = Infinity,
  ) {
    this.turnsOnly = norm(twist.linear) < NO_SHIFT;
    this.rate = norm(this.turnsOnly ? twist.angular : twist.linear);
    this.length = this.rate === 0 ? 0 : this.rate * seconds;
    const perDistance = this.rate === 0 ? 0 : 1 / this.rate;
    this.twist = {
      linear: scale(twist.linear, this.turnsOnly ? 0 : perDistance),
      angular: scale(twist.angular, perDistance),
    };
    this.turnRate = norm(this.twist.angular);
    this.axis = this.turnRate === 0 ? [0, 0, 1] : unit(this.twist.angular);
    this.pose = copyPose(start);
  }

  /** To `target`, turning only as much as the task needs. */
  static between(task: Task, start: Pose, target: Pose): ToolLine {
    const linear = subtract(target.position, start.position);
    return new ToolLine(start, { linear, angular: [...task.turnBetween(start, target)] }, 1);
  }

  poseAt(distance: number): Pose {
    for (let i = 0; i < 3; i++) {
      this.pose.position[i] = this.start.position[i] + distance * this.twist.linear[i];
    }
    if (this.turnRate > 0) {
      rotationAbout(this.axis, distance * this.turnRate, this.turn);
      multiplyRotations(this.turn, this.start.rotation, this.pose.rotation);
    }
    return this.pose;
  }

  twistAt(): Twist {
    return this.twist;
  }
}

/** The path of a tool that stays where these joints put it. */
export function standingStill(task: Task, joints: Numbers): ToolPath {
  return new ToolLine(toolPose(task.arm, joints), { linear: [0, 0, 0], angular: [0, 0, 0] });
}
