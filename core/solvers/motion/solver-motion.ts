import type { Task } from '../../arm/task';
import type { Cause } from '../../cause';
import { stoppableSpeed, type Guard } from '../../limits/guard';
import { allFinite, norm } from '../../math/vector';
import type { Motion } from '../../motion/motion';
import type { Route } from '../../motion/route';
import type { PathEnd } from '../../path/path';
import { PATH_TOLERANCE, type Deviation, type ToolLine } from '../../path/tool-path';
import type { Solver, SolverInput } from '../method';
import type { ChosenMethod } from '../registry';
import { LineGuide } from './line-guide';
import { SpeedFitter } from './speed-fitter';
import { findStallCause, type Stall } from './stall-cause';
import { StallWatch } from './stall-watch';

/** It tries for this, and settles for the path tolerance if it gets no nearer. */
const ARRIVAL: Deviation = { position: 1e-6, angle: 1e-5 };
/** The share of each joint's acceleration that is planned for the stop at the target. */
const BRAKING_SHARE = 0.7;
/** A joint this near its limit is on it, and a speed of this share of all is rounding. */
const ON_LIMIT = 1e-7;
const NEGLIGIBLE_SHARE = 1e-6;
/** Pieces of tracing for each period, while the cause of a stall is sought. */
const WORK_PER_PERIOD = 16;
/** A solver's step and the fitting of its speeds cost about as much as this many pieces. */
const WORK_PER_STEP = 2;

/** Asks a solver for joint speeds each period. It sees no further, so finds its end by meeting it. */
export class SolverMotion implements Motion {
  resting = true;
  readonly ahead = null;
  outcome: Motion['outcome'] = null;
  /** It stalled where the arm could have gone on. */
  methodToBlame = false;

  private readonly solver: Solver;
  private readonly guide: LineGuide;
  private readonly fitter: SpeedFitter;
  private readonly watch: StallWatch;
  private readonly input: SolverInput;
  private readonly wanted: Float64Array;
  private readonly speed: number;
  /** The arm brakes for good once its end is known, or the cause of a stall is being sought. */
  private end: PathEnd | null = null;
  private stall: Generator<void, Stall, void> | null = null;

  constructor(
    private readonly task: Task,
    method: ChosenMethod,
    private readonly route: Route & { line: ToolLine },
    private readonly guard: Guard,
    maxToolSpeed: number,
  ) {
    this.solver = method.createSolver();
    this.guide = new LineGuide(task, route.line, method.heading);
    this.fitter = new SpeedFitter(task.arm, guard, maxToolSpeed);
    this.wanted = new Float64Array(guard.joints.length);
    // However much is asked for, the tool moves no faster than its cap or all joints together.
    const allJoints = task.arm.joints.reduce((sum, joint) => sum + joint.maxSpeed, 0);
    this.speed = Math.min(route.speed, route.line.turnsOnly ? allJoints : maxToolSpeed);
    this.watch = new StallWatch(task, this.speed * this.guide.scale);
    const { kinematics, twist, error } = this.guide;
    const { joints, speeds, lowest, highest, period } = guard;
    this.input = { joints, speeds, kinematics, twist, error, lowest, highest, period };

    // No method can help with a direction that the arm lacks, and the tracer sees that at once.
    const first = route.path.next();
    if (first.done && first.value.kind === 'direction') this.end = first.value;
  }

  get warning(): Cause | null {
    return this.solver.warning ?? null;
  }

  get travelled(): number {
    return this.guide.travelled;
  }

  /** What the next period will cost, in pieces of tracing. */
  get workPerPeriod(): number {
    return WORK_PER_STEP + (this.stall && !this.end ? WORK_PER_PERIOD : 0);
  }

  advance(pace: number, setpoint: Float64Array): void {
    if (this.outcome) return;
    const { guard, guide, fitter, wanted } = this;
    guide.update(guard.joints, this.speed * (pace || 1));
    this.solver.step(this.input, wanted);
    if (!allFinite(wanted)) throw new Error('The method gave a speed that is not a number.');

    const blocked = this.limitInTheWay();
    if (this.stall) this.examine(this.stall);
    else if (pace > 0 && !this.end) this.lookForEnd(blocked, pace);
    if (this.end || this.stall || pace === 0) fitter.brake(wanted);
    else fitter.follow(wanted, this.shareToStopAtTarget());

    this.resting = true;
    for (let i = 0; i < wanted.length; i++) {
      setpoint[i] = guard.joints[i] + fitter.speeds[i] * guard.period;
      if (setpoint[i] !== guard.joints[i]) this.resting = false;
    }
    if (this.end && this.resting) this.finish(this.end);
  }

  private lookForEnd(blocked: PathEnd | null, pace: number): void {
    const { guard, guide, watch, task } = this;
    if (watch.isStalled(guide.progress, guard.joints, pace * guard.period, guard.speeds)) {
      this.stall = findStallCause(task, [...watch.furthest], this.route.line, guide.scale);
    } else {
      this.end = guide.isAtTarget(ARRIVAL) ? { kind: 'arrived' } : blocked;
    }
  }

  private examine(stall: Generator<void, Stall, void>): void {
    for (let work = 0; work < WORK_PER_PERIOD && !this.end; work++) {
      const next = stall.next();
      if (next.done) ({ end: this.end, methodToBlame: this.methodToBlame } = next.value);
    }
  }

  /** Where the arm has come to rest decides: one that swung through its target tries again. */
  private finish(end: PathEnd): void {
    if (this.guide.isAtTarget(PATH_TOLERANCE)) {
      this.outcome = { end: { kind: 'arrived' }, refused: false };
    } else if (end.kind === 'arrived') this.end = null;
    else this.outcome = { end, refused: false };
  }

  /** The limit that a joint stands on and is asked to pass. Rounding is taken out of `wanted`. */
  private limitInTheWay(): PathEnd | null {
    const { wanted } = this;
    for (let joint = 0; joint < wanted.length; joint++) {
      const side = wanted[joint] > 0 ? 'max' : 'min';
      const toLimit = this.task.arm.joints[joint][side] - this.guard.joints[joint];
      const room = Math.max(0, side === 'max' ? toLimit : -toLimit);
      if (room > ON_LIMIT) continue;
      // A speed that only closes the last of the gap asks for nothing beyond it.
      const beyond = Math.abs(wanted[joint]) - room / this.guard.period;
      if (beyond > NEGLIGIBLE_SHARE * norm(wanted)) return { kind: 'limit', joint, side };
      wanted[joint] = 0;
    }
    return null;
  }

  /** The papers stop dead at the target. A real arm has to brake for it. */
  private shareToStopAtTarget(): number {
    const seconds = this.guide.secondsLeft(this.wanted);
    let share = 1;
    for (let i = 0; i < this.wanted.length; i++) {
      const speed = Math.abs(this.wanted[i]);
      if (speed === 0) continue;
      const braking = BRAKING_SHARE * this.task.arm.joints[i].maxAcceleration;
      share = Math.min(share, stoppableSpeed(speed * seconds, braking, this.guard.period) / speed);
    }
    return share;
  }
}
