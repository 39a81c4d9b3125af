import type { Clock } from '../clock';
import type { openPort, Port } from '../serial/port';
import { describeRefusal } from './status';
import { encodeCommand, isRefusal, parseInteger, parseReply, type Answer } from './wire';

/** What a bus runs on. Tests put virtual time and cables in its place. */
export interface Surroundings {
  clock: Clock;
  openPort: typeof openPort;
}

/** A reply was missing, late or damaged. The command may or may not have been obeyed. */
export class Miss extends Error {}

/** The drive will not do as it is asked. The message reads on from the drive's name. */
export class Objection extends Error {}

/** Of what has been heard and not understood, only this much is kept. */
const MOST_KEPT = 512;
const MOST_READINGS = 5;
/** A short number has few ways to be damaged, so a bad line soon does the same damage twice. */
const READINGS_FOR_A_CHANGE = 3;

/** The conversation with one drive: a command at a time, each checked against its echo. */
export class Link {
  /** Why the port is gone for good, if it is. */
  lost: string | null = null;

  private port: Port | null = null;
  private heard = '';
  private onHeard: (() => void) | null = null;
  private queue: Promise<unknown> = Promise.resolve();
  /** False while replies to earlier commands may still be on their way. */
  private inStep = false;
  private markers = 0;

  constructor(
    private readonly clock: Clock,
    private readonly patience: number,
    readonly noteError: () => void,
  ) {}

  async open(open: typeof openPort, path: string, baud: number): Promise<void> {
    this.port = await open(path, baud, {
      data: (chunk) => {
        this.heard = (this.heard + chunk.toString('latin1')).slice(-MOST_KEPT);
        this.onHeard?.();
      },
      closed: (reason) => (this.lost = reason),
    });
  }

  async close(): Promise<void> {
    this.lost ??= 'The port is closed.';
    await this.port?.close();
  }

  /**
   * One try, which rejects with a Miss. `wanted` is asked at the last moment, as commands wait
   * their turn; if it says no, nothing is sent.
   */
  ask(command: string, wanted = (): boolean => true): Promise<Answer> {
    const answer = this.queue.then(async () => {
      // A stop must go out even if nothing comes back.
      if (!this.inStep && command === 'ST') this.port?.write(encodeCommand(command));
      if (!this.inStep) await this.getInStep();
      if (!wanted()) throw new Miss();
      return this.exchange(command);
    });
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  /** As `ask`, but a refusal rejects with an Objection. */
  async demand(command: string, wanted?: () => boolean): Promise<string> {
    const answer = await this.ask(command, wanted);
    if (answer.kind === 'refused') throw new Objection(describeRefusal(command, answer.code));
    return answer.text;
  }

  /** A single reading, of which any digit may be wrong. */
  async readOnce(name: string): Promise<number> {
    return parseInteger(await this.demand(name)) ?? this.miss();
  }

  /** Reads until enough readings agree. One is enough if it agrees with what is `known`. */
  async confirm<Value>(read: () => Promise<Value>, known?: Value): Promise<Value> {
    const needed = known === undefined ? 2 : READINGS_FOR_A_CHANGE;
    const seen: string[] = [];
    while (seen.length < MOST_READINGS) {
      const value = await read();
      const key = JSON.stringify(value);
      seen.push(key);
      const agreeing = seen.filter((other) => other === key).length;
      if (key === JSON.stringify(known) || agreeing === needed) {
        if (agreeing < seen.length) this.noteError();
        return value;
      }
    }
    return this.miss();
  }

  read(name: string, known?: number): Promise<number> {
    return this.confirm(() => this.readOnce(name), known);
  }

  miss(): never {
    this.inStep = false;
    this.noteError();
    throw new Miss();
  }

  private async exchange(command: string): Promise<Answer> {
    const reply = await this.send(command, () => {
      const parsed = parseReply(command, this.heard);
      return parsed.kind === 'incomplete' ? null : parsed;
    });
    return !reply || reply.kind === 'damaged' ? this.miss() : reply;
  }

  /**
   * Replies carry no number, so a late one to PX would pass for the next. This sends a numbered
   * piece of nonsense, and drops everything up to its echo and refusal. It also spoils whatever
   * half of a command the drive is still holding, which a bare terminator would set off.
   */
  private async getInStep(): Promise<void> {
    const marker = `VR${++this.markers}`;
    const echoed = await this.send(marker, () => {
      const start = this.heard.indexOf(encodeCommand(marker));
      if (start < 0) return null;
      return parseReply(marker, this.heard.slice(start)).kind === 'incomplete' ? null : true;
    });
    if (echoed) {
      this.inStep = true;
      return;
    }
    // Only for a drive that does answer, without an echo: EO=1 is one bit away from MO=1.
    if (isRefusal(this.heard)) this.port?.write(encodeCommand('EO=1'));
    this.miss();
  }

  /** Resolves with the first thing that `look` finds, or with null when patience runs out. */
  private send<Found>(command: string, look: () => Found | null): Promise<Found | null> {
    if (this.lost) return Promise.resolve(null);
    return new Promise((resolve) => {
      const finish = (found: Found | null): void => {
        cancel();
        this.onHeard = null;
        resolve(found);
      };
      const cancel = this.clock.after(this.patience, () => finish(null));
      this.heard = '';
      this.onHeard = () => {
        const found = look();
        if (found) finish(found);
      };
      this.port?.write(encodeCommand(command));
    });
  }
}

const MOST_TRIES = 4;

/** Tries again after a Miss. Only for what may safely be done twice. */
export async function persist<Result>(action: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof Miss) || tries === MOST_TRIES) throw error;
    }
  }
}
