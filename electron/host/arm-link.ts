import { errorMessage, InputError } from '../../core/input-error';
import type { Job } from '../../core/job/job';
import { allFinite, type Numbers } from '../../core/math/vector';
import type { Feedback } from '../../core/pendant/feedback';
import { FIRST_SPEED_FRACTION } from '../../core/pendant/hand';
import { Pendant } from '../../core/pendant/pendant';
import { NO_SIGNALS } from '../../core/pendant/signals';
import type { ScreenId } from '../../core/pendant/state';
import type { Cancel, Clock } from '../../drivers/clock';
import { DriverError, type Driver } from '../../drivers/driver';
import { startControlLoop } from './control-loop';

/** The host's own voice to the pendant. Real screens are numbered from 1. */
const HOST_SCREEN: ScreenId = 0;

const NO_JOINTS: Numbers = [];

/** How long closing waits for the arm to brake on its line, in seconds. */
const LONGEST_BRAKING = 2;

/** Hears of each tick once its setpoint is on its way. The arrays are overwritten by the next. */
export interface LinkObserver {
  ticked(now: number, setpoint: Numbers | null, measured: Numbers, measuredAt: number): void;
  /** A tick threw, and the arm was disabled. */
  failed(message: string): void;
}

/** One connection: a driver, its pendant, and the loop that joins them. */
export class ArmLink {
  readonly pendant: Pendant;
  observer: LinkObserver | null = null;

  private readonly stopLoop: Cancel;
  private phase: 'released' | 'enabling' | 'driving' = 'released';
  /** Grows with each `disable`, which so cancels an `enable` that is under way. */
  private disables = 0;
  private sequence: number;
  private measuredAt: number;

  constructor(
    readonly address: string,
    readonly driver: Driver,
    job: Job,
    private readonly clock: Clock,
    private readonly notify: (message: string) => void,
  ) {
    const feedback = driver.read();
    this.sequence = feedback.sequence;
    this.measuredAt = clock.now();
    this.pendant = new Pendant(job, driver.info.tracking, feedback);
    this.stopLoop = startControlLoop(driver, clock, () => this.tick());
  }

  get enabling(): boolean {
    return this.phase === 'enabling';
  }

  /** Carries over the operator's choices and who has control, but no press. */
  takeOverFrom(previous: ArmLink): void {
    const { pendant } = this;
    const { choices } = previous.pendant;
    // A speed that was chosen for the simulator, or for another arm, is no speed to meet a real one at.
    const highest = this.driver.info.simulated ? 1 : FIRST_SPEED_FRACTION;
    pendant.choices = { ...choices, speedFraction: Math.min(choices.speedFraction, highest) };
    pendant.takeScreensFrom(previous.pendant);
  }

  async enable(): Promise<void> {
    if (this.phase === 'driving') return;
    if (this.phase === 'enabling') throw new InputError('The arm is being enabled. Wait for it.');
    const disables = this.disables;
    this.phase = 'enabling';
    try {
      await this.driver.enable();
      if (disables !== this.disables) throw new DriverError('Enabling was cancelled.');
      this.pendant.enable(this.clock.now(), this.read());
      this.phase = 'driving';
    } catch (error) {
      this.release();
      throw error;
    }
  }

  disable(): void {
    this.disables++;
    this.driver.disable();
    this.pendant.disable();
    if (this.phase === 'driving') this.phase = 'released';
  }

  setSignal(how: 'set-input' | 'set-output', index: number, on: boolean): void {
    const { driver } = this;
    const { inputs, outputs } = this.read().signals ?? NO_SIGNALS;
    if (how === 'set-input') {
      if (driver.setInput && index < inputs.length) return driver.setInput(index, on);
      throw new InputError('Only the simulator’s own inputs can be set from here.');
    }
    if (index >= outputs.length) throw new InputError(`This arm has no output ${index}.`);
    if (this.phase !== 'driving') throw new InputError('Enable the arm to set its outputs.');
    driver.setOutput?.(index, on);
  }

  /** Where the arm stands now, or null if it has not lately said so in numbers, or is not homed. */
  freshJoints(): number[] | null {
    const { joints, homed } = this.read();
    if (homed?.includes(false) || !allFinite(joints)) return null;
    const age = this.clock.now() - this.measuredAt;
    return age <= this.driver.info.tracking.staleAfter ? Array.from(joints) : null;
  }

  /** Brakes, if need be, and lets go of the arm. */
  async close(): Promise<void> {
    const deadline = this.clock.now() + LONGEST_BRAKING;
    while (this.pendant.moving && this.clock.now() < deadline) {
      this.pendant.handle(HOST_SCREEN, { type: 'stop' }, this.clock.now());
      await new Promise<void>((done) => this.clock.after(this.driver.info.tracking.period, done));
    }
    this.disable();
    this.stopLoop();
    await this.driver.close();
  }

  private tick(): void {
    const now = this.clock.now();
    let setpoint: Numbers | null = null;
    let measured: Numbers = NO_JOINTS;
    let failure: string | null = null;
    try {
      const feedback = this.read();
      measured = feedback.joints;
      setpoint = this.pendant.tick(now, feedback);
      if (this.phase !== 'driving') return;
      const { outputChange, freedrive } = this.pendant;
      if (outputChange) this.driver.setOutput?.(outputChange.index, outputChange.on);
      if (freedrive) this.driver.guide?.(freedrive === 'held');
      else if (setpoint) this.driver.write(setpoint);
      if (this.pendant.status !== 'enabled') this.release();
    } catch (error) {
      if (this.phase !== 'driving') return;
      this.disable();
      failure = `A fault in Jogline disabled the arm: ${errorMessage(error)}`;
      this.notify(failure);
    } finally {
      this.report(now, setpoint, measured, failure);
    }
  }

  /** An observer that throws is dropped, and the arm goes on without it. */
  private report(
    now: number,
    sent: Numbers | null,
    measured: Numbers,
    failure: string | null,
  ): void {
    try {
      if (failure !== null) this.observer?.failed(failure);
      this.observer?.ticked(now, sent, measured, this.measuredAt);
    } catch (error) {
      this.observer = null;
      this.notify(
        `The flight recorder has stopped until the next connection: ${errorMessage(error)}`,
      );
    }
  }

  private release(): void {
    this.phase = 'released';
    this.driver.disable();
  }

  private read(): Feedback {
    const feedback = this.driver.read();
    if (feedback.sequence !== this.sequence) {
      this.sequence = feedback.sequence;
      this.measuredAt = this.clock.now();
    }
    return feedback;
  }
}
