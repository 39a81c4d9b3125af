import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import type { Handling } from '../handling/handling';
import { FULL_TURN } from '../math/units';
import { scale, type Numbers, type Vector3 } from '../math/vector';
import { explainStop, labelObstacle } from './explain';
import type { MotionRequest } from './request';
import { planRoute, type Route } from './route';

/** How far a jog can go from here, and what ends it. */
export interface Travel {
  /** In metres or radians; null if nothing ends it. */
  distance: number | null;
  measure: Route['measure'];
  stop: Cause | null;
  /** The cause in a word or two: "Base limit", "reach". */
  label: string | null;
}

/** A path on which the joints travel this far with no end is going round and round. */
const ENDLESS_TRAVEL = 8 * FULL_TURN;

/** Traces the very path that the held jog would follow, so the two cannot disagree. */
export function measureTravel(
  task: Task,
  joints: Numbers,
  jog: MotionRequest,
  handling: Handling = {},
): Travel {
  const { path, measure } = planRoute(task, joints, jog, handling);
  let distance = 0;
  for (let travel = 0; travel < ENDLESS_TRAVEL;) {
    const { done, value } = path.next();
    if (done && value.kind === 'arrived') return { distance, measure, stop: null, label: null };
    if (done && value.kind !== 'arrived') {
      return {
        distance,
        measure,
        stop: explainStop(task, value),
        label: labelObstacle(task, value),
      };
    }
    if (done || !value) continue;
    travel += value.length;
    distance = Math.max(0, value.to.point[value.distanceChannel]);
  }
  return { distance: null, measure, stop: null, label: null };
}

/** What a pair of jog buttons moves: a joint, the elbow, or the tool along or about a unit vector in base axes. */
export type JogAxis = { joint: number } | { elbow: true } | { along: Vector3 } | { about: Vector3 };

export interface TravelBothWays {
  minus: Travel;
  plus: Travel;
}

/** The travel either way on each axis. Yields the share that is done. */
export function* surveyTravel(
  task: Task,
  joints: Numbers,
  axes: readonly JogAxis[],
  handling: Handling,
): Generator<number, TravelBothWays[], void> {
  const survey: TravelBothWays[] = [];
  for (const axis of axes) {
    const [minus, plus] = [-1, 1].map((sign) =>
      measureTravel(task, joints, jogOn(axis, sign), handling),
    );
    yield survey.push({ minus, plus }) / axes.length;
  }
  return survey;
}

/** A jog's path does not depend on its speed. */
function jogOn(axis: JogAxis, sign: number): MotionRequest {
  if ('joint' in axis) return { kind: 'joint-jog', joint: axis.joint, speed: sign };
  if ('elbow' in axis) return { kind: 'elbow-jog', speed: sign };
  const linear: Vector3 = 'along' in axis ? scale(axis.along, sign) : [0, 0, 0];
  const angular: Vector3 = 'about' in axis ? scale(axis.about, sign) : [0, 0, 0];
  return { kind: 'tool-jog', frame: 'base', twist: { linear, angular } };
}
