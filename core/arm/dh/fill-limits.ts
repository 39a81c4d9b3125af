import { DEGREE } from '../../math/units';
import type { ArmDescription, UnconfirmedLimit } from '../description';
import type { StatedLimits } from './limit-cells';

type JointDescription = ArmDescription['joints'][number];

const TURNING = { reach: 90 * DEGREE, maxSpeed: 20 * DEGREE, maxAcceleration: 60 * DEGREE };
const SLIDING = { reach: 0.1, maxSpeed: 0.05, maxAcceleration: 0.2 };

/** Puts a cautious default in the place of each limit that is not stated. */
export function fillLimits(stated: (Pick<JointDescription, 'name' | 'type'> & StatedLimits)[]): {
  joints: JointDescription[];
  unconfirmed: UnconfirmedLimit[];
} {
  const unconfirmed: UnconfirmedLimit[] = [];
  const joints = stated.map(({ name, type, range, maxSpeed, maxAcceleration }, joint) => {
    const cautious = type === 'prismatic' ? SLIDING : TURNING;
    if (!range && type !== 'endless') unconfirmed.push({ joint, limit: 'range' });
    if (!maxSpeed) unconfirmed.push({ joint, limit: 'maxSpeed' });
    if (!maxAcceleration) unconfirmed.push({ joint, limit: 'maxAcceleration' });
    const { min, max } = range ?? { min: -cautious.reach, max: cautious.reach };
    return {
      name,
      type,
      ...(type === 'endless' ? { min: null, max: null } : { min, max }),
      maxSpeed: maxSpeed ?? cautious.maxSpeed,
      maxAcceleration: maxAcceleration ?? cautious.maxAcceleration,
    };
  });
  return { joints, unconfirmed };
}
