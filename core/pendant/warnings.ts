import { formatJointValue, type Arm } from '../arm/arm';
import type { Cause } from '../cause';
import { nearestContact } from '../collision/pairs';
import { subject } from '../collision/wording';
import { cautionBand } from '../limits/gauge';
import type { Numbers } from '../math/vector';
import type { SingularityMonitor } from '../singularity/monitor';

/** Closer to a limit than this reads as 0, and is on it. In radians or metres. */
const ON_LIMIT = 1e-4;

/** The one warning to show. `ahead` is what the held motion is about to run into. */
export function chooseWarning(
  ahead: Cause | null,
  monitor: SingularityMonitor,
  arm: Arm,
  joints: Numbers,
): Cause | null {
  if (ahead && ['joint-limit', 'zone', 'collision', 'yielding'].includes(ahead.kind)) return ahead;
  return (
    tooCloseWarning(arm, joints) ?? monitor.warning() ?? ahead ?? nearLimitWarning(arm, joints)
  );
}

function tooCloseWarning(arm: Arm, joints: Numbers): Cause | null {
  const nearest = nearestContact(arm, joints);
  if (!nearest || nearest.room > -ON_LIMIT) return null;
  const message = `${subject(nearest)} is too close to ${nearest.other}, and can only move away.`;
  return { kind: nearest.kind, message };
}

function nearLimitWarning(arm: Arm, joints: Numbers): Cause | null {
  const rooms = arm.joints.map(({ min, max }, i) => Math.min(max - joints[i], joints[i] - min));
  const shares = rooms.map((room, i) => room / cautionBand(arm.joints[i]));
  const joint = shares.indexOf(Math.min(...shares));
  if (!(shares[joint] < 1)) return null;

  const limits = arm.joints[joint];
  const room = formatJointValue(limits, Math.abs(rooms[joint]));
  let place = `is ${room} from its limit.`;
  if (rooms[joint] < ON_LIMIT) place = 'is at its limit, and can only move back.';
  if (rooms[joint] < -ON_LIMIT) place = `is ${room} past its limit, and can only move back.`;
  return { kind: 'joint-limit', joint, message: `${limits.name} ${place}` };
}
