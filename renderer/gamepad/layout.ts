import type { Task } from '../../core/arm/task';
import { hasSpareJoints } from '../../core/handling/elbow';
import { CARTESIAN_AXES } from '../../core/handling/handling';
import type { MotionIntent } from '../../core/pendant/intents';
import type { JogFrame } from '../jog/jog-settings';
import { ANGLE, jointUnit, POSE_FIELDS } from '../parts/numbers';
import type { PadReport, StickJog } from './pad-jog';

/** Places in the W3C's standard gamepad layout. */
const STOP_BUTTON = 1;
const LEFT_BUMPER = 4;
const RIGHT_TRIGGER = 7;

/** In the order of `PadReport.axes`. */
export const STICKS = [
  { name: 'Left stick, right and left', brief: 'L ↔' },
  { name: 'Left stick, up and down', brief: 'L ↕' },
  { name: 'Right stick, up and down', brief: 'R ↕' },
];

export interface PadControls extends PadReport {
  stop: boolean;
  nextRows: boolean;
}

export function readControls(pad: Gamepad): PadControls {
  const [leftAcross, leftDown, rightAcross, rightDown] = pad.axes;
  return {
    pad: `${pad.index} ${pad.id}`,
    timestamp: pad.timestamp,
    trigger: pad.buttons.at(RIGHT_TRIGGER)?.value ?? 0,
    axes: [leftAcross, -leftDown, -rightDown],
    spareAxes: [rightAcross],
    stop: pad.buttons.at(STOP_BUTTON)?.pressed ?? false,
    nextRows: pad.buttons.at(LEFT_BUMPER)?.pressed ?? false,
  };
}

/** The rows of the jog panel. The sticks work three of them at a time. */
export function rowNames(task: Task, frame: JogFrame): string[] {
  if (frame === 'joint') return task.arm.joints.map(({ name }) => name);
  const axes = CARTESIAN_AXES.map((axis) => axis.toUpperCase());
  return hasSpareJoints(task) ? [...axes, 'Elbow'] : axes;
}

/** `step` is in the row's own millimetres or degrees. Null if there is no such row. */
export function rowMotion(
  task: Task,
  { frame, step, firstRow }: { frame: JogFrame; step: number | undefined; firstRow: number },
  { axis, direction }: StickJog,
): MotionIntent | null {
  const row = firstRow + axis;
  if (row >= rowNames(task, frame).length) return null;
  const { size } =
    frame === 'joint' ? jointUnit(task.arm.joints[row]) : (POSE_FIELDS.at(row)?.unit ?? ANGLE);
  const amount = { direction, step: step === undefined ? undefined : step * size };
  if (frame === 'joint') return { kind: 'joint', joint: row, ...amount };
  if (row === CARTESIAN_AXES.length) return { kind: 'elbow', ...amount };
  return { kind: 'cartesian', frame, axis: CARTESIAN_AXES[row], ...amount };
}
