import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { norm, type Numbers, type Vector3 } from '../math/vector';
import type { Obstacle } from '../path/path';
import { traceJointLine } from '../path/joint-line';
import { jointGap, landOn } from '../path/landing';
import type { Path, PathEnd } from '../path/path';
import type { PathSegment } from '../path/segment';
import { ToolArc } from '../path/tool-arc';
import { ToolLine, type ToolPath } from '../path/tool-path';
import { traceToolPath } from '../path/trace-tool-path';

/** At a line's speed, the tool turns no faster than a point this far from its axis, in metres. */
const TURNING_LEVER = 0.25;
/** Each try at a spare joint's taught value leaves about a twentieth of the miss. */
const AIMING_TRIES = 6;
const WELL_AIMED = 1e-4;
/** A line that goes nowhere may still close a gap this small, which moves the tool by microns. */
const SAME_JOINTS = 1e-5;

/** All that the shape of a move depends on. */
export type Move =
  | { kind: 'joint'; from: number[]; to: number[] }
  | { kind: 'line'; from: number[]; to: number[] }
  | { kind: 'arc'; from: number[]; to: number[]; via: Vector3 };

export type MoveTrace =
  /** `ratePerSpeed` times the step's speed is how fast the distance along the path grows. */
  | { kind: 'traced'; segments: PathSegment[]; ratePerSpeed: number }
  /** `share` is how much of the way comes before the obstacle. */
  | { kind: 'blocked'; obstacle: Obstacle; share: number }
  /** The tool arrives, but with these joints and not the taught ones. */
  | { kind: 'astray'; arrival: number[] }
  | { kind: 'no-circle' };

/** The joint path of a move, which ends exactly at its taught joints. */
export function traceMove(task: Task, move: Move): MoveTrace {
  if (move.kind === 'joint') return traceInJoints(task, move);
  const [start, target] = [toolPose(task.arm, move.from), toolPose(task.arm, move.to)];
  const path =
    move.kind === 'arc'
      ? ToolArc.through(task, start, move.via, target)
      : ToolLine.between(task, start, target);
  if (!path) return { kind: 'no-circle' };
  if (move.kind === 'line' && jointGap(task, move.from, move.to) < SAME_JOINTS) {
    return traceInJoints(task, move);
  }

  const aimed = task.arm.joints.length > task.rank ? aimAtPosture(task, move, path) : null;
  if (aimed) return { kind: 'traced', segments: aimed, ratePerSpeed: ratePerSpeed(path) };

  const { segments, end } = whole(traceToolPath(task, move.from, path));
  if (end.kind !== 'arrived') {
    const reached = segments.at(-1)?.to.point[move.from.length] ?? 0;
    return { kind: 'blocked', obstacle: end, share: reached / path.length };
  }
  const landed = landOn(task, path, segments, move.to);
  if (landed) return { kind: 'traced', segments: landed, ratePerSpeed: ratePerSpeed(path) };
  return { kind: 'astray', arrival: lastJoints(segments, move.from) };
}

function traceInJoints(task: Task, { from, to }: Move): MoveTrace {
  const change = to.map((value, i) => value - from[i]);
  const { segments, end } = whole(traceJointLine(task, from, change, 1));
  if (end.kind !== 'arrived') {
    return { kind: 'blocked', obstacle: end, share: segments.at(-1)?.to.point[to.length] ?? 0 };
  }
  const rates = task.arm.joints.map(({ maxSpeed }, i) => maxSpeed / Math.abs(change[i]));
  return { kind: 'traced', segments, ratePerSpeed: segments.length > 0 ? Math.min(...rates) : 1 };
}

/** Steers the spare joints towards the taught posture, aiming past it by what the last try missed. */
function aimAtPosture(task: Task, { from, to }: Move, path: ToolPath): PathSegment[] | null {
  let posture = to;
  let best: { segments: PathSegment[]; gap: number } | null = null;
  for (let i = 0; i < AIMING_TRIES && !(best && best.gap < WELL_AIMED); i++) {
    const { segments, end } = whole(traceToolPath(task, from, steered(path, posture)));
    const arrival = lastJoints(segments, from);
    const gap = jointGap(task, arrival, to);
    if (end.kind !== 'arrived' || (best && gap >= best.gap)) break;
    best = { segments, gap };
    posture = posture.map((value, k) => value + to[k] - arrival[k]);
  }
  return best && landOn(task, path, best.segments, to);
}

export function steered(path: ToolPath, posture: Numbers): ToolPath {
  return {
    posture,
    length: path.length,
    poseAt: (distance) => path.poseAt(distance),
    twistAt: (distance) => path.twistAt(distance),
  };
}

export function ratePerSpeed(path: ToolPath): number {
  const { linear, angular } = path.twistAt(0);
  return 1 / Math.max(norm(linear), TURNING_LEVER * norm(angular));
}

export function whole(path: Path): { segments: PathSegment[]; end: PathEnd } {
  const segments: PathSegment[] = [];
  for (;;) {
    const next = path.next();
    if (next.done) return { segments, end: next.value };
    if (next.value) segments.push(next.value);
  }
}

export function lastJoints(segments: PathSegment[], start: number[]): number[] {
  const last = segments.at(-1);
  return last ? Array.from(last.to.point.subarray(0, start.length)) : start;
}
