import type { Task } from '../arm/task';
import { keepingClear } from '../collision/sweep';
import { NEGLIGIBLE } from '../math/least-norm';
import type { Numbers } from '../math/vector';
import { TRACING_TOLERANCE } from './bridge';
import { glideAway, leapAcross, yieldAcross } from './crossing';
import { escape, type Way } from './escape';
import { LONGEST_SEGMENT, SHORTEST_SEGMENT, withinLimits, type Path, type PathEnd } from './path';
import { ahead, isWithin, PathEquation } from './path-equation';
import { PathSegment, type PathNode } from './segment';
import type { Deviation, ToolPath } from './tool-path';

/** What the cubic between two exact nodes may add to the deviation. */
const INTERPOLATION: Deviation = { position: 2e-7, angle: 1e-6 };
/** A path that ends this near its target has arrived, as on a target at full stretch. */
const ARRIVAL = 1e-6;
/** How much the tangent may turn within a segment, in radians. */
const LARGEST_TURN = 0.1;
/** If no step this short succeeds, the path has a corner or an end. */
const SHORTEST_STEP = 1e-6;
/** Singular values of A. Below the first a crossing may be ahead; below the second it is here. */
const NEAR_CROSSING = 0.08;
const ON_SINGULARITY = 1e-3;
/** Above this, the exact value changes nothing. */
export const CLEAR_OF_CROSSING = 0.081;
/** Yielding must begin before the wrist starts to swing: well before any warning. */
const YIELD_AHEAD = 0.3;
/** Where s grows this slowly and peaks this soon, the tool is within 1 µm of its furthest point. */
const STALLED_GAIN = 1e-4;
const PEAK_AHEAD = 2e-3;
const NOISY_GAIN = 1e-6;
/** A direction that is more than this much outside the arm's abilities is refused outright. */
const IMPOSSIBLE_SHARE = 1e-3;
/** Bounds the work on a path that keeps meeting singularities without getting anywhere. */
const STEPS_WITHOUT_PROGRESS = 400;
const FRUITLESS_ESCAPES = 2;

/**
 * The joint path that keeps the tool on `path`, by continuation in (q, s) from `start`. It ends at
 * the path's end, at a joint limit, at a zone, or where s cannot grow. It never changes branch except through
 * a singularity that lies on the path, or that the tool reaches by tilting up to `yieldAngle`.
 */
export function traceToolPath(task: Task, start: Numbers, path: ToolPath, yieldAngle = 0): Path {
  const equation = new PathEquation(task, path);
  return keepingClear(traceFrom(equation, Float64Array.of(...start, 0), yieldAngle), task.arm);
}

/** The same from any point of the path, and with no regard to zones. */
export function traceFrom(equation: PathEquation, start: Float64Array, yieldAngle: number): Path {
  const { task, path, restraint } = equation;
  const mayTilt = task.kind !== 'position' && !restraint.freePosition;
  const whole = trace(equation, start, mayTilt ? yieldAngle : 0);
  return withinLimits(upToLength(whole, path.length), task.arm.joints);
}

export function* upToLength(path: Path, length: number): Path {
  let reached = 0;
  for (;;) {
    const next = path.next();
    if (next.done) return length - reached < ARRIVAL ? { kind: 'arrived' } : next.value;
    const segment = next.value;
    if (segment) reached = segment.to.point[segment.distanceChannel];
    if (segment && reached >= length) {
      const offset = reached > length ? segment.crossing(segment.distanceChannel, length) : null;
      if (offset === null) yield segment;
      else if (offset > SHORTEST_SEGMENT) yield segment.part(0, offset);
      return { kind: 'arrived' };
    }
    yield segment;
  }
}

function* trace(equation: PathEquation, start: Float64Array, yieldAngle: number): Path {
  if (equation.path.length < SHORTEST_SEGMENT) return { kind: 'arrived' };
  if (isImpossible(equation, start)) return { kind: 'direction' };

  let point = start;
  let way = yield* depart(equation, start);
  let fruitless = 0;
  while (way) {
    if (way.segments.length > 0) way.segments[0].afterCorner = true;
    yield* way.segments;
    const { node, peaked } = yield* follow(equation, way.node, way.corner, yieldAngle);
    point = node.point;
    fruitless = equation.progress(way.node.point, point) < ARRIVAL ? fruitless + 1 : 0;
    way = peaked || fruitless > FRUITLESS_ESCAPES ? null : yield* escape(equation, point);
  }
  return endAt(equation, point);
}

function isImpossible(equation: PathEquation, start: Float64Array): boolean {
  if (equation.asksNothing || equation.rank === 0) return true;
  return equation.impossibleShare(start) > IMPOSSIBLE_SHARE && equation.weakest > ON_SINGULARITY;
}

/** The way to the first node from which ordinary steps can go on. */
function* depart(equation: PathEquation, start: Float64Array): Generator<null, Way | null, void> {
  equation.linearise(start);
  const tangent = equation.tangent();
  const direct = tangent && { segments: [], node: { point: start, tangent }, corner: false };
  const singular = equation.weakest < ON_SINGULARITY;
  if (direct && !singular && equation.gain(tangent) > STALLED_GAIN) return direct;

  const glide = singular ? yield* glideAway(equation, start) : null;
  if (glide) return { segments: glide, node: glide[glide.length - 1].to, corner: false };
  const way = yield* escape(equation, start);
  return way ?? (direct && equation.gain(tangent) > NEGLIGIBLE ? direct : null);
}

/** Steps along the path until s peaks, where the path turns back on another branch, or a corner. */
function* follow(
  equation: PathEquation,
  start: PathNode,
  afterCorner: boolean,
  yieldAngle: number,
): Generator<PathSegment | null, { node: PathNode; peaked: boolean }, void> {
  let node = start;
  let step = LONGEST_SEGMENT;
  let leapTried = false;
  let nearing = true;
  let stalledSteps = 0;
  equation.linearise(start.point);
  const enough = yieldAngle > 0 ? YIELD_AHEAD : CLEAR_OF_CROSSING;
  let weakest = equation.weakestUpTo(enough);

  while (step > SHORTEST_STEP && stalledSteps < STEPS_WITHOUT_PROGRESS) {
    const mayYield = yieldAngle > 0 && nearing && weakest < YIELD_AHEAD;
    nearing = false;
    let segments: PathSegment[] | null = mayYield
      ? yield* yieldAcross(equation, node, yieldAngle)
      : null;
    if (!segments) {
      const segment = tryStep(equation, node, step);
      segments = segment && [segment];
    }
    if (!segments && !leapTried && weakest < NEAR_CROSSING) {
      leapTried = true;
      segments = yield* leapAcross(equation, node);
    }
    if (!segments) {
      step /= 2;
      yield null;
      continue;
    }

    leapTried = false;
    segments[0].afterCorner = afterCorner && node === start;
    const previous = node;
    node = segments[segments.length - 1].to;
    equation.pass(node);
    if (segments.length > 1) equation.linearise(node.point);
    const before = weakest;
    weakest = equation.weakestUpTo(enough);
    nearing = weakest < before;
    yield* segments;

    if (weakest > NEAR_CROSSING && isAboutToPeak(equation, previous, node)) {
      return { node, peaked: true };
    }
    const progress = equation.progress(previous.point, node.point);
    stalledSteps = progress < ARRIVAL ? stalledSteps + 1 : 0;
    if (equation.separation(node.tangent, previous.tangent) < LARGEST_TURN / 2) {
      step = Math.min(1.5 * step, LONGEST_SEGMENT);
    }
  }
  return { node, peaked: false };
}

/** Whether s all but stands still, and will turn back within a short step. */
function isAboutToPeak(equation: PathEquation, previous: PathNode, node: PathNode): boolean {
  const gain = equation.gain(node.tangent);
  const fall = equation.gain(previous.tangent) - gain;
  const travel = equation.separation(previous.point, node.point);
  return gain < STALLED_GAIN && gain > NOISY_GAIN && gain * travel < PEAK_AHEAD * fall;
}

/** A midpoint predictor and a Newton corrector. Null if the step was too long to trust. */
function tryStep(equation: PathEquation, from: PathNode, step: number): PathSegment | null {
  const middle = ahead(from.point, from.tangent, step / 2);
  equation.linearise(middle);
  const direction = equation.tangent();
  if (!direction || equation.separation(direction, from.tangent) > LARGEST_TURN) return null;

  const guess = ahead(from.point, direction, step);
  const to = equation.nodeNear(guess.slice());
  if (!to || equation.separation(to.tangent, from.tangent) > LARGEST_TURN) return null;
  if (equation.separation(to.point, guess) > (LARGEST_TURN * step) / 2) return null;

  // Beside a singularity the joints can hold their course while s jumps back.
  if (equation.progress(from.point, to.point) <= 0) return null;

  const segment = new PathSegment(from, to, equation.separation(from.point, to.point));
  const { position, angle } = equation.deviationAt(to.point);
  if (!isWithin({ position, angle }, TRACING_TOLERANCE)) return null;
  const between = equation.deviationAt(segment.writePoint(segment.length / 2, middle));
  const added = { position: between.position - position, angle: between.angle - angle };
  return isWithin(added, INTERPOLATION) ? segment : null;
}

/** Why a path that can go no further from this point cannot. */
export function endAt(equation: PathEquation, point: Float64Array): PathEnd {
  equation.linearise(point, true);
  if (equation.weakest > NEAR_CROSSING) return { kind: 'direction' };
  return { kind: 'singular', joints: [...point.subarray(0, equation.jointCount)] };
}
