// The messages of docs/inspection/instrument-link.md.
import { z } from 'zod';
import { parseInput } from '../../../core/input-error';
import { findingSchema, type TubeFinding } from '../../../core/inspection/run/journal';
import { inMillimetres } from '../../../core/math/units';

export const PROTOCOL_VERSION = 1;

const LONGEST_MESSAGE = 300;

/** `x` and `y` are in the sheet's frame, in metres. */
export interface TubeRequest {
  tube: string;
  row: number | null;
  column: number | null;
  x: number;
  y: number;
}

/** Fields that are not named here are ignored, so that either side can add some. */
const replySchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready'), version: z.unknown().optional() }),
  z.object({
    type: z.enum(['done', 'failed']),
    seq: z.number(),
    tube: z.unknown().optional(),
    finding: z.unknown().optional(),
    message: z.unknown().optional(),
  }),
]);

/** Many languages write null for a value that is absent. */
const sentFindingSchema = z
  .object({
    code: findingSchema.shape.code,
    depth: findingSchema.shape.depth.nullish(),
    note: findingSchema.shape.note.nullish(),
  })
  .nullish();

export type Reply = z.infer<typeof replySchema>;

export function helloLine(): string {
  return line({ type: 'hello', version: PROTOCOL_VERSION });
}

export function acquireLine(seq: number, { tube, row, column, x, y }: TubeRequest): string {
  const place = { row, column, x_mm: inMillimetres(x), y_mm: inMillimetres(y) };
  return line({ type: 'acquire', seq, tube, ...place });
}

export function followUpLine(type: 'query' | 'cancel', seq: number, tube: string): string {
  return line({ type, seq, tube });
}

/** In ASCII alone, which reads the same whatever code page the instrument's software assumes. */
function line(message: object): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(message).replace(/[^ -~]/g, escape)}\n`;
}

/** Null for anything that is not a reply, such as noise or an echo. */
export function readReply(text: string): Reply | null {
  try {
    // Trimming takes off a byte order mark too.
    return replySchema.safeParse(JSON.parse(text.trim())).data ?? null;
  } catch {
    return null;
  }
}

/** Throws an InputError if the journal could not hold it. */
export function readFinding(sent: unknown): TubeFinding | null {
  const finding = parseInput(sentFindingSchema, sent);
  if (!finding) return null;
  const { code, depth, note } = finding;
  return { code, ...(typeof depth === 'number' && { depth }), ...(note && { note }) };
}

/** A value from the instrument, short enough for a message. */
export function quote(value: unknown): string {
  const isPlain = typeof value === 'string' || typeof value === 'number';
  if (!isPlain) return 'none';
  return JSON.stringify(typeof value === 'string' ? value.slice(0, LONGEST_MESSAGE) : value);
}
