import type { Task } from '../../arm/task';
import { poseBuffer } from '../../math/pose';
import { writeProduct, writeRotation } from '../../math/rotation-kernels';
import { toolFrame } from '../../tasks/frames';
import { axisAlignment } from '../../tasks/goals/axis-alignment';
import { orientation } from '../../tasks/goals/orientation';
import { position } from '../../tasks/goals/position';
import type { Term } from '../../tasks/term';
import { writeCommand, type SolverInput } from '../method';

/** The goals that take the tool where a motion wants it one period from now. */
export class ToolGoals {
  readonly position: Term;
  /** The whole orientation, the tool's axis, or nothing, as the task says. */
  readonly turning: Term[];

  private readonly target = poseBuffer();
  private readonly direction = Float64Array.of(0, 0, 1);
  private readonly command: Float64Array;
  private readonly turnVector = new Float64Array(3);
  private readonly turn = new Float64Array(9);

  constructor(
    private readonly task: Task,
    private readonly gain: number,
  ) {
    this.command = new Float64Array(task.rows);
    this.position = position(toolFrame, this.target.position);
    this.turning = {
      pose: [orientation(toolFrame, this.target.rotation)],
      axis: [axisAlignment(toolFrame, this.direction)],
      position: [],
    }[task.kind];
  }

  aim(input: SolverInput): void {
    const { task, command, target, turn } = this;
    const { period } = input;
    const { pose } = input.kinematics;
    writeCommand(input, this.gain, command);
    for (let row = 0; row < 3; row++) {
      target.position[row] = pose.position[row] + command[row] * task.size * period;
    }
    if (task.kind === 'position') return;

    for (let row = 3; row < command.length; row++) this.turnVector[row - 3] = command[row] * period;
    writeRotation(this.turnVector, turn);
    if (task.kind === 'pose') {
      writeProduct(turn, pose.rotation, target.rotation);
    } else {
      // With roll free, the command turns the tool about its own axes.
      writeProduct(pose.rotation, turn, target.rotation);
      for (let row = 0; row < 3; row++) this.direction[row] = target.rotation[3 * row + 2];
    }
  }
}
