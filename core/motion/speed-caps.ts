import type { JointLimits } from '../arm/arm';
import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { norm } from '../math/vector';
import type { PathSegment } from '../path/segment';
import { speedForShape, type JerkCaps } from './jerk-caps';

/** How fast a motion may go at full pace. */
export interface Speeds {
  /** Along what was asked for: m/s for a line, rad/s for a turn or a joint. */
  path: number;
  /** A cap on the tool point, in m/s. */
  tool: number;
  /** Along a joint line, if it is to be lower than the joints allow. */
  acceleration?: number;
}

/**
 * What the limits allow on one segment. Speed is du/dt. Its cap from the tool is kept as half its
 * square, "energy", because that grows linearly with u under a constant acceleration.
 */
export interface SpeedCaps {
  /** With any speed and acceleration up to these two, every joint is within its limits. */
  topSpeed: number;
  acceleration: number;
  /** The two ends of a straight line that stays under the cap from the tool. */
  startEnergy: number;
  endEnergy: number;
}

/** Keeps a plan clear of the guard by more than rounding. */
const SPEED_MARGIN = 1 - 1e-6;
const ACCELERATION_MARGIN = 1 - 1e-4;
/** A kink that smoothing overshoots by less than this share is allowed for in the tool's cap. */
const KINK_OVERSHOOT = 5e-5;
const TOOL_MARGIN = 1 - 2e-5;
const BLEND_MARGIN = 1 - 2e-3;
/** The share of a joint's acceleration that following a curve may use. The rest is for braking. */
const CURVE_SHARE = 0.5;
/** A blend is sharpest only at its middle, and with less it would seldom be quicker than a stop. */
const BLEND_SHARE = 0.75;
/** `topSpeed` is kept this near the tool's cap, which leaves more of the acceleration free. */
const HEADROOM = 1.5;
/** In rad/s. No arm is this fast, and it bounds how far ahead a path must be known. */
const FASTEST = 16;
const SAMPLES = 8;

/** The highest w = du/dt that the joints allow. A joint's speed is q′w, its acceleration q″w² + q′ẇ. */
export function topSpeedOn(segment: PathSegment, limits: readonly JointLimits[]): number {
  const share = segment.blendSpeed === null ? CURVE_SHARE : BLEND_SHARE;
  let topSpeed = Infinity;
  for (let i = 0; i < limits.length; i++) {
    topSpeed = Math.min(
      topSpeed,
      (SPEED_MARGIN * limits[i].maxSpeed) / segment.steepestSlope(i),
      Math.sqrt((share * limits[i].maxAcceleration) / segment.sharpestBend(i)),
    );
  }
  return topSpeed;
}

/** Turns the arm's limits and the speeds asked for into caps along a path. */
export class SpeedCapper {
  /** No segment's `topSpeed` exceeds this. */
  readonly fastest: number;

  private readonly kinematics: Kinematics;
  private readonly joints: Float64Array;
  /** How the slowness changed with u at the end of the last segment. */
  private endSlope = -Infinity;
  private last: PathSegment | null = null;

  constructor(
    private readonly task: Task,
    private readonly speeds: Speeds,
    private readonly smoothingTime: number,
    private readonly jerkCaps: JerkCaps | null,
  ) {
    const { arm, jointScale } = task;
    this.kinematics = new Kinematics(arm);
    this.joints = new Float64Array(arm.joints.length);
    const jointSpeeds = jointScale.map((scale, i) => arm.joints[i].maxSpeed / scale);
    this.fastest = Math.min(norm(jointSpeeds), FASTEST);
  }

  /** Takes a path's segments in their order. */
  capsFor(segment: PathSegment): SpeedCaps {
    const limits = this.task.arm.joints;
    const start = this.slownessAt(segment, 0);
    const middle = this.slownessAt(segment, segment.length / 2);
    const end = this.slownessAt(segment, segment.length);

    const slope = 4 * middle - 3 * start - end;
    const bend = 2 * (start + end) - 4 * middle;

    // Smoothing overshoots a kink in the cap, as on the way across a singularity. A flat cap
    // binds on the segments around this one too, and so leaves nothing to overshoot.
    const kink = segment.afterCorner ? 0 : this.endSlope - slope / segment.length;
    const isKinked = (kink * this.smoothingTime) / (8 * start * start) > KINK_OVERSHOOT;
    this.endSlope = (slope + 2 * bend) / segment.length;
    let topSpeed = Math.min(
      this.fastest,
      segment.blendSpeed ?? Infinity,
      isKinked
        ? TOOL_MARGIN / Math.max(start, middle, end)
        : HEADROOM / Math.min(start, middle, end),
      topSpeedOn(segment, limits),
    );
    const alongPath = segment.steepestSlope(segment.distanceChannel);
    let acceleration = (this.speeds.acceleration ?? Infinity) / alongPath;
    if (this.jerkCaps) {
      const before = segment.afterCorner ? null : this.last;
      topSpeed = this.jerkCaps.topSpeed(segment, before, topSpeed);
      acceleration = Math.min(acceleration, this.jerkCaps.acceleration(segment, before, topSpeed));
      this.last = segment;
    }
    for (let i = 0; i < limits.length; i++) {
      const forCurve = segment.sharpestBend(i) * topSpeed ** 2;
      const free = ACCELERATION_MARGIN * limits[i].maxAcceleration - forCurve;
      acceleration = Math.min(acceleration, free / segment.steepestSlope(i));
    }

    const startEnergy = Math.min(topSpeed, 1 / start) ** 2 / 2;
    const endEnergy = Math.min(topSpeed, 1 / end) ** 2 / 2;
    // The chord between the ends can lie above the cap, so lower it until it does not.
    let excess = 1;
    for (let i = 0; i <= SAMPLES; i++) {
      const share = i / SAMPLES;
      const slowness = start + share * (slope + share * bend);
      const speed = Math.sqrt(2 * (startEnergy + share * (endEnergy - startEnergy)));
      // Smoothing averages the speed over a stretch, which overshoots a cap that curves upward.
      const stretch = (speed * this.smoothingTime) / segment.length;
      const change = (slope + 2 * share * bend) * speed;
      const smoothing = (stretch ** 2 * (change ** 2 + Math.abs(bend) * speed)) / 8;
      const betweenSamples = (change / SAMPLES) ** 2;
      excess = Math.max(excess, slowness * speed + smoothing + betweenSamples);
    }
    const lowered = (TOOL_MARGIN / excess) ** 2;
    return {
      topSpeed,
      acceleration,
      startEnergy: lowered * startEnergy,
      endEnergy: lowered * endEnergy,
    };
  }

  /** The time per unit of u at which the path's speed or the tool's cap is met. */
  private slownessAt(segment: PathSegment, offset: number): number {
    const alongPath = Math.abs(segment.slope(segment.distanceChannel, offset));
    const ofTool = toolSlope(this.kinematics, segment, offset, this.joints);
    return Math.max(
      alongPath / this.speeds.path,
      ofTool / ((1 - KINK_OVERSHOOT) * this.speeds.tool),
    );
  }
}

/**
 * Gives a blend one cap on du/dt. The tool's cap changes too abruptly along it for smoothing to
 * follow from below, and smoothing does not ease the jerk q‴w³ that comes of the path's own shape.
 */
export function capBlend(task: Task, segments: readonly PathSegment[], toolSpeed: number): void {
  const kinematics = new Kinematics(task.arm);
  const joints = new Float64Array(task.arm.joints.length);
  const byTool = (segment: PathSegment, offset: number): number =>
    (BLEND_MARGIN * toolSpeed) / toolSlope(kinematics, segment, offset, joints);
  let speed = byTool(segments[0], 0);
  for (const segment of segments) {
    speed = Math.min(speed, byTool(segment, segment.length));
    task.arm.joints.forEach((joint, i) => {
      speed = Math.min(speed, speedForShape(segment, i, joint));
    });
  }
  for (const segment of segments) segment.blendSpeed = speed;
}

/** How far the tool point moves per unit of u. `joints` is overwritten. */
function toolSlope(
  kinematics: Kinematics,
  segment: PathSegment,
  offset: number,
  joints: Float64Array,
): number {
  const count = joints.length;
  const { jacobian } = kinematics.update(segment.writePoint(offset, joints));
  let squared = 0;
  for (let row = 0; row < 3; row++) {
    let rate = 0;
    for (let i = 0; i < count; i++) rate += jacobian[row * count + i] * segment.slope(i, offset);
    squared += rate ** 2;
  }
  return Math.sqrt(squared);
}
