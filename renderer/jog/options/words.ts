import type { Task, TaskKind } from '../../../core/arm/task';
import type { Preference, Yields } from '../../../core/handling/handling';
import { hasSpareJoints } from '../../../core/handling/elbow';
import { holdingAtMost } from '../../../core/handling/holds';
import { lockNames, locksShifting, locksTurning } from '../../../core/handling/locks';
import type { StopFeel } from '../../../core/limits/stop-feel';
import { DEGREE } from '../../../core/math/units';
import type { JogOptions } from '../../../core/pendant/jog-options';
import { formatEditable } from '../../parts/numbers';

export interface ChoiceWords {
  label: string;
  effect: string;
}

export const HOLD_WORDS: Record<TaskKind, ChoiceWords> = {
  pose: {
    label: 'Full pose',
    effect: 'The tool point keeps to its line, and the tool does not turn.',
  },
  axis: {
    label: 'Tool axis',
    effect: 'The tool keeps pointing the same way, but is free to roll, as a drill or a probe is.',
  },
  position: {
    label: 'Position only',
    effect: 'The tool point keeps to its line. The tool turns however is easiest for the arm.',
  },
};

export const YIELD_WORDS: Record<Yields, ChoiceWords> = {
  nothing: {
    label: 'Nothing',
    effect: 'A jog stops on its line at a joint limit, or at the end of its reach.',
  },
  roll: {
    label: 'Roll',
    effect: 'Where a jog would stop, the tool rolls about its own axis to go on.',
  },
  orientation: {
    label: 'Roll, then tilt',
    effect: 'Where a jog would stop, the tool rolls, and then tilts. Its point keeps to the line.',
  },
  position: {
    label: 'Position',
    effect: 'Where a turn would stop, the tool point leaves its place so that the turn can go on.',
  },
};

export const PREFERENCE_WORDS: Record<Preference, ChoiceWords> = {
  'least-motion': {
    label: 'Move least',
    effect: 'All joints share the work. The elbow may drift as the tool goes round and round.',
  },
  'away-from-limits': {
    label: 'Keep away from limits',
    effect: 'Joints near a limit back away as the tool moves, and the others take over.',
  },
  'few-joints': {
    label: 'Move few joints',
    effect: 'Only as many joints move as the jog needs. The arm pauses where it changes them.',
  },
  smooth: {
    label: 'Move smoothly',
    effect: 'The joints keep steadier speeds, and travel a little further for it.',
  },
  'same-posture': {
    label: 'Keep the same posture',
    effect: 'Back at the same pose, the arm is in the same posture. A long jog may end sooner.',
  },
};

export const FEEL_WORDS: Record<StopFeel, ChoiceWords> = {
  late: {
    label: 'Quick',
    effect: 'Before a limit, a held jog keeps its speed, then brakes firmly at the last moment.',
  },
  even: {
    label: 'Even',
    effect: 'Before a limit, a held jog brakes sooner and steadily. It stops at the same place.',
  },
  gentle: {
    label: 'Gentle',
    effect: 'Before a limit, a held jog eases off early, and creeps to the same place.',
  },
};

const HOLD_CAUTIONS = { pose: null, axis: 'Tool rolls freely', position: 'Tool turns freely' };
const YIELD_CAUTIONS = {
  nothing: null,
  roll: 'Tool may roll to go on',
  orientation: 'Tool may tilt to go on',
  position: 'Tool may shift in a turn',
};

export function formatDegrees(angle: number): string {
  return `${formatEditable(angle / DEGREE)}°`;
}

/** The task that a jog along an axis begins with. */
export function heldTask(task: Task, options: JogOptions): Task {
  return locksTurning(options) ? task : holdingAtMost(task, options.hold ?? task.kind);
}

export function isYieldOverruled(options: JogOptions): boolean {
  const { yields = 'nothing' } = options;
  if (yields === 'nothing') return false;
  return yields === 'position' ? locksShifting(options) : locksTurning(options);
}

/** The options that are in force, a few words each. `cautions` let the tool leave its pose. */
export function summarise(
  task: Task,
  options: JogOptions,
): { locks: string | null; cautions: string[]; preference: string | null } {
  const { yields = 'nothing', prefer = 'least-motion', yieldAngle } = options;
  const held = heldTask(task, options);
  const locks = lockNames(task.arm, options);
  const mayTilt = yieldAngle > 0 && !locksTurning(options);
  const prefers = prefer !== 'least-motion' && hasSpareJoints(held);
  return {
    locks: locks.length > 0 ? `Locked: ${locks.join(', ')}` : null,
    cautions: [
      held === task ? null : HOLD_CAUTIONS[held.kind],
      isYieldOverruled(options) ? null : YIELD_CAUTIONS[yields],
      mayTilt ? `Tool may tilt up to ${formatDegrees(yieldAngle)}` : null,
    ].filter((caution) => caution !== null),
    preference: prefers ? PREFERENCE_WORDS[prefer].label : null,
  };
}
