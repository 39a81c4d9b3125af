import type { Task } from '../arm/task';
import { firstContact } from '../collision/sweep';
import type { Numbers } from '../math/vector';
import { firstLimitHit } from './path';
import { isWithin, PathEquation } from './path-equation';
import { PathSegment, type PathNode } from './segment';
import { PATH_TOLERANCE, type ToolPath } from './tool-path';

/** A wider gap is another posture, not rounding. In radians. */
const WIDEST_GAP = 0.02;
/** The gap is closed over at least this many times its size. */
const RUN_IN = 20;
/** Closing a gap g over a length L bends the path by 6g/L². Up to this, that slows no move. */
const GENTLE_BEND = 0.01;
/** A last segment this much shorter than the one before has a cubic that is mostly rounding. */
const SLIVER = 0.01;
/** Only a few points of each segment are checked, so they must do better than the tolerance. */
const TOLERANCE = { position: 0.8 * PATH_TOLERANCE.position, angle: 0.8 * PATH_TOLERANCE.angle };

/** The largest difference in any joint, turns included, in the task's units. */
export function jointGap({ jointScale }: Task, a: Numbers, b: Numbers): number {
  return jointScale.reduce((most, scale, i) => Math.max(most, Math.abs(a[i] - b[i]) / scale), 0);
}

/**
 * Bends the end of a traced path so that it ends exactly at `target`. Tracing leaves a gap where
 * joints can move and the tool hardly does: at full stretch, or with a spare joint.
 * Null if closing the gap would take the tool off its path, a joint past its limit, or the arm
 * into a zone.
 */
export function landOn(
  task: Task,
  path: ToolPath,
  traced: readonly PathSegment[],
  target: Numbers,
): PathSegment[] | null {
  const segments = withoutSliver(traced);
  const end = segments.at(-1)?.to.point;
  const gap = end ? jointGap(task, end, target) : Infinity;
  if (gap > WIDEST_GAP) return null;
  // The longer run-in is the likelier to stray, as the direction that is free turns on the way.
  return (
    closeGap(task, path, segments, target, Math.sqrt((6 * gap) / GENTLE_BEND)) ??
    closeGap(task, path, segments, target, RUN_IN * gap)
  );
}

function closeGap(
  task: Task,
  path: ToolPath,
  traced: readonly PathSegment[],
  target: Numbers,
  runIn: number,
): PathSegment[] | null {
  const segments = [...traced];
  const end = segments[segments.length - 1].to.point;
  const tail: PathSegment[] = [];
  let length = 0;
  while (segments.length > 0 && length <= runIn) {
    tail.unshift(...segments.splice(-1));
    length += tail[0].length;
  }

  const gap = end.map((value, i) => (i < target.length ? target[i] - value : 0));
  const bent = (node: PathNode, share: number): PathNode => ({
    point: node.point.map((value, i) => value + gap[i] * share * share * (3 - 2 * share)),
    tangent: node.tangent.map((value, i) => value + (gap[i] * 6 * share * (1 - share)) / length),
  });
  const equation = new PathEquation(task, path);
  let position = 0;
  for (const old of tail) {
    const from = bent(old.from, position / length);
    position += old.length;
    const segment = new PathSegment(from, bent(old.to, position / length), old.length);
    segment.afterCorner = old.afterCorner;
    const onPath = [0.25, 0.5, 0.75, 1].every((share) =>
      isWithin(equation.deviationAt(segment.nodeAt(share * old.length).point), TOLERANCE),
    );
    if (!onPath || firstLimitHit(segment, task.arm.joints)) return null;
    segments.push(segment);
  }
  return firstContact(segments.slice(-tail.length), task.arm) ? null : segments;
}

function withoutSliver(segments: readonly PathSegment[]): PathSegment[] {
  if (segments.length < 2) return [...segments];
  const [before, last] = segments.slice(-2);
  if (last.afterCorner || last.length > SLIVER * before.length) return [...segments];
  const merged = new PathSegment(before.from, last.to, before.length + last.length);
  merged.afterCorner = before.afterCorner;
  return [...segments.slice(0, -2), merged];
}
