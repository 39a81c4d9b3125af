import { requireJointCount } from '../arm/arm';
import type { Task } from '../arm/task';
import { InputError } from '../input-error';
import { allFinite } from '../math/vector';
import type { MotionStyle } from '../motion/controller';
import type { MotionRequest } from '../motion/request';
import { MANUAL_TURN_SPEED, manualToolSpeed } from '../pendant/manual-speed';
import type { LineRequest } from '../solvers/rehearsal/rehearsal';

export interface Press {
  request: MotionRequest;
  /** How long it is held; without this, until it ends. */
  seconds?: number;
  /** The share of the request's speed. All of it unless given. */
  pace?: number;
}

/** What every method is put through: presses that each start from rest. Plain data. */
export interface Exercise {
  start: readonly number[];
  presses: Press[];
  /** The operator's jog options, which only the default knows of. */
  style?: MotionStyle;
}

export interface StraightMove {
  start: readonly number[];
  target: LineRequest['target'];
  /** Of the tool point, in m/s. The cap by hand applies. */
  speed: number;
  /** How near the target a damped run must come, in metres. The path tolerance unless given. */
  arrival?: number;
}

/** An exercise with its arm, and the one straight move of it that the damping is tuned on. */
export interface Subject {
  task: Task;
  exercise: Exercise;
  move: StraightMove;
}

export function lineRequest({ arm }: Task, { target, speed }: StraightMove): LineRequest {
  const capped = Math.min(speed, manualToolSpeed(arm));
  return { kind: 'line', target, speed: capped, turnSpeed: MANUAL_TURN_SPEED };
}

/** A straight move, and then one to each of `onward`. */
export function subjectOfMove(
  task: Task,
  move: StraightMove,
  onward: StraightMove['target'][] = [],
): Subject {
  checkMove(task, move);
  const presses = [move.target, ...onward].map((target) => ({
    request: lineRequest(task, { ...move, target }),
  }));
  return { task, exercise: { start: move.start, presses }, move };
}

export function hasJog({ presses }: Exercise): boolean {
  return presses.some(({ request }) => request.kind === 'tool-jog');
}

function checkMove(task: Task, { start, target, speed }: StraightMove): void {
  requireJointCount(task.arm, start, 'start');
  if (!allFinite([...start, ...target.position])) {
    throw new InputError('The start and the target must be numbers. Choose them again.');
  }
  if (!(speed > 0)) throw new InputError('speed: give a tool speed above zero.');
}
