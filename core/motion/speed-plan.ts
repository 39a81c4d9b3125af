import { clamp } from '../math/vector';
import type { PathSegment } from '../path/segment';
import type { SpeedCaps } from './speed-caps';

/** A segment with its place on the path, and the speeds that are safe on it. */
export interface Stretch extends SpeedCaps {
  segment: PathSegment;
  /** In u, from the start of the path. */
  start: number;
  end: number;
  /** The most energy with which it may be left, so that every cap ahead can still be met. */
  exitEnergy: number;
}

interface Zone {
  until: number;
  topSpeed: number;
  acceleration: number;
}

/**
 * The known part of a path, with the highest speeds from which the arm can still stop on it.
 *
 * The arm follows a moving average of the planned position, so it is never quite where the plan is.
 * Each segment's caps therefore also bind as far around it as it can be from the plan. That can
 * lower caps behind a new segment, so the newest ones are held back until they are final.
 */
export class SpeedPlan {
  readonly stretches: Stretch[] = [];
  /** How many of the stretches are final, and so may be entered. */
  usable = 0;

  private zones: Zone[] = [];
  private complete = false;
  private sweptFor = { usable: 0, pace: NaN };

  constructor(
    private readonly smoothingTime: number,
    /** No segment's caps reach further back than this. */
    readonly holdBack: number,
  ) {}

  /** How far in u the path is known. */
  get length(): number {
    return this.stretches.length === 0 ? 0 : this.stretches[this.stretches.length - 1].end;
  }

  append(segment: PathSegment, caps: SpeedCaps): void {
    const { stretches } = this;
    const start = this.length;
    const end = start + segment.length;
    const { topSpeed, acceleration, startEnergy, endEnergy } = caps;
    const reach = topSpeed * this.smoothingTime;
    const stretch: Stretch = {
      topSpeed,
      acceleration,
      startEnergy,
      endEnergy,
      segment,
      start,
      end,
      exitEnergy: 0,
    };

    this.zones = segment.afterCorner ? [] : this.zones.filter((zone) => zone.until > start);
    for (const zone of this.zones) restrict(stretch, zone);
    stretches.push(stretch);
    for (let i = stretches.length - 1; i > this.usable; i--) {
      if (stretches[i].segment.afterCorner || stretches[i].start <= start - reach) break;
      restrict(stretches[i - 1], caps);
    }
    this.zones.push({ topSpeed, acceleration, until: end + reach });
    while (this.usable < stretches.length && stretches[this.usable].end <= end - this.holdBack) {
      this.usable++;
    }
  }

  /** No more segments will come. */
  finish(): void {
    this.complete = true;
    this.usable = this.stretches.length;
  }

  get finished(): boolean {
    return this.complete;
  }

  /** Works back from a stop at the end of what is usable, as far as stretch `first`. */
  sweep(first: number, pace: number): void {
    const { stretches, usable, sweptFor } = this;
    if (sweptFor.usable === usable && sweptFor.pace === pace) return;
    sweptFor.usable = usable;
    sweptFor.pace = pace;
    let energy = 0;
    for (let i = usable - 1; i >= first; i--) {
      const stretch = stretches[i];
      stretch.exitEnergy = Math.min(energy, pace * pace * stretch.endEnergy);
      const braking = stretch.exitEnergy + stretch.acceleration * stretch.segment.length;
      energy = Math.min(braking, pace * pace * stretch.startEnergy);
      if (stretch.segment.afterCorner) energy = 0;
    }
  }

  /**
   * The highest speed up to `wanted` that can be held for `seconds` from a place on the path, under
   * every cap and with room to brake afterwards. Call `sweep` first.
   */
  coastingSpeed(index: number, offset: number, seconds: number, wanted: number): number {
    const share = this.sweptFor.pace ** 2;
    let speed = wanted;
    let start = -offset;
    for (let i = index; i < this.usable && start < speed * seconds; i++) {
      const { segment, startEnergy, endEnergy, exitEnergy, acceleration } = this.stretches[i];
      const end = start + segment.length;
      const capSlope = (share * (endEnergy - startEnergy)) / segment.length;
      if (end > 0) {
        const near = Math.max(0, start);
        speed = Math.min(
          speed,
          speedUnder(share * endEnergy, capSlope, near, end, seconds),
          speedUnder(exitEnergy, -acceleration, near, end, seconds),
        );
      }
      start = end;
    }
    return speed;
  }

  /** Forgets the first stretches, so that a jog of any length needs the same memory. */
  drop(count: number): void {
    this.stretches.splice(0, count);
    this.usable -= count;
    this.sweptFor.usable -= count;
  }
}

/**
 * The highest steady speed that, for `seconds`, stays under a line of energy or short of it. The
 * line runs from `near` to `far` ahead, and ends at `farEnergy`.
 */
function speedUnder(
  farEnergy: number,
  slope: number,
  near: number,
  far: number,
  seconds: number,
): number {
  const energyAt = (ahead: number): number => Math.max(0, farEnergy - slope * (far - ahead));
  let tightest = near;
  if (slope < 0) {
    // The root of v²/2 = energyAt(v·seconds).
    const fall = -slope * seconds;
    const meeting = (2 * energyAt(0)) / (fall + Math.sqrt(fall ** 2 + 2 * energyAt(0)));
    tightest = clamp(meeting * seconds, near, far);
  }
  return Math.max(tightest / seconds, Math.sqrt(2 * energyAt(tightest)));
}

function restrict(stretch: Stretch, caps: Pick<SpeedCaps, 'topSpeed' | 'acceleration'>): void {
  const energy = caps.topSpeed ** 2 / 2;
  stretch.acceleration = Math.min(stretch.acceleration, caps.acceleration);
  stretch.startEnergy = Math.min(stretch.startEnergy, energy);
  stretch.endEnergy = Math.min(stretch.endEnergy, energy);
}
