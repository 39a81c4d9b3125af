import type { Task } from '../arm/task';
import { finish } from '../generators';
import type { Motion } from '../motion/motion';
import { PathMotion, type PathMotionOptions } from '../motion/path-motion';
import { quickestAlong } from '../motion/s-curve';
import { capBlend } from '../motion/speed-caps';
import { betweenBlends, blend } from '../path/blend';
import { unpackPath } from '../path/packed-path';
import { SHORTEST_SEGMENT, type Path } from '../path/path';
import type { PathSegment } from '../path/segment';
import { TracedPath } from '../path/traced-path';
import { TrajectoryMotion } from '../timing/trajectory-motion';
import type { Leg } from './plan';

/** A place on a program's path. */
export interface Cursor {
  leg: Leg;
  /** In joint travel from the leg's start. */
  offset: number;
  /** What is left of the blend that leads to that offset, if the place is on one. */
  lead: readonly PathSegment[];
}

interface StrokeOptions {
  period: number;
  maxToolSpeed: number;
  /** The leg that one blends into. Null to stop at its waypoint. */
  next(leg: Leg): Leg | null;
}

/** A stretch of the stroke that is all blend or all leg, and where it starts in joint travel. */
interface Piece extends Cursor {
  start: number;
}

/**
 * The motion from one rest to the next: a leg or what is left of it, and the legs that it blends
 * into. Distance is counted in seconds at each leg's own speed, so one follower times them all.
 */
export class Stroke {
  readonly motion: Motion;

  /** From the one that the arm is on, to the last that the follower has been given. */
  private readonly pieces: Piece[] = [];
  private readonly travel: () => number;
  private length = 0;

  constructor(
    private readonly task: Task,
    start: Cursor,
    private readonly options: StrokeOptions,
  ) {
    const { leg, offset, lead } = start;
    const { period, maxToolSpeed } = options;
    this.pieces.push({ ...start, start: 0 });
    const alone = leg.inJoints && lead.length === 0 && !options.next(leg);
    const line = alone ? finish(this.unpack(leg)) : null;
    if (line && leg.trajectory && offset === 0) {
      const motion = new TrajectoryMotion(task, leg.trajectory, { period, maxToolSpeed });
      this.motion = motion;
      this.travel = () => motion.travelled * line.length;
      return;
    }
    const motion = new PathMotion(task, this.trace(start, line), {
      speeds: { path: 1, tool: maxToolSpeed },
      period,
      allOrNothing: false,
      limitJerk: true,
      ...(line && this.quickestFrom(line, offset)),
    });
    this.motion = motion;
    this.travel = () => motion.jointTravel;
  }

  /** The leg that the arm is on, or is blending into. */
  get leg(): Leg {
    return this.piece().leg;
  }

  /** Where the last setpoint was. */
  cursor(): Cursor {
    const { leg, offset, lead, start } = this.piece();
    const along = this.travel() - start;
    if (lead.length === 0) return { leg, offset: offset + along, lead };
    const whole = new TracedPath(lead);
    return { leg, offset, lead: whole.slice(along, whole.length) };
  }

  private piece(): Piece {
    const { pieces } = this;
    while (pieces.length > 1 && pieces[1].start <= this.travel()) pieces.shift();
    return pieces[0];
  }

  private *trace(start: Cursor, unpacked: TracedPath | null): Path {
    let { leg, offset, lead } = start;
    let path = unpacked ?? (yield* this.unpack(leg));
    for (;;) {
      if (lead.length > 0) {
        capBlend(this.task, lead, this.options.maxToolSpeed);
        yield* this.add({ leg, offset, lead }, lead);
      }
      // A run that was paused after the place where the blend begins goes on to the waypoint.
      const next = offset <= path.length - leg.span ? this.options.next(leg) : null;
      const spanBefore = lead.length > 0 ? offset : 0;
      const spanAfter = next ? leg.span : 0;
      const end = path.length - spanAfter;
      const hasBody = end - offset > SHORTEST_SEGMENT;
      const body = hasBody ? betweenBlends(path, offset, end, spanBefore, spanAfter) : [];
      yield* this.add({ leg, offset, lead: [] }, body);
      if (!next) return { kind: 'arrived' };

      const nextPath = yield* this.unpack(next);
      lead = blend(path, nextPath, leg.span);
      [leg, path, offset] = [next, nextPath, leg.span];
    }
  }

  private *add(cursor: Cursor, segments: readonly PathSegment[]): Generator<PathSegment, void> {
    this.pieces.push({ ...cursor, start: this.length });
    for (const segment of segments) {
      this.length += segment.length;
      yield segment;
    }
  }

  private unpack(leg: Leg): Generator<null, TracedPath, void> {
    return unpackPath(leg.path, this.task.arm.joints.length, leg.rate);
  }

  private quickestFrom(line: TracedPath, offset: number): Partial<PathMotionOptions> {
    if (line.length === 0) return {};
    const { joints } = this.task.arm;
    const [from, to] = [line.nodeAt(offset).point, line.nodeAt(line.length).point];
    const change = to.map((value, i) => value - from[i]);
    return quickestAlong(joints, change, change[joints.length], 1, this.options);
  }
}

/** The joints at a place, or null on a leg that goes nowhere. */
export function jointsAt({ leg, offset, lead }: Cursor, jointCount: number): number[] | null {
  if (leg.path.length === 0) return null;
  const node = lead[0]?.from ?? finish(unpackPath(leg.path, jointCount, 1)).nodeAt(offset);
  return Array.from(node.point.subarray(0, jointCount));
}
