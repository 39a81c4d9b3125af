import type { MotionIntent } from '../../core/pendant/intents';
import type { PendantState } from '../../core/pendant/state';
import type { Hold } from '../hold/hold';
import type { PadControls } from './layout';
import { PadJog, type PadState, type StickJog } from './pad-jog';

const GAMEPAD = 'gamepad';

/** By this many seconds after a press, the host's state is about that press and not the last. */
const ANSWER_TIME = 0.25;

/** What the rest of the page has to say at one poll. */
interface Surroundings {
  /** False unless a jog button could be pressed now. */
  mayJog: boolean;
  /** The control that the page's hold has, if any. */
  held: string | null;
  host: Pick<PendantState, 'pressId' | 'stop'>;
  motionFor(jog: StickJog): MotionIntent | null;
}

/** Presses and lifts the page's hold for a gamepad, as a finger does for a jog button. */
export class PadHold {
  private readonly pad = new PadJog();
  private pressed: { jog: StickJog; at: number } | null = null;
  private lastStop: string | undefined;
  private stopWasDown = false;

  constructor(private readonly hold: Hold) {}

  get state(): PadState {
    return this.pad.state;
  }

  interrupt(): void {
    this.pad.interrupt();
    this.lift();
  }

  /** `now` is in seconds. */
  poll(now: number, controls: PadControls | null, around: Surroundings): void {
    const stopIsDown = controls?.stop ?? false;
    if (stopIsDown && !this.stopWasDown) this.hold.stop();
    this.stopWasDown = stopIsDown;

    this.pad.poll(now, controls);
    if (stopIsDown || !around.mayJog || this.wasStopped(now, around)) this.pad.interrupt();
    this.lastStop = around.host.stop?.message;

    const { state } = this.pad;
    const jog = state.phase === 'jogging' ? state.jog : null;
    const before = this.pressed?.jog;
    if (jog && jog.axis === before?.axis && jog.direction === before.direction) return;
    this.lift();
    const motion = jog && around.motionFor(jog);
    if (!jog || !motion) return;
    this.pressed = { jog, at: now };
    this.hold.press(GAMEPAD, GAMEPAD, motion, () => this.pace());
  }

  private wasStopped(now: number, { held, host }: Surroundings): boolean {
    if (held !== (this.pressed ? GAMEPAD : null)) return true;
    if (host.stop === null) return false;
    // A press that is refused just as the last one was leaves the message as it is.
    const isAnswered = this.pressed !== null && now - this.pressed.at > ANSWER_TIME;
    return host.stop.message !== this.lastStop || (isAnswered && host.pressId === null);
  }

  private pace(): number {
    const { state } = this.pad;
    return state.phase === 'jogging' ? state.jog.pace : 0;
  }

  private lift(): void {
    if (!this.pressed) return;
    const { state } = this.pad;
    this.pressed = null;
    this.hold.lift(GAMEPAD, 'why' in state && state.why === 'lost' ? 'gamepad-lost' : 'let-go');
  }
}
