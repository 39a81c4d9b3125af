import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import { Homing, HOMING_CHANGED } from '../commissioning/homing';
import { prepareHolds } from '../handling/holds';
import { InputError } from '../input-error';
import { NO_INSPECTION, type Inspector } from '../inspection/run/inspector';
import { jobArmKey, type Job } from '../job/job';
import type { Numbers } from '../math/vector';
import type { MotionController } from '../motion/controller';
import type { Plan, RunConditions } from '../program/plan';
import { RunActivity } from '../program/run-activity';
import type { Glance } from '../recording/glance';
import { Control, type ControlOptions } from './control';
import { runConditions, type Feedback, type Tracking } from './feedback';
import { Hand } from './hand';
import {
  AUTOMATIC_LEASE_DURATION,
  type Mode,
  type MotionIntent,
  type PendantIntent,
} from './intents';
import type { JogOptions } from './jog-options';
import { holdLost } from './lease';
import { manualToolSpeed } from './manual-speed';
import { beginPress, isRun } from './press';
import { ProgramDesk } from './program-desk';
import { Readout } from './readout';
import { NO_SIGNALS, type OutputChange, type Signals } from './signals';
import type { PendantState, ScreenId } from './state';
import { checkReadable } from './watch';

type Choices = Pick<PendantState, 'speedFraction' | 'jogOptions'> & { armId: string };

/**
 * The pendant's state machine for one connected arm. It has no clock and no I/O: the host gives it
 * the screens' intents, the time and the arm's feedback, and sends on the setpoints.
 */
export class Pendant {
  /** What a check of the job must assume, for its plan to be run here. */
  readonly conditions: RunConditions;
  /** What the program asked for in the last tick, for the host to send on. */
  outputChange: OutputChange | null = null;
  /** The host's, as an inspection outlasts the connection to an arm. */
  inspector: Inspector | null = null;
  readonly homing: Homing;

  private readonly hand = new Hand(() => this.control?.motion.release());
  private readonly desk: ProgramDesk;
  private task: Task;
  private readout: Readout;
  /** Present while the arm is enabled. */
  private control: Control | null = null;
  private fault: Cause | null = null;
  private readonly measured: Float64Array;
  private signals: Signals;

  constructor(
    private job: Job,
    private readonly tracking: Tracking,
    feedback: Feedback,
  ) {
    this.homing = new Homing(tracking.staleAfter);
    this.homing.observe(feedback);
    this.task = this.homing.task(job);
    this.readout = new Readout(this.task);
    this.measured = Float64Array.from(feedback.joints);
    this.signals = feedback.signals ?? NO_SIGNALS;
    this.conditions = runConditions(tracking, feedback);
    this.desk = new ProgramDesk(this.conditions, {
      read: () => this.signals,
      set: (index, on) => (this.outputChange = { index, on }),
    });
  }

  get status(): PendantState['status'] {
    if (this.fault) return 'fault';
    return this.control ? 'enabled' : 'disabled';
  }

  get controller(): ScreenId | null {
    return this.hand.lease.controller;
  }

  get freedrive(): PendantState['freedrive'] {
    return this.control?.freedrive?.phase ?? null;
  }

  get moving(): boolean {
    return this.control?.motion.busy ?? false;
  }

  /** What the operator has chosen, which the host carries from one connection to the next. */
  get choices(): Choices {
    const { speedFraction, jogOptions } = this.hand;
    return { speedFraction, jogOptions, armId: this.job.arm.id };
  }

  set choices({ speedFraction, jogOptions, armId }: Choices) {
    const { stopFeel, yieldAngle } = jogOptions;
    this.hand.speedFraction = speedFraction;
    // Locks and holds were chosen for the joints of one model of arm.
    this.setJogOptions(armId === this.job.arm.id ? jogOptions : { stopFeel, yieldAngle });
  }

  /** For an edit, which may change the tool or the limits. Automatic mode ends with it. */
  setJob(job: Job): void {
    this.inspector?.vetEdit(job);
    this.takeJob(job);
    this.inspector?.setJob(job);
  }

  /** For another job on the same model of arm, so that no run carries over. */
  openJob(job: Job): void {
    this.takeJob(job);
    this.desk.startFrom(null);
    this.inspector?.open(job, null);
  }

  /** Takes the result of a check, unless the job has been edited since. */
  setPlan(job: Job, plan: Plan): void {
    if (job === this.job) this.desk.setPlan(job, plan);
  }

  takeScreensFrom(previous: Pendant): void {
    this.hand.lease.takeOverFrom(previous.hand.lease);
  }

  join(screen: ScreenId): void {
    this.hand.lease.join(screen);
  }

  leave(screen: ScreenId): void {
    this.hand.leave(screen);
  }

  handle(screen: ScreenId, intent: PendantIntent, now: number): void {
    const { hand } = this;
    switch (intent.type) {
      case 'press':
        if (hand.lease.begin(screen, intent, now)) hand.refusing(() => this.press(intent.motion));
        return;
      case 'renew':
        return hand.lease.renew(screen, intent, now);
      case 'release':
        return hand.release(screen, intent.pressId, intent.reason);
      case 'stop':
        return hand.pressStop();
      case 'take-control':
        return hand.takeControl(screen);
      default:
        if (screen === this.controller) this.choose(intent);
    }
  }

  /** Clears a fault. A press from before it does not count. */
  enable(now: number, feedback: Feedback): void {
    if (this.control) return;
    this.followHoming(feedback);
    this.hand.lease.end();
    this.hand.stop = null;
    this.fault = null;
    this.control = new Control(this.task, this.tracking, now, feedback, this.controlOptions());
    this.noticeFault();
  }

  disable(): void {
    this.hand.backToManual(null);
    this.control = null;
  }

  /** One period. Gives the setpoint to send, or null if the arm is not enabled. */
  tick(now: number, feedback: Feedback): Numbers | null {
    if (!checkReadable(this.task.arm, feedback)) this.measured.set(feedback.joints);
    this.signals = feedback.signals ?? NO_SIGNALS;
    this.outputChange = null;
    this.homing.noteAge(now, feedback);
    this.followHoming(feedback);
    this.inspector?.tick(now, this.signals);
    const { control, hand } = this;
    hand.checkLapse(now);
    if (!control) return null;
    if (this.homing.hasFoundSwitch(hand.held)) hand.letGo(null);

    const setpoint = control.tick(now, feedback, hand.pace);
    if (!control.motion.holding) hand.lease.end();
    this.noticeFault();
    return setpoint;
  }

  snapshot(): PendantState {
    const motion = this.control?.motion ?? null;
    const joints = motion?.joints ?? this.measured;
    const inspecting = this.hand.held?.kind === 'inspect';
    return {
      status: this.status,
      controller: this.controller,
      mode: this.hand.mode,
      run: this.desk.state(this.task, joints, this.running),
      inspection: this.inspector?.state(joints, inspecting) ?? NO_INSPECTION,
      signals: { inputs: [...this.signals.inputs], outputs: [...this.signals.outputs] },
      speedFraction: this.hand.speedFraction,
      jogOptions: this.hand.jogOptions,
      keptPosture: motion?.keptPosture ?? null,
      pressId: this.hand.lease.pressId,
      moving: motion?.moving ?? false,
      freedrive: this.freedrive,
      fresh: this.homing.fresh,
      unhomed: this.homing.unhomed,
      progress: motion?.progress ?? null,
      stop: this.lastStop,
      ...this.readout.read(this.measured, motion),
    };
  }

  glance(into: Glance): void {
    into.held = this.hand.held;
    into.pace = this.hand.pace;
    into.mode = this.hand.mode;
    into.stop = this.lastStop;
  }

  private get lastStop(): Cause | null {
    return this.fault ?? this.hand.stop ?? this.control?.motion.stop ?? null;
  }

  /** True from a press that runs the program until the arm rests after it. */
  private get running(): boolean {
    const motion = this.control?.motion;
    const isHeld =
      motion?.holding && this.hand.pressed?.kind === 'program' && isRun(this.hand.pressed);
    return isHeld || motion?.activity instanceof RunActivity;
  }

  private takeJob(job: Job): void {
    if (job.arm.id !== this.job.arm.id) throw new Error('A pendant keeps its model of arm.');
    const onSheet =
      this.hand.pressed?.kind === 'inspect' || this.hand.pressed?.kind === 'go-to-tube';
    if (this.running || (onSheet && this.moving)) {
      throw new InputError('The arm is running. Pause it, then try again.');
    }
    if (jobArmKey(job) !== jobArmKey(this.job)) {
      if (this.moving) throw new InputError('The arm is moving. Let it stop, then try again.');
      this.retask(job);
    }
    this.job = job;
    this.hand.mode = 'manual';
    this.desk.jobEdited();
  }

  private retask(job: Job): void {
    this.task = this.homing.task(job);
    prepareHolds(this.task, this.hand.jogOptions);
    this.readout = new Readout(this.task);
    this.control?.retask(this.task, this.controlOptions());
  }

  private followHoming(feedback: Feedback): void {
    if (!this.homing.observe(feedback)) return;
    if (this.control) this.control.fault ??= feedback.fault ?? HOMING_CHANGED;
    this.noticeFault();
    this.retask(this.job);
  }

  /** What only the controlling screen may choose. */
  private choose(intent: Extract<PendantIntent, { type: `set-${string}` | 'start-from' }>): void {
    switch (intent.type) {
      case 'set-speed':
        this.hand.speedFraction = intent.fraction;
        return;
      case 'set-jog-options':
        return this.setJogOptions(intent.options);
      case 'set-mode':
        return this.hand.refusing(() => this.setMode(intent.mode));
      case 'start-from':
        if (this.hand.pressed?.kind === 'program') this.hand.letGo(null);
        return this.desk.startFrom(intent.step);
    }
  }

  private setJogOptions(options: JogOptions): void {
    this.hand.takeJogOptions(options);
    prepareHolds(this.task, options);
  }

  private setMode(mode: Mode): void {
    if (mode === this.hand.mode) return;
    this.hand.backToManual(holdLost('mode-change'));
    if (mode === 'manual') return;
    this.enabledMotion();
    this.homing.require(this.task.arm, 'nothing can run by itself');
    if (!this.inspector?.allowsAutomatic) this.desk.requirePassed();
    this.hand.mode = mode;
  }

  private press(intent: MotionIntent): void {
    const { task, job, measured, desk, homing, inspector } = this;
    const { mode, jogOptions } = this.hand;
    const motion = this.enabledMotion();
    const isReturn = intent.kind === 'program' && intent.action === 'return';
    if (isReturn && this.running) throw new InputError('The arm is running. Let it stop first.');
    const context = { task, job, mode, measured, jogOptions, motion, desk, homing, inspector };
    beginPress(intent, { ...context, period: this.tracking.period });
    if (mode === 'automatic' && isRun(intent)) this.hand.lease.lengthen(AUTOMATIC_LEASE_DURATION);
    this.hand.pressed = intent;
    this.hand.stop = null;
  }

  private enabledMotion(): MotionController {
    if (this.control) return this.control.motion;
    throw new InputError('The arm is not enabled. Press Enable first.');
  }

  private noticeFault(): void {
    if (!this.control?.fault) return;
    this.fault = this.control.fault;
    this.disable();
  }

  private controlOptions(): ControlOptions {
    return { maxToolSpeed: manualToolSpeed(this.task.arm) };
  }
}
