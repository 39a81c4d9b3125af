import type { Cause } from '../cause';
import type { Mode, MotionIntent } from '../pendant/intents';
import type { PendantState, ScreenId } from '../pendant/state';
import type { Note } from './events';
import type { Glance, Glanceable } from './glance';
import type { Reason } from './recording';

interface ChronicleListener {
  note: Note;
  /** Gives the press's name. */
  pressed(intent: MotionIntent): string;
  abnormalStop(reason: Reason): void;
}

/**
 * Tells what has changed in one pendant since the last look: presses and how they ended, stops,
 * faults, enabling, the mode and who has control. While nothing changes it allocates nothing.
 */
export class PendantChronicle {
  readonly seen: Glance = { held: null, pace: 0, mode: 'manual', stop: null };

  private press: { intent: MotionIntent; name: string; since: number } | null = null;
  private stop: Cause | null = null;
  private mode: Mode = 'manual';
  private status: PendantState['status'] = 'disabled';
  private controller: ScreenId | null;
  private moving = false;

  constructor(
    private readonly pendant: Glanceable,
    private readonly listener: ChronicleListener,
  ) {
    this.controller = pendant.controller;
  }

  /** A press that ends in a tick has run its course; one that ends on an intent was let go. */
  look(now: number, after: 'tick' | 'intent'): void {
    const { pendant, seen } = this;
    pendant.glance(seen);
    const stop = seen.stop === this.stop ? null : seen.stop;
    const { status, controller } = pendant;

    if (stop) this.noteStop(stop, status === 'fault');
    if (status !== this.status) this.noteStatus(status);
    if (this.press && this.press.intent !== seen.held) {
      const ending = after === 'tick' ? 'done' : 'let go';
      const how = stop || status !== 'enabled' ? 'stopped' : ending;
      const seconds = (now - this.press.since).toFixed(2);
      this.listener.note('press', `${this.press.name}: ${how} after ${seconds} s.`);
      this.press = null;
    }
    if (controller !== this.controller) {
      const who = controller === null ? 'No screen' : `Screen ${controller}`;
      this.listener.note('control', `${who} has control.`);
    }
    if (seen.mode !== this.mode) this.listener.note('control', `The mode is ${seen.mode}.`);
    if (seen.held && !this.press) {
      const name = this.listener.pressed(seen.held);
      this.press = { intent: seen.held, name, since: now };
      this.listener.note('press', `${name}: pressed at ${Math.round(100 * seen.pace)}% speed.`);
    }

    this.stop = seen.stop;
    this.mode = seen.mode;
    this.status = status;
    this.controller = controller;
    this.moving = pendant.moving;
  }

  private noteStop(cause: Cause, isFault: boolean): void {
    const failed = isFault || cause.kind === 'internal';
    this.listener.note(failed ? 'fault' : 'stop', cause.message);
    const interrupted = this.moving && (cause.kind === 'hold-lost' || cause.kind === 'stop-button');
    if (failed || interrupted) this.listener.abnormalStop(cause);
  }

  private noteStatus(status: PendantState['status']): void {
    if (status === 'fault') return;
    if (status === 'disabled' && this.moving) {
      const message = 'The arm was disabled while it was moving.';
      this.listener.note('stop', message);
      this.listener.abnormalStop({ kind: 'disabled', message });
    } else {
      this.listener.note('control', `The arm is ${status}.`);
    }
  }
}
