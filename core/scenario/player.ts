import { buildArm, type Arm } from '../arm/arm';
import type { ArmDescription } from '../arm/description';
import type { Cause } from '../cause';
import type { Handling } from '../handling/handling';
import { InputError } from '../input-error';
import { withSoftLimits } from '../limits/soft-limits';
import type { Numbers } from '../math/vector';
import type { Route } from '../motion/route';
import { Control } from '../pendant/control';
import type { Feedback, Tracking } from '../pendant/feedback';
import { manualToolSpeed } from '../pendant/manual-speed';
import { Readout } from '../pendant/readout';
import { checkReadable } from '../pendant/watch';
import { MethodMotions } from '../solvers/motion/method-motions';
import { chooseMethod, findMethod } from '../solvers/registry';
import { taskFor, type Scenario } from './scenario';
import { cueFor, requireJoint, type Cue } from './script';
import { INTERRUPTED, traceLineOf, type Player, type TraceLine } from './trace';

export interface PlayerOptions {
  /** An ideal arm follows exactly, so it needs no soft limits. */
  ideal?: boolean;
  /** The share of the speeds that are asked for. */
  pace?: number;
  /** Told of each motion as it sets off. */
  onRoute?: (route: Route) => void;
}

/** Plays a scenario's presses through the pendant's control tick. */
export class ScenarioPlayer implements Player {
  failure: Cause | null = null;

  private readonly control: Control;
  private readonly byMethod: MethodMotions | null;
  private readonly readout: Readout;
  private readonly cues: Cue[];
  private readonly measured: Float64Array;
  private readonly pace: number;
  private readonly handling: Handling;
  private ticks = 0;
  private index = -1;
  /** When the present step ends, if it is timed; in seconds from the start. */
  private endsAt: number | null = 0;
  private pressed = false;

  constructor(
    scenario: Scenario,
    description: ArmDescription,
    private readonly tracking: Tracking,
    now: number,
    feedback: Feedback,
    { ideal = false, pace = 1, onRoute }: PlayerOptions = {},
  ) {
    const exact = buildArm(description, { limits: scenario.limits, keepOut: scenario.keepOut });
    const arm: Arm = ideal ? exact : withSoftLimits(exact);
    const task = taskFor(scenario, arm);
    this.cues = scenario.steps.map((step, index) => cueFor(arm, step, index));
    this.handling = scenario.handling ?? {};
    for (const joint of this.handling.lockedJoints ?? []) {
      requireJoint(arm, joint, 'handling.lockedJoints');
    }
    const maxToolSpeed = manualToolSpeed(arm);
    const { method, parameters } = scenario;
    if (method !== undefined && !ideal && findMethod(method).offline) {
      throw new InputError(
        `method: "${method}" must not drive an arm. Use "jogline simulate", or another method.`,
      );
    }
    this.byMethod =
      method === undefined
        ? null
        : new MethodMotions(task, chooseMethod(task, method, parameters), maxToolSpeed);
    this.control = new Control(task, tracking, now, feedback, {
      maxToolSpeed,
      makeMotion: (route, _request, guard) => {
        onRoute?.(route);
        return this.byMethod?.make(route, guard) ?? null;
      },
    });
    this.pace = pace;
    this.readout = new Readout(task);
    this.measured = Float64Array.from(feedback.joints);
    this.failure = this.control.fault;
  }

  get done(): boolean {
    if (this.control.fault) return true;
    if (this.control.motion.busy) return false;
    if (this.failure) return true;
    return this.stepIsOver() && this.cues.slice(this.index + 1).every((cue) => cue.seconds === 0);
  }

  stop(): void {
    this.failure ??= INTERRUPTED;
    this.control.motion.release();
  }

  tick(now: number, feedback: Feedback): Numbers | null {
    const { motion } = this.control;
    if (!this.failure) this.cue();
    this.ticks++;
    const setpoint = this.control.tick(now, feedback, this.pace);
    this.observe(feedback);

    const refused = this.endsAt === null && this.pressed ? this.motionStop : null;
    this.failure ??= this.control.fault ?? refused;
    if (motion.stop?.kind === 'internal') this.failure ??= motion.stop;
    return setpoint;
  }

  /** Takes in a measurement for the next trace line. */
  observe(feedback: Feedback): void {
    if (!checkReadable(this.control.motion.task.arm, feedback)) this.measured.set(feedback.joints);
  }

  traceLine(): TraceLine {
    const reading = this.readout.read(this.measured, this.control.motion);
    reading.warning = this.byMethod?.warning ?? reading.warning;
    const step = Math.max(0, Math.min(this.index, this.cues.length - 1));
    return traceLineOf(this.time, step, reading, this.failure ?? this.motionStop);
  }

  private get motionStop(): Cause | null {
    const { stop } = this.control.motion;
    return this.byMethod?.explain(stop) ?? stop;
  }

  private get time(): number {
    return this.ticks * this.tracking.period;
  }

  private stepIsOver(): boolean {
    if (this.endsAt === null) return this.pressed && !this.control.motion.busy;
    return this.time > this.endsAt - this.tracking.period / 2;
  }

  private cue(): void {
    const { motion } = this.control;
    while (this.index < this.cues.length && this.stepIsOver()) {
      motion.release();
      this.pressed = false;
      const seconds = ++this.index < this.cues.length ? this.cues[this.index].seconds : 0;
      // From the last step's planned end, so that rounding to periods never adds up.
      this.endsAt = seconds === null ? null : (this.endsAt ?? this.time) + seconds;
    }
    const request = this.index < this.cues.length ? this.cues[this.index].request : null;
    if (!request || this.pressed) return;
    // The controller itself waits for rest before it starts anything new.
    motion.press(request, this.handling);
    this.pressed = true;
  }
}
