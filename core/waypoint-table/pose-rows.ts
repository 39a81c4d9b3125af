import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { InputError } from '../input-error';
import { InverseKinematics } from '../inverse/inverse-kinematics';
import { drivenTask } from '../job/driven-task';
import { framePose, type Job, type Waypoint } from '../job/job';
import { composePoses, identityPose, type Pose } from '../math/pose';
import type { Vector3 } from '../math/vector';
import { keyword } from '../tables/cell-text';
import type { Columns, Row } from '../tables/columns';
import { rotationReader, type RotationReader } from './rotations';

type ToolAndFrame = Pick<Waypoint, 'tool' | 'frame'>;

/** Reads rows as poses of a tool, and finds the joints for them. */
export class PoseRows {
  /** Null for an arm that holds only the position. */
  private readonly rotations: RotationReader | null;
  private readonly solvers = new Map<string, { task: Task; inverse: InverseKinematics }>();

  constructor(
    private readonly columns: Columns<string>,
    private readonly job: Job,
    rotationAnswer: string | undefined,
  ) {
    const { arm, kind } = drivenTask(job);
    this.rotations = kind === 'position' ? null : rotationReader(columns, rotationAnswer);
    if (kind !== 'position' && !this.rotations) {
      throw new InputError(
        `The table has positions but no rotations, which the ${arm.name} needs. Add the columns ` +
          'Roll, Pitch and Yaw; or Rx, Ry and Rz; or A, B and C; or Qw to Qz; or R11 to R33.',
      );
    }
  }

  /** How the rows are read, for the operator to see. */
  get reading(): string {
    const { rotations } = this;
    return rotations ? `Poses · ${rotations.label}` : 'Positions only: this arm holds no rotation';
  }

  /** Every angle in the table. */
  get angles(): number[] {
    return this.columns.rows.flatMap((row) => this.rotations?.angles?.(row) ?? []);
  }

  solve(row: Row, { tool, frame }: ToolAndFrame, near: readonly number[]): number[] {
    const { task, inverse } = this.solverFor(tool);
    const pose = composePoses(tableFrame(this.columns, this.job, frame), {
      position: readPosition(this.columns, row),
      rotation: this.rotations?.read(row) ?? toolPose(task.arm, near).rotation,
    });
    const solution = inverse.solve(pose, near);
    if ('joints' in solution) return solution.joints;
    throw new InputError(`Row ${row.number}: ${solution.cause.message}`);
  }

  private solverFor(tool: string): { task: Task; inverse: InverseKinematics } {
    const known = this.solvers.get(tool);
    if (known) return known;
    const task = drivenTask(this.job, tool);
    const solver = { task, inverse: new InverseKinematics(task) };
    this.solvers.set(tool, solver);
    return solver;
  }
}

export function readPosition(columns: Columns<string>, row: Row): Vector3 {
  const along = (axis: string): number => columns.measure(row, axis, 'length');
  return [along('x'), along('y'), along('z')];
}

/** True if the positions are in the base frame whatever a row's frame is, as in our own export. */
export function isInBase(columns: Columns<string>): boolean {
  return keyword(columns.title('x')).includes('base');
}

/** The frame that a row's numbers are in, in the base frame. */
export function tableFrame(columns: Columns<string>, job: Job, frame: string | null): Pose {
  return isInBase(columns) ? identityPose() : framePose(job, frame);
}
