import { InputError } from '../../input-error';
import { MAX_LENGTH, MAX_NESTING, MAX_STEPS } from '../bounds';
import { shown } from '../element';

/** Python's values. An int is a bigint, since `link${2}` and `link${2.0}` are different names. */
export type Value =
  null | boolean | bigint | number | string | Value[] | Dictionary | Callable | Namespace;

export type Dictionary = Map<Value, Value>;

export type Callable = (values: Value[], named: Map<string, Value>) => Value;

/** Names that are reached with a dot, as in `math.pi`. */
export interface Namespace {
  lookUp(name: string): Value | undefined;
}

const INTEGER = /^\s*[+-]?\d{1,30}\s*$/;
const FLOAT = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;
/** Work on this many characters or items counts as one step. */
const ITEMS_PER_STEP = 16;

/** Counts the work and the nesting of one expansion, so that a runaway ends at once. */
export class Budget {
  private steps = 0;
  private depth = 0;

  spend(steps = 1): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    throw new InputError(
      `The expansion takes more than ${MAX_STEPS} steps. Look for macros or properties that ` +
        'multiply each other.',
    );
  }

  /** Pays for a text or a list that was made or searched. */
  spendOn(length: number): void {
    if (length > MAX_LENGTH) {
      throw new InputError(`A value is over ${MAX_LENGTH} long. Look for one that repeats itself.`);
    }
    this.spend(length / ITEMS_PER_STEP);
  }

  within<Result>(work: () => Result): Result {
    this.spend();
    if (++this.depth > MAX_NESTING) {
      throw new InputError(
        `The expansion is nested more than ${MAX_NESTING} deep. Look for a macro that calls ` +
          'itself without end.',
      );
    }
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}

/** A property's text as the number or truth value that it spells, if it spells one. */
export function literal(value: Value): Value {
  if (typeof value !== 'string') return value;
  if (/^'.*'$/s.test(value)) return value.slice(1, -1);
  if (value === 'true' || value === 'True') return true;
  if (value === 'false' || value === 'False') return false;
  return numeral(value) ?? value;
}

export function numeral(text: string): bigint | number | null {
  if (INTEGER.test(text)) return BigInt(text.trim());
  return FLOAT.test(text) ? Number(text) : null;
}

export function isNumeric(value: Value): value is boolean | bigint | number {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}

export function toNumber(value: Value): number {
  if (isNumeric(value)) return Number(value);
  const hasComma = typeof value === 'string' && /\d,\d/.test(value);
  const cure = hasComma ? 'Write decimals with a point.' : 'Give a number there.';
  throw new InputError(`${described(value)} is not a number. ${cure}`);
}

export function toItems(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value.keys()];
  if (typeof value === 'string') return Array.from(value);
  throw new InputError(`${described(value)} is not a list. Give a list there.`);
}

export function isTrue(value: Value): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Map ? value.size > 0 : Boolean(value);
}

export function areEqual(one: Value, other: Value, budget: Budget): boolean {
  if (isNumeric(one) && isNumeric(other)) return Number(one) === Number(other);
  const same = (a: Value, b: Value | undefined): boolean =>
    b !== undefined && budget.within(() => areEqual(a, b, budget));
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((item, i) => same(item, other[i]));
  }
  if (one instanceof Map && other instanceof Map) {
    return one.size === other.size && [...one].every(([key, item]) => same(item, other.get(key)));
  }
  return one === other;
}

/** As Python's `str`. */
export function toText(value: Value, budget: Budget): string {
  const inner = (item: Value): string =>
    budget.within(() => (typeof item === 'string' ? `'${item}'` : toText(item, budget)));
  const joined = <Item>(items: Item[], write: (item: Item) => string): string => {
    let text = '';
    for (const item of items) {
      text += (text === '' ? '' : ', ') + write(item);
      if (text.length > MAX_LENGTH) break;
    }
    budget.spendOn(text.length);
    return text;
  };
  if (Array.isArray(value)) return `[${joined(value, inner)}]`;
  if (value instanceof Map) {
    return `{${joined([...value], ([key, item]) => `${inner(key)}: ${inner(item)}`)}}`;
  }
  return scalarText(value);
}

function scalarText(value: Exclude<Value, Value[] | Dictionary>): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'function') return 'A function';
  if (typeof value === 'object') return 'A namespace';
  const text = String(value).replace(/^(-?)Infinity$/, (all, sign: string) =>
    typeof value === 'number' ? `${sign}inf` : all,
  );
  return typeof value === 'number' && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** For the start of a message. */
export function described(value: Value): string {
  if (Array.isArray(value)) return 'A list';
  if (value instanceof Map) return 'A dictionary';
  return typeof value === 'string' ? `The text ${shown(value)}` : scalarText(value);
}
