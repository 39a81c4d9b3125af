import { Kinematics } from '../../arm/kinematics';
import type { Task } from '../../arm/task';
import { copyPose, type Pose } from '../../math/pose';
import { distance, norm } from '../../math/vector';
import type { Obstacle } from '../../path/path';
import { packPath } from '../../path/packed-path';
import { PATH_TOLERANCE, ToolLine, type ToolPath } from '../../path/tool-path';
import { traceToolPath } from '../../path/trace-tool-path';
import { lastJoints, ratePerSpeed, steered, whole } from '../../program/trace-move';
import { movesAlongTubes, poseOnSheet, positionOnSheet, type SheetPosition } from '../placement';
import { separation, type Point } from '../sheet/point-grid';
import type { Site, Way } from './hop';

/** Nearer than this the probe is there already: half the finest tolerance that can be set. */
const SAME_PLACE = 5e-6;
const SAME_ROTATION = 1e-5;
/** Spare joints go all the way to the middle of their range over this share of the arm's size. */
const CENTRING_DISTANCE = 0.5;
/** A joint on its limit is pulled 20 times as hard as one in the middle. */
const LEAST_ROOM = 0.05;

/** A way so far, or what stopped it. */
export type Attempt = Way | Obstacle;

export function isWay(attempt: object): attempt is Way {
  return 'legs' in attempt;
}

export function standingAt(joints: number[]): Way {
  return { legs: [], joints, stops: [] };
}

/** Lengthens ways by straight moves over a sheet, as far as the arm can. It knows of no plugs. */
export class SheetLines {
  readonly movesAlongTubes: boolean;
  /** The depth of the plane in which the probe travels. */
  readonly travelDepth: number;

  private readonly kinematics: Kinematics;

  constructor(
    private readonly task: Task,
    private readonly site: Site,
  ) {
    this.kinematics = new Kinematics(task.arm);
    this.movesAlongTubes = movesAlongTubes(task);
    this.travelDepth = this.movesAlongTubes
      ? -site.settings.standoff
      : this.positionOf(task.arm.home).depth;
  }

  positionOf(joints: readonly number[]): SheetPosition {
    return positionOnSheet(this.site.placement, this.toolPose(joints).position);
  }

  poseAt(place: Point, depth = this.travelDepth): Pose {
    return poseOnSheet(this.site.placement, place, depth);
  }

  /** Whether the probe is on a tube's axis and turned to go in, at whatever depth. */
  isLinedUp(joints: readonly number[], tube: Point): boolean {
    const turn = this.task.turnBetween(this.toolPose(joints), this.poseAt(tube));
    return separation(this.positionOf(joints), tube) < SAME_PLACE && norm(turn) < SAME_ROTATION;
  }

  /** Back to the standoff along the tubes' axis, without turning, if the probe is nearer. */
  drawBack(way: Way): Attempt {
    const position = this.positionOf(way.joints);
    const isOut = position.depth < this.travelDepth + PATH_TOLERANCE.position;
    if (!this.movesAlongTubes || isOut) return way;
    const { rotation } = this.toolPose(way.joints);
    return this.line(way, position, { ...this.poseAt(position), rotation }, false);
  }

  /** To each place of the travel plane in turn. */
  across(way: Way, places: readonly Point[]): Attempt {
    const hasSpareJoints = this.task.arm.joints.length > this.task.rank;
    for (const place of places) {
      let next = this.line(way, place, this.poseAt(place), hasSpareJoints);
      if (!isWay(next) && hasSpareJoints) next = this.line(way, place, this.poseAt(place), false);
      if (!isWay(next)) return next;
      way = next;
    }
    return way;
  }

  /** Along the axis of the tube that it is lined up with. Spare joints idle, so the way back is the same. */
  along(way: Way, tube: Point, depth: number | null): Attempt {
    if (!this.movesAlongTubes) return way;
    return this.line(way, tube, this.poseAt(tube, depth ?? this.travelDepth), false);
  }

  private toolPose(joints: readonly number[]): Pose {
    return copyPose(this.kinematics.update(joints).pose);
  }

  private line(way: Way, { x, y }: Point, target: Pose, centring: boolean): Attempt {
    const { task } = this;
    const start = this.toolPose(way.joints);
    const shift = distance(start.position, target.position);
    const isThere = shift < SAME_PLACE;
    if (isThere && norm(task.turnBetween(start, target)) < SAME_ROTATION) return way;

    const line = ToolLine.between(
      task,
      start,
      isThere ? { ...target, position: start.position } : target,
    );
    const path: ToolPath = centring ? steered(line, this.centred(way.joints, shift)) : line;
    const { segments, end } = whole(traceToolPath(task, way.joints, path));
    if (end.kind !== 'arrived') return end;
    const rate = this.site.settings.speed * ratePerSpeed(line);
    return {
      legs: [...way.legs, { path: packPath(segments), rate, inJoints: false }],
      joints: lastJoints(segments, way.joints),
      stops: [...way.stops, { x, y }],
    };
  }

  /**
   * The posture that spare joints make for on a line of this length. Least joint motion alone does
   * not come back to where it began, and would drift into a limit. A joint near one is pulled harder.
   */
  private centred(joints: readonly number[], length: number): number[] {
    const { arm, size } = this.task;
    const middles = arm.joints.map(({ min, max }, i) =>
      Number.isFinite(max - min) ? (min + max) / 2 : arm.home[i],
    );
    const weights = arm.joints.map(({ min, max }, i) => {
      const room = 1 - ((2 * (joints[i] - middles[i])) / (max - min)) ** 2;
      return 1 / Math.max(room, LEAST_ROOM);
    });
    const pull = Math.min(length / (CENTRING_DISTANCE * size), 1 / Math.max(...weights));
    return joints.map((value, i) => value + pull * weights[i] * (middles[i] - value));
  }
}
