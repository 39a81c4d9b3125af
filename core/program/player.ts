import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import { drivenTask } from '../job/driven-task';
import type { Job } from '../job/job';
import type { Numbers } from '../math/vector';
import { Control } from '../pendant/control';
import { runConditions, type Feedback, type Tracking } from '../pendant/feedback';
import { manualToolSpeed } from '../pendant/manual-speed';
import { Readout } from '../pendant/readout';
import { manualRequest } from '../pendant/requests';
import { NO_SIGNALS, type OutputChange } from '../pendant/signals';
import { checkReadable } from '../pendant/watch';
import { INTERRUPTED, traceLineOf, type Player, type TraceLine } from '../scenario/trace';
import type { Plan } from './plan';
import { ProgramRun } from './run';
import { returnTarget, RunActivity } from './run-activity';

interface ProgramPlayerOptions {
  /** The share of the program's speeds. */
  pace: number;
  setOutput(change: OutputChange): void;
  /** Shows an operator's wait. `answer` lets the run go on. */
  ask(message: string, answer: () => void): void;
}

/** Runs a checked program once with no screen: to its start as slowly as by hand, then at its own speeds. */
export class ProgramPlayer implements Player {
  failure: Cause | null;

  private readonly task: Task;
  private readonly control: Control;
  private readonly run: ProgramRun;
  private readonly readout: Readout;
  private readonly measured: Float64Array;
  private signals = NO_SIGNALS;
  private operator: 'unasked' | 'asked' | 'answered' = 'unasked';
  private ticks = 0;
  private step = 0;

  constructor(
    private readonly job: Job,
    plan: Plan,
    private readonly tracking: Tracking,
    now: number,
    feedback: Feedback,
    private readonly options: ProgramPlayerOptions,
  ) {
    this.task = drivenTask(job);
    const maxToolSpeed = manualToolSpeed(this.task.arm);
    this.control = new Control(this.task, tracking, now, feedback, { maxToolSpeed });
    this.run = new ProgramRun(job, plan, runConditions(tracking, feedback), {
      read: () => this.signals,
      set: (index, on) => options.setOutput({ index, on }),
    });
    this.readout = new Readout(this.task);
    this.measured = Float64Array.from(feedback.joints);
    this.failure = this.control.fault;
  }

  get done(): boolean {
    if (this.control.fault) return true;
    return !this.control.motion.busy && (this.failure !== null || this.run.finished);
  }

  stop(): void {
    this.failure ??= INTERRUPTED;
    this.control.motion.release();
  }

  tick(now: number, feedback: Feedback): Numbers | null {
    const { control, run } = this;
    this.signals = feedback.signals ?? NO_SIGNALS;
    if (!control.motion.busy && !this.done) this.press();
    if (!run.finished) this.step = run.index;
    this.ticks++;
    const setpoint = control.tick(now, feedback, this.options.pace);
    if (!checkReadable(this.task.arm, feedback)) this.measured.set(feedback.joints);
    this.failure ??= control.fault ?? control.motion.stop;
    return setpoint;
  }

  traceLine(): TraceLine {
    const reading = this.readout.read(this.measured, this.control.motion);
    return traceLineOf(this.ticks * this.tracking.period, this.step, reading, this.failure);
  }

  private press(): void {
    const { task, job, run } = this;
    const { motion } = this.control;
    const step = job.program[run.index];
    if (step.kind === 'wait-operator' && run.askedOperator && this.operator !== 'answered') {
      if (this.operator === 'asked') return;
      this.operator = 'asked';
      return this.options.ask(step.message, () => (this.operator = 'answered'));
    }
    this.operator = 'unasked';

    const joints = returnTarget(task, run, motion.joints);
    if (joints) {
      const target = { kind: 'joints' as const, joints };
      return motion.press(manualRequest(task, job, { kind: 'go-to', target, path: 'joint' }));
    }
    const style = { single: false, maxToolSpeed: ({ arm }: Task): number => arm.maxToolSpeed };
    motion.hold((start) => new RunActivity(task, run, start, this.tracking.period, style));
  }
}
