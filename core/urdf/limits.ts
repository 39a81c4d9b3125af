import { formatJointValue } from '../arm/arm';
import type { ArmDescription, UnconfirmedLimit } from '../arm/description';
import { fillLimits } from '../arm/dh/fill-limits';
import { FULL_TURN } from '../math/units';
import type { Chain, Gearing } from './chain';
import { faultAt, listed, shown } from './element';
import { partOf, type UrdfJoint } from './joint';

type JointDescription = ArmDescription['joints'][number];
type Stated = Parameters<typeof fillLimits>[0][number];

/** Beyond these, a figure is in degrees or millimetres, or only stands for "no limit". */
const TURNING = { position: 4.5 * FULL_TURN, velocity: 50, acceleration: 2000 };
const SLIDING = { position: 100, velocity: 20, acceleration: 500 };
/** In radians. A joint that may go this far both ways is meant to have no ends. */
const ENDLESS = 1e4;

/** The arm's joints, with a cautious default for each limit that the file does not give. */
export function chainJoints(
  { leaders, moving }: Chain,
  warnings: string[],
): { joints: JointDescription[]; unconfirmed: UnconfirmedLimit[] } {
  const unlikely = new Set<string>();
  const { joints, unconfirmed } = fillLimits(leaders.map((one) => statedLimits(one, unlikely)));
  if (unlikely.size > 0) {
    const names = listed([...unlikely]);
    warnings.push(
      `Limits that are too large to be in radians and metres are not used, on ${names}.`,
    );
  }
  leaders.forEach(({ limit }, joint) => {
    const isHalfGiven = (limit.lower === undefined) !== (limit.upper === undefined);
    const isNamed = unconfirmed.some((one) => one.joint === joint && one.limit === 'range');
    if (!isHalfGiven || isNamed || joints[joint].type === 'endless') return;
    // URDF puts the other end at zero, which may not have been meant.
    unconfirmed.push({ joint, limit: 'range' });
  });
  for (const gearing of moving.filter(({ joint, leader }) => joint !== leader)) {
    const index = leaders.indexOf(gearing.leader);
    joints[index] = narrowed(joints[index], gearing, warnings);
  }
  return { joints, unconfirmed };
}

/** Adds the joint's name to `unlikely` if a limit is left out for its size. */
function statedLimits(joint: UrdfJoint, unlikely = new Set<string>()): Stated {
  const { name, limit } = joint;
  const slides = joint.type === 'prismatic';
  const likely = slides ? SLIDING : TURNING;
  const isLikely = (value: number, most: number): boolean => {
    if (value > most) unlikely.add(name);
    return value <= most;
  };
  const rate = (key: 'velocity' | 'acceleration'): number | undefined => {
    const value = limit[key] ?? 0;
    return value > 0 && isLikely(value, likely[key]) ? value : undefined;
  };
  const rates = { maxSpeed: rate('velocity'), maxAcceleration: rate('acceleration') };

  const { lower: min = 0, upper: max = 0 } = limit;
  if (joint.type === 'continuous' || (!slides && min < -ENDLESS && max > ENDLESS)) {
    return { name, type: 'endless', ...rates };
  }
  if (min > max) {
    const problem = 'is above the upper limit. Give both limits, the smaller as lower.';
    throw partOf(joint, 'limit')?.fault('lower', problem) ?? faultAt(joint.element, problem);
  }
  const hasRange = min < max && isLikely(Math.max(-min, max), likely.position);
  const type = slides ? 'prismatic' : 'revolute';
  return { name, type, ...(hasRange && { range: { min, max } }), ...rates };
}

/** A joint goes no further and no faster than one that mimics it can follow. */
function narrowed(
  leader: JointDescription,
  { joint, ratio, offset }: Gearing,
  warnings: string[],
): JointDescription {
  const { range, maxSpeed = Infinity, maxAcceleration = Infinity } = statedLimits(joint);
  const slowed = {
    ...leader,
    maxSpeed: Math.min(leader.maxSpeed, maxSpeed / Math.abs(ratio)),
    maxAcceleration: Math.min(leader.maxAcceleration, maxAcceleration / Math.abs(ratio)),
  };
  if (!range) return slowed;

  const ends = [range.min, range.max].map((end) => (end - offset) / ratio);
  const min = Math.max(leader.min ?? -Infinity, Math.min(...ends));
  const max = Math.min(leader.max ?? Infinity, Math.max(...ends));
  const [own, follower] = [leader, joint].map(({ name }) => shown(name));
  if (min >= max) {
    warnings.push(`The range of ${follower} is not used: no value of ${own} puts it in there.`);
    return slowed;
  }
  const [from, to] = [min, max].map((end) => formatJointValue(leader, end));
  const [oldFrom, oldTo] = [leader.min, leader.max].map((end) =>
    formatJointValue(leader, end ?? NaN),
  );
  if (from !== oldFrom || to !== oldTo) {
    warnings.push(`${own} runs only from ${from} to ${to}, as ${follower} can follow no further.`);
  }
  return { ...slowed, type: leader.type === 'endless' ? 'revolute' : leader.type, min, max };
}
