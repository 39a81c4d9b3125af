import type { z } from 'zod';
import { plainWords } from './schema-wording';

/** Bad input from a person or a file. The message names the place, the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Parses with a schema, and reports the first fault with its place, such as `steps[2].speed`. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
): z.output<Schema> {
  const result = schema.safeParse(value, { error: plainWords });
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const place = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
  throw new InputError(place === '' ? message : `${place}: ${message}`);
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A user's text for a message: in quotes, cut to `longest`, and with no control character. */
export function excerpt(text: string, longest: number): string {
  const cut = text.length > longest ? `${text.slice(0, longest)}…` : text;
  return `"${cut.replace(/\p{Cc}/gu, ' ')}"`;
}
