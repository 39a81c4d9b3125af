import { z } from 'zod';
import type { Arm } from '../arm/arm';
import { handlingFields } from '../handling/handling';
import { lockNames } from '../handling/locks';
import { areLocked, unlockFirst } from '../handling/wording';
import { InputError } from '../input-error';
import { STOP_FEELS } from '../limits/stop-feel';
import { DEGREE } from '../math/units';

/** A wider miss needs no yielding: the wrist turns through it at a moderate speed. */
export const MAX_YIELD_ANGLE = 5 * DEGREE;

/** The operator's choices about how the arm moves by hand. They apply from the next press. */
export const jogOptionsSchema = z.strictObject({
  stopFeel: z.enum(STOP_FEELS),
  /** How far the tool may tilt off its path to pass a wrist singularity, in radians. 0 is never. */
  yieldAngle: z.number().min(0).max(MAX_YIELD_ANGLE),
  ...handlingFields,
});

export type JogOptions = z.infer<typeof jogOptionsSchema>;

export const DEFAULT_JOG_OPTIONS: JogOptions = { stopFeel: 'late', yieldAngle: 0 };

/** For a motion whose path is not the options' to choose. `what` names it: "a program". */
export function requireNoLocks(arm: Arm, options: JogOptions, what: string): void {
  const names = lockNames(arm, options);
  if (names.length === 0) return;
  throw new InputError(`${areLocked(names)}, and ${what} keeps no locks. ${unlockFirst(names)}`);
}
