import type { JointLimits } from '../arm/arm';
import { allFinite, asTyped, clamp, type Numbers } from '../math/vector';

/** A setpoint that the guard shifts by less than this was only out by rounding. */
const ROUNDING = 1e-8;

/**
 * The top speed for one more period from which a joint can still stop within `distance`.
 * Moving at u and then braking by δ = a·dt each period covers dt·Σ max(u − kδ, 0), and this is that
 * sum's inverse. The continuous √(2ad) overruns.
 */
export function stoppableSpeed(distance: number, acceleration: number, period: number): number {
  if (distance <= 0) return 0;
  if (distance === Infinity) return Infinity;
  const brakingStep = acceleration * period;
  const steps = Math.floor((Math.sqrt(1 + (8 * distance) / (brakingStep * period)) - 1) / 2);
  return distance / ((steps + 1) * period) + (steps * brakingStep) / 2;
}

/**
 * Safety rule 2: every setpoint passes through here, and none leaves a joint's position, speed or
 * acceleration limit. From beyond a limit it allows only motion inward (rule 4).
 * It works on the commanded state at a fixed period, never on measurements.
 */
export class Guard {
  /** The last setpoint, and the speeds that led to it. */
  readonly joints: Float64Array;
  readonly speeds: Float64Array;
  /** The speeds that are allowed for the next period. Never empty. */
  readonly lowest: Float64Array;
  readonly highest: Float64Array;

  /** With more room than this, a joint can stop from its top speed. */
  private readonly farFromLimit: Float64Array;
  private readonly spareTarget: Float64Array;

  constructor(
    private readonly limits: readonly JointLimits[],
    readonly period: number,
    start: Numbers,
  ) {
    this.joints = new Float64Array(start.length);
    this.speeds = new Float64Array(start.length);
    this.lowest = new Float64Array(start.length);
    this.highest = new Float64Array(start.length);
    this.spareTarget = new Float64Array(start.length);
    this.farFromLimit = Float64Array.from(
      limits,
      ({ maxSpeed, maxAcceleration }) => maxSpeed * (period + maxSpeed / (2 * maxAcceleration)),
    );
    this.restAt(start);
  }

  /** For an arm that something else has put there. */
  restAt(joints: Numbers): void {
    this.joints.set(joints);
    this.speeds.fill(0);
    for (let i = 0; i < joints.length; i++) this.updateBounds(i);
  }

  get resting(): boolean {
    for (let i = 0; i < this.speeds.length; i++) {
      if (this.speeds[i] !== 0) return false;
    }
    return true;
  }

  /** Moves as near to `wanted` as the limits allow, and says whether it got there. */
  moveTo(wanted: Numbers): boolean {
    const target = asTyped(wanted, this.spareTarget);
    if (!allFinite(target)) {
      this.brake();
      return false;
    }
    let reached = true;
    for (let i = 0; i < this.joints.length; i++) {
      this.step(i, target);
      if (Math.abs(this.joints[i] - target[i]) > ROUNDING) reached = false;
    }
    return reached;
  }

  /** One period of the hardest braking that keeps the joints' direction, if a limit lets it. */
  brake(): void {
    const { joints, speeds, limits, period, spareTarget: target } = this;
    let kept = 0;
    for (let i = 0; i < joints.length; i++) {
      kept = Math.max(kept, 1 - (limits[i].maxAcceleration * period) / Math.abs(speeds[i]));
    }
    for (let i = 0; i < joints.length; i++) {
      target[i] = joints[i] + kept * speeds[i] * period;
      this.step(i, target);
    }
  }

  private step(i: number, target: Float64Array): void {
    const { min, max } = this.limits[i];
    const from = this.joints[i];
    const wanted = (target[i] - from) / this.period;
    const speed = clamp(wanted, this.lowest[i], this.highest[i]);
    const to = speed === wanted ? target[i] : from + speed * this.period;
    // The bound lands a joint exactly on its limit, and rounding must not carry it over.
    this.joints[i] = clamp(to, Math.min(min, from), Math.max(max, from));
    this.speeds[i] = speed;
    this.updateBounds(i);
  }

  private updateBounds(i: number): void {
    const { min, max, maxSpeed, maxAcceleration } = this.limits[i];
    const above = max - this.joints[i];
    const below = this.joints[i] - min;
    const far = this.farFromLimit[i];
    const up = above > far ? maxSpeed : stoppableSpeed(above, maxAcceleration, this.period);
    const down = below > far ? maxSpeed : stoppableSpeed(below, maxAcceleration, this.period);
    const slowest = this.speeds[i] - maxAcceleration * this.period;
    const fastest = this.speeds[i] + maxAcceleration * this.period;
    this.highest[i] = clamp(Math.min(maxSpeed, up), slowest, fastest);
    this.lowest[i] = clamp(-Math.min(maxSpeed, down), slowest, fastest);
  }
}
