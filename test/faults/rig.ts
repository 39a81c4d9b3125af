import { setImmediate as letOthersRun } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { HopPlanner } from '../../core/inspection/route/hop-planner';
import { patchJob } from '../../core/job/patch';
import { DriverError } from '../../drivers/driver';
import { Host } from '../../electron/host/host';
import { checkThreadOn, EPOCH } from '../electron/host/harness';
import { MemoryFolder } from '../electron/host/recorder/memory-folder';
import { VirtualClock } from '../support/virtual-clock';
import { ArmJudge } from './arm-judge';
import { listeners, WiredArm } from './arms';
import type { Dice } from './dice';
import type { DiskJudge } from './disk-judge';
import type { Evidence } from './evidence';
import { Hands } from './hands';
import type { MemoryDisk } from './memory-disk';

/** Promises get their turn this often, in seconds. */
const TURN = 0.008;
/** A search for a detour that takes more pieces of work stands for a thread that never answers. */
const HOP_WORK = 20;
const OWN_FAULT = /fault in Jogline|fault of its own/;
const PLANTED_FAULT = /The port has gone/;

/** One host from its start to its end, in virtual time, with its screens and the judges. */
export class Rig {
  readonly clock = new VirtualClock();
  readonly hands: Hands;
  readonly screens = [];
  /** What the screens were last told. */
  state;
  view;
  job;
  /** How many refusals and notices the screens have had. */
  complaints = 0;
  ticks = 0;
  stalledUntil = 0;
  closing = false;
  /** True from a sabotage of the motion until the stop that it causes has been shown. */
  sabotaged = false;
  /** How the next wired arm stands and behaves, or null if nothing answers. */
  wiring = null;
  /** The screen and the message of the last press. */
  lastPress = null;
  host: Host;

  private readonly judges = new Map<object, ArmJudge>();
  /** The commands that have had no reply, by their ids. */
  private readonly unanswered = new Map();
  private lastRequest = 0;
  private lastScreen = 0;
  private readonly planners = new WeakMap();
  private agreedJobs = [];

  constructor(
    readonly dice: Dice,
    readonly evidence: Evidence,
    readonly disk: MemoryDisk,
    private readonly diskJudge: DiskJudge,
  ) {
    this.hands = new Hands(evidence);
  }

  /** The only two things that are read from inside the host. `compareJobs` checks the second. */
  get arm() {
    return this.host?.cell.link.driver;
  }

  /** A screen hears of an edit only once it is saved, and the arm obeys it before that. */
  get jobInForce() {
    return this.host.cell.link.pendant.job;
  }

  get judge() {
    return this.judgeOf(this.arm);
  }

  get period() {
    return this.arm.info.tracking.period;
  }

  get operator() {
    return this.screens.find(({ id }) => id === this.hands.controller);
  }

  get isIdle() {
    return this.unanswered.size === 0;
  }

  async start(jobPath: string) {
    const { clock, dice, disk } = this;
    this.evidence.now = () => clock.now();
    this.diskJudge.watch(disk);
    listeners.set(clock, (arm) => this.judgeOf(arm));
    const environment = {
      clock,
      files: disk.files,
      dataFolder: '/data',
      logFolder: new MemoryFolder(),
      wallTime: () => EPOCH + clock.now(),
      connect: (_address, description) => this.connect(description),
      buses: [],
      startCheckThread: (hear) => checkThreadOn(clock, hear),
      startHopService: () => ({ plan: (place, hop) => this.planHop(place, hop), stop() {} }),
    };
    this.host = await Host.start(environment, jobPath);
    disk.delay = () => this.wait(0.1 * dice.random() ** 3);
    this.join();
  }

  join() {
    const screen = { id: ++this.lastScreen, pressId: 0, job: null, journal: [] };
    this.evidence.note('screens that joined', screen.id);
    this.hands.join(screen.id);
    this.screens.push(screen);
    screen.port = this.host.attach((message) => this.hear(screen, message));
  }

  /** A screen that awaits a reply stays, as the judges need to hear it. */
  leave(screen) {
    if ([...this.unanswered.values()].some((request) => request.screen === screen)) return;
    this.evidence.note('screens that left', screen.id);
    this.hands.leave(screen.id);
    this.screens.splice(this.screens.indexOf(screen), 1);
    screen.port.close();
  }

  /** Sends a well-formed message. */
  send(message, screen = this.operator) {
    if (!screen) return;
    const who = screen.id === this.hands.controller ? '' : 'watcher’s ';
    const what = message.command?.edit?.kind ?? message.command?.type ?? message.type;
    if (what !== 'renew') this.evidence.note(who + what, { screen: screen.id, ...message });
    this.judge.follow();
    if (this.screens.includes(screen)) this.hands.hear(screen.id, message, this.clock.now());
    this.judge.follow();
    screen.port.receive(structuredClone(message));
  }

  /** Gives the command's record, which gets its `error` with the reply. */
  ask(command, screen = this.operator) {
    const request = { command, screen, isOperators: screen === this.operator, error: undefined };
    this.unanswered.set(++this.lastRequest, request);
    this.send({ type: 'command', requestId: this.lastRequest, command }, screen);
    return request;
  }

  /** Lets time pass until the reply, and gives its error. */
  async command(command) {
    const request = this.ask(command);
    await this.until(() => request.error !== undefined, `the reply to ${command.type}`);
    return request.error;
  }

  isAwaiting(type: string) {
    const requests = [...this.unanswered.values()];
    return requests.some(({ command, isOperators }) => isOperators && command.type === type);
  }

  async until(isReached: () => boolean, what: string) {
    const deadline = this.clock.now() + 10;
    await letOthersRun();
    while (!isReached()) {
      if (this.clock.now() > deadline) this.evidence.fail(`In vain: waiting for ${what}.`);
      await this.pass(TURN);
    }
  }

  /** Throws as soon as a rule has been broken. */
  async pass(seconds: number) {
    const { clock, evidence } = this;
    const end = clock.now() + seconds;
    do {
      await letOthersRun();
      const { period } = this;
      for (let turn = 0; turn < TURN; turn += period) {
        clock.advance(period);
        this.ticks++;
        if (evidence.breach) throw new Error(evidence.breach);
      }
    } while (clock.now() < end);
  }

  /** With no command under way, the arm must obey the very job that the screens show. */
  compareJobs() {
    const jobs = [this.job, this.jobInForce];
    if (!this.isIdle || jobs.every((job, i) => job === this.agreedJobs[i])) return;
    const [shown, obeyed] = jobs.map((job) => JSON.parse(JSON.stringify(job)));
    if (!isDeepStrictEqual(shown, obeyed)) {
      this.evidence.broken(10, 'the arm obeys another job than the screens show.');
    }
    this.agreedJobs = jobs;
  }

  private judgeOf(arm) {
    if (!this.judges.has(arm)) this.judges.set(arm, new ArmJudge(arm, this));
    return this.judges.get(arm);
  }

  private wait(seconds: number) {
    return new Promise<void>((done) => this.clock.after(seconds, done));
  }

  private async connect(description) {
    const { wiring } = this;
    await this.wait(this.dice.between(0, 0.2));
    if (wiring?.joints.length !== description.joints.length) {
      throw new DriverError('Nothing answers there.');
    }
    return new WiredArm(description, this.clock, wiring);
  }

  private async planHop(place, request) {
    if (!this.planners.has(place)) this.planners.set(place, new HopPlanner(place.task, place.site));
    const work = this.planners.get(place).work(request);
    for (let piece = 0; piece < HOP_WORK; piece++) {
      await this.wait(TURN);
      const { done, value } = work.next();
      if (done) return value;
    }
    return new Promise(() => {});
  }

  private hear(screen, message) {
    if (message.type === 'job') {
      // A screen that joins gets the last job again, and a later edit may be on the disk by now.
      const isNews = screen.job !== null || !this.job;
      screen.job = patchJob(screen.job, message.patch);
      [this.job, this.view] = [screen.job, message.view];
      if (isNews) this.diskJudge.seeJob(message.view, screen.job);
    } else if (message.type === 'journal') {
      screen.journal = [...(message.fresh ? [] : screen.journal), ...message.lines];
      if (message.folder) this.diskJudge.seeJournal(message.folder, screen.journal);
    } else if (message.type === 'state') this.hearState(message.state);
    else if (message.type === 'reply') this.hearReply(message);
    else if (message.type === 'notice') this.hearComplaint(message.message);
  }

  private hearState(state) {
    if (state === this.state || this.closing) return;
    const { stop } = state;
    if (stop && stop.message !== this.state?.stop?.message) {
      this.evidence.note(`shown: ${stop.kind}`, stop.message);
      if (stop.kind === 'internal' && !this.sabotaged) this.evidence.broken(2, stop.message);
      if (stop.kind === 'internal') this.sabotaged = false;
    }
    this.state = state;
    this.hands.see(state);
    this.judge.see(state);
  }

  private hearReply({ requestId, error }) {
    const request = this.unanswered.get(requestId);
    this.unanswered.delete(requestId);
    if (error !== null) this.hearComplaint(error);
    if (!request) return;
    request.error = error;
    if (error === null && !request.isOperators) {
      this.evidence.broken(9, `a watching screen’s ${request.command.type} was obeyed.`);
    }
    if (error === null && request.command.type === 'edit-job' && this.view.saveError !== null) {
      this.evidence.broken(10, 'an edit was confirmed, and is not saved.');
    }
  }

  private hearComplaint(text: string) {
    this.complaints++;
    this.evidence.note('complaints', text);
    if (OWN_FAULT.test(text) && !PLANTED_FAULT.test(text)) this.evidence.broken(2, text);
  }
}
