import { SHORTEST_SEGMENT } from '../../path/path';
import { PathSegment, type PathNode } from '../../path/segment';
import type { Numbers } from '../../math/vector';

/** Between control points, in radians of joint travel. A bend κ is cut by SPACING²·κ/6. */
const SPACING = 0.005;

/**
 * Turns a trail of points into a smooth path: a uniform cubic B-spline, on control points at even
 * steps along the trail. It passes over chatter that is smaller than a step, starts and ends where
 * the trail does, and stays within its convex hull, and so within the joints' ranges.
 *
 * A point has a value per joint and then one for s, as a path's nodes do.
 */
export class TrailSpline {
  private readonly latest: Float64Array;
  private control: Float64Array;
  /** The control point before that one, and the node that lies near it. Null at the start. */
  private behind: { control: Float64Array; node: PathNode } | null = null;

  constructor(
    start: Numbers,
    private readonly jointScale: Numbers,
  ) {
    this.latest = Float64Array.from(start);
    this.control = Float64Array.from(start);
  }

  /** Gives the segments that this point of the trail settles. */
  *add(point: Numbers): Generator<PathSegment, void, void> {
    const { latest } = this;
    while (this.separation(this.control, point) >= SPACING) {
      const share = this.shareToNextControl(point);
      for (let i = 0; i < latest.length; i++) latest[i] += share * (point[i] - latest[i]);
      yield* this.advanceTo(latest.slice());
    }
    latest.set(point);
  }

  *finish(): Generator<PathSegment, void, void> {
    const end = this.latest.slice();
    if (this.separation(this.control, end) > SHORTEST_SEGMENT) yield* this.advanceTo(end);
    if (!this.behind) return;
    const tangent = slopeBetween(this.behind.control, this.control, SPACING);
    yield new PathSegment(this.behind.node, { point: this.control, tangent }, SPACING);
  }

  private *advanceTo(next: Float64Array): Generator<PathSegment, void, void> {
    const { behind, control } = this;
    const node: PathNode = behind
      ? {
          point: control.map((value, i) => value + (behind.control[i] - 2 * value + next[i]) / 6),
          tangent: slopeBetween(behind.control, next, 2 * SPACING),
        }
      : { point: control, tangent: slopeBetween(control, next, SPACING) };
    this.behind = { control, node };
    this.control = next;
    if (behind) yield new PathSegment(behind.node, node, SPACING);
  }

  /** Where the chord from the latest point to `point` leaves the ball round the control point. */
  private shareToNextControl(point: Numbers): number {
    const { latest, control, jointScale } = this;
    let [a, b, c] = [0, 0, -(SPACING ** 2)];
    for (let i = 0; i < jointScale.length; i++) {
      const chord = (point[i] - latest[i]) / jointScale[i];
      const offset = (latest[i] - control[i]) / jointScale[i];
      a += chord * chord;
      b += chord * offset;
      c += offset * offset;
    }
    return (Math.sqrt(Math.max(0, b * b - a * c)) - b) / a;
  }

  private separation(from: Numbers, to: Numbers): number {
    let squares = 0;
    for (let i = 0; i < this.jointScale.length; i++) {
      squares += ((to[i] - from[i]) / this.jointScale[i]) ** 2;
    }
    return Math.sqrt(squares);
  }
}

function slopeBetween(from: Float64Array, to: Float64Array, span: number): Float64Array {
  return to.map((value, i) => (value - from[i]) / span);
}
