import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import { copyVector, type Numbers, type Vector3 } from '../math/vector';
import { nearestOnLine } from '../solvers/motion/line-guide';
import type { ChosenMethod } from '../solvers/registry';
import { Rehearsal, type LineRequest } from '../solvers/rehearsal/rehearsal';
import { FigureMeter, type Figures } from './figures';

const PIECES_PER_REPORT = 200;

/** What the operator is shown before a go-to move by a method. Plain data. */
export interface PathPreview extends Pick<Figures, 'maxDeviation' | 'maxTilt'> {
  /** The tool point's path, as far as it gets. */
  points: Vector3[];
  target: Vector3;
  /** Where that leaves the arm, which with spare joints need not be a waypoint's posture. */
  joints: number[];
  /** Why the pendant will not set off. */
  refusal: Cause | null;
  warning: Cause | null;
}

/** The rehearsal that the pendant makes at the press. Yields the share of the line that is done. */
export function* previewPath(
  task: Task,
  method: ChosenMethod,
  start: Numbers,
  request: LineRequest,
): Generator<number, PathPreview, void> {
  const rehearsal = new Rehearsal(task, method, start, request);
  const { points, path, route } = rehearsal;
  const kinematics = new Kinematics(task.arm);
  // Only distances are read from the meter, so its period is of no account.
  const meter = new FigureMeter(task, 1, start, kinematics.update(start).pose);
  meter.follow(route.line);

  let next = path.next();
  for (let piece = 1; !next.done; piece++, next = path.next()) {
    if (next.value) meter.add(rehearsal.joints, kinematics.update(rehearsal.joints).pose);
    if (piece % PIECES_PER_REPORT > 0) continue;
    yield nearestOnLine(route.line, kinematics.pose.position) / route.length || 0;
  }
  const { maxDeviation, maxTilt } = meter.figures;
  const refusal = next.value.kind === 'arrived' ? null : rehearsal.refusal(next.value);
  const target = copyVector(route.line.poseAt(route.length).position);
  const joints = [...rehearsal.joints];
  return { points, target, joints, maxDeviation, maxTilt, refusal, warning: rehearsal.warning };
}
