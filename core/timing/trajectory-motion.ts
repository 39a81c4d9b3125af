import type { Task } from '../arm/task';
import { stoppableSpeed } from '../limits/guard';
import { clamp } from '../math/vector';
import { AccelerationHistory } from '../motion/acceleration-history';
import type { Motion } from '../motion/motion';
import { MovingAverage } from '../motion/moving-average';
import { speedBefore, ToolSpeedCap } from './tool-speed-cap';
import { shareAt, timeAt, type Trajectory } from './trajectory';

interface TrajectoryMotionOptions {
  period: number;
  /** In m/s. May be Infinity. */
  maxToolSpeed: number;
}

/**
 * Plays a trajectory at a live pace. Scaling its clock is not enough, as a plan already uses all
 * the acceleration there is. So the scaled clock only proposes a speed along the line. That is held
 * to what the acceleration, the jerk, the tool's cap and a stop at the target allow, and the clock is then
 * set to where the arm really got.
 */
export class TrajectoryMotion implements Motion {
  resting = true;
  /** As a share of the move. */
  travelled = 0;
  readonly ahead = null;
  outcome: Motion['outcome'] = null;

  private readonly period: number;
  private readonly average: MovingAverage;
  private readonly history: AccelerationHistory;
  /** How far the acceleration may change within the smoothing time. */
  private readonly swing: number;
  private readonly toolCap: ToolSpeedCap | null;
  /** Before smoothing. */
  private share = 0;
  private speed = 0;
  private clock = 0;
  private wasStill = true;

  constructor(
    task: Task,
    private readonly trajectory: Trajectory,
    { period, maxToolSpeed }: TrajectoryMotionOptions,
  ) {
    const samples = Math.max(1, Math.ceil(trajectory.smoothingTime / period - 1e-9));
    const window = samples * period;
    this.period = period;
    this.average = new MovingAverage(samples);
    this.history = new AccelerationHistory(samples, period);
    this.swing = trajectory.maxJerk * window;
    this.toolCap =
      maxToolSpeed < Infinity ? new ToolSpeedCap(task, trajectory, { window, maxToolSpeed }) : null;
  }

  /** Leaves `setpoint` as it is while the arm stands still. */
  advance(pace: number, setpoint: Float64Array): void {
    if (this.outcome) return;
    this.moveAlong(pace);
    const travelled = this.average.push(this.share);
    const still = travelled === this.travelled;
    // A stop uses all the jerk for one more period, in which no other motion may start.
    this.resting = still && this.wasStill;
    this.wasStill = still;
    this.travelled = travelled;
    if (still) {
      if (this.resting && travelled === 1)
        this.outcome = { end: { kind: 'arrived' }, refused: false };
      return;
    }
    const { from, to } = this.trajectory;
    for (let i = 0; i < from.length; i++) {
      setpoint[i] = travelled === 1 ? to[i] : from[i] + travelled * (to[i] - from[i]);
    }
  }

  private moveAlong(pace: number): void {
    const { trajectory, period, share, speed, history, swing } = this;
    const { maxAcceleration } = trajectory;
    const clock = this.clock + pace * period;
    const planned = pace > 0 ? Math.max(share, shareAt(trajectory, clock)) : share;
    const proposed = (planned - share) / period;

    let wanted = Math.min(proposed, stoppableSpeed(1 - share, maxAcceleration, period));
    if (this.toolCap && wanted > 0) {
      // The pace is a share of the speed that the cap leaves, so that it acts while the cap binds.
      const atFullPace = wanted / pace;
      const capped = this.toolCap.limit(share, atFullPace, period);
      if (capped < atFullPace) wanted = pace * capped;
    }
    const slowest = speed - Math.min(maxAcceleration, history.forBraking(swing)) * period;
    const fastest = speed + Math.min(maxAcceleration, history.forSpeedingUp(swing)) * period;
    this.speed = clamp(wanted, slowest, fastest);
    // Speeding up by no more than the spare swing puts off no braking, and needs no room to coast.
    const spare = swing - maxAcceleration;
    const free = history.exceeds(spare) ? speed : speed + spare * period;
    if (this.speed > free) this.speed = Math.max(free, this.coastingSpeed(this.speed));
    history.push((this.speed - speed) / period);

    const onPlan = this.speed === proposed;
    this.share = onPlan ? planned : Math.min(1, share + this.speed * period);
    this.clock = onPlan ? clock : timeAt(trajectory, this.share);
  }

  /** The highest speed up to `wanted` that can be held until full braking is allowed again. */
  private coastingSpeed(wanted: number): number {
    const { coastTime } = this.history;
    const { maxAcceleration } = this.trajectory;
    const speed = Math.min(wanted, speedBefore(1 - this.share, 0, coastTime, maxAcceleration));
    return this.toolCap?.limit(this.share, speed, coastTime) ?? speed;
  }
}
