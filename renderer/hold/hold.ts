import {
  AUTOMATIC_LEASE_DURATION,
  LEASE_RENEWAL,
  type MotionIntent,
  type PendantIntent,
  type ReleaseReason,
} from '../../core/pendant/intents';

const RENEWAL_MILLISECONDS = LEASE_RENEWAL * 1000;

/** One finger, mouse or key, such as "pointer 3" or "key KeyQ". */
export type Contact = string;

/** Asked at the press and at each renewal for a share of the speed slider, from 0 to 1. */
type Pace = () => number;

/** These say only that the page may miss a finger or key lifting, and a latched press has none. */
const LATCH_OUTLASTS: ReleaseReason[] = ['blur', 'field-focus'];

interface HoldListener {
  send(intent: PendantIntent): void;
  /** The control that is now held, if any. */
  changed(control: string | null): void;
  /** A press was refused because something else is down. */
  crowded(): void;
}

interface Press {
  id: number;
  /** Null if it is latched. */
  contact: Contact | null;
  control: string;
  pace: Pace | undefined;
  /** The host must have taken it up by this time. */
  answerDue: number;
  renewedAt: number;
  timer: ReturnType<typeof setInterval>;
}

/**
 * The screen's half of safety rule 1, "held to run". Renewals come from the page's own event
 * loop, never a worker, so a page that could not notice a release cannot keep the arm moving.
 * Only `press` and `latch` start anything, and a press that has ended is never taken up again.
 */
export class Hold {
  private current: Press | null = null;
  private lastPressId = 0;
  /** Includes those whose press has ended, until they lift. */
  private readonly down = new Set<Contact>();

  constructor(private readonly listener: HoldListener) {}

  /** Two contacts at once are a slip or a palm: both count for nothing until all have lifted. */
  press(contact: Contact, control: string, motion: MotionIntent, pace?: Pace): void {
    this.end('let-go');
    this.down.add(contact);
    if (this.down.size > 1) return this.listener.crowded();
    this.begin(contact, control, motion, pace);
  }

  /** Runs with nobody holding it, for automatic mode. The page still renews it. */
  latch(control: string, motion: MotionIntent = { kind: 'program', action: 'run' }): void {
    this.end('let-go');
    this.begin(null, control, motion);
  }

  /** No finger will lift from a latched press, so it ends once the host has ended or refused it. */
  hostHolds(pressId: number | null): void {
    const press = this.current;
    if (!press || press.contact !== null) return;
    if (pressId === press.id) press.answerDue = -Infinity;
    else if (performance.now() > press.answerDue) this.end('let-go');
  }

  isDown(contact: Contact): boolean {
    return this.down.has(contact);
  }

  lift(contact: Contact, reason: ReleaseReason): void {
    this.down.delete(contact);
    if (this.current?.contact === contact) this.end(reason);
  }

  /** Ends the press, although its finger or key may still be down. */
  end(reason: ReleaseReason): void {
    const press = this.current;
    if (!press || (press.contact === null && LATCH_OUTLASTS.includes(reason))) return;
    this.current = null;
    clearInterval(press.timer);
    this.listener.send({ type: 'release', pressId: press.id, reason });
    this.listener.changed(null);
  }

  endIfHeld(control: string, reason: ReleaseReason): void {
    if (this.current?.control === control) this.end(reason);
  }

  /** For when the page will not hear of fingers and keys lifting. */
  abandon(reason: ReleaseReason): void {
    this.down.clear();
    this.end(reason);
  }

  /** STOP goes first, so that the host names it as the cause. */
  stop(): void {
    this.listener.send({ type: 'stop' });
    this.end('let-go');
  }

  /** Browsers put timers behind input and drawing, so other events may stand in for a late one. */
  renewIfDue(): void {
    if (!this.current) return;
    if (performance.now() - this.current.renewedAt > RENEWAL_MILLISECONDS) this.renew();
  }

  private begin(contact: Contact | null, control: string, motion: MotionIntent, pace?: Pace): void {
    const id = ++this.lastPressId;
    const now = performance.now();
    const answerDue = now + AUTOMATIC_LEASE_DURATION * 1000;
    const timer = setInterval(() => this.renew(), RENEWAL_MILLISECONDS);
    this.current = { id, contact, control, pace, answerDue, timer, renewedAt: now };
    this.listener.send({ type: 'press', pressId: id, motion, pace: pace?.() });
    this.listener.changed(control);
  }

  private renew(): void {
    if (!this.current) return;
    this.current.renewedAt = performance.now();
    this.listener.send({ type: 'renew', pressId: this.current.id, pace: this.current.pace?.() });
  }
}
