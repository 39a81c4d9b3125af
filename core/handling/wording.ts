import type { Arm } from '../arm/arm';
import type { Cause } from '../cause';
import type { Restriction } from '../path/path';
import type { Yields } from './handling';

const GIVING_WAY: Record<Yields, string> = {
  nothing: 'keep to its line',
  roll: 'roll about its own axis',
  orientation: 'tilt',
  position: 'leave its place',
};

/** "Base is locked", "X and Z are locked". */
export function areLocked(names: readonly string[]): string {
  if (names.length === 1) return `${names[0]} is locked`;
  return `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]} are locked`;
}

/** What to do about locks on these. */
export function unlockFirst(names: readonly string[]): string {
  return `Unlock ${names.length === 1 ? 'it' : 'them'} in Options, on the Jog screen.`;
}

export function restrictionStop(arm: Arm, restriction: Restriction): Cause {
  const stop = (message: string): Cause => ({ kind: 'direction', message });
  switch (restriction.kind) {
    case 'joints': {
      const names = restriction.joints.map((joint) => arm.joints[joint].name);
      const cause = stop(
        `The arm cannot go that way while ${areLocked(names)}. ${unlockFirst(names)}`,
      );
      return names.length === 1 ? { ...cause, joint: restriction.joints[0] } : cause;
    }
    case 'axes': {
      const { names } = restriction;
      const allowed = 'so the tool can only go in a straight line on the other axes';
      return stop(`${areLocked(names)}, ${allowed}. ${unlockFirst(names)}`);
    }
    case 'posture':
      return stop(
        'The arm can go no further and still come back to the same posture. Jog back, or jog ' +
          'the elbow or a joint to start from a new posture.',
      );
    case 'no-spare-joint':
      return stop(
        `The ${arm.name} has no joint to spare, so its elbow cannot move while the tool stays put.`,
      );
    case 'elbow':
      return stop(
        'The elbow goes no further that way while the tool stays put. Jog it back, or move the tool.',
      );
  }
}

/** The same in a word or two, for a jog button. */
export function restrictionLabel(arm: Arm, restriction: Restriction): string {
  switch (restriction.kind) {
    case 'joints': {
      const [first, ...others] = restriction.joints;
      return others.length > 0 ? 'locked joints' : `${arm.joints[first].name} lock`;
    }
    case 'axes':
      return `${restriction.names.join(', ')} lock`;
    case 'posture':
      return 'same posture';
    case 'no-spare-joint':
      return 'not on this arm';
    case 'elbow':
      return 'end of swing';
  }
}

/** `obstacle` is its label. Without a `distance`, the tool is yielding already. */
export function givingWayWarning(
  yielded: Yields,
  obstacle: string,
  distance: string | null,
): Cause {
  const why = `to get past the ${obstacle === 'reach' ? 'end of its reach' : obstacle}`;
  const message =
    distance === null
      ? `The tool is free to ${GIVING_WAY[yielded]}, ${why}.`
      : `In ${distance} the tool starts to ${GIVING_WAY[yielded]}, ${why}.`;
  return { kind: 'yielding', message };
}
