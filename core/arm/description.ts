import { z } from 'zod';
import { offsetSchema, vectorSchema } from '../math/schemas';
import { norm } from '../math/vector';
import { looksSchema } from './looks';

export const MAX_JOINTS = 64;

const denavitHartenbergLink = z.strictObject({
  a: z.number(),
  alpha: z.number(),
  d: z.number(),
  theta: z.number(),
});

const axisSchema = vectorSchema.refine(
  (axis) => norm(axis) > 0,
  'has no direction: give one such as [0, 0, 1]',
);

/** What moves a link. An arm with mimic joints has more links than joints, or other ratios. */
const driveSchema = z.strictObject({
  /** Of the joint that the link hangs on, for messages. */
  name: z.string().min(1),
  slides: z.boolean(),
  /** The link moves `ratio` times as far as this joint of the arm, which counts from 0. */
  joint: z.int().nonnegative(),
  ratio: z.number().refine((ratio) => ratio !== 0, 'cannot be 0. Leave out a link that is fixed.'),
});

export type Drive = z.infer<typeof driveSchema>;

const chainSchema = z.discriminatedUnion('convention', [
  z.strictObject({
    /** Standard: Rz(θ) Tz(d) Tx(a) Rx(α). Modified (Craig): Rx(α) Tx(a) Rz(θ) Tz(d). */
    convention: z.enum(['standard-dh', 'modified-dh']),
    links: z.array(denavitHartenbergLink),
  }),
  z.strictObject({
    /** As in URDF: each joint's frame in the link before it, and its axis (z unless given). */
    convention: z.literal('origins'),
    links: z
      .array(offsetSchema.extend({ axis: axisSchema.optional(), drive: driveSchema.optional() }))
      .max(MAX_JOINTS),
  }),
]);

/** Without one, the first link is moved by the first joint, and so on. */
export function driveOf(link: z.infer<typeof chainSchema>['links'][number]): Drive | undefined {
  return 'drive' in link ? link.drive : undefined;
}

const jointSchema = z
  .strictObject({
    name: z.string().min(1),
    type: z.enum(['revolute', 'endless', 'prismatic']),
    min: z.number().nullable(),
    max: z.number().nullable(),
    maxSpeed: z.number().positive(),
    maxAcceleration: z.number().positive(),
  })
  .refine(
    ({ type, min, max }) =>
      type === 'endless' ? min === null && max === null : min !== null && max !== null && min < max,
    'needs min below max, or both null on an endless joint',
  );

/** A limit that the arm's file did not give, so that a cautious default stands in for it. */
const unconfirmedLimitSchema = z.strictObject({
  /** Counts from 0. */
  joint: z.int().nonnegative(),
  limit: z.enum(['range', 'maxSpeed', 'maxAcceleration']),
});

export type UnconfirmedLimit = z.infer<typeof unconfirmedLimitSchema>;

/** What moves as one, as capsules in the base frame with every joint at zero. */
const partSchema = z.strictObject({
  /** For messages, in the middle of a sentence: "the forearm". */
  name: z.string().min(1),
  /** How many joints move it, mimic joints included: 0 for the base. */
  link: z.int().nonnegative(),
  capsules: z
    .array(z.strictObject({ from: vectorSchema, to: vectorSchema, radius: z.number().positive() }))
    .min(1),
  /** The parts nearer the base that it can run into. */
  canHit: z.array(z.string()).optional(),
});

export type PartDescription = z.infer<typeof partSchema>;

/** An arm as plain data in SI units: the form in which it is stored and sent to the screen. */
export const armDescriptionSchema = z
  .strictObject({
    formatVersion: z.literal(1),
    id: z.string().min(1),
    name: z.string().min(1),
    /** Chooses the drawing, the names of singularities and the closed-form inverse. */
    family: z.enum(['ur', 'tlm', 'panda', 'so101', 'generic']),
    chain: chainSchema,
    /** From the end of the chain to the tool flange. */
    flange: offsetSchema.optional(),
    joints: z.array(jointSchema).min(1).max(MAX_JOINTS),
    /** A well-conditioned working pose. */
    home: z.array(z.number()),
    /** The arm's own cap on tool speed, if it has one. */
    maxToolSpeed: z.number().positive().optional(),
    /** The room that the arm takes up, for zones and self-collision. */
    parts: z.array(partSchema).min(1).optional(),
    /** Tells the operator which figures are our assumptions rather than the maker's. */
    assumed: z.string().optional(),
    /** While there are any, no real arm is moved. Confirming the limits removes the field. */
    unconfirmed: z.array(unconfirmedLimitSchema).min(1).optional(),
    looks: looksSchema.optional(),
  })
  .refine(({ chain, joints, home }) => {
    const moving = new Set(chain.links.map((link, i) => driveOf(link)?.joint ?? i));
    const eachMovesALink = moving.size === joints.length && joints.every((_, i) => moving.has(i));
    return eachMovesALink && home.length === joints.length;
  }, 'needs one link and one home value for each joint')
  .refine(
    ({ parts = [], chain }) =>
      parts.every(
        ({ link, canHit = [] }) =>
          link <= chain.links.length &&
          canHit.every((name) => parts.some((other) => other.name === name && other.link < link)),
      ),
    'needs each of its parts on a link that it has, with "canHit" naming parts nearer the base',
  );

export type ArmDescription = z.infer<typeof armDescriptionSchema>;

/** Replacements for an arm's limits: each list that is present has a value per joint. */
export const limitOverridesSchema = z.strictObject({
  min: z.array(z.number().nullable()).optional(),
  max: z.array(z.number().nullable()).optional(),
  maxSpeed: z.array(z.number().positive()).optional(),
  maxAcceleration: z.array(z.number().positive()).optional(),
});

export type LimitOverrides = z.infer<typeof limitOverridesSchema>;
