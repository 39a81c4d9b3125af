import type { Task } from '../arm/task';
import type { Pose, PoseView } from '../math/pose';
import { DEGREE } from '../math/units';
import { clamp, copyVector, distance, dot, norm, subtract } from '../math/vector';
import { ToolLine, type Deviation } from '../path/tool-path';

/** A line takes the shorter way round, and near a half turn rounding would choose the way. */
const LONGEST_TURN = 120 * DEGREE;

/**
 * The indices of the poses to keep, so that every pose is within `tolerance` of the line between
 * the kept ones on either side of it, in position and in as much orientation as the task holds.
 *
 * This is Douglas and Peucker's splitting, with one change: the poses are matched to a line in
 * their order, never going back along it. So a stroke that retraces itself is kept.
 */
export function thinPath(task: Task, poses: readonly Pose[], tolerance: Deviation): number[] {
  if (poses.length < 2) return poses.map((_, index) => index);
  const split = (from: number, to: number): number | null =>
    splitPoint(task, poses, from, to, tolerance);

  const kept = [0];
  const ahead = [poses.length - 1];
  while (ahead.length > 0) {
    const index = split(kept[kept.length - 1], ahead[ahead.length - 1]);
    if (index === null) kept.push(...ahead.splice(-1));
    else ahead.push(index);
  }

  // An early split can land in the middle of what later proves to be one straight stroke.
  const needed = [0];
  for (let i = 1; i < kept.length; i++) {
    const isLast = i === kept.length - 1;
    if (isLast || split(needed[needed.length - 1], kept[i + 1]) !== null) needed.push(kept[i]);
  }
  // An arm that went nowhere has one place, not two.
  const wentNowhere = needed.length === 2 && miss(task, poses[0], poses[needed[1]], tolerance) <= 1;
  const staysPut = wentNowhere && poses.every((pose) => miss(task, poses[0], pose, tolerance) <= 1);
  return staysPut ? [0] : needed;
}

/** The pose that is furthest from the line between two others, or null if that line will do. */
function splitPoint(
  task: Task,
  poses: readonly Pose[],
  from: number,
  to: number,
  tolerance: Deviation,
): number | null {
  if (to - from < 2) return null;
  const start = poses[from];
  const line = ToolLine.between(task, start, poses[to]);
  const shift = subtract(poses[to].position, start.position);
  const turn = copyVector(task.turnBetween(start, poses[to]));
  // Shifts and turns are each measured in their own tolerance, so that they can be added.
  const alongLine = (pose: Pose): number =>
    dot(subtract(pose.position, start.position), shift) / tolerance.position ** 2 +
    dot(task.turnBetween(start, pose), turn) / tolerance.angle ** 2;
  const wholeLine = alongLine(poses[to]);

  let share = 0;
  let worst = 1;
  let worstIndex: number | null = null;
  for (let i = from + 1; i < to; i++) {
    if (wholeLine > 0) share = clamp(alongLine(poses[i]) / wholeLine, share, 1);
    const off = miss(task, line.poseAt(share * line.length), poses[i], tolerance);
    if (off <= worst) continue;
    worst = off;
    worstIndex = i;
  }
  return worstIndex ?? (norm(turn) > LONGEST_TURN ? Math.floor((from + to) / 2) : null);
}

/** How far apart two poses are, in tolerances. */
function miss(task: Task, a: PoseView, b: PoseView, tolerance: Deviation): number {
  return Math.max(
    distance(a.position, b.position) / tolerance.position,
    norm(task.turnBetween(a, b)) / tolerance.angle,
  );
}
