import type { Arm } from '../../arm/arm';
import { Kinematics } from '../../arm/kinematics';
import type { Guard } from '../../limits/guard';
import { clamp, distance, type Numbers } from '../../math/vector';

const BISECTIONS = 10;
/** The tool's speed is checked this often along a stop, with a margin for what lies between. */
const STOP_SAMPLES = 6;
const SAMPLE_MARGIN = 0.95;
const ROUNDING = 1e-12;
/** In seconds: the tool's mean speed over this long is its present speed. */
const INSTANT = 1e-6;

/**
 * Turns the joint speeds that a solver wants into ones that the guard will pass unaltered. It keeps
 * one way out open at all times: a straight stop in joint space, within the joints' ranges and
 * under the tool's cap. The guard's box alone knows neither the direction nor the tool.
 */
export class SpeedFitter {
  /** The result of the last `follow` or `brake`. */
  readonly speeds: Float64Array;

  private readonly kinematics: Kinematics;
  private readonly stopping: Float64Array;
  private readonly candidate: Float64Array;
  private readonly probe: Float64Array;
  private readonly from = new Float64Array(3);

  constructor(
    private readonly arm: Arm,
    private readonly guard: Guard,
    private readonly maxToolSpeed: number,
  ) {
    const count = arm.joints.length;
    this.kinematics = new Kinematics(arm);
    this.speeds = new Float64Array(count);
    this.stopping = new Float64Array(count);
    this.candidate = new Float64Array(count);
    this.probe = new Float64Array(count);
  }

  /** As near to `share`·`wanted` as is safe, and in its direction if any multiple of it fits. */
  follow(wanted: Numbers, share: number): void {
    const { speeds, candidate } = this;
    this.writeStraightStop();
    const underCap = this.maxToolSpeed / this.toolSpeed(wanted, 0, INSTANT);
    this.scaleIntoBox(wanted, Math.min(share, underCap));
    speeds.set(candidate);
    if (this.canStopAfter(speeds)) return;

    // The box is convex, so all that lies between the candidate and the stop is in it too.
    let safe = 0;
    for (let step = 0.5, n = 0; n < BISECTIONS; step /= 2, n++) {
      if (this.canStopAfter(this.blend(safe + step))) safe += step;
    }
    this.blend(safe);
  }

  /** Brakes along `wanted` as long as that takes at most twice the time of a straight stop. */
  brake(wanted: Numbers): void {
    this.writeStraightStop();
    const fits = this.scaleIntoBox(wanted, 0);
    const slower =
      this.periodsToStop(this.candidate) <= this.periodsToStop(this.guard.speeds) - 0.5;
    const steers = fits && slower && this.canStopAfter(this.candidate);
    this.speeds.set(steers ? this.candidate : this.stopping);
  }

  /** If no multiple of `wanted` fits, it gives false, and the joints that are too fast brake. */
  private scaleIntoBox(wanted: Numbers, share: number): boolean {
    const { lowest, highest } = this.guard;
    let least = 0;
    let most = Infinity;
    for (let i = 0; i < wanted.length; i++) {
      if (wanted[i] === 0) continue;
      least = Math.max(least, (wanted[i] > 0 ? lowest[i] : highest[i]) / wanted[i]);
      most = Math.min(most, (wanted[i] > 0 ? highest[i] : lowest[i]) / wanted[i]);
    }
    const fits = least <= most;
    const factor = fits ? clamp(share, least, most) : clamp(most, 0, share);
    for (let i = 0; i < wanted.length; i++) {
      this.candidate[i] = clamp(factor * wanted[i], lowest[i], highest[i]);
    }
    return fits;
  }

  private writeStraightStop(): void {
    const { speeds, lowest, highest } = this.guard;
    const kept = Math.max(0, 1 - 1 / this.periodsToStop(speeds));
    for (let i = 0; i < speeds.length; i++) {
      this.stopping[i] = clamp(kept * speeds[i], lowest[i], highest[i]);
    }
  }

  private blend(share: number): Float64Array {
    const { speeds, stopping, candidate } = this;
    for (let i = 0; i < speeds.length; i++) {
      speeds[i] = stopping[i] + share * (candidate[i] - stopping[i]);
    }
    return speeds;
  }

  private periodsToStop(speeds: Numbers): number {
    let seconds = 0;
    for (let i = 0; i < speeds.length; i++) {
      seconds = Math.max(seconds, Math.abs(speeds[i]) / this.arm.joints[i].maxAcceleration);
    }
    return seconds / this.guard.period;
  }

  /** Whether one period at `speeds` and then a straight stop keeps the ranges and the cap. */
  private canStopAfter(speeds: Numbers): boolean {
    const { joints, period } = this.guard;
    const periods = this.periodsToStop(speeds);
    if (periods === 0) return true;
    const whole = period * coveredIn(Math.ceil(periods), periods);
    for (let i = 0; i < speeds.length; i++) {
      const { min, max } = this.arm.joints[i];
      const room = speeds[i] > 0 ? max - joints[i] : joints[i] - min;
      if (Math.abs(speeds[i]) * whole > Math.max(room, 0) + ROUNDING) return false;
    }

    for (let sample = 0, k = 0; k < periods; sample++) {
      const share = 1 - k / periods;
      const speed = share * this.toolSpeed(speeds, period * coveredIn(k, periods), share * period);
      if (speed > this.maxToolSpeed * (k < 2 ? 1 : Math.max(SAMPLE_MARGIN, share))) return false;
      k = Math.max(k + 1, Math.ceil((sample * periods) / STOP_SAMPLES));
    }
    return true;
  }

  /** The tool's mean speed over `seconds` at `speeds`, from `after` seconds on. */
  private toolSpeed(speeds: Numbers, after: number, seconds: number): number {
    const start = this.toolAt(speeds, after);
    for (let row = 0; row < 3; row++) this.from[row] = start[row];
    return distance(this.from, this.toolAt(speeds, after + seconds)) / seconds;
  }

  private toolAt(speeds: Numbers, seconds: number): Float64Array {
    const { joints } = this.guard;
    for (let i = 0; i < joints.length; i++) this.probe[i] = joints[i] + seconds * speeds[i];
    return this.kinematics.update(this.probe).pose.position;
  }
}

/** Σ (1 − k/periods) for k below `count`: the way that a stop covers, in periods at full speed. */
function coveredIn(count: number, periods: number): number {
  return count - (count * (count - 1)) / (2 * periods);
}
