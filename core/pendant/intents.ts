import { z } from 'zod';
import { CARTESIAN_AXES } from '../handling/handling';
import { tubeIdSchema } from '../inspection/sheet/description';
import { jointsSchema } from '../job/job';
import { poseSchema } from '../math/schemas';
import { jogOptionsSchema } from './jog-options';

/** A hold lapses this long after its last renewal, in seconds. */
export const LEASE_DURATION = 0.15;
/** A run in automatic mode is renewed in the same way, though nobody holds it, and lapses later. */
export const AUTOMATIC_LEASE_DURATION = 0.5;
/** How often a screen renews a hold, in seconds. */
export const LEASE_RENEWAL = 0.03;

export const MODES = ['manual', 'automatic'] as const;
export type Mode = (typeof MODES)[number];

const jogFields = {
  direction: z.union([z.literal(1), z.literal(-1)]),
  /** Metres or radians to travel; without it the jog goes on for as long as it is held. */
  step: z.number().positive().optional(),
};

const waypointTarget = z.strictObject({ kind: z.literal('waypoint'), id: z.string() });
const jointsTarget = z.strictObject({ kind: z.literal('joints'), joints: jointsSchema });
const poseTarget = z.strictObject({ kind: z.literal('pose'), pose: poseSchema });

/** What a held control asks for. The host, never the screen, decides how fast. */
export const motionIntentSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('joint'),
    joint: z.int().nonnegative(),
    ...jogFields,
    /** For commissioning, and so slow. `find-switch` ends on the joint's home switch. */
    purpose: z.enum(['try', 'find-switch']).optional(),
  }),
  z.strictObject({
    kind: z.literal('cartesian'),
    /** `user` is the job's active frame. */
    frame: z.enum(['base', 'tool', 'user']),
    axis: z.enum(CARTESIAN_AXES),
    ...jogFields,
  }),
  /** Spare joints move the elbow, and the tool stays put. */
  z.strictObject({ kind: z.literal('elbow'), ...jogFields }),
  z.strictObject({
    kind: z.literal('go-to'),
    /** A pose has several postures, so a joint move takes the joints that the operator chose. */
    target: z.discriminatedUnion('kind', [waypointTarget, jointsTarget, poseTarget]),
    /** `method` is the path that the job's saved method takes, which may leave the line. */
    path: z.enum(['joint', 'straight', 'method']),
    /** The joints from which the screen has shown that path. No other path needs them. */
    shownFrom: jointsSchema.optional(),
  }),
  /** Lets the arm be guided by hand. */
  z.strictObject({ kind: z.literal('freedrive') }),
  /** Works through the open inspection run. */
  z.strictObject({ kind: z.literal('inspect') }),
  /** Goes to a tube, round any plugs, or with null only draws the probe back out of its tube. */
  z.strictObject({ kind: z.literal('go-to-tube'), tube: tubeIdSchema.nullable() }),
  /** `step` stops after one step. `return` brings the arm to where the run goes on from. */
  z.strictObject({ kind: z.literal('program'), action: z.enum(['run', 'step', 'return']) }),
]);

export type MotionIntent = z.infer<typeof motionIntentSchema>;

const releaseReasonSchema = z.enum([
  'let-go',
  'blur',
  'hidden',
  'pointer-cancel',
  'mode-change',
  'frame-change',
  'screen-change',
  'field-focus',
  'gamepad-lost',
]);

export type ReleaseReason = z.infer<typeof releaseReasonSchema>;

/** Each screen numbers its presses upward, so that a late or repeated message moves nothing. */
const pressId = z.int().positive();

/** Slows a press to this share of the speed slider, as a stick that is half over does. */
const pace = z.number().min(0).max(1).optional();

/** What a screen may say to the pendant's state machine. */
export const pendantIntentSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('press'), pressId, motion: motionIntentSchema, pace }),
  z.strictObject({ type: z.literal('renew'), pressId, pace }),
  z.strictObject({ type: z.literal('release'), pressId, reason: releaseReasonSchema }),
  z.strictObject({ type: z.literal('stop') }),
  z.strictObject({ type: z.literal('set-speed'), fraction: z.number().min(0).max(1) }),
  z.strictObject({ type: z.literal('set-jog-options'), options: jogOptionsSchema }),
  z.strictObject({ type: z.literal('take-control') }),
  z.strictObject({ type: z.literal('set-mode'), mode: z.enum(MODES) }),
  /** Ends the run. The next one begins at this step, or at the first if it is null. */
  z.strictObject({ type: z.literal('start-from'), step: z.string().nullable() }),
]);

export type PendantIntent = z.infer<typeof pendantIntentSchema>;
