import type { Cause } from '../cause';
import { LEASE_DURATION, type ReleaseReason } from './intents';
import type { ScreenId } from './state';

interface Press {
  pressId: number;
  pace?: number;
}

/**
 * Safety rules 1 and 9: which screen has control, and whether it is still holding its press.
 * Once a press has ended, nothing that a screen sends can bring it back.
 */
export class Lease {
  /** The screen that has control. */
  controller: ScreenId | null = null;
  /** The press that is being held. */
  pressId: number | null = null;
  /** The share of the speed slider that the press asks for. */
  pace = 1;

  private renewedAt = 0;
  private duration = LEASE_DURATION;
  private checkedAt = 0;
  /** The longest wait between two checks since the last renewal. */
  private longestGap = 0;
  /** Each screen's latest press, in the order in which they joined. */
  private latestPresses = new Map<ScreenId, number>();

  join(screen: ScreenId): void {
    if (!this.latestPresses.has(screen)) this.latestPresses.set(screen, 0);
    this.controller ??= screen;
  }

  /** Takes the screens of another connection. A press that was made there is an old one here too. */
  takeOverFrom(previous: Lease): void {
    this.controller = previous.controller;
    this.latestPresses = new Map(previous.latestPresses);
  }

  /** Control passes to the screen that has been there longest. */
  leave(screen: ScreenId): void {
    this.latestPresses.delete(screen);
    if (this.controller !== screen) return;
    this.end();
    this.controller = [...this.latestPresses.keys()][0] ?? null;
  }

  takeControl(screen: ScreenId): void {
    if (this.controller === screen || !this.latestPresses.has(screen)) return;
    this.end();
    this.controller = screen;
  }

  /** False if the press is late, repeated, or from a screen that only watches. */
  begin(screen: ScreenId, { pressId, pace = 1 }: Press, now: number): boolean {
    const latest = this.latestPresses.get(screen);
    if (latest === undefined || pressId <= latest) return false;
    this.latestPresses.set(screen, pressId);
    if (screen !== this.controller) return false;
    this.pressId = pressId;
    this.pace = pace;
    this.duration = LEASE_DURATION;
    this.renewedAt = now;
    this.longestGap = 0;
    return true;
  }

  /** For the press that has just begun. */
  lengthen(duration: number): void {
    this.duration = duration;
  }

  renew(screen: ScreenId, { pressId, pace }: Press, now: number): void {
    if (!this.isHeld(screen, pressId) || this.hasLapsed(now)) return;
    this.pace = pace ?? this.pace;
    this.renewedAt = now;
    this.longestGap = 0;
  }

  isHeld(screen: ScreenId, pressId: number): boolean {
    return screen === this.controller && pressId === this.pressId;
  }

  /** Call it on every tick. If the ticks themselves ceased, the screen is not to blame. */
  checkLapse(now: number): 'lapsed' | 'host-stalled' | null {
    this.longestGap = Math.max(this.longestGap, now - Math.max(this.checkedAt, this.renewedAt));
    this.checkedAt = now;
    if (!this.hasLapsed(now)) return null;
    return this.longestGap > this.duration / 2 ? 'host-stalled' : 'lapsed';
  }

  end(): void {
    this.pressId = null;
  }

  private hasLapsed(now: number): boolean {
    return this.pressId !== null && now >= this.renewedAt + this.duration;
  }
}

type HoldLoss =
  Exclude<ReleaseReason, 'let-go'> | 'lapsed' | 'host-stalled' | 'screen-left' | 'control-taken';

const HOLD_LOSSES: Record<HoldLoss, string> = {
  blur: 'the window lost focus',
  hidden: 'the window was hidden',
  'pointer-cancel': 'the touch was interrupted',
  'mode-change': 'the mode changed',
  'frame-change': 'the jog frame changed',
  'screen-change': 'the screen changed',
  'field-focus': 'a field took the keyboard',
  'gamepad-lost': 'the gamepad stopped answering',
  lapsed: 'the screen stopped responding',
  'host-stalled': 'this computer was too busy to keep up',
  'screen-left': 'the controlling screen closed',
  'control-taken': 'another screen took control',
};

export function holdLost(loss: HoldLoss): Cause {
  return {
    kind: 'hold-lost',
    message: `Stopped because ${HOLD_LOSSES[loss]}. Press again to go on.`,
  };
}
