import { DEGREE, FULL_TURN, MILLIMETRE } from '../math/units';
import { folded } from './cell-text';
import type { TableAnswers, TableQuestion } from './table';

type BaseQuantity = 'length' | 'angle';

/** A length or an angle, or its first or second derivative in time. */
export type Quantity = `${BaseQuantity}${'' | ' per second' | ' per second²'}`;

export interface Unit {
  symbol: string;
  label: string;
  quantity: Quantity;
  /** In metres, radians and seconds. */
  size: number;
  spelling: RegExp;
}

function unit(
  symbol: string,
  label: string,
  quantity: Quantity,
  size: number,
  spelling: RegExp,
): Unit {
  return { symbol, label, quantity, size, spelling: new RegExp(`^${spelling.source}$`) };
}

const BASE_UNITS = [
  unit('mm', 'Millimetres', 'length', MILLIMETRE, /(mm|millimet(re|er)s?|мм)/),
  unit('cm', 'Centimetres', 'length', 0.01, /(cm|centimet(re|er)s?|см)/),
  unit('m', 'Metres', 'length', 1, /(m|met(re|er)s?|м)/),
  unit('in', 'Inches', 'length', 0.0254, /(in|inch|inches|"|”|′′)/),
  unit('ft', 'Feet', 'length', 0.3048, /(ft|foot|feet)/),
  unit('deg', 'Degrees', 'angle', DEGREE, /(deg|degs|degrees?|°)/),
  unit('rad', 'Radians', 'angle', 1, /(rad|rads|radians?)/),
];

const PER_SECOND = String.raw`(\s*/\s*| per | )(s|sec|second)`;

const UNITS = [
  ...BASE_UNITS.flatMap((base): Unit[] => {
    const kind = baseOf(base.quantity);
    const derived = (quantity: Quantity, symbol: string, power: string): Unit => ({
      ...base,
      quantity,
      symbol: base.symbol + symbol,
      spelling: new RegExp(base.spelling.source.replace(/\$$/, () => `${PER_SECOND}${power}$`)),
    });
    return [
      base,
      derived(`${kind} per second`, '/s', ''),
      derived(`${kind} per second²`, '/s²', String.raw`(\^?2|/s)`),
    ];
  }),
  unit('rpm', 'Turns a minute', 'angle per second', FULL_TURN / 60, /(rpm|r\/min|1\/min)/),
];

function baseOf(quantity: Quantity): BaseQuantity {
  return quantity.startsWith('length') ? 'length' : 'angle';
}

/** As in "mm", "[mm]", "in mm", "in." or "deg/s". Null if it is no unit. */
export function findUnit(text: string): Unit | null {
  const name = folded(text)
    .replace(/[()[\]{}.]/g, '')
    .replaceAll('_', ' ')
    .trim()
    .replace(/^in (?!s)/, '');
  return UNITS.find(({ spelling }) => spelling.test(name)) ?? null;
}

/** One unit, or one for turning and one for sliding joints: "deg or mm", "°/s, mm/s". */
export function findUnits(text: string): Unit[] {
  const one = findUnit(text);
  if (one) return [one];
  const [first, second, ...more] = folded(text)
    .split(/ or |[,;|]|\/(?!\s*s)/)
    .map(findUnit);
  const isPair = first && second && baseOf(first.quantity) !== baseOf(second.quantity);
  return isPair && more.length === 0 ? [first, second] : [];
}

export function symbolsOf(quantity: Quantity): string[] {
  return UNITS.filter((known) => known.quantity === quantity).map(({ symbol }) => symbol);
}

/** One answer serves lengths and their speeds, and another angles and theirs. */
export function unitQuestion(quantity: Quantity): TableQuestion {
  const base = baseOf(quantity);
  return {
    key: base === 'length' ? 'unit' : 'angleUnit',
    prompt: `Which unit are the ${base}s in?`,
    choices: BASE_UNITS.filter((known) => known.quantity === base).map(({ symbol, label }) => ({
      value: symbol,
      label,
    })),
  };
}

/** The unit that the operator has named for a quantity, if any. */
export function answeredUnit(answers: TableAnswers, quantity: Quantity): Unit | null {
  const base = findUnit((baseOf(quantity) === 'length' ? answers.unit : answers.angleUnit) ?? '');
  if (!base || base.quantity !== baseOf(quantity)) return base;
  return UNITS.find((known) => known.quantity === quantity && known.size === base.size) ?? null;
}

/** Metres and radians keep every digit. Other lengths lose the product's noise: 0.0161, exactly. */
export function toSi(value: number, { quantity, size }: Unit): number {
  if (size === 1 || baseOf(quantity) === 'angle') return value * size;
  return Number((value * size).toPrecision(15));
}

/** Radians under a title of degrees are all in range, so only their being so small shows them. */
export function radiansWarning(angles: readonly number[]): string[] {
  const largest = angles.reduce((most, angle) => Math.max(most, Math.abs(angle)), 0) / DEGREE;
  if (largest === 0 || largest > 1.01 * FULL_TURN) return [];
  return [`No angle is larger than ${largest.toFixed(2)}°. If they are radians, title them so.`];
}
