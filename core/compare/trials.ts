import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import { pairsOf } from '../collision/pairs';
import { wouldMeet } from '../collision/wording';
import type { Numbers } from '../math/vector';
import { MotionController } from '../motion/controller';
import { planRoute } from '../motion/route';
import { PATH_TOLERANCE } from '../path/tool-path';
import { manualToolSpeed } from '../pendant/manual-speed';
import { LineGuide } from '../solvers/motion/line-guide';
import { MethodMotions } from '../solvers/motion/method-motions';
import { StallWatch } from '../solvers/motion/stall-watch';
import type { ChosenMethod } from '../solvers/registry';
import { lineRequest, type Exercise, type StraightMove } from './exercise';
import { Stopwatch } from './stopwatch';
import { TrialRecord, type Recorded } from './trial-record';

const PERIOD = 0.004;
const PERIODS_PER_REPORT = 250;

export interface Trial extends Recorded {
  /** For a jog: it was not stopped. */
  arrived: boolean;
  /** False if a joint would leave its range or pass its top speed. */
  withinLimits: boolean;
  /** Why the pendant would not finish the exercise. */
  stop?: Cause;
  /** What the method had to say on the way. */
  warning?: Cause;
}

/**
 * The move as the paper simulates it, with no guard: the speeds are those that the method asks for,
 * which a guard would hide by cutting them off. Yields the share that is done.
 */
export function* dampedTrial(
  task: Task,
  move: StraightMove,
  method: ChosenMethod,
): Generator<number, Trial, void> {
  const { line, speed } = planRoute(task, move.start, lineRequest(task, move));
  if (!line) throw new Error('A straight move has no line.');
  const guide = new LineGuide(task, line, method.heading);
  const watch = new StallWatch(task, speed * guide.scale);
  const record = new TrialRecord(task, PERIOD, move.start);
  record.meter.follow(line);
  const solver = method.createSolver();
  const tolerance = { ...PATH_TOLERANCE, position: move.arrival ?? PATH_TOLERANCE.position };

  const joints = Float64Array.from(move.start);
  const speeds = new Float64Array(joints.length);
  const { kinematics, twist, error } = guide;
  const [lowest, highest] = [-Infinity, Infinity].map((bound) => joints.map(() => bound));
  const input = { joints, speeds, kinematics, twist, error, lowest, highest, period: PERIOD };
  const wanted = new Float64Array(joints.length);
  let withinLimits = true;

  for (let tick = 1; ; tick++) {
    guide.update(joints, speed);
    const arrived = guide.isAtTarget(tolerance);
    if (arrived || watch.isStalled(guide.progress, joints, PERIOD)) {
      return { ...record.finish(joints), arrived, withinLimits };
    }
    solver.step(input, wanted);
    const share = Math.min(1, guide.secondsLeft(wanted) / PERIOD);
    task.arm.joints.forEach(({ min, max, maxSpeed }, i) => {
      speeds[i] = share * wanted[i];
      joints[i] += speeds[i] * PERIOD;
      const outward = (joints[i] > max && speeds[i] > 0) || (joints[i] < min && speeds[i] < 0);
      if (outward || Math.abs(speeds[i]) > maxSpeed) withinLimits = false;
    });
    record.add(joints);
    if (tick % PERIODS_PER_REPORT === 0) yield guide.travelled / line.length;
  }
}

/** An exercise as the pendant makes it, by default or with a method. Yields the share that is done. */
export function* guardedTrial(
  task: Task,
  { start, presses, style }: Exercise,
  method?: ChosenMethod,
  stopwatch = new Stopwatch(() => 0),
): Generator<number, Trial, void> {
  const record = new TrialRecord(task, PERIOD, start);
  const maxToolSpeed = manualToolSpeed(task.arm);
  const byMethod = method && new MethodMotions(task, method, maxToolSpeed);
  const controller = new MotionController(task, start, {
    period: PERIOD,
    maxToolSpeed,
    makeMotion(route, _request, guard) {
      record.meter.follow(route.line);
      return byMethod?.make(route, guard) ?? null;
    },
  });

  const watchForContact = byMethod && contactWatch(task, start);
  let contact: Cause | null = null;
  let warning: Cause | null = null;
  for (const [index, { request, seconds = Infinity, pace = 1 }] of presses.entries()) {
    controller.press(request, byMethod ? {} : style);
    for (let tick = 1; controller.busy; tick++) {
      stopwatch.time(() => controller.tick(pace));
      record.add(controller.joints);
      contact = watchForContact?.(controller.joints) ?? null;
      if (contact) break;
      if (tick * PERIOD > seconds - PERIOD / 2) controller.release();
      if (tick % PERIODS_PER_REPORT > 0) continue;
      const share = controller.progress ?? Math.min(1, (tick * PERIOD) / seconds);
      yield (index + share) / presses.length;
    }
    warning ??= byMethod?.warning ?? null;
    if (contact ?? controller.stop) break;
  }
  const stop = contact ?? (byMethod ? byMethod.explain(controller.stop) : controller.stop);
  const remarks = { ...(stop && { stop }), ...(warning && { warning }) };
  return { ...record.finish(controller.joints), arrived: !stop, withinLimits: true, ...remarks };
}

/** A method sees no zones, so its trial ends where it meets one, or goes deeper than it began. */
function contactWatch({ arm }: Task, start: Numbers): (joints: Numbers) => Cause | null {
  const pairs = pairsOf(arm)?.place(start);
  if (!pairs) return () => null;
  const least = pairs.list.map((pair) => Math.min(0, pairs.room(pair)) - PATH_TOLERANCE.position);
  return (joints) => {
    pairs.place(joints);
    const contact = pairs.list.find((pair, i) => pairs.room(pair) < least[i])?.contact;
    if (!contact) return null;
    const meeting = wouldMeet({ kind: 'contact', contact, inside: false });
    return { kind: contact.kind, message: `On this method’s path, ${meeting}.` };
  };
}

/** Yields a trial's progress as that of the `index`th of `count`, and never goes back. */
export function* asOneOf<Result>(
  index: number,
  count: number,
  trial: Generator<number, Result, void>,
): Generator<number, Result, void> {
  let share = 0;
  let next = trial.next();
  for (; !next.done; next = trial.next()) {
    share = Math.max(share, next.value);
    yield (index + share) / count;
  }
  yield (index + 1) / count;
  return next.value;
}
