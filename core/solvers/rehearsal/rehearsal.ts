import { Kinematics } from '../../arm/kinematics';
import type { Task } from '../../arm/task';
import type { Cause } from '../../cause';
import { keepingClear } from '../../collision/sweep';
import { Guard } from '../../limits/guard';
import { MILLIMETRE } from '../../math/units';
import { clamp, copyVector, distance, type Numbers, type Vector3 } from '../../math/vector';
import { explainRefusal } from '../../motion/explain';
import type { MotionRequest } from '../../motion/request';
import { formatDistance, planRoute, type Route } from '../../motion/route';
import { withinLimits, type Obstacle, type Path } from '../../path/path';
import type { ToolLine } from '../../path/tool-path';
import { SolverMotion } from '../motion/solver-motion';
import type { ChosenMethod } from '../registry';
import { TrailSpline } from './spline';

export type LineRequest = Extract<MotionRequest, { kind: 'line' }>;

/** A slow tool is rehearsed in longer periods, of up to this much travel, so that it sets off soon. */
const TRAVEL_PER_PERIOD = 1 * MILLIMETRE;
const PERIOD = { shortest: 0.004, longest: 0.02 };

const NO_HEADWAY: Cause = {
  kind: 'singularity',
  message: 'Not started: the saved method would stall before it arrives. Choose Straight or Joint.',
};

/**
 * The path that a method takes on a straight move, found by making the move in virtual time at full
 * pace. It depends on nothing but its arguments: not on the driver's period, the speed slider or a
 * release. Its distance s is the time into the rehearsal, in seconds.
 */
export class Rehearsal {
  /** Ends short of joint limits, zones and the arm's own parts. */
  readonly path: Path;
  /** The tool point at the start and at the end of each segment so far. */
  readonly points: Vector3[];
  /** The joints at the last of them, and its s. */
  joints: Numbers;
  seconds = 0;

  readonly route: Route & { line: ToolLine };

  private readonly guard: Guard;
  private readonly motion: SolverMotion;

  constructor(
    private readonly task: Task,
    method: ChosenMethod,
    start: Numbers,
    request: LineRequest,
  ) {
    const { line, ...route } = planRoute(task, start, request);
    if (!line) throw new Error('A straight move has no line.');
    const period = clamp(TRAVEL_PER_PERIOD / request.speed, PERIOD.shortest, PERIOD.longest);
    this.route = { ...route, line };
    this.guard = new Guard(task.arm.joints, period, start);
    this.motion = new SolverMotion(task, method, this.route, this.guard, request.speed);
    this.joints = [...start];
    this.points = [copyVector(line.poseAt(0).position)];
    this.path = this.noted(keepingClear(withinLimits(this.run(), task.arm.joints), task.arm));
  }

  /** What the method has to say of the move. */
  get warning(): Cause | null {
    return this.motion.warning;
  }

  /** Why the move does not set off, if this is how its path has ended. */
  refusal(end: Obstacle): Cause {
    const { task, route, points } = this;
    if (end.kind === 'singular' && this.motion.methodToBlame) return NO_HEADWAY;
    const gone = route.line.turnsOnly
      ? this.motion.travelled
      : distance(points[0], points[points.length - 1]);
    const cause = explainRefusal(task, end, formatDistance(gone, route.measure), true);
    if (end.kind !== 'contact' && end.kind !== 'limit') return cause;
    return { ...cause, message: cause.message.replace(': ', ': by the saved method, ') };
  }

  private *run(): Path {
    const { guard, motion } = this;
    const setpoint = guard.joints.slice();
    const point = Float64Array.of(...guard.joints, 0);
    const spline = new TrailSpline(point, this.task.jointScale);
    while (!motion.outcome) {
      for (let piece = 0; piece < motion.workPerPeriod; piece++) yield null;
      motion.advance(1, setpoint);
      guard.moveTo(setpoint);
      point.set(guard.joints);
      point[setpoint.length] += guard.period;
      yield* spline.add(point);
    }
    yield* spline.finish();
    return motion.outcome.end;
  }

  private *noted(path: Path): Path {
    const kinematics = new Kinematics(this.task.arm);
    for (;;) {
      const next = path.next();
      if (next.done) return next.value;
      if (next.value) {
        const { to, distanceChannel } = next.value;
        this.joints = to.point.subarray(0, distanceChannel);
        const { position } = kinematics.update(this.joints).pose;
        this.points.push(copyVector(position));
        this.seconds = to.point[distanceChannel];
      }
      yield next.value;
    }
  }
}
