import type { z } from 'zod';

const LONGEST_QUOTE = 40;

const WANTED: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'a text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'fields in { }',
  record: 'fields in { }',
};

/** A schema's complaint with its cure, for whoever edits a file by hand. Undefined keeps zod's own. */
export function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return wrongType(WANTED[issue.expected] ?? issue.expected, issue.input);
    case 'too_small': {
      const words = issue.inclusive === false ? 'more than' : 'at least';
      return outOfBounds(issue.origin, issue.input, `${words} ${issue.minimum}`);
    }
    case 'too_big': {
      const words = issue.inclusive === false ? 'less than' : 'at most';
      return outOfBounds(issue.origin, issue.input, `${words} ${issue.maximum}`);
    }
    case 'unrecognized_keys':
      return `${shown(issue.keys[0])} is no known field. Correct its spelling, or remove it.`;
    case 'invalid_value':
      return `needs ${issue.values.map(shown).join(' or ')}.`;
    case 'invalid_union':
      return Array.isArray(issue.options)
        ? `needs ${issue.options.map(shown).join(' or ')}.`
        : undefined;
    default:
      return undefined;
  }
}

function wrongType(wanted: string, input: unknown): string {
  if (input === undefined) return `is missing. Give ${wanted}.`;
  const isQuoted = wanted.endsWith('number') && typeof input === 'string';
  return `is ${shown(input)}. Give ${wanted}${isQuoted ? ', such as 0.5, without quotes' : ''}.`;
}

function outOfBounds(origin: string, input: unknown, bound: string): string | undefined {
  if (typeof input === 'number') return `is ${input}. Give ${bound}.`;
  if (typeof input === 'string') {
    return input === ''
      ? 'is empty. Fill it in.'
      : `has ${input.length} characters. Give ${bound}.`;
  }
  if (origin !== 'array' || !Array.isArray(input)) return undefined;
  return `has ${input.length} values. Give ${bound}.`;
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Object) return 'a group of fields';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}
