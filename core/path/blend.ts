import type { Kinematics } from '../arm/kinematics';
import { copyVector, distance } from '../math/vector';
import { LONGEST_SEGMENT } from './path';
import { PathSegment, type PathNode } from './segment';
import type { TracedPath } from './traced-path';

const FEWEST_SEGMENTS = 8;
const SEARCH_STEPS = 16;
const BISECTIONS = 8;
/** In radians of joint travel. */
const FINEST_CUT = 1e-3;
const CUT_GROWTH = 1.5;

/**
 * How much joint travel of each path a blend may take, so that the tool leaves the first and joins
 * the second within `radius` of their corner. It takes at most half of either, and no corner.
 */
export function blendSpan(
  kinematics: Kinematics,
  before: TracedPath,
  after: TracedPath,
  radius: number,
): number {
  const corner = copyVector(kinematics.update(after.nodeAt(0).point).pose.position);
  const isNear = (path: TracedPath, position: number): boolean =>
    distance(kinematics.update(path.nodeAt(position).point).pose.position, corner) <= radius;
  const fits = (span: number): boolean =>
    isNear(before, before.length - span) && isNear(after, span);

  const lastCorner = before.corners[before.corners.length - 2];
  const longest = Math.min(before.length - lastCorner, after.corners[1]) / 2;
  // An arc can come back into the radius, so search outward for the first place outside it.
  let inside = 0;
  let step = 1;
  for (; step <= SEARCH_STEPS && fits((step * longest) / SEARCH_STEPS); step++) {
    inside = (step * longest) / SEARCH_STEPS;
  }
  if (step > SEARCH_STEPS) return longest;
  let outside = (step * longest) / SEARCH_STEPS;
  for (let i = 0; i < BISECTIONS || (inside === 0 && outside > 1e-6); i++) {
    const middle = (inside + outside) / 2;
    if (fits(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/**
 * Rounds the corner between two paths by running the last `span` of one and the first of the other
 * at once, fading from one to the other by a smoothstep. Speed and acceleration both carry on with
 * no step, whatever kinds of move the two are.
 */
export function blend(before: TracedPath, after: TracedPath, span: number): PathSegment[] {
  const corner = after.nodeAt(0).point;
  const nodeAt = (share: number): PathNode => {
    const fade = share * share * (3 - 2 * share);
    const faded = share ** 3 * (2 - share);
    const leaving = before.nodeAt(before.length - span * (1 - 2 * share + faded));
    const joining = after.nodeAt(span * faded);
    return {
      point: corner.map((value, i) => leaving.point[i] + joining.point[i] - value),
      tangent: corner.map((_, i) => (1 - fade) * leaving.tangent[i] + fade * joining.tangent[i]),
    };
  };

  const count = Math.max(FEWEST_SEGMENTS, Math.ceil((2 * span) / LONGEST_SEGMENT));
  const nodes = Array.from({ length: count + 1 }, (_, i) => nodeAt(i / count));
  return nodes.slice(1).map((to, i) => new PathSegment(nodes[i], to, (2 * span) / count));
}

/**
 * The part of a path between two positions, cut ever finer towards an end that has a blend of the
 * given span (or 0). A blend's low speed binds on each segment near it as a whole, so a long one
 * would be crawled along.
 */
export function betweenBlends(
  path: TracedPath,
  from: number,
  to: number,
  spanBefore: number,
  spanAfter: number,
): PathSegment[] {
  const cutsFor = (span: number): number[] => {
    const cuts: number[] = [];
    const furthest = Math.min(LONGEST_SEGMENT, (to - from) / 2);
    for (let cut = Math.max(span / 2, FINEST_CUT); span > 0 && cut < furthest; cut *= CUT_GROWTH) {
      cuts.push(cut);
    }
    return cuts;
  };
  const ends = [
    from,
    ...cutsFor(spanBefore).map((cut) => from + cut),
    ...cutsFor(spanAfter)
      .map((cut) => to - cut)
      .reverse(),
    to,
  ];
  return ends.slice(1).flatMap((end, i) => path.slice(ends[i], end));
}
