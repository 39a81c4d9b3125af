import { jobArmDescription, jobTool } from '../../../core/job/job';
import type { Numbers } from '../../../core/math/vector';
import type { MotionIntent } from '../../../core/pendant/intents';
import type { JobView } from '../../../core/pendant/messages';
import type { LogEvent, Note } from '../../../core/recording/events';
import { PendantChronicle } from '../../../core/recording/pendant-chronicle';
import { describePress } from '../../../core/recording/press-words';
import type { Details, Reason } from '../../../core/recording/recording';
import { Tape, type Tick } from '../../../core/recording/tape';
import type { Cancel, Clock } from '../../../drivers/clock';
import type { ArmLink, LinkObserver } from '../arm-link';
import type { Draft } from './recording-files';

// In seconds.
const BEFORE_STOP = 20;
const AFTER_STOP = 3;
const LONGEST_RECORDING = 60;
/** Beyond the longest recording, so that a slow disk has let go of a block before it is needed. */
const TAPE_LENGTH = 75;

/** A recording names no more presses than this, the latest. */
const MOST_PRESSES = 500;
const OPERATOR_STOPS = ['hold-lost', 'stop-button', 'disabled'];

/** What one connection's recorder needs of the whole. */
interface Studio {
  clock: Clock;
  wallTime(): number;
  note: Note;
  /** With the clock's time of each. */
  eventsSince(time: number): { at: number; event: LogEvent }[];
  keep(draft: Draft): Promise<void>;
}

/** An abnormal stop, as things stood then. */
interface Incident {
  reason: Reason;
  at: number;
  from: number;
  view: JobView;
  unhomed: number[];
}

/** Records every tick of one connection, and saves those around an abnormal stop. */
export class LinkRecorder implements LinkObserver {
  private readonly tape: Tape;
  private readonly chronicle: PendantChronicle;
  private readonly row: Tick = {
    time: 0,
    press: 0,
    pace: 0,
    feedbackAge: 0,
    setpoint: null,
    measured: [],
  };
  private readonly presses: { at: number; press: Details['presses'][number] }[] = [];
  private pressCount = 0;
  /** Waits for the seconds after its stop. */
  private open: { incident: Incident; cancel: Cancel } | null = null;

  constructor(
    readonly link: ArmLink,
    /** The open job, which its owner keeps up to date. */
    public view: JobView,
    private readonly studio: Studio,
  ) {
    const rows = TAPE_LENGTH / link.driver.info.tracking.period;
    this.tape = new Tape(jobArmDescription(view.job).joints.length, rows);
    this.chronicle = new PendantChronicle(link.pendant, {
      note: studio.note,
      pressed: (intent) => this.namePress(intent),
      abnormalStop: (reason) => this.beginIncident(reason),
    });
  }

  ticked(now: number, setpoint: Numbers | null, measured: Numbers, measuredAt: number): void {
    const { chronicle, row } = this;
    chronicle.look(now, 'tick');
    row.time = now;
    row.press = chronicle.seen.held ? this.pressCount : 0;
    row.pace = chronicle.seen.pace;
    row.feedbackAge = Math.max(0, now - measuredAt);
    row.setpoint = setpoint;
    row.measured = measured;
    this.tape.write(row);
  }

  failed(message: string): void {
    this.studio.note('fault', message);
    this.beginIncident({ kind: 'internal', message });
  }

  /** For the moment after an intent, whose effect the next one may undo before there is a tick. */
  look(): void {
    this.chronicle.look(this.studio.clock.now(), 'intent');
  }

  /** Null if nothing has been recorded yet. */
  lastMinute(): Draft | null {
    const reason = { kind: 'request', message: 'Saved on request.' };
    return this.draft(this.incident(reason, LONGEST_RECORDING));
  }

  /** Saves now what was waiting for the seconds after its stop. */
  finishIncident(): void {
    const { open } = this;
    if (!open) return;
    this.open = null;
    open.cancel();
    const draft = this.draft(open.incident);
    // The studio reports a failure itself.
    if (draft) this.studio.keep(draft).catch(() => {});
  }

  private namePress(intent: MotionIntent): string {
    const name = describePress(intent, this.view.job);
    const press = { number: ++this.pressCount, name, intent };
    const count = this.presses.push({ at: this.studio.clock.now(), press });
    if (count > MOST_PRESSES) this.presses.shift();
    return name;
  }

  /** Stops that follow closely share a recording, which is named for its first fault if it has one. */
  private beginIncident(reason: Reason): void {
    const { clock } = this.studio;
    const end = clock.now() + AFTER_STOP;
    if (this.open && end - this.open.incident.from > LONGEST_RECORDING) this.finishIncident();

    let incident = this.incident(reason, BEFORE_STOP);
    if (this.open) {
      const first = this.open.incident;
      const isGraver =
        OPERATOR_STOPS.includes(first.reason.kind) && !OPERATOR_STOPS.includes(reason.kind);
      incident = isGraver ? { ...incident, from: first.from } : first;
      this.open.cancel();
    }
    this.open = { incident, cancel: clock.after(AFTER_STOP, () => this.finishIncident()) };
  }

  private incident(reason: Reason, before: number): Incident {
    const at = this.studio.clock.now();
    const unhomed = [...this.link.pendant.homing.unhomed];
    return { reason, at, from: at - before, view: this.view, unhomed };
  }

  private draft({ reason, at, from, view, unhomed }: Incident): Draft | null {
    const excerpt = this.tape.excerpt(from);
    if (!excerpt) return null;
    const { studio } = this;
    const { firstTime, lastTime, rows } = excerpt;
    const { label, simulated, tracking } = this.link.driver.info;
    const description = jobArmDescription(view.job);
    const within = (time: number): number => Math.min(time, lastTime) - firstTime;
    // The last press before the first tick may still have been held.
    const presses = this.presses.filter((_, i, all) => (all[i + 1]?.at ?? Infinity) >= firstTime);
    return {
      excerpt,
      summary: {
        reason: { ...reason, message: reason.message.slice(0, 2000) },
        startedAt: studio.wallTime() - (studio.clock.now() - firstTime),
        duration: lastTime - firstTime,
        stoppedAfter: within(at),
        armName: description.name,
        connection: label,
        simulated,
        job: view.name,
      },
      details: {
        description,
        tool: jobTool(view.job).offset,
        limits: view.job.arm.limits,
        unhomed,
        period: tracking.period,
        rows,
        presses: presses.map(({ press }) => press),
        events: studio
          .eventsSince(firstTime)
          .map((one) => ({ ...one.event, after: within(one.at) })),
      },
    };
  }
}
