import { z } from 'zod';
import { packedMeshSchema } from '../mesh/packing';

/** Each is one colour of one link. */
export const MOST_SURFACES = 512;

const surfaceSchema = z.strictObject({
  /** How many joints move it, mimic joints included: 0 for the base. */
  link: z.int().nonnegative(),
  colour: z.string().regex(/^#[0-9a-f]{6}$/, 'is no colour. Write one such as "#d5d9de".'),
  /** In the base frame, with every joint at zero. */
  mesh: packedMeshSchema,
});

/** How an imported arm is drawn. A link that has no surface is drawn from its geometry. */
export const looksSchema = z.array(surfaceSchema).min(1).max(MOST_SURFACES);

export type Looks = z.infer<typeof looksSchema>;
