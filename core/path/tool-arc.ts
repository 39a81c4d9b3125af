import type { Task } from '../arm/task';
import { poseBuffer, type Pose, type PoseBuffer } from '../math/pose';
import { FULL_TURN, MILLIMETRE } from '../math/units';
import { add, cross, dot, norm, scale, subtract, unit, type Vector3 } from '../math/vector';
import { ToolLine, type ToolPath, type Twist } from './tool-path';

/** Three points that are nearer than this to one line fix no circle. */
const LEAST_BULGE = 0.1 * MILLIMETRE;

/** The tool point on a circle, while the tool turns evenly about a fixed axis. Distance is in metres. */
export class ToolArc implements ToolPath {
  readonly length: number;

  private readonly radius: number;
  /** From the centre to the start, and a quarter turn on from that. */
  private readonly outward: Vector3;
  private readonly onward: Vector3;
  /** Gives the rotation, by the same distance. */
  private readonly turning: ToolLine;
  private readonly pose: PoseBuffer;
  private readonly twist: Twist;

  /** Null if the three points are in line, or two are the same. The via point's rotation is not used. */
  static through(task: Task, start: Pose, via: Vector3, target: Pose): ToolArc | null {
    const toVia = subtract(via, start.position);
    const toTarget = subtract(target.position, start.position);
    const normal = cross(toVia, toTarget);
    const longest = Math.max(norm(toVia), norm(toTarget), norm(subtract(toVia, toTarget)));
    if (!(norm(normal) / longest > LEAST_BULGE)) return null;

    // The circumcentre, from the start: (|a|² b − |b|² a) × (a × b) / 2|a × b|².
    const weighted = subtract(
      scale(toTarget, dot(toVia, toVia)),
      scale(toVia, dot(toTarget, toTarget)),
    );
    const toCentre = scale(cross(weighted, normal), 1 / (2 * dot(normal, normal)));
    return new ToolArc(task, start, target, add(start.position, toCentre), unit(normal));
  }

  private constructor(
    task: Task,
    start: Pose,
    target: Pose,
    private readonly centre: Vector3,
    normal: Vector3,
  ) {
    this.outward = subtract(start.position, centre);
    this.onward = cross(normal, this.outward);
    this.radius = norm(this.outward);
    const toTarget = subtract(target.position, centre);
    const angle = Math.atan2(dot(toTarget, this.onward), dot(toTarget, this.outward));
    this.length = this.radius * (angle < 0 ? angle + FULL_TURN : angle);

    const angular = scale(task.turnBetween(start, target), 1 / this.length);
    this.turning = new ToolLine(start, { linear: [1, 0, 0], angular });
    this.pose = poseBuffer(start);
    this.twist = { linear: [0, 0, 0], angular };
  }

  poseAt(distance: number): PoseBuffer {
    const cosine = Math.cos(distance / this.radius);
    const sine = Math.sin(distance / this.radius);
    for (let i = 0; i < 3; i++) {
      this.pose.position[i] = this.centre[i] + cosine * this.outward[i] + sine * this.onward[i];
    }
    this.pose.rotation.set(this.turning.poseAt(distance).rotation);
    return this.pose;
  }

  twistAt(distance: number): Twist {
    const cosine = Math.cos(distance / this.radius);
    const sine = Math.sin(distance / this.radius);
    for (let i = 0; i < 3; i++) {
      this.twist.linear[i] = (cosine * this.onward[i] - sine * this.outward[i]) / this.radius;
    }
    return this.twist;
  }
}
