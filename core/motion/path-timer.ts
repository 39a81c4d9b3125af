import { clamp } from '../math/vector';
import type { AccelerationHistory } from './acceleration-history';
import type { SpeedPlan, Stretch } from './speed-plan';

/** Energies this close, relatively, are on the same line. */
const SAME_ENERGY = 1e-9;
/** A stop this near the end of a stretch is at its end. In u. */
const AT_END = 1e-10;
/** A stretch has three phases, so only thousands of them within one period could reach this. */
const MAX_PHASES = 10_000;

/**
 * Moves along a speed plan as fast as it allows. On each stretch it approaches the cap, rides it,
 * and brakes for what is ahead. Each phase has a constant acceleration and is solved exactly, so the
 * limits hold in continuous time, and therefore for differences at any period.
 */
export class PathTimer {
  /** The stretch that it is on. */
  index = 0;
  /** du/dt. */
  speed = 0;
  /** A speed to keep under for now, whatever the plan allows. */
  ceiling = Infinity;
  private offset = 0;
  /** For this period: the most that it may speed up by, and the strongest acceleration so far. */
  private rise = Infinity;
  private strongest = 0;

  /** With a `history`, it never turns speeding up straight into braking, or back. */
  constructor(
    private readonly plan: SpeedPlan,
    private readonly history: AccelerationHistory | null,
  ) {}

  /** In u, from the start of the path. */
  get position(): number {
    const stretch = this.plan.stretches[this.index] as Stretch | undefined;
    if (!stretch) return 0;
    return this.offset >= stretch.segment.length ? stretch.end : stretch.start + this.offset;
  }

  /** It passes a corner only if the arm, which trails it, has `settled` there. */
  advance(seconds: number, pace: number, settled: boolean): void {
    const { plan, history } = this;
    if (plan.usable === 0) return;
    plan.sweep(this.index, pace);
    if (history) {
      const wanted = this.speed + plan.stretches[this.index].acceleration * seconds;
      const safe = plan.coastingSpeed(this.index, this.offset, history.coastTime, wanted);
      this.rise = Math.max(0, safe - this.speed) / seconds;
    }
    this.strongest = 0;
    this.runPhases(seconds, pace, settled);
    history?.push(this.strongest);
  }

  private runPhases(seconds: number, pace: number, settled: boolean): void {
    const { stretches, usable } = this.plan;
    let left = seconds;
    for (let phase = 0; left > 0; phase++) {
      if (phase === MAX_PHASES) throw new Error('The path could not be timed.');
      if (this.offset < stretches[this.index].segment.length) {
        left = this.runPhase(stretches[this.index], left, pace);
        continue;
      }
      const atEnd = this.index + 1 === usable;
      const waits = !atEnd && stretches[this.index + 1].segment.afterCorner;
      if (atEnd || (waits && !(settled && left === seconds))) {
        this.speed = 0;
        return;
      }
      this.index++;
      this.offset = 0;
    }
  }

  /** Goes on at one acceleration until another is due, and gives the time that is left. */
  private runPhase(stretch: Stretch, seconds: number, pace: number): number {
    const { acceleration: limit, segment } = stretch;
    const remaining = segment.length - this.offset;
    const energy = this.speed ** 2 / 2;
    const highest = this.ceiling ** 2 / 2;
    const startCap = Math.min(pace * pace * stretch.startEnergy, highest);
    const endCap = Math.min(pace * pace * stretch.endEnergy, highest);
    const capSlope = (endCap - startCap) / segment.length;
    const cap = startCap + capSlope * this.offset;
    const brakingLine = stretch.exitEnergy + limit * remaining;
    const onCap = Math.abs(cap - energy) <= SAME_ENERGY * cap;
    // The line may be nearer than the offset can resolve, and would then never be reached.
    const rounding = SAME_ENERGY * energy + 4 * Number.EPSILON * limit * this.offset;
    const mustBrake = brakingLine - energy <= rounding;
    const up = Math.min(this.rise, this.history?.forSpeedingUp(limit) ?? limit);
    const down = this.history?.forBraking(limit) ?? limit;

    let acceleration = energy < cap ? up : -down;
    if (onCap) acceleration = clamp(capSlope, -down, up);
    if (mustBrake) acceleration = -down;

    let span = remaining;
    const toCap = (cap - energy) / (acceleration - capSlope);
    if (!onCap && toCap > 0) span = Math.min(span, toCap);
    if (!mustBrake && acceleration > -limit) {
      span = Math.min(span, (brakingLine - energy) / (acceleration + limit));
    }
    if (acceleration < 0) span = Math.min(span, energy / -acceleration);

    const endSpeed = Math.sqrt(2 * Math.max(0, energy + acceleration * span));
    if (this.speed + endSpeed === 0) return 0;
    if (Math.abs(acceleration) > Math.abs(this.strongest)) this.strongest = acceleration;
    const duration = (2 * span) / (this.speed + endSpeed);
    if (duration > seconds) {
      this.offset += seconds * (this.speed + (acceleration * seconds) / 2);
      this.speed += acceleration * seconds;
      return 0;
    }
    this.offset = remaining - span < AT_END ? segment.length : this.offset + span;
    // The square root would turn the rounding of a full stop into a crawl.
    this.speed = endSpeed ** 2 / 2 <= SAME_ENERGY * energy ? 0 : endSpeed;
    return seconds - duration;
  }
}
