import type { Task } from '../arm/task';
import { copyPose, type Pose, type PoseView } from '../math/pose';
import { distance, dot, norm, subtract, type Numbers, type Vector3 } from '../math/vector';
import { PATH_TOLERANCE, type ToolLine } from '../path/tool-path';
import { nearestOnLine } from '../solvers/motion/line-guide';

/** What a run is judged by, in metres, radians and seconds. */
export interface Figures {
  seconds: number;
  /** The tool point's greatest distance from the line that it was to keep to. */
  maxDeviation: number;
  /** The tool's greatest turn away from that line's orientation, in what the task holds. */
  maxTilt: number;
  /** The area between its path and that line, on either side: Winston's (18). */
  errorArea: number;
  peakJointSpeed: number;
  /** Summed over the joints, there and back. */
  jointTravel: number;
  /** How far the joints end from where they began, as a norm. Null unless the tool is back there. */
  drift: number | null;
}

interface Place {
  joints: number[];
  pose: Pose;
}

/** Works out the figures from one sample per period. */
export class FigureMeter {
  /** Of the last sample: the way from the line to the tool point, and the fastest joint's speed. */
  offset: Vector3 = [0, 0, 0];
  jointSpeed = 0;

  private readonly sums: Omit<Figures, 'drift'> = {
    seconds: 0,
    maxDeviation: 0,
    maxTilt: 0,
    errorArea: 0,
    peakJointSpeed: 0,
    jointTravel: 0,
  };
  private line: ToolLine | null = null;
  /** The distance along the line of its nearest pose. */
  private along = 0;
  private periods = 0;
  private readonly first: Place;
  private last: Place;

  constructor(
    private readonly task: Task,
    private readonly period: number,
    joints: Numbers,
    pose: PoseView,
  ) {
    this.first = { joints: [...joints], pose: copyPose(pose) };
    this.last = this.first;
  }

  get figures(): Figures {
    const { first, last, task } = this;
    const isBack =
      this.sums.jointTravel > 0 &&
      distance(first.pose.position, last.pose.position) <= PATH_TOLERANCE.position &&
      norm(task.turnBetween(first.pose, last.pose)) <= PATH_TOLERANCE.angle;
    return { ...this.sums, drift: isBack ? distance(first.joints, last.joints) : null };
  }

  get seconds(): number {
    return this.sums.seconds;
  }

  /** The line that the tool is to keep to from now on; null for a joint motion. */
  follow(line: ToolLine | null): void {
    this.line = line;
    this.along = 0;
  }

  add(joints: Numbers, pose: PoseView): void {
    const { sums, last, line, period } = this;
    this.last = { joints: [...joints], pose: copyPose(pose) };
    sums.seconds = ++this.periods * period;
    this.jointSpeed = 0;
    for (let i = 0; i < joints.length; i++) {
      const change = Math.abs(joints[i] - last.joints[i]);
      sums.jointTravel += change;
      this.jointSpeed = Math.max(this.jointSpeed, change / period);
    }
    sums.peakJointSpeed = Math.max(sums.peakJointSpeed, this.jointSpeed);
    if (!line) return;

    const nearest = this.nearestPose(line, pose);
    this.offset = subtract(pose.position, nearest.position);
    const deviation = norm(this.offset);
    const gained = dot(subtract(pose.position, last.pose.position), line.twistAt().linear);
    sums.maxDeviation = Math.max(sums.maxDeviation, deviation);
    sums.maxTilt = Math.max(sums.maxTilt, norm(this.task.turnBetween(pose, nearest)));
    sums.errorArea += deviation * Math.abs(gained);
  }

  /** A turn may go on past a full circle, so it is followed from one sample to the next. */
  private nearestPose(line: ToolLine, pose: PoseView): PoseView {
    if (!line.turnsOnly) return line.poseAt(nearestOnLine(line, pose.position));
    const turn = this.task.turnBetween(line.poseAt(this.along), pose);
    this.along += dot(turn, line.twistAt().angular);
    return line.poseAt(this.along);
  }
}
