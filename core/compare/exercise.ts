import { requireJointCount } from '../arm/arm';
import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { InputError } from '../input-error';
import { MILLIMETRE } from '../math/units';
import { allFinite, distance, norm, type Vector3 } from '../math/vector';
import type { MotionStyle } from '../motion/controller';
import type { MotionRequest } from '../motion/request';
import { MANUAL_TURN_SPEED, manualToolSpeed } from '../pendant/manual-speed';
import type { LineRequest } from '../solvers/rehearsal/rehearsal';

export const SHORTEST_MOVE = 1 * MILLIMETRE;

interface Press {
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
  /** Null if the tool point goes nowhere. */
  move: StraightMove | null;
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

/** A jog as it was made by hand. */
export interface Jog extends Required<Pick<Press, 'seconds' | 'pace'>> {
  start: readonly number[];
  request: Extract<MotionRequest, { kind: 'tool-jog' }>;
  style: MotionStyle;
  /** Where the tool point was when it was let go. */
  end: Vector3;
}

/** The same press again. What the operator let go free is free for every method. */
export function subjectOfJog(whole: Task, jog: Jog): Subject {
  const { start, style, end, request, seconds, pace } = jog;
  const { twist } = request;
  const held = whole.holding(style.hold ?? whole.kind);
  const task = held.rows < whole.rows && norm(twist.angular) === 0 ? held : whole;
  const speed = pace * norm(twist.linear);
  const isLine = speed > 0 && distance(toolPose(task.arm, start).position, end) >= SHORTEST_MOVE;
  const move = isLine ? { start, target: { position: end }, speed } : null;
  return { task, exercise: { start, presses: [{ request, seconds, pace }], style }, move };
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
