import { z } from 'zod';
import type { Arm } from '../arm/arm';
import { handlingFields } from '../handling/handling';
import { lockNames } from '../handling/locks';
import { areLocked } from '../handling/wording';
import { InputError } from '../input-error';
import { STOP_FEELS } from '../limits/stop-feel';
import { DEGREE } from '../math/units';
import type { MotionIntent } from './intents';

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

/** A program, an inspection and a guiding hand choose their own paths, and can keep no lock. */
export function requireNoLocks(arm: Arm, options: JogOptions, intent: MotionIntent): void {
  const names = lockNames(arm, options);
  if (names.length === 0 || ['joint', 'cartesian', 'elbow', 'go-to'].includes(intent.kind)) return;
  throw new InputError(`${areLocked(names)}. Unlock in Options, on the Jog screen, first.`);
}
