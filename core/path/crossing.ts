import { arch, buildBridge, TRACING_TOLERANCE, type BridgeOptions } from './bridge';
import { ahead, isWithin, PathEquation } from './path-equation';
import { PathSegment, type PathNode } from './segment';

type Attempt = Generator<null, PathSegment[] | null, void>;

/** In radians of joint travel. */
const LEAPS = [0.04, 0.08, 0.16, 0.32];
const YIELDING_LEAPS = [0.3, 0.6, 1, 1.5];
/** The far side must go on in about the same direction: this far apart as unit vectors. */
const LARGEST_TURN = 0.6;
const LARGEST_YIELDING_TURN = 2;
/** These give the course that a path would hold if it met the singularity instead of missing it. */
const GLIDE_DAMPING = 2e-3;
const YIELD_DAMPING = 0.2;
/** Below this gain the joints are only swinging round the singularity, and have not passed it. */
const PASSING_GAIN = 0.01;

/**
 * A path that misses a singularity by a hair has an exact solution that swings the joints by half a
 * turn. If the miss is within the tolerance, this goes straight through instead, onto the other
 * branch.
 */
export function* leapAcross(equation: PathEquation, from: PathNode): Attempt {
  for (const length of LEAPS) {
    const to = landing(equation, from, length, LARGEST_TURN);
    yield null;
    const bridge = to && (yield* cross(equation, from, to, equation, TRACING_TOLERANCE));
    if (bridge) return bridge;
  }
  return null;
}

/** A leap over a wider miss, in which the tool point keeps to its path and the tool tilts. */
export function* yieldAcross(equation: PathEquation, from: PathNode, angle: number): Attempt {
  equation.linearise(from.point);
  const tangent = equation.tangent(YIELD_DAMPING);
  if (!tangent) return null;
  const { task, path, restraint } = equation;
  const held = new PathEquation(task.holding('position'), path, restraint, from.point);
  // The last hundredth is for what sampling misses.
  const tolerance = { position: TRACING_TOLERANCE.position, angle: 0.99 * angle };
  for (const length of YIELDING_LEAPS) {
    const to = landing(equation, { point: from.point, tangent }, length, LARGEST_YIELDING_TURN);
    yield null;
    const bridge = to && (yield* cross(equation, from, to, held, tolerance));
    if (bridge) return bridge;
  }
  return null;
}

/** The second half of a leap, for a path that starts within a hair of a singularity. */
export function* glideAway(equation: PathEquation, start: Float64Array): Attempt {
  equation.linearise(start);
  const tangent = equation.tangent(GLIDE_DAMPING);
  if (!tangent || equation.gain(tangent) < PASSING_GAIN) return null;
  for (const length of LEAPS) {
    const to = landing(equation, { point: start, tangent }, length, LARGEST_TURN);
    yield null;
    if (!to) continue;
    const arched = arch(equation, start, to.point);
    const bridge = yield* buildBridge(equation, new PathSegment(arched.from, to, arched.length), {
      held: equation,
      tolerance: TRACING_TOLERANCE,
      smoothStart: false,
      smoothEnd: true,
    });
    if (bridge) return bridge;
  }
  return null;
}

function* cross(
  equation: PathEquation,
  from: PathNode,
  to: PathNode,
  held: PathEquation,
  tolerance: BridgeOptions['tolerance'],
): Attempt {
  if (!equation.crossesSingularity(from.point, to.point)) return null;
  const sketch = new PathSegment(from, to, equation.separation(from.point, to.point));
  return yield* buildBridge(equation, sketch, {
    held,
    tolerance,
    smoothStart: true,
    smoothEnd: true,
  });
}

/** The node about `length` straight ahead. Never past the path's end, which must be met exactly. */
function landing(
  equation: PathEquation,
  from: PathNode,
  length: number,
  largestTurn: number,
): PathNode | null {
  const guess = ahead(from.point, from.tangent, length);
  const to = equation.nodeNear(guess.slice());
  if (!to) return null;
  const fits =
    equation.progress(from.point, to.point) > 0 &&
    to.point[equation.jointCount] <= equation.path.length &&
    equation.gain(to.tangent) > PASSING_GAIN &&
    equation.separation(to.point, guess) < largestTurn * length &&
    equation.separation(to.tangent, from.tangent) < largestTurn &&
    isWithin(equation.deviationAt(to.point), TRACING_TOLERANCE);
  return fits ? to : null;
}
