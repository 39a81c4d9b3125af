/**
 * Keeps the jerk of a moving average. Over a time T that jerk is (a(t) − a(t − T))/T, so going
 * straight from speeding up to braking, or back, would double it. What is left for this period is
 * the `swing` that the jerk allows over T, less whatever the period T ago used the other way.
 *
 * Braking may thus have to wait for T. Whoever speeds up must leave room to coast for `coastTime`.
 */
export class AccelerationHistory {
  /** From the start of a period that speeds up, until full braking is allowed again. */
  readonly coastTime: number;

  private readonly accelerations: Float64Array;
  private oldest = 0;

  /** `count` is the number of periods in the average. */
  constructor(count: number, period: number) {
    this.accelerations = new Float64Array(count);
    this.coastTime = (count + 1) * period;
  }

  forSpeedingUp(swing: number): number {
    return Math.max(0, swing + Math.min(0, this.accelerations[this.oldest]));
  }

  forBraking(swing: number): number {
    return Math.max(0, swing - Math.max(0, this.accelerations[this.oldest]));
  }

  /** True if a period within the smoothing time sped up by more than this. */
  exceeds(acceleration: number): boolean {
    return this.accelerations.some((value) => value > acceleration);
  }

  /** Takes the strongest acceleration of the period that has just passed. */
  push(acceleration: number): void {
    this.accelerations[this.oldest] = acceleration;
    this.oldest = (this.oldest + 1) % this.accelerations.length;
  }
}
