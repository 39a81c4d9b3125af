import type { Task } from '../arm/task';
import type { Twist } from '../path/tool-path';
import { MotionController } from './controller';

const PERIOD = 0.008;
const TICKS_HELD = 30;
const TWIST: Twist = { linear: [0.05, 0.05, 0], angular: [0, 0, 0] };

/**
 * Makes a short jog that goes to no arm. Code is compiled when it first runs, which would make the
 * first tick of the operator's first jog several periods long.
 */
export function warmUp(task: Task): void {
  const controller = new MotionController(task, task.arm.home, { period: PERIOD, maxToolSpeed: 1 });
  controller.press({ kind: 'tool-jog', frame: 'base', twist: TWIST });
  for (let tick = 0; tick < 2 * TICKS_HELD; tick++) {
    if (tick === TICKS_HELD) controller.release();
    controller.tick(1);
  }
}
