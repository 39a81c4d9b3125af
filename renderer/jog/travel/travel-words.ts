import { DEGREE, MILLIMETRE } from '../../../core/math/units';
import { formatDistance } from '../../../core/motion/route';
import type { TravelLeft } from './survey';

/** Less travel than this would read as 0. */
const NO_TRAVEL = { length: 0.05 * MILLIMETRE, angle: 0.05 * DEGREE, share: 0 };

interface TravelWords {
  kind: 'unknown' | 'rough' | 'open' | 'blocked' | 'locked';
  /** The two lines on a button, such as "42 mm" and "then Base limit". */
  amount: string;
  cause: string;
  /** The same at length. */
  title: string;
}

/** For a button whose own joint or axis is locked, which needs no survey. */
export const LOCKED_WORDS: TravelWords = {
  kind: 'locked',
  amount: 'Locked',
  cause: 'see Options',
  title: 'Unlock it in Options to jog it.',
};

/** `ownJoint` is the joint that the button jogs, whose name its row has already. */
export function travelWords(travel: TravelLeft | null, ownJoint?: number): TravelWords {
  if (!travel) {
    return { kind: 'unknown', amount: '…', cause: '', title: 'The travel left is not known yet.' };
  }
  const { distance, measure, stop, label, rough } = travel;
  const kind = rough ? 'rough' : 'open';
  if (distance === null || !stop) {
    return { kind, amount: 'No end', cause: '', title: 'Nothing ends this jog.' };
  }
  const own = stop.kind === 'joint-limit' && stop.joint === ownJoint;
  if (distance < NO_TRAVEL[measure] && !rough) {
    let cause = stop.kind === 'reach' ? 'out of reach' : `${label}`;
    if (own) cause = 'at limit';
    return { kind: 'blocked', amount: 'Blocked', cause, title: stop.message };
  }
  const amount = `${rough ? '≈' : ''}${formatDistance(distance, measure)}`;
  const obstacle = stop.kind === 'reach' ? 'end of reach' : label;
  return {
    kind,
    amount,
    cause: own ? 'to limit' : `then ${obstacle}`,
    title: `This jog can go ${amount}, then ${obstacle}.`,
  };
}
