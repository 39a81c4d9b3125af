import type { Task } from '../arm/task';
import { SMOOTHING_TIME } from '../limits/jerk';
import { boundFor, EARLIEST_BRAKING, type StopFeel } from '../limits/stop-feel';
import type { Path, PathEnd } from '../path/path';
import { AccelerationHistory } from './acceleration-history';
import { JerkCaps } from './jerk-caps';
import type { EndAhead, Motion } from './motion';
import { MovingAverage } from './moving-average';
import { PathTimer } from './path-timer';
import { SpeedCapper, type Speeds } from './speed-caps';
import { SpeedPlan } from './speed-plan';

/** Joint travel that is known beyond the braking distance, so that a warning precedes a stop. */
const WARNING_DISTANCE = 0.35;
/** Pieces of tracing, of about 10 µs each, for the tick of a press and for each later one. */
const FIRST_WORK = 48;
const WORK_PER_SECOND = 4000;
/** In rad/s. An easing stop ends at this speed, as it would otherwise never arrive. */
const CREEP = 0.02;
const STRETCHES_DROPPED_AT_ONCE = 64;

export interface PathMotionOptions {
  speeds: Speeds;
  period: number;
  /** Left out for a path whose end is meant, not met. */
  stopFeel?: StopFeel;
  /** In periods, in place of the usual smoothing time. */
  smoothingTicks?: number;
  /**
   * Keep every joint within its jerk limit, which can put off braking by the smoothing time.
   * A jog does not, as it must stop as soon as it can.
   */
  limitJerk?: boolean;
  /** Trace the whole path first, and refuse to set off unless it arrives. */
  allOrNothing: boolean;
}

/**
 * The line follower: it changes the speed, never the path. It traces the path ahead tick by tick,
 * and always goes at a speed from which it can stop on the part that it knows.
 */
export class PathMotion implements Motion {
  resting = true;
  travelled = 0;
  ahead: EndAhead | null = null;
  outcome: Motion['outcome'] = null;

  private readonly capper: SpeedCapper;
  private readonly plan: SpeedPlan;
  private readonly timer: PathTimer;
  private readonly average: MovingAverage;
  private work = FIRST_WORK;
  private end: PathEnd | null = null;
  private endDistance = 0;
  /** Where the arm is: in u, and the stretch. */
  private position = 0;
  private index = 0;

  constructor(
    task: Task,
    private readonly path: Path,
    private readonly options: PathMotionOptions,
  ) {
    const { period, limitJerk } = options;
    const samples = options.smoothingTicks ?? Math.ceil(SMOOTHING_TIME / period - 1e-9);
    const window = (samples - 1) * period;
    const jerkCaps = limitJerk ? new JerkCaps(task.arm.joints, period, samples * period) : null;
    this.capper = new SpeedCapper(task, options.speeds, samples * period, jerkCaps);
    this.plan = new SpeedPlan(window, this.capper.fastest * window);
    this.timer = new PathTimer(
      this.plan,
      limitJerk ? new AccelerationHistory(samples, period) : null,
    );
    this.average = new MovingAverage(samples);
  }

  /** How far the last setpoint is along the path, in u. */
  get jointTravel(): number {
    return this.position;
  }

  /** Leaves `setpoint` as it is while the arm stands still. */
  advance(pace: number, setpoint: Float64Array): void {
    if (this.outcome) return;
    this.lookAhead();
    if (this.options.allOrNothing && this.end?.kind !== 'arrived') {
      if (this.end) this.outcome = { end: this.end, refused: true };
      this.ahead = this.end && { end: this.end, distance: this.endDistance };
      return;
    }

    this.timer.ceiling = this.easedSpeed(pace);
    this.timer.advance(this.options.period, pace, this.average.settled && this.resting);
    const position = this.average.push(this.timer.position);
    this.resting = position === this.position;
    this.position = position;
    if (!this.resting) this.moveToPosition(setpoint);

    if (!this.end || (!this.ahead && this.plan.length > this.horizon())) return;
    this.ahead ??= { end: this.end, distance: 0 };
    this.ahead.distance = Math.max(0, this.endDistance - this.travelled);
    if (this.resting && position === this.plan.length) {
      this.outcome = { end: this.end, refused: false };
    }
  }

  private lookAhead(): void {
    const horizon = this.options.allOrNothing ? Infinity : this.horizon() + this.plan.holdBack;
    for (; this.work >= 1 && !this.end && this.plan.length < horizon; this.work--) {
      const next = this.path.next();
      if (next.done) {
        this.end = next.value;
        this.plan.finish();
      } else if (next.value) {
        this.plan.append(next.value, this.capper.capsFor(next.value));
        this.endDistance = next.value.to.point[next.value.distanceChannel];
      }
    }
    this.work = (this.work % 1) + WORK_PER_SECOND * this.options.period;
  }

  /** Twice the braking distance, so that the end of what is known is never what sets the speed. */
  private horizon(): number {
    const { timer, plan } = this;
    const braking = timer.speed && timer.speed ** 2 / plan.stretches[timer.index].acceleration;
    return timer.position + Math.max(braking, EARLIEST_BRAKING * timer.speed) + WARNING_DISTANCE;
  }

  /** The speed that the stop feel allows next, on the way to an obstacle. */
  private easedSpeed(pace: number): number {
    const { timer, plan, end } = this;
    const { stopFeel, period } = this.options;
    if (!stopFeel || !end || end.kind === 'arrived' || plan.usable === 0) return Infinity;
    const bound = boundFor(stopFeel, plan.stretches[timer.index].acceleration, period);
    const acceleration = bound(plan.length - timer.position, timer.speed);
    return Math.max(timer.speed + acceleration * period, pace * CREEP);
  }

  private moveToPosition(setpoint: Float64Array): void {
    const { stretches } = this.plan;
    while (this.position > stretches[this.index].end) this.index++;
    const { segment, start, end } = stretches[this.index];
    const offset = this.position === end ? segment.length : this.position - start;
    segment.writePoint(offset, setpoint);
    this.travelled = segment.value(segment.distanceChannel, offset);

    if (this.index < STRETCHES_DROPPED_AT_ONCE) return;
    this.plan.drop(this.index);
    this.timer.index -= this.index;
    this.index = 0;
  }
}
