import { toolPose } from '../../arm/kinematics';
import type { Task } from '../../arm/task';
import { pairsOf } from '../../collision/pairs';
import { InverseKinematics } from '../../inverse/inverse-kinematics';
import type { Waypoint } from '../../job/job';
import type { MoveStep, StepContent } from '../../job/steps';
import { FULL_TURN, MILLIMETRE } from '../../math/units';
import type { Cure } from '../report';
import { traceMove, type Move } from '../trace-move';

/** A line that becomes a joint move takes a way that nobody has seen yet, so it starts slowly. */
const CAUTIOUS_SHARE = 0.25;
const SLOWEST_CURE = 1 * MILLIMETRE;

/** A move of the program, with what it takes to talk about it and to change it. */
export interface Subject {
  task: Task;
  step: MoveStep;
  move: Move;
  from: Waypoint;
  to: Waypoint;
}

/** Null if the joint move would run into something. */
export function jointMoveCure({ task, step, move }: Subject): Cure | null {
  const inJoints: Move = { kind: 'joint', from: move.from, to: move.to };
  if (pairsOf(task.arm) && traceMove(task, inJoints).kind !== 'traced') return null;
  const { waypoint, blend } = step;
  const content: StepContent = { kind: 'joint', waypoint, speed: CAUTIOUS_SHARE, blend };
  return { label: 'Use a joint move', edit: { kind: 'set-step', id: step.id, step: content } };
}

/** Null if the speed is too low to be of use. */
export function slowerCure({ step }: Subject, steadySpeed: number): Cure | null {
  const millimetres = Math.floor(steadySpeed / MILLIMETRE);
  if (millimetres * MILLIMETRE < SLOWEST_CURE) return null;
  const { id, ...content } = step;
  return {
    label: `Slow to ${millimetres} mm/s`,
    edit: { kind: 'set-step', id, step: { ...content, speed: millimetres * MILLIMETRE } },
  };
}

/** Teaches the move's waypoint with other joints for the same pose, if the move then works. */
export function targetCure(subject: Subject, joints: number[], label: string): Cure | null {
  const { task, move, from, to } = subject;
  if (from === to || traceMove(task, { ...move, to: joints }).kind !== 'traced') return null;
  return { label, edit: { kind: 'set-postures', postures: [{ id: to.id, joints }] } };
}

/** Starts with a joint a whole turn further from the limit that it would meet. */
export function otherTurnCure(subject: Subject, joint: number, side: 'min' | 'max'): Cure | null {
  const { task, move, from } = subject;
  const { name, periodic, min, max } = task.arm.joints[joint];
  const start = [...move.from];
  start[joint] += side === 'max' ? -FULL_TURN : FULL_TURN;
  if (!periodic || start[joint] < min || start[joint] > max) return null;
  return startCure(subject, start, `Unwind ${name} by a turn at ${from.name}`);
}

/** Starts in the nearest other posture from which the move works. */
export function otherPostureCure(subject: Subject): Cure | null {
  const { task, move, from } = subject;
  const postures = new InverseKinematics(task).postures(toolPose(task.arm, move.from), move.from);
  for (const { joints, name, present, blockedBy } of postures) {
    if (present || blockedBy !== null) continue;
    const cure = startCure(subject, joints, `Start from ${from.name} with ${lowerFirst(name)}`);
    if (cure) return cure;
  }
  return null;
}

/** The move's waypoint takes whichever joints the arm arrives with from the new start. */
function startCure({ task, move, from, to }: Subject, start: number[], label: string): Cure | null {
  const trial = traceMove(task, { ...move, from: start });
  const end = trial.kind === 'astray' ? trial.arrival : move.to;
  if (from === to || traceMove(task, { ...move, from: start, to: end }).kind !== 'traced') {
    return null;
  }
  const postures = [
    { id: from.id, joints: start },
    { id: to.id, joints: end },
  ];
  return { label, edit: { kind: 'set-postures', postures } };
}

function lowerFirst(text: string): string {
  return text[0].toLowerCase() + text.slice(1);
}
