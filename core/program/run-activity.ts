import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import type { Numbers } from '../math/vector';
import type { Activity } from '../motion/activity';
import type { Motion } from '../motion/motion';
import { PathMotion } from '../motion/path-motion';
import { traceJointLine } from '../path/joint-line';
import { jointGap } from '../path/landing';
import type { ProgramRun, RunOutcome, RunStyle } from './run';

/**
 * An arm this near to the run's position is on it, but for what an encoder or a servo adds, and
 * closes the gap by itself. In radians.
 */
const ON_POSITION = 5e-4;
/** The gap is closed in about this long, in seconds. */
const JOINING_TIME = 0.05;

const OFF_THE_PATH: Cause = {
  kind: 'refused',
  message:
    'The arm is not where the program goes on from. Hold the return button to bring it there.',
};

/** The joints to bring the arm to before a run can go on, or null if it is there. */
export function returnTarget(task: Task, run: ProgramRun, joints: Numbers): number[] | null {
  const position = run.position();
  return position && jointGap(task, position, joints) > ON_POSITION ? position : null;
}

/** One press's worth of a program's run. */
export class RunActivity implements Activity {
  readonly progress = null;

  private outcome: RunOutcome;
  private joining: Motion | null = null;

  constructor(
    task: Task,
    private readonly run: ProgramRun,
    joints: Numbers,
    period: number,
    private readonly style: RunStyle,
  ) {
    const position = run.position();
    this.outcome = returnTarget(task, run, joints) ? OFF_THE_PATH : run.resume(style);
    if (!position || jointGap(task, position, joints) < 1e-9) return;
    const change = position.map((value, i) => value - joints[i]);
    this.joining = new PathMotion(task, traceJointLine(task, joints, change, 1), {
      speeds: { path: 1 / JOINING_TIME, tool: style.maxToolSpeed(task) },
      period,
      allOrNothing: false,
      limitJerk: true,
    });
  }

  get resting(): boolean {
    return this.joining?.resting ?? this.run.resting;
  }

  get ended(): boolean {
    return this.outcome !== 'going';
  }

  advance(pace: number, setpoint: Float64Array): void {
    if (this.ended) return;
    if (!this.joining) {
      this.outcome = this.run.advance(pace, setpoint, this.style);
      return;
    }
    this.joining.advance(pace, setpoint);
    const end = this.joining.outcome?.end;
    if (end) this.joining = null;
    if (end && end.kind !== 'arrived') this.outcome = OFF_THE_PATH;
  }

  stop(): Cause | null {
    return typeof this.outcome === 'string' ? null : this.outcome;
  }

  /** The check has said already what lies ahead. */
  warning(): null {
    return null;
  }
}
