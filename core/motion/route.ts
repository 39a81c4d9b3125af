import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { traceElbow } from '../handling/elbow';
import type { Handling } from '../handling/handling';
import { holdsFor, type Hold } from '../handling/holds';
import {
  lockedJointsOf,
  lockOnJointMotion,
  lockOnLine,
  lockOutOfHand,
  unlockedPart,
} from '../handling/locks';
import { StagedLine, type GivingWay } from '../handling/stages';
import { rotate } from '../math/rotation';
import { DEGREE, MILLIMETRE } from '../math/units';
import { norm, type Numbers } from '../math/vector';
import { traceJointLine } from '../path/joint-line';
import { endedBy, type Path, type PathEnd } from '../path/path';
import { ToolLine } from '../path/tool-path';
import type { MotionRequest } from './request';

/** A request as seen from where the arm stands: which way to go, how far and how fast. */
export interface Route {
  path: Path;
  /** The line that the tool is to keep to, if there is one. */
  line: ToolLine | null;
  length: number;
  speed: number;
  /** What distances along it are measured in. A joint move runs from 0 to 1. */
  measure: 'length' | 'angle' | 'share';
  /** Where something yields, as far as the path has been traced. */
  givingWay?: readonly GivingWay[];
}

export function planRoute(
  task: Task,
  joints: Numbers,
  request: MotionRequest,
  handling: Handling = {},
): Route {
  const { arm } = task;
  const locked = lockedJointsOf(arm, handling);
  const unkept = lockOutOfHand(task, handling);
  const along = (line: ToolLine, speed: number, holds: Hold[], lock: PathEnd | null): Route => {
    const staged = new StagedLine(holds, joints, line, handling);
    return {
      path: lock ? endedBy(lock) : staged.trace(),
      line,
      length: line.length,
      speed,
      measure: line.turnsOnly ? 'angle' : 'length',
      givingWay: staged.givingWay,
    };
  };
  const inJoints = (change: number[], length: number): Path => {
    const lock = lockOnJointMotion(arm, handling, change);
    const unlocked = change.map((value, i) => (locked.includes(i) ? 0 : value));
    return lock ? endedBy(lock) : traceJointLine(task, joints, unlocked, length);
  };

  switch (request.kind) {
    case 'joint-jog': {
      const { joint, speed } = request;
      const direction = Array.from(joints, (_, i) => (i === joint ? Math.sign(speed) : 0));
      const length = request.step ?? Infinity;
      const slides = task.arm.joints[joint].type === 'prismatic';
      return {
        path: inJoints(direction, length),
        line: null,
        length,
        speed: Math.abs(speed),
        measure: slides ? 'length' : 'angle',
      };
    }
    case 'elbow-jog': {
      const length = request.step ?? Infinity;
      const direction = request.speed < 0 ? -1 : 1;
      return {
        path: unkept ? endedBy(unkept) : traceElbow(task, joints, direction, length, locked),
        line: null,
        length,
        speed: Math.abs(request.speed),
        measure: 'angle',
      };
    }
    case 'joint-move': {
      const change = request.joints.map((target, i) => target - joints[i]);
      return {
        path: inJoints(change, 1),
        line: null,
        length: 1,
        speed: Math.min(...change.map((value, i) => request.speeds[i] / Math.abs(value))),
        measure: 'share',
      };
    }
    case 'tool-jog': {
      const start = toolPose(task.arm, joints);
      const { linear, angular } = request.twist;
      const asked =
        request.frame === 'base'
          ? request.twist
          : { linear: rotate(start.rotation, linear), angular: rotate(start.rotation, angular) };
      const unlocked = unlockedPart(handling, asked);
      const [twist, lock] = 'kind' in unlocked ? [asked, unlocked] : [unlocked, null];
      const { rate } = new ToolLine(start, twist);
      const line = new ToolLine(start, twist, (request.step ?? Infinity) / rate);
      return along(line, rate, holdsFor(task, line, handling), lock ?? unkept);
    }
    case 'line': {
      const start = toolPose(task.arm, joints);
      const line = ToolLine.between(task, start, { rotation: start.rotation, ...request.target });
      const byTurning = request.turnSpeed / norm(line.twistAt().angular);
      const speed = Math.min(line.turnsOnly ? Infinity : request.speed, byTurning);
      return along(line, speed, holdsFor(task, line, {}), lockOnLine(handling, line) ?? unkept);
    }
  }
}

/** A distance along a route for a message: "42 mm", "3.5°" or "40% of the way". */
export function formatDistance(distance: number, measure: Route['measure']): string {
  if (measure === 'share') return `${Math.round(100 * distance)}% of the way`;
  const value = distance / (measure === 'length' ? MILLIMETRE : DEGREE);
  return `${Number(value.toFixed(value < 10 ? 1 : 0))}${measure === 'length' ? ' mm' : '°'}`;
}
