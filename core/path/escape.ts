import { NEGLIGIBLE } from '../math/least-norm';
import { seededRandom } from '../math/random';
import { arch, buildBridge, TRACING_TOLERANCE } from './bridge';
import { firstLimitHit, SHORTEST_SEGMENT } from './path';
import type { PathEquation } from './path-equation';
import { PathSegment, type PathNode } from './segment';

/** How far each pair of opposite guesses is from the singular pose, in radians per joint. */
const NUDGES = [0.01, 0.01, 0.03, 0.1, 0.3, 0.6];
const ITERATIONS = 40;
const ITERATIONS_PER_YIELD = 5;
const LONGEST_NEWTON_STEP = 0.25;
/** Solutions nearer to each other than this are one. */
const SAME_SOLUTION = 1e-3;
/** The arm turns by at most half a turn in each of a few joints to line up with the path. */
const FARTHEST = 5;
/** A way out that arrives this nearly in the path's direction joins it with no stop. */
const SMOOTH_JOIN = 0.1;
/** Of two equally near ways out, such as elbow up and down, the one towards home wins. */
const HOME_PREFERENCE = 1e-7;

/** How to get from a pose onto a part of the path that is not singular. */
export interface Way {
  segments: PathSegment[];
  /** Where the exact path goes on. */
  node: PathNode;
  /** Whether the arm must rest between the segments and that node. */
  corner: boolean;
}

/**
 * The way out of a singular pose, where the Jacobian gives no direction: bending a straight elbow,
 * or lining up a folded arm or a flat wrist while the tool stands still. It solves for a point just
 * ahead on the path from nudged poses, which like Drexler's virtual offset restores the lost rank,
 * but for any arm. It then bridges to the nearest. Null if the path cannot go on.
 */
export function* escape(
  equation: PathEquation,
  start: Float64Array,
): Generator<null, Way | null, void> {
  const { task } = equation;
  const cost = ({ point }: PathNode): number =>
    equation.separation(point, start) + HOME_PREFERENCE * equation.separation(point, task.arm.home);
  const nodes = yield* solveJustAhead(equation, start);
  let blocked: Way | null = null;
  for (const node of nodes.sort((a, b) => cost(a) - cost(b))) {
    const way = yield* bridgeTo(equation, start, node);
    if (!way) continue;
    if (way.segments.every((segment) => !firstLimitHit(segment, task.arm.joints))) return way;
    blocked ??= way;
  }
  // Running into a limit at least names the joint that is in the way.
  return blocked;
}

function* solveJustAhead(
  equation: PathEquation,
  start: Float64Array,
): Generator<null, PathNode[], void> {
  const { task, jointCount, scales } = equation;
  // So short a step keeps the tool within tolerance, whichever way it points in between.
  const step = Math.min(TRACING_TOLERANCE.position / task.size, TRACING_TOLERANCE.angle) / 2;
  const distance = Math.min(start[jointCount] + step * scales[jointCount], equation.path.length);
  const random = seededRandom(1);
  const nodes: PathNode[] = [];
  for (const size of NUDGES) {
    const nudge = equation.nudge(size, random);
    for (const sign of [1, -1]) {
      const point = start.map((value, i) => value + sign * nudge[i]);
      point[jointCount] = distance;
      if (!(yield* solveAtFixedDistance(equation, point))) continue;
      const separation = equation.separation(point, start);
      if (separation < SHORTEST_SEGMENT || separation > FARTHEST) continue;
      if (nodes.some((node) => equation.separation(node.point, point) < SAME_SOLUTION)) continue;
      equation.linearise(point);
      const tangent = equation.tangent();
      if (tangent) nodes.push({ point, tangent });
    }
  }
  return nodes;
}

function* solveAtFixedDistance(
  equation: PathEquation,
  point: Float64Array,
): Generator<null, boolean, void> {
  for (let i = 1; i <= ITERATIONS; i++) {
    equation.linearise(point, true);
    if (equation.stepTowardsPath(point, 0, LONGEST_NEWTON_STEP)) {
      // A least-squares point just short of an unreachable one also stands still.
      const { position, angle } = equation.deviationAt(point);
      return position / equation.task.size + angle < NEGLIGIBLE;
    }
    if (i % ITERATIONS_PER_YIELD === 0) yield null;
  }
  return false;
}

function* bridgeTo(
  equation: PathEquation,
  start: Float64Array,
  node: PathNode,
): Generator<null, Way | null, void> {
  const arched = arch(equation, start, node.point);
  const smooth = equation.separation(arched.to.tangent, node.tangent) < SMOOTH_JOIN;
  const sketch = smooth ? new PathSegment(arched.from, node, arched.length) : arched;
  const segments = yield* buildBridge(equation, sketch, {
    held: equation,
    tolerance: TRACING_TOLERANCE,
    smoothStart: false,
    smoothEnd: smooth,
  });
  return segments && { segments, node, corner: !smooth };
}
