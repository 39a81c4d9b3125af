/** Reads the time in seconds. Core has no clock of its own. */
export type Clock = () => number;

/** A run of fewer ticks is made twice: much of its first time goes to compiling its code. */
const WARM_AFTER = 5000;

/** Times control ticks, and nothing that is done between them. */
export class Stopwatch {
  private ticks = 0;
  private seconds = 0;

  constructor(private readonly clock: Clock) {}

  /** The mean, in seconds. A coarse clock's errors average out. */
  get costPerStep(): number {
    return this.seconds / this.ticks || 0;
  }

  get wasWarm(): boolean {
    return this.ticks >= WARM_AFTER;
  }

  time<Result>(tick: () => Result): Result {
    const before = this.clock();
    const result = tick();
    this.seconds += this.clock() - before;
    this.ticks++;
    return result;
  }
}
