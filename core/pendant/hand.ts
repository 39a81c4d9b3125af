import type { Cause } from '../cause';
import { InputError } from '../input-error';
import type { Mode, MotionIntent, ReleaseReason } from './intents';
import { DEFAULT_JOG_OPTIONS, type JogOptions } from './jog-options';
import { holdLost, Lease } from './lease';
import type { ScreenId } from './state';

export const FIRST_SPEED_FRACTION = 0.25;

const STOP_BUTTON: Cause = {
  kind: 'stop-button',
  message: 'STOP was pressed. The arm stays still until you move it again.',
};
const STEP_CUT_SHORT: Cause = {
  kind: 'step-cut-short',
  message: 'The step was cut short. Keep holding until it is done.',
};

const LOCK_ADDED: Cause = {
  kind: 'refused',
  message: 'A lock was set while the arm moved. Press again to move.',
};

/** The operator's hand on the arm: what it has chosen, what it holds, and why it last let go. */
export class Hand {
  readonly lease = new Lease();
  mode: Mode = 'manual';
  speedFraction = FIRST_SPEED_FRACTION;
  jogOptions = DEFAULT_JOG_OPTIONS;
  /** What the last press asked for. */
  pressed: MotionIntent | null = null;
  stop: Cause | null = null;

  /** `brake` makes the arm brake on its path. */
  constructor(private readonly brake: () => void) {}

  /** Null unless the last press is still held. */
  get held(): MotionIntent | null {
    return this.lease.pressId === null ? null : this.pressed;
  }

  /** The share of full speed that is asked for. */
  get pace(): number {
    return this.speedFraction * this.lease.pace;
  }

  leave(screen: ScreenId): void {
    if (screen === this.lease.controller) this.backToManual(holdLost('screen-left'));
    this.lease.leave(screen);
  }

  takeControl(screen: ScreenId): void {
    if (screen !== this.lease.controller) this.backToManual(holdLost('control-taken'));
    this.lease.takeControl(screen);
  }

  release(screen: ScreenId, pressId: number, reason: ReleaseReason): void {
    if (this.lease.isHeld(screen, pressId)) this.letGo(this.releaseCause(reason));
  }

  /** Options apply from the next press, but nothing may go on moving what is shown as locked. */
  takeJogOptions(options: JogOptions): void {
    const locks = ({ lockedAxes = [], lockedJoints = [] }: JogOptions): (string | number)[] => [
      ...lockedAxes,
      ...lockedJoints,
    ];
    const before = locks(this.jogOptions);
    this.jogOptions = options;
    if (locks(options).some((lock) => !before.includes(lock))) this.backToManual(LOCK_ADDED);
  }

  pressStop(): void {
    this.letGo(null);
    this.stop = STOP_BUTTON;
  }

  /** Call it on every tick. */
  checkLapse(now: number): void {
    const lapse = this.lease.checkLapse(now);
    if (lapse) this.backToManual(holdLost(lapse));
  }

  /** Ends the press, if there is one, so that the arm brakes on its path. */
  letGo(cause: Cause | null): void {
    if (this.lease.pressId !== null) this.stop = cause;
    this.lease.end();
    this.brake();
  }

  /** Automatic mode never outlasts the screen that chose it, or the arm being enabled. */
  backToManual(cause: Cause | null): void {
    this.letGo(cause);
    this.mode = 'manual';
  }

  /** Shows an InputError as the cause of a stop. */
  refusing(act: () => void): void {
    try {
      act();
    } catch (error) {
      // Whatever went wrong, the press before this one must not live on under the new lease.
      this.letGo(null);
      if (!(error instanceof InputError)) throw error;
      this.stop = { kind: 'refused', message: error.message };
    }
  }

  private releaseCause(reason: ReleaseReason): Cause | null {
    if (reason !== 'let-go') return holdLost(reason);
    const { pressed } = this;
    // A joint that is only being tried may be let go at any point.
    if (pressed?.kind === 'joint' && pressed.purpose) return null;
    return pressed && 'step' in pressed && pressed.step !== undefined ? STEP_CUT_SHORT : null;
  }
}
