import { dot, Frame, length, minus, type Geometry } from './geometry';

const AXES = ['x', 'y', 'z', 'rx', 'ry', 'rz'];
const NONE = [0, 0, 0];
const ON_LINE = { distance: 1e-4, angle: (0.05 * Math.PI) / 180 };
/** The others have too few joints to hold the tool's orientation. */
const HOLD_THEIR_POSE = new Set(['ur', 'panda', 'generic']);

/** The part of a vector that is not along `direction`, which may be none. */
function across(vector, direction) {
  const share = dot(vector, direction) / dot(direction, direction) || 0;
  return length(vector.map((value, i) => value - share * direction[i]));
}

/** The axis of the turn between two rotations, times the sine of its angle. */
function turnBetween(from, to) {
  const entry = (row, column) => dot(to.slice(3 * row), from.slice(3 * column));
  const skew = (row, column) => (entry(row, column) - entry(column, row)) / 2;
  return [skew(2, 1), skew(0, 2), skew(1, 0)];
}

function jogDirections({ frame, axis }, { lockedAxes = [] }, { job }: Geometry, start: Frame) {
  const user = job.frames.find(({ id }) => id === job.activeFrame)?.pose ?? new Frame();
  const axes = new Frame().set({ base: new Frame(), tool: start, user }[frame]);
  const index = AXES.indexOf(axis);
  const first = index < 3 ? 0 : 3;
  const direction = axes
    .axis(index % 3)
    .map((value, i) => (lockedAxes.includes(AXES[first + i]) ? 0 : value));
  return index < 3 ? { linear: direction, angular: NONE } : { linear: NONE, angular: direction };
}

function moveDirections({ target }, geometry: Geometry, start: Frame) {
  const waypoint = geometry.job.waypoints.find(({ id }) => id === target.id);
  const joints = target.joints ?? waypoint?.joints;
  if (!target.pose && joints?.length !== geometry.limits.length) return null;
  const { position, rotation } = target.pose ?? geometry.moveTo(joints).tool;
  return {
    linear: minus(position, start.position),
    angular: turnBetween(start.rotation, rotation),
  };
}

/**
 * Safety rule 3 for one press from rest at `joints`. Gives a measure of how far a pose strays from
 * what the options do not let go, in tolerances, or null if the press has no line.
 */
export function lineOf({ motion, options }, geometry: Geometry, joints) {
  const start = new Frame().set(geometry.moveTo(joints).tool);
  const isMove = motion.kind === 'go-to' && motion.path === 'straight' && !geometry.job.method;
  let directions = motion.kind === 'elbow' ? { linear: NONE, angular: NONE } : null;
  if (motion.kind === 'cartesian') directions = jogDirections(motion, options, geometry, start);
  if (isMove) directions = moveDirections(motion, geometry, start);
  if (!directions) return null;

  const { linear, angular } = directions;
  const { hold = 'pose', yields = 'nothing' } = motion.kind === 'cartesian' ? options : {};
  const turns = length(angular) > 0;
  const mayShift = turns && yields === 'position';
  const hasPose = HOLD_THEIR_POSE.has(geometry.description.family);
  const mayTilt = !hasPose || hold === 'position' || yields === 'orientation';
  const mayRoll = hold === 'axis' || yields === 'roll';
  const allowedAngle = ON_LINE.angle + options.yieldAngle;

  return (tool: Frame) => {
    const distance = mayShift ? 0 : across(minus(tool.position, start.position), linear);
    let angle = 0;
    if (!mayTilt && !mayRoll) angle = across(turnBetween(start.rotation, tool.rotation), angular);
    else if (!mayTilt && !turns) angle = length(minus(tool.axis(2), start.axis(2)));
    return Math.max(distance / ON_LINE.distance, angle / allowedAngle);
  };
}
