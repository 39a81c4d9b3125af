import { keepingClear } from '../collision/sweep';
import type { Numbers } from '../math/vector';
import type { Obstacle, Path, PathEnd } from '../path/path';
import { PathEquation } from '../path/path-equation';
import { stillJoints, type Steering } from '../path/restraint';
import type { ToolLine } from '../path/tool-path';
import { endAt, traceFrom } from '../path/trace-tool-path';
import { jointsToRest, whileFewSuffice } from './few-joints';
import type { Handling, Yields } from './handling';
import type { Hold } from './holds';
import { lockedJointsOf } from './locks';
import { postureRows } from './same-posture';
import { awayFromLimits, keepingSpeeds } from './steerings';

/** From this distance along the line on, something yields, to get past an obstacle. */
export interface GivingWay {
  distance: number;
  yielded: Yields;
  obstacle: Obstacle;
}

/** A stage that takes the tool less far than this share of the arm's size has got nowhere. */
const HEADWAY = 0.02;
/** Once a few joints last for less than this, all are used, or the arm would stop and start. */
const WORTH_A_STOP = 0.15;

/**
 * A line as the operator's choices make it: in stages, each an ordinary traced path with its own
 * hold and its own joints. The arm rests for an instant between two, where its path has a corner.
 */
export class StagedLine {
  /** Grows as the path is traced. */
  readonly givingWay: GivingWay[] = [];

  private readonly locked: number[];
  private point: Float64Array;
  private isUnderWay = false;
  /** What begins to yield with the next segment, if there is one. */
  private pending: GivingWay | null = null;

  constructor(
    private readonly holds: readonly Hold[],
    start: Numbers,
    private readonly line: ToolLine,
    private readonly handling: Handling,
  ) {
    this.locked = lockedJointsOf(holds[0].task.arm, handling);
    this.point = Float64Array.of(...start, 0);
  }

  trace(): Path {
    return keepingClear(this.throughHolds(), this.holds[0].task.arm);
  }

  private *throughHolds(): Path {
    let obstacle: Obstacle | null = null;
    for (const hold of this.holds) {
      const distance = this.point[this.point.length - 1];
      this.pending = obstacle && { distance, yielded: hold.yielded, obstacle };
      const end: PathEnd = yield* this.holding(hold);
      if (end.kind === 'arrived') return end;
      if (!this.pending) obstacle = end;
    }
    return obstacle ?? { kind: 'arrived' };
  }

  /** Where the choices allow it, a joint that meets its limit stays there while the others go on. */
  private *holding({ task, freePosition }: Hold): Path {
    const { prefer = 'least-motion', yields = 'nothing' } = this.handling;
    const { line, locked } = this;
    const count = task.arm.joints.length;
    const free = new PathEquation(task, line, { freePosition }, this.point);
    const rows = prefer === 'same-posture' ? yield* this.postureRows(free) : [];
    const takesOver = yields !== 'nothing' || ['away-from-limits', 'few-joints'].includes(prefer);
    const withStill = (joints: readonly number[]): PathEquation => {
      const fixed = [...stillJoints(count, joints), ...rows];
      return free.restrained({ fixed, steering: this.steering(free) }, this.point);
    };

    let onLimits: number[] = [];
    let limit: PathEnd | null = null;
    let sparing = prefer === 'few-joints';
    for (;;) {
      const from = this.point;
      const still = [...locked, ...onLimits];
      const all = withStill(still);
      const resting = sparing ? yield* jointsToRest(all, from, still) : still;
      const isFew = resting.length > still.length;
      const end = yield* this.follow(isFew ? withStill(resting) : all, isFew ? all : null);
      if (end.kind === 'arrived') return end;

      const headway = free.progress(from, this.point);
      if (isFew && headway < WORTH_A_STOP) sparing = false;
      if (end.kind === 'limit') {
        if (!takesOver || rows.length > 0 || onLimits.includes(end.joint)) return end;
        onLimits.push(end.joint);
        limit = end;
      } else if (headway > HEADWAY && onLimits.length > 0) {
        // By now the line may take those joints away from their limits.
        onLimits = [];
        limit = null;
      }
      else if (!isFew) return limit ?? this.blame(free, end, rows.length > 0);
    }
  }

  /** One stage. With `all`, it is that of a few of its joints. */
  private *follow(equation: PathEquation, all: PathEquation | null): Path {
    const whole = traceFrom(equation, this.point, this.handling.yieldAngle ?? 0);
    const path = all ? whileFewSuffice(whole, equation, all) : whole;
    let isFirst = true;
    for (;;) {
      const next = path.next();
      if (next.done) return next.value;
      if (next.value) {
        next.value.afterCorner ||= isFirst && this.isUnderWay;
        this.isUnderWay = true;
        isFirst = false;
        this.point = next.value.to.point;
        if (this.pending) this.givingWay.push(this.pending);
        this.pending = null;
      }
      yield next.value;
    }
  }

  private *postureRows({ task, restraint }: PathEquation): Generator<null, Numbers[], void> {
    // With the tool point let go, there is no place for a posture to belong to.
    if (restraint.freePosition) return [];
    return yield* postureRows(task, this.point.subarray(0, -1), this.locked);
  }

  private steering({ task, jointCount }: PathEquation): Steering | undefined {
    if (this.handling.prefer === 'away-from-limits') return awayFromLimits(task.arm.joints);
    return this.handling.prefer === 'smooth' ? keepingSpeeds(jointCount) : undefined;
  }

  /** An end that the free arm would not have met is the doing of a lock, or of keeping the posture. */
  private blame(free: PathEquation, end: PathEnd, keepsPosture: boolean): PathEnd {
    if (this.locked.length === 0 && !keepsPosture) return end;
    const isStuck = free.asksNothing || free.impossibleShare(this.point) > 0.1;
    const own = endAt(free, this.point);
    if (isStuck || (own.kind === 'singular' && end.kind === 'singular')) return own;
    if (this.locked.length === 0) return { kind: 'direction', because: { kind: 'posture' } };
    return { kind: 'direction', because: { kind: 'joints', joints: this.locked } };
  }
}
