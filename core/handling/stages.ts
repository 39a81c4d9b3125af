import { keepingClear } from '../collision/sweep';
import type { Numbers } from '../math/vector';
import type { Obstacle, Path, PathEnd } from '../path/path';
import { PathEquation } from '../path/path-equation';
import { stillJoints } from '../path/restraint';
import type { ToolLine } from '../path/tool-path';
import { endAt, traceFrom } from '../path/trace-tool-path';
import { awayFromLimits } from './away-from-limits';
import { FEW_JOINTS_SHARE, jointsToRest } from './few-joints';
import { gainAt, whileCalm } from './gain';
import type { Handling, Yields } from './handling';
import type { Hold } from './holds';
import { lockedJointsOf, locksTurning } from './locks';
import { postureRows, SAME_POSTURE_SHARE } from './same-posture';
import { smoothSteering } from './smooth';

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
/** An arm that has less gain than this, or lacks this share of the direction, can go no further. */
const STUCK = { gain: 0.03, share: 0.1 };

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

  private *holding({ task, freePosition }: Hold): Path {
    const free = new PathEquation(task, this.line, { freePosition }, this.point);
    // With the tool point let go, there is no place for a posture to belong to.
    const keepsPosture = this.handling.prefer === 'same-posture' && !freePosition;
    const here = [...this.point.subarray(0, -1)];
    const centre = this.handling.keptPosture ?? here;
    const rows = keepsPosture ? yield* postureRows(task, here, centre, this.locked) : [];
    return yield* rows.length > 0 ? this.keepingPosture(free, rows) : this.sharingWork(free);
  }

  private *keepingPosture(free: PathEquation, rows: readonly Numbers[]): Path {
    const freer = this.withStill(free, this.locked);
    const fixed = [...stillJoints(free.jointCount, this.locked), ...rows];
    const restrained = free.restrained({ fixed }, this.point);
    const path = whileCalm(this.pathOf(restrained), { restrained, freer }, SAME_POSTURE_SHARE);
    const end = yield* this.follow(path);
    if (end.kind === 'arrived' || end.kind === 'limit') return end;
    if (isStuck(free, this.point)) return endAt(free, this.point);
    if (isStuck(freer, this.point)) return this.blameLocks(free, end);
    return { kind: 'direction', because: { kind: 'posture' } };
  }

  /** Where the choices allow it, a joint that meets its limit stays there while the others go on. */
  private *sharingWork(free: PathEquation): Path {
    const { prefer, yields = 'nothing' } = this.handling;
    let sparing = prefer === 'few-joints';
    const takesOver = yields !== 'nothing' || prefer === 'away-from-limits' || sparing;
    let onLimits: number[] = [];
    let limit: PathEnd | null = null;
    for (;;) {
      const from = this.point;
      const still = [...this.locked, ...onLimits];
      const all = this.withStill(free, still);
      const resting = sparing ? yield* jointsToRest(all, from, still) : still;
      const isFew = resting.length > still.length;
      const path = isFew ? this.pathOfFew(all, resting) : this.pathOf(yield* this.steered(all));
      const end = yield* this.follow(path);
      if (end.kind === 'arrived') return end;

      const headway = free.progress(from, this.point);
      if (isFew && headway < WORTH_A_STOP) sparing = false;
      if (end.kind === 'limit') {
        if (!takesOver || onLimits.includes(end.joint)) return end;
        onLimits.push(end.joint);
        limit = end;
      } else if (headway > HEADWAY && onLimits.length > 0) {
        // By now the line may take those joints away from their limits.
        onLimits = [];
        limit = null;
      } else if (!isFew) {
        return limit ?? this.blameLocks(free, end);
      }
    }
  }

  /** One stage. */
  private *follow(path: Path): Path {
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

  private pathOf(equation: PathEquation): Path {
    const yieldAngle = locksTurning(this.handling) ? 0 : (this.handling.yieldAngle ?? 0);
    return traceFrom(equation, this.point, yieldAngle);
  }

  private pathOfFew(freer: PathEquation, resting: readonly number[]): Path {
    const restrained = this.withStill(freer, resting);
    return whileCalm(this.pathOf(restrained), { restrained, freer }, FEW_JOINTS_SHARE);
  }

  private withStill(equation: PathEquation, joints: readonly number[]): PathEquation {
    if (joints.length === 0) return equation;
    return equation.restrained({ fixed: stillJoints(equation.jointCount, joints) }, this.point);
  }

  private *steered(equation: PathEquation): Generator<null, PathEquation, void> {
    const { prefer } = this.handling;
    if (prefer !== 'away-from-limits' && prefer !== 'smooth') return equation;
    if (equation.jointCount <= equation.rank) return equation;
    const steering =
      prefer === 'smooth'
        ? yield* smoothSteering(equation, this.point)
        : awayFromLimits(equation.task.arm.joints);
    return equation.restrained({ steering }, this.point);
  }

  /** An end that the free arm would not have met is the doing of the locked joints. */
  private blameLocks(free: PathEquation, end: PathEnd): PathEnd {
    if (this.locked.length === 0) return end;
    if (isStuck(free, this.point)) return endAt(free, this.point);
    return { kind: 'direction', because: { kind: 'joints', joints: this.locked } };
  }
}

function isStuck(equation: PathEquation, point: Float64Array): boolean {
  return (
    equation.asksNothing ||
    equation.impossibleShare(point) > STUCK.share ||
    gainAt(equation, point) < STUCK.gain
  );
}
