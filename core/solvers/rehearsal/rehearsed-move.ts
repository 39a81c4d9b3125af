import type { Task } from '../../arm/task';
import type { Cause } from '../../cause';
import type { Handling } from '../../handling/handling';
import { lockNames } from '../../handling/locks';
import { areLocked } from '../../handling/wording';
import { InputError } from '../../input-error';
import { MILLIMETRE } from '../../math/units';
import {
  add,
  clamp,
  distance,
  dot,
  scale,
  subtract,
  type Numbers,
  type Vector3,
} from '../../math/vector';
import type { Activity } from '../../motion/activity';
import { PathMotion } from '../../motion/path-motion';
import { endedBy, type Path } from '../../path/path';
import type { ChosenMethod } from '../registry';
import { savedMethod, type MethodChoice } from '../saved-method';
import { Rehearsal, type LineRequest } from './rehearsal';

/** A screen shows a path afresh once the arm has moved this far, in radians: more than noise. */
export const SHOWN_AFRESH_AFTER = 0.005;
/** Joints that are nearer than this, in radians, give the same path. */
const SAME_START = 1e-9;
/** Two paths are one if they part by no more than this, besides twice the gap that they start with. */
const SAME_PATH = 1 * MILLIMETRE;
/** The tool may keep its path while the elbow goes the other way, so the ends must agree, in radians. */
const SAME_POSTURE = 0.1;
/** Points that are compared in one piece of work. */
const POINTS_AT_ONCE = 100;

const HAS_MOVED: Cause = {
  kind: 'refused',
  message: 'Not started: the arm has moved since its path was shown. Look at it, and press again.',
};
const NOT_AS_SHOWN: Cause = {
  kind: 'singularity',
  message:
    'Not started: from here, the saved method may not take the path that is shown. ' +
    'Jog a little clear of this posture, or choose Straight or Joint.',
};

/** The job's method, for one move. Throws an InputError, in the operator's words, if it may not run. */
export function methodForMove(
  task: Task,
  choice: MethodChoice | undefined,
  handling: Handling,
): ChosenMethod {
  if (!choice) throw new InputError('This job has no saved method. Choose one on Compare.');
  const locks = lockNames(task.arm, handling);
  if (locks.length > 0) {
    throw new InputError(
      `${areLocked(locks)}, and the saved method keeps no locks. Unlock in Options, or choose ` +
        'Straight or Joint.',
    );
  }
  try {
    return savedMethod(task, choice);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      'The saved method no longer fits this arm and tool. Choose it again on Compare.',
    );
  }
}

interface Start {
  /** The last setpoint, from which the arm moves. */
  commanded: Numbers;
  measured: Numbers;
  /** Where the arm stood when the screen worked out the path that it shows. */
  shownFrom: Numbers;
}

/**
 * A go-to move by hand along a method's path. The method never drives the arm: it is rehearsed
 * first, a few pieces each tick, and the line follower times the path that it took. So the slider
 * and a release change only the speed, and a path that does not arrive is never begun.
 */
export class RehearsedMove implements Activity {
  private readonly rehearsal: Rehearsal;
  private readonly motion: PathMotion;
  /** Why it may not set off, though its path is sound. */
  private objection: Cause | null = null;

  constructor(
    task: Task,
    method: ChosenMethod,
    { commanded, measured, shownFrom }: Start,
    request: LineRequest,
    period: number,
  ) {
    this.rehearsal = new Rehearsal(task, method, commanded, request);
    let { path } = this.rehearsal;
    if (distance(measured, shownFrom) > 2 * SHOWN_AFRESH_AFTER) path = this.refuse(HAS_MOVED);
    else if (distance(commanded, shownFrom) > SAME_START) {
      path = this.checkedAgainst(new Rehearsal(task, method, shownFrom, request));
    }
    // At full pace it keeps to the rehearsal's clock, and so to the method's joint speeds.
    const speeds = { path: 1, tool: request.speed };
    this.motion = new PathMotion(task, path, { speeds, period, allOrNothing: true });
  }

  get resting(): boolean {
    return this.motion.resting;
  }

  get ended(): boolean {
    return this.motion.outcome !== null;
  }

  get progress(): number {
    return Math.min(1, this.motion.travelled / this.rehearsal.seconds || 0);
  }

  advance(pace: number, setpoint: Float64Array): void {
    this.motion.advance(pace, setpoint);
  }

  stop(): Cause | null {
    const end = this.motion.outcome?.end;
    if (!end || end.kind === 'arrived') return null;
    return this.objection ?? this.rehearsal.refusal(end);
  }

  warning(): Cause | null {
    return this.rehearsal.warning;
  }

  /** A real arm stands a little off its setpoint. Near a singularity that can change a path. */
  private *checkedAgainst(shown: Rehearsal): Path {
    const end = yield* this.rehearsal.path;
    if (end.kind !== 'arrived') return end;
    while (!shown.path.next().done) yield null;
    const { points, joints } = this.rehearsal;
    const isAsShown =
      distance(shown.joints, joints) <= SAME_POSTURE && (yield* keepsTo(shown.points, points));
    return isAsShown ? end : yield* this.refuse(NOT_AS_SHOWN);
  }

  /** Any end but arrival makes the follower refuse, and `stop` has the words for this one. */
  private refuse(objection: Cause): Path {
    this.objection = objection;
    return endedBy({ kind: 'direction' });
  }
}

/** Whether `points` follow the curve through `guide`, in its order. */
function* keepsTo(guide: Vector3[], points: Vector3[]): Generator<null, boolean, void> {
  const tolerance = SAME_PATH + 2 * distance(guide[0], points[0]);
  let [chord, work] = [0, 0];
  for (let i = 0; i < points.length;) {
    if (++work % POINTS_AT_ONCE === 0) yield null;
    const to = guide[Math.min(chord + 1, guide.length - 1)];
    if (distanceToChord(points[i], guide[chord], to) <= tolerance) i++;
    else if (++chord === guide.length) return false;
  }
  return true;
}

function distanceToChord(point: Vector3, from: Vector3, to: Vector3): number {
  const chord = subtract(to, from);
  const share = clamp(dot(subtract(point, from), chord) / dot(chord, chord) || 0, 0, 1);
  return distance(point, add(from, scale(chord, share)));
}
