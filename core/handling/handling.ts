import { z } from 'zod';
import { MAX_JOINTS } from '../arm/description';
import { TASK_KINDS } from '../arm/task';

export const CARTESIAN_AXES = ['x', 'y', 'z', 'rx', 'ry', 'rz'] as const;
export type CartesianAxis = (typeof CARTESIAN_AXES)[number];

/** What a jog gives up, rather than stop at a joint limit or at the end of its reach. */
export const YIELDS = ['nothing', 'roll', 'orientation', 'position'] as const;
export type Yields = (typeof YIELDS)[number];

/** What spare joints are used for. */
export const PREFERENCES = [
  'least-motion',
  'away-from-limits',
  'few-joints',
  'smooth',
  'same-posture',
] as const;
export type Preference = (typeof PREFERENCES)[number];

export const handlingFields = {
  /** The most that a jog holds. A straight move holds all that it can, as it has to arrive. */
  hold: z.enum(TASK_KINDS).optional(),
  /** Of the base frame. */
  lockedAxes: z.array(z.enum(CARTESIAN_AXES)).max(CARTESIAN_AXES.length).optional(),
  lockedJoints: z.array(z.int().nonnegative().lt(MAX_JOINTS)).max(MAX_JOINTS).optional(),
  yields: z.enum(YIELDS).optional(),
  prefer: z.enum(PREFERENCES).optional(),
};

/** The operator's choices that decide the path of a motion by hand. With none, it is the plain one. */
export type Handling = z.infer<z.ZodObject<typeof handlingFields>> & {
  /** How far the tool may tilt off its path to pass a wrist singularity, in radians. */
  yieldAngle?: number;
  /** The joints that the present run of `same-posture` motions began at; else, this one's start. */
  keptPosture?: readonly number[] | null;
};
