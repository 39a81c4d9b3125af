import type { JointLimits } from '../arm/arm';
import type { Contact } from '../collision/pairs';
import type { PathSegment } from './segment';

/** A part of the arm meets a zone or another part. `inside` if it was too close already. */
export interface ContactEnd {
  kind: 'contact';
  contact: Contact;
  inside: boolean;
}

/** A choice of the operator's that rules out a motion which the arm could make. */
export type Restriction =
  | { kind: 'joints'; joints: readonly number[] }
  | { kind: 'axes'; names: readonly string[] }
  | { kind: 'posture' }
  | { kind: 'elbow' }
  | { kind: 'no-spare-joint' };

/** Why a path goes no further. */
export type PathEnd =
  | { kind: 'arrived' }
  | { kind: 'limit'; joint: number; side: 'min' | 'max' }
  | { kind: 'singular'; joints: number[] }
  | ContactEnd
  /** No pose of this arm moves the tool that way, or none that a restriction leaves. */
  | { kind: 'direction'; because?: Restriction };

/** An end of a path that is not its target. */
export type Obstacle = Exclude<PathEnd, { kind: 'arrived' }>;

/**
 * The geometry of a motion, with no timing, worked out a piece at a time so that a control tick can
 * take as much as it has time for. It yields null after work that gave no segment yet.
 */
export type Path = Generator<PathSegment | null, PathEnd, void>;

/** The longest segment, in radians of joint travel. */
export const LONGEST_SEGMENT = 0.04;
/** Anything shorter moves nothing, and its cubic would be rounding noise. */
export const SHORTEST_SEGMENT = 1e-9;
/** A joint that stands on its limit wavers by less than this while the others move. */
const LIMIT_NOISE = 1e-9;

interface LimitHit {
  offset: number;
  end: Extract<PathEnd, { kind: 'limit' }>;
}

/** Where a segment first takes a joint past a limit, or further out if it is past one already. */
export function firstLimitHit(
  segment: PathSegment,
  limits: readonly JointLimits[],
): LimitHit | null {
  let first: LimitHit | null = null;
  for (let joint = 0; joint < limits.length; joint++) {
    const { min, max } = limits[joint];
    const start = segment.from.point[joint];
    const reach = segment.steepestSlope(joint) * segment.length;
    if (start - reach > min && start + reach < max) continue;

    const breaks = segment.monotoneBreaks(joint);
    for (let i = 1; i < breaks.length; i++) {
      const from = segment.value(joint, breaks[i - 1]);
      const to = segment.value(joint, breaks[i]);
      const side = to > from ? 'max' : 'min';
      const bound = side === 'max' ? Math.max(max, from) : Math.min(min, from);
      if ((side === 'max' ? to - bound : bound - to) <= LIMIT_NOISE) continue;
      const offset = segment.crossing(joint, bound, breaks[i - 1], breaks[i]);
      if (!first || offset < first.offset) first = { offset, end: { kind: 'limit', joint, side } };
      break;
    }
  }
  return first;
}

/** The same path, ended exactly where a joint meets a limit. */
export function* withinLimits(path: Path, limits: readonly JointLimits[]): Path {
  for (;;) {
    const next = path.next();
    if (next.done) return next.value;
    const segment = next.value;
    const hit = segment && firstLimitHit(segment, limits);
    if (segment && hit) {
      if (hit.offset > SHORTEST_SEGMENT) yield segment.part(0, hit.offset);
      return hit.end;
    }
    yield segment;
  }
}

/** A path that ends where it starts. */
export function* endedBy(end: PathEnd): Path {
  yield null;
  return end;
}
