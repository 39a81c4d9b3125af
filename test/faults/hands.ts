import type { Evidence } from './evidence';

const LEASE = { manual: 0.15, automatic: 0.5 };

/** Only watching screens ask for these, so no state may ever show them. */
export const WATCHERS_SPEED = 0.123;
export const WATCHERS_YIELD = 0.0123;

const locksOf = ({ lockedAxes = [], lockedJoints = [] }) => [...lockedAxes, ...lockedJoints];

/**
 * Rules 1 and 9 as docs/safety.md words them, from the screens' messages alone: who has control, and
 * which press may move the arm. The host may refuse a press that is alive here, but never the reverse.
 */
export class Hands {
  controller: number | null = null;
  /** The latest press that counted, alive or not. */
  press = null;
  automatic = false;

  private options = { yieldAngle: 0 };
  private readonly latestPresses = new Map<number, number>();

  constructor(private readonly evidence: Evidence) {}

  join(screen: number) {
    this.latestPresses.set(screen, 0);
    this.controller ??= screen;
  }

  leave(screen: number) {
    this.latestPresses.delete(screen);
    if (screen !== this.controller) return;
    this.handOver([...this.latestPresses.keys()][0] ?? null, 'its screen leaving');
  }

  /** The press that is alive at `now`, or null. */
  held(now: number) {
    const { press } = this;
    const lease = press?.automatic ? LEASE.automatic : LEASE.manual;
    if (press && now >= press.renewedAt + lease) this.end('lapsing');
    return press?.endedBy === null ? press : null;
  }

  /** Takes each well-formed message, before the host does. */
  hear(screen: number, message, now: number) {
    const held = this.held(now);
    if (message.type === 'stop') {
      return this.end(screen === this.controller ? 'STOP' : 'a watcher’s STOP');
    }
    if (message.type === 'take-control' && screen !== this.controller) {
      return this.handOver(screen, 'another screen taking control');
    }
    if (message.type === 'press') return this.hearPress(screen, message, now);
    if (screen !== this.controller) return;

    const isOfHeld = held !== null && message.pressId === held.pressId;
    if (message.type === 'renew' && isOfHeld) held.renewedAt = now;
    if (message.type === 'release' && isOfHeld) this.end('release');
    if (message.type === 'set-mode') {
      const automatic = message.mode === 'automatic';
      if (automatic ? !this.automatic : held?.automatic) this.end('a change of mode');
      this.automatic = automatic;
    }
    if (message.type === 'set-jog-options') {
      const before = locksOf(this.options);
      if (locksOf(message.options).some((lock) => !before.includes(lock))) this.end('a lock');
      this.options = message.options;
    }
  }

  /** A state can narrow what is allowed, and never widen it. */
  see({ controller, mode, speedFraction, jogOptions }) {
    const { evidence } = this;
    if (controller !== this.controller) {
      evidence.broken(9, `screen ${controller} has control, not screen ${this.controller}.`);
    }
    if (speedFraction === WATCHERS_SPEED || jogOptions.yieldAngle === WATCHERS_YIELD) {
      evidence.broken(9, 'a watching screen changed how the arm moves.');
    }
    if (mode === 'automatic' && !this.automatic) {
      evidence.broken(8, 'the mode is automatic, which this operator has not chosen.');
    }
    if (mode === 'manual') this.automatic = false;
    if (mode === 'manual' && this.press) this.press.automatic = false;
    // Another model of arm drops the options.
    this.options = jogOptions;
  }

  end(cause: string) {
    if (this.press) this.press.endedBy ??= cause;
  }

  private hearPress(screen: number, { pressId, motion }, now: number) {
    if (pressId <= this.latestPresses.get(screen)) return;
    this.latestPresses.set(screen, pressId);
    if (screen !== this.controller) return;
    const isRun = motion.kind === 'inspect' || ['run', 'step'].includes(motion.action);
    const automatic = this.automatic && isRun;
    const { options } = this;
    this.press = { pressId, motion, options, automatic, renewedAt: now, endedBy: null };
  }

  private handOver(screen: number | null, cause: string) {
    this.end(cause);
    this.automatic = false;
    this.controller = screen;
  }
}
