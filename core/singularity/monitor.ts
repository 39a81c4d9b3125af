import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import { JacobiSvd } from '../math/svd';
import { scale, type Numbers, type Vector3 } from '../math/vector';
import type { Level } from '../pendant/state';
import { CAUTION, Conditioning, DANGER } from './conditioning';
import { diagnose, type Diagnosis } from './diagnosis';
import { warningMessage } from './wording';

interface SingularityReport extends Diagnosis {
  /** What is near and what it costs, in the operator's words. */
  message: string;
}

/** Watches how near an arm is to a singularity, and says which one and what is being lost. */
export class SingularityMonitor {
  private readonly conditioning: Conditioning;
  private readonly linearSvd: JacobiSvd;
  private readonly joints: Float64Array;
  private presentMeasure = 1;
  private presentLevel: Level = 'clear';

  constructor(private readonly task: Task) {
    this.conditioning = new Conditioning(task);
    this.joints = Float64Array.from(task.arm.home);
    this.linearSvd = new JacobiSvd(3, this.joints.length);
  }

  /** 0 at a singularity and 1 in the arm's best poses, whatever its size and units. */
  get measure(): number {
    return this.presentMeasure;
  }

  /** Rises as a singularity comes near, and falls only once the arm is well away again. */
  get level(): Level {
    return this.presentLevel;
  }

  /** Allocates nothing, so it can run on every tick. Joints that are not numbers change nothing. */
  update(joints: Numbers): this {
    const { measure, clearance } = this.conditioning.update(joints);
    if (Number.isNaN(clearance)) return this;
    this.joints.set(joints);
    this.presentMeasure = Math.min(measure, 1);
    this.presentLevel = nextLevel(this.presentLevel, clearance);
    return this;
  }

  /** Forgets the level, so that the next pose is judged by itself. */
  reset(): this {
    this.presentLevel = 'clear';
    return this;
  }

  /** What the arm is weakest at here, whatever the level. */
  diagnosis(): Diagnosis {
    return diagnose(this.conditioning, this.joints);
  }

  /** Null while the level is clear. */
  report(): SingularityReport | null {
    if (this.level === 'clear') return null;
    const diagnosis = this.diagnosis();
    return { ...diagnosis, message: warningMessage(this.task.arm, diagnosis) };
  }

  warning(): Cause | null {
    const report = this.report();
    if (!report) return null;
    const cause: Cause = { kind: 'singularity', message: report.message };
    return report.joints.length === 1 ? { ...cause, joint: report.joints[0] } : cause;
  }

  /**
   * The semi-axes, longest first and in base axes, of the tool's velocities in m/s for joint speeds
   * with a norm of 1 rad/s. The orientation is not held, so a wrist singularity does not flatten it.
   */
  ellipsoid(): [Vector3, Vector3, Vector3] {
    const { jacobian } = this.conditioning.update(this.joints);
    const { left, values } = this.linearSvd.decompose(jacobian.subarray(0, 3 * this.joints.length));
    const semiAxis = (i: number): Vector3 =>
      scale(left.subarray(3 * i, 3 * i + 3), values[i] * this.task.size);
    return [semiAxis(0), semiAxis(1), semiAxis(2)];
  }
}

function nextLevel(level: Level, clearance: number): Level {
  if (clearance < (level === 'danger' ? DANGER.ends : DANGER.starts)) return 'danger';
  return clearance < (level === 'clear' ? CAUTION.starts : CAUTION.ends) ? 'caution' : 'clear';
}
