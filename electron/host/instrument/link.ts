import { randomInt } from 'node:crypto';
import { errorMessage } from '../../../core/input-error';
import type { TubeFinding } from '../../../core/inspection/run/journal';
import type { Cancel, Clock } from '../../../drivers/clock';
import { Connection, type Answer } from './connection';
import { acquireLine, followUpLine, quote, readFinding, type TubeRequest } from './protocol';

const QUERY_SECONDS = 5;
/** Leaves every sequence number room in a signed 32-bit integer. */
const HIGHEST_FIRST_SEQUENCE = 2 ** 30;

const CHECK_THE_PROBE = 'See that the probe is out, then enter a result, retest or skip the tube.';

/** An acquisition that is not cancelled ends in one `done` or one `failed`. */
interface InstrumentListener {
  /** The probe is out of the tube. The finding's code is not checked against the run's codes. */
  done(tube: string, finding: TubeFinding | null): void;
  /** The probe may still be in the tube. */
  failed(tube: string, message: string): void;
  /** `problem` has changed. */
  changed(): void;
}

/** No method throws, and none calls the listener before it has returned. */
export interface InstrumentLink {
  /** Null while connected; otherwise the cause and the cure. It goes on trying by itself. */
  readonly problem: string | null;
  /** Cancels any open acquisition. Asked of the instrument once only, as soon as the link is up. */
  acquire(request: TubeRequest): void;
  /** No reply to the open acquisition counts after this. It does not say that the probe is out. */
  cancel(): void;
  close(): void;
}

/** A bad address becomes the link's `problem`. */
export function openInstrument(
  address: string,
  clock: Clock,
  listener: InstrumentListener,
): InstrumentLink {
  return new Link(address, clock, listener);
}

interface Acquisition {
  seq: number;
  request: TubeRequest;
  sent: boolean;
}

class Link implements InstrumentLink {
  private readonly connection: Connection;
  /** Begins at random, as a reply from before a restart may still be on its way, for this tube. */
  private lastSequence = randomInt(HIGHEST_FIRST_SEQUENCE);
  private open: Acquisition | null = null;
  /** One that the instrument has yet to be told to give up. */
  private abandoned: Acquisition | null = null;
  private cancelQuery: Cancel = () => {};

  constructor(
    address: string,
    private readonly clock: Clock,
    private readonly listener: InstrumentListener,
  ) {
    this.connection = new Connection(address, clock, {
      answer: (answer) => this.take(answer),
      changed: () => {
        this.speak();
        listener.changed();
      },
    });
  }

  get problem(): string | null {
    return this.connection.problem;
  }

  acquire(request: TubeRequest): void {
    this.cancel();
    this.open = { seq: ++this.lastSequence, request, sent: false };
    this.speak();
  }

  cancel(): void {
    if (this.open?.sent) this.abandoned = this.open;
    this.open = null;
    this.speak();
  }

  close(): void {
    this.cancel();
    this.connection.close();
  }

  /**
   * Says what is owed, if the link is up. A request is never repeated, since the probe would go in
   * twice. A query follows it instead, which recovers a lost reply and shows up a lost request.
   */
  private speak(): void {
    const { abandoned, open, connection } = this;
    this.cancelQuery();
    if (connection.problem !== null) return;
    if (abandoned) connection.send(followUpLine('cancel', abandoned.seq, abandoned.request.tube));
    this.abandoned = null;
    if (!open) return;
    const { seq, request, sent } = open;
    connection.send(sent ? followUpLine('query', seq, request.tube) : acquireLine(seq, request));
    open.sent = true;
    this.cancelQuery = this.clock.after(QUERY_SECONDS, () => this.speak());
  }

  private take(answer: Answer): void {
    if (!this.open?.sent || answer.seq !== this.open.seq) return;
    const { tube } = this.open.request;
    const fail = (cause: string): void => this.listener.failed(tube, `${cause} ${CHECK_THE_PROBE}`);

    if (answer.tube !== tube) {
      this.cancel();
      return fail(`The instrument was asked for tube "${tube}", and named ${quote(answer.tube)}.`);
    }
    this.open = null;
    this.cancelQuery();
    if (answer.type === 'failed') {
      return fail(`The instrument failed at tube ${tube} (its reason: ${quote(answer.message)}).`);
    }

    let finding: TubeFinding | null;
    try {
      finding = readFinding(answer.finding);
    } catch (error) {
      return fail(`The instrument’s finding for tube ${tube} is faulty (${errorMessage(error)}).`);
    }
    this.listener.done(tube, finding);
  }
}
