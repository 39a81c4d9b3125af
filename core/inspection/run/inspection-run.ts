import { errorMessage, InputError } from '../../input-error';
import { MILLIMETRE } from '../../math/units';
import type { Numbers } from '../../math/vector';
import type { Signals } from '../../pendant/signals';
import type { Setup } from '../setup';
import { separation } from '../sheet/point-grid';
import type { Tube } from '../sheet/sheet';
import { Acquisition } from './acquisition';
import type { InspectionCommand, InspectionState } from './commands';
import type { NewEntry, TubeFinding } from './journal';
import type { InspectionRecord } from './record';
import { entryFor, resultEntry } from './rules';
import { TimeLeft } from './time-left';
import type { Goal, Workplace } from './workplace';

/** A probe that has been moved further than this from a landmark can confirm nothing. */
const ON_THE_LANDMARK = 1 * MILLIMETRE;

export interface Journal {
  readonly record: InspectionRecord;
  /**
   * Calls `make` once all earlier entries are written, and resolves once its entry is on the disk
   * and in the record. `operator` is who has taken over, if anybody has.
   */
  append(make: () => NewEntry, operator?: string): Promise<void>;
}

export interface Instrument {
  /** Why it cannot be asked now. */
  readonly problem: string | null;
  acquire(tube: Tube): void;
  cancel(): void;
}

export type InstrumentNews = { finding: TubeFinding | null } | { failure: string };

interface RunOptions {
  /** True if it was opened from the disk, so that somebody must take it over. */
  interrupted: boolean;
  /** False only for a dry run on an ideal arm, with nobody to ask. */
  checksPosition: boolean;
}

/**
 * An open run. What is to be done next follows from its journal alone, and nothing counts until it
 * is on the disk, so a run that is read back after a crash goes on where this one would have.
 */
export class InspectionRun {
  readonly record: InspectionRecord;
  interrupted: boolean;
  /** Why the press is to end. The next one clears it. */
  hindrance: string | null = null;
  /** The check that the operator is being asked about. */
  asked: Goal | null = null;

  private readonly timeLeft = new TimeLeft();
  private acquisition: Acquisition | null = null;
  private checkWanted = false;
  /** Entries of the run's own that are on their way to the disk. */
  private writing = 0;
  private now = 0;

  constructor(
    private readonly journal: Journal,
    private readonly instrument: Instrument,
    private readonly options: RunOptions,
  ) {
    this.record = journal.record;
    this.interrupted = options.interrupted;
  }

  /** True while the arm must stand still. */
  get waiting(): boolean {
    return this.writing > 0 || this.asked !== null || this.record.acquiring !== null;
  }

  get needsOperator(): boolean {
    if (this.record.acquiring === null) return this.asked !== null;
    return this.writing === 0 && (this.acquisition?.needsOperator ?? true);
  }

  get done(): boolean {
    const { record } = this;
    return record.nextTube === null && record.acquiring === null && !this.checkDue;
  }

  get checkDue(): boolean {
    const { positionConfirmed, unverified, nextTube, setup } = this.record;
    if (!this.options.checksPosition) return false;
    if (nextTube === null) return unverified.size > 0 || this.checkWanted;
    return !positionConfirmed || this.checkWanted || unverified.size >= setup.settings.checkEvery;
  }

  /** Null once it is done, or if no landmark can be got to. */
  goal(place: Workplace): Goal | null {
    if (this.checkDue) return place.checkSpot;
    const tube = this.record.nextTube;
    return tube === null ? null : { tube, landmark: null };
  }

  /** Call it for each press. */
  press(): void {
    this.hindrance = null;
    this.asked = null;
  }

  tick(now: number, signals: Signals): void {
    this.now = now;
    const { acquisition } = this;
    if (!acquisition) return;
    if (acquisition.tube !== this.record.acquiring) {
      this.acquisition = null;
      return this.instrument.cancel();
    }
    acquisition.tick(now, signals);
    const { ending, tube } = acquisition;
    if (!ending || this.writing > 0 || this.hindrance !== null) return;
    this.write(() => {
      if (this.record.acquiring === tube) return ending;
      throw new InputError(
        `Tube ${tube} was ended at the pendant just as its acquisition ended. Check its result.`,
      );
    });
  }

  /** The probe has settled at the goal. */
  arrive(place: Workplace, goal: Goal, commanded: Numbers, measured: Numbers): void {
    if (goal.landmark !== null) {
      this.asked = goal;
      return;
    }
    const { tube } = goal;
    const { acquisition: how } = place.settings;
    this.hindrance = this.usesInstrument ? this.instrument.problem : null;
    if (this.hindrance !== null) return;
    const positions = { commanded: place.probeAt(commanded), measured: place.probeAt(measured) };
    const visit = (): NewEntry => {
      if (this.record.nextTube === tube) return { type: 'visit', tube, ...positions };
      throw new InputError(
        `Tube ${tube} was skipped just as the probe got there. Run again to go on.`,
      );
    };
    this.write(visit, () => {
      this.timeLeft.noteVisit(this.now);
      if (this.record.acquiring !== tube) return;
      this.acquisition = new Acquisition(tube, how, this.now);
      if (this.usesInstrument) this.instrument.acquire(place.sheet.tube(tube));
    });
  }

  /** The arm has no way to the tube. */
  skip(tube: string, reason: string): void {
    this.write(() => entryFor(this.record, { kind: 'skip', tube, reason }));
  }

  recordSetup(setup: Setup): void {
    this.asked = null;
    this.write(() => ({ type: 'setup', setup }));
  }

  hearInstrument(tube: string, news: InstrumentNews): void {
    const { acquisition, record } = this;
    if (acquisition?.tube !== tube || record.acquiring !== tube) return;
    try {
      if ('failure' in news) throw new InputError(news.failure);
      acquisition.ending = news.finding
        ? resultEntry(record, tube, news.finding, 'instrument')
        : { type: 'acquired', tube };
    } catch (error) {
      acquisition.trouble = `The instrument gave no result for tube ${tube}: ${errorMessage(error)} Once the probe is out, enter one or retest the tube.`;
    }
  }

  /** Resolves once it is on the disk. `joints` are measured. */
  async obey(
    command: Exclude<InspectionCommand, { kind: 'start' }>,
    place: Workplace | null,
    joints: Numbers,
  ): Promise<void> {
    const { journal, record } = this;
    if (command.kind === 'resume') {
      await journal.append(() => ({ type: 'resume' }), command.operator);
      this.interrupted = false;
      this.asked = null;
      return;
    }
    if (this.interrupted && command.kind !== 'close')
      throw new InputError('Resume the run first, so that it knows who is at the pendant.');
    switch (command.kind) {
      case 'check-now':
        this.checkWanted = true;
        return;
      case 'check':
        return this.answerCheck(command.passed, place, joints);
      case 'close':
        return journal.append(() => {
          const tube = record.acquiring ?? place?.tubeAround(joints) ?? null;
          if (tube === null) return { type: 'close' };
          throw new InputError(
            `The probe may be in tube ${tube}. Finish that tube and draw the probe out first.`,
          );
        });
      default:
        return journal.append(() => entryFor(record, command));
    }
  }

  state(place: Workplace | null): Omit<InspectionState, 'running' | 'probeIn'> {
    const { record, asked } = this;
    const rest = {
      problem: this.hindrance ?? this.acquisitionProblem(),
      secondsLeft: this.timeLeft.of(record),
    };
    const goal = asked ?? (place && this.goal(place));
    const target = record.acquiring === null ? goal : { tube: record.acquiring, landmark: null };
    return { phase: this.phase(), tube: null, landmark: null, ...target, ...rest };
  }

  private get usesInstrument(): boolean {
    const { setup, header } = this.record;
    return setup.settings.acquisition.kind === 'instrument' && !header.dryRun;
  }

  private phase(): InspectionState['phase'] {
    if (this.interrupted) return 'interrupted';
    if (this.record.acquiring !== null) return 'acquire';
    if (this.asked) return 'check';
    return this.done ? 'done' : 'travel';
  }

  private acquisitionProblem(): string | null {
    const tube = this.record.acquiring;
    if (tube === null)
      return this.usesInstrument && !this.interrupted ? this.instrument.problem : null;
    if (this.writing > 0) return null;
    if (this.acquisition) return this.acquisition.trouble;
    return `The run was cut off while the probe was in tube ${tube}. Once the probe is out, enter the result or retest the tube.`;
  }

  private async answerCheck(
    passed: boolean,
    place: Workplace | null,
    joints: Numbers,
  ): Promise<void> {
    const { asked, record } = this;
    const notAsked = new InputError('No check is being asked for. Run to the landmark first.');
    if (!asked || asked.landmark === null || !place) throw notAsked;
    const { tube, landmark } = asked;
    const { x, y } = place.sheet.tube(tube);
    const measured = place.probeAt(joints);
    if (
      passed &&
      separation(measured, { x, y }) > Math.max(ON_THE_LANDMARK, place.settings.tolerance)
    ) {
      throw new InputError(
        'The probe has been moved since it got there. If it had to be, the check has failed; if not, run to the landmark again.',
      );
    }
    await this.journal.append(() => {
      if (this.asked !== asked) throw notAsked;
      return { type: 'check', landmark, tube, passed, commanded: { x, y, depth: 0 }, measured };
    });
    this.asked = null;
    this.checkWanted = false;
    if (passed) return;
    const reopened = record.checks[record.checks.length - 1].tubes.length;
    const tubes = reopened === 1 ? '1 tube is' : `${reopened} tubes are`;
    this.hindrance = `The position check failed${reopened > 0 ? `, so ${tubes} open again` : ''}. Calibrate anew, then run to the landmark.`;
  }

  private write(make: () => NewEntry, then = (): void => {}): void {
    this.writing++;
    void this.journal
      .append(make)
      .then(then, (error: unknown) => (this.hindrance = errorMessage(error)))
      .finally(() => this.writing--);
  }
}
