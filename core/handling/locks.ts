import type { Arm } from '../arm/arm';
import type { Task } from '../arm/task';
import { norm, type Numbers, type Vector3 } from '../math/vector';
import type { PathEnd } from '../path/path';
import { PATH_TOLERANCE, type ToolLine, type Twist } from '../path/tool-path';
import { CARTESIAN_AXES, type CartesianAxis, type Handling } from './handling';

/** A jog with less than this share left, once the locked axes are taken out, is a locked one. */
const LEAST_SHARE = 0.1;
/** A target this near a locked joint's place, in radians or metres, is that place as measured. */
const SAME_PLACE = 2e-3;

/** What is locked, in a few words each: "Base", "Z". Empty if nothing is. */
export function lockNames(arm: Arm, handling: Handling): string[] {
  const joints = lockedJointsOf(arm, handling).map((joint) => arm.joints[joint].name);
  return [...joints, ...(handling.lockedAxes ?? []).map((axis) => axis.toUpperCase())];
}

export function lockedJointsOf(arm: Arm, { lockedJoints = [] }: Handling): number[] {
  return lockedJoints.filter((joint) => joint < arm.joints.length);
}

export function locksTurning({ lockedAxes = [] }: Handling): boolean {
  return lockedAxes.some(isTurn);
}

export function locksShifting({ lockedAxes = [] }: Handling): boolean {
  return !lockedAxes.every(isTurn);
}

/** Only an arm that holds its whole pose can keep a turn locked. */
export function lockableAxes({ kind }: Task): CartesianAxis[] {
  return CARTESIAN_AXES.filter((axis) => kind === 'pose' || !isTurn(axis));
}

/** Why the tool may not move at all: it has a lock that this arm cannot keep. */
export function lockOutOfHand(task: Task, { lockedAxes = [] }: Handling): PathEnd | null {
  return lockOn(lockedAxes.filter((axis) => !lockableAxes(task).includes(axis)));
}

/** Why a motion in joint space may not make this change, if it may not. None keeps a locked axis. */
export function lockOnJointMotion(arm: Arm, handling: Handling, change: Numbers): PathEnd | null {
  const joints = lockedJointsOf(arm, handling).filter((i) => Math.abs(change[i]) > SAME_PLACE);
  if (joints.length > 0) return { kind: 'direction', because: { kind: 'joints', joints } };
  return lockOn(handling.lockedAxes ?? []);
}

/** Why the tool may not go to the end of this line, if it may not. */
export function lockOnLine({ lockedAxes = [] }: Handling, line: ToolLine): PathEnd | null {
  const { linear, angular } = line.twistAt();
  const changes = [...linear, ...angular].map((rate) => Math.abs(rate * line.length));
  return lockOn(
    lockedAxes.filter((axis) => {
      const index = CARTESIAN_AXES.indexOf(axis);
      return changes[index] > (index < 3 ? PATH_TOLERANCE.position : PATH_TOLERANCE.angle);
    }),
  );
}

/** A jog in base axes, less its motion on the locked ones; or the lock, if that leaves too little. */
export function unlockedPart({ lockedAxes = [] }: Handling, twist: Twist): Twist | PathEnd {
  const asked = [...twist.linear, ...twist.angular];
  const left = asked.map((rate, i) => (lockedAxes.includes(CARTESIAN_AXES[i]) ? 0 : rate));
  const part = { linear: left.slice(0, 3) as Vector3, angular: left.slice(3) as Vector3 };
  if (norm(left) >= LEAST_SHARE * norm(asked)) return part;
  const least = LEAST_SHARE * norm(asked);
  const blamed = lockedAxes.filter((axis) => Math.abs(asked[CARTESIAN_AXES.indexOf(axis)]) > least);
  return lockOn(blamed) ?? part;
}

function isTurn(axis: CartesianAxis): boolean {
  return axis.startsWith('r');
}

function lockOn(axes: readonly CartesianAxis[]): PathEnd | null {
  if (axes.length === 0) return null;
  const names = axes.map((axis) => axis.toUpperCase());
  return { kind: 'direction', because: { kind: 'axes', names } };
}
