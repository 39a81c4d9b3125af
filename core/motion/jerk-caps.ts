import type { JointLimits } from '../arm/arm';
import { maxJerk } from '../limits/jerk';
import type { PathSegment } from '../path/segment';

/** The share of a joint's jerk that the path's own shape may use. The rest is for braking. */
const SHAPE_SHARE = 0.75;
const JERK_MARGIN = 1 - 1e-4;

/**
 * What the joints' jerk allows on a segment. With w = du/dt, a joint's jerk is q‴w³ + 3q″wẇ + q′ẅ.
 * The first term is the path's shape, and caps the speed. Smoothing over T keeps ẅ under ẇ/T (see
 * `AccelerationHistory`), so the other two cap the acceleration.
 */
export class JerkCaps {
  constructor(
    private readonly limits: readonly JointLimits[],
    private readonly period: number,
    private readonly smoothingTime: number,
  ) {}

  /** Lowers `speed`. `before` is the segment that leads into this one with no stop between. */
  topSpeed(segment: PathSegment, before: PathSegment | null, speed: number): number {
    let allowed = speed;
    for (let i = 0; i < this.limits.length; i++) {
      allowed = Math.min(allowed, speedForShape(segment, i, this.limits[i]));
      const excess = this.ofShape(segment, before, i, allowed) / shapeJerk(this.limits[i]);
      // It falls at least with the square of the speed.
      if (excess > 1) allowed /= Math.sqrt(excess);
    }
    return allowed;
  }

  acceleration(segment: PathSegment, before: PathSegment | null, topSpeed: number): number {
    let allowed = Infinity;
    for (let i = 0; i < this.limits.length; i++) {
      const free =
        JERK_MARGIN * maxJerk(this.limits[i]) - this.ofShape(segment, before, i, topSpeed);
      const perAcceleration =
        segment.steepestSlope(i) / this.smoothingTime + 3 * segment.sharpestBend(i) * topSpeed;
      allowed = Math.min(allowed, free / perAcceleration);
    }
    return allowed;
  }

  /** Cubics join with a step in q″, which setpoints show as a jerk for one period. */
  private ofShape(
    segment: PathSegment,
    before: PathSegment | null,
    joint: number,
    speed: number,
  ): number {
    const within = segment.bendRate(joint) * speed ** 3;
    if (!before) return within;
    const step = Math.abs(segment.bend(joint, 0) - before.bend(joint, before.length));
    const joinsPerSecond = speed / Math.max(segment.length, before.length);
    return within + step * speed ** 2 * (1 / this.period + joinsPerSecond);
  }
}

/** The highest du/dt at which q‴w³ stays within its share of a joint's jerk. */
export function speedForShape(segment: PathSegment, joint: number, limits: JointLimits): number {
  return Math.cbrt(shapeJerk(limits) / segment.bendRate(joint));
}

function shapeJerk(limits: JointLimits): number {
  return SHAPE_SHARE * maxJerk(limits);
}
