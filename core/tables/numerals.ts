import { folded } from './cell-text';
import { findUnit, type Unit } from './units';

export type DecimalMark = 'point' | 'comma';

/** A number as it is written, before the table's decimal mark is known. */
export interface Numeral {
  /** Its value under each decimal mark, or null if it cannot have been written with that one. */
  point: number | null;
  comma: number | null;
  /** The unit that follows it in the cell. */
  unit: Unit | null;
}

/** Thousands are set apart in threes, by the other mark, a space or an apostrophe. */
const WITH_POINT = /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '’])\d{3}(\2\d{3})*)(\.\d*)?(e[+-]?\d+)?$/;
const WITH_COMMA = /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '’])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/;
/** Nearly every cell of a large table, so it is worth a short cut. */
const ORDINARY = /^-?\d+(\.\d+)?$/;
const LONGEST = 100;

/** Null if it is no number. Nothing here depends on the computer's locale. */
export function parseNumeral(text: string): Numeral | null {
  if (text.length > LONGEST) return null;
  if (ORDINARY.test(text)) return { point: Number(text), comma: withComma(text), unit: null };
  // Not NFKC, which would read 10² as 102.
  const plain = text
    .replace(/[\uFF01-\uFF5E\u2009]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2013\u2212] ?/g, '-')
    .toLowerCase();
  const [, digits, suffix] = /^(.*?\d[.,]?)\s*(\D*|\D+\/s\^?2)$/.exec(plain) ?? [];
  if (digits === undefined) return null;
  const unit = suffix === '' ? null : findUnit(suffix);
  if (suffix !== '' && unit === null) return null;

  const point = WITH_POINT.test(digits) ? Number(digits.replace(/[, '’]/g, '')) : null;
  const comma = withComma(digits);
  return Number.isFinite(point ?? comma) ? { point, comma, unit } : null;
}

const PI_MULTIPLE =
  /^([+-]?)(?:(\d+(?:[.,]\d{1,2})?)[*·×]?)?(?:pi|π)(?:\(\))?(?:\/([1-9]\d*))?(?:rad)?$/;

/** An angle as datasheets write it: pi, -π/2 or 3*pi/4. It is in radians. Null if it is none. */
export function parsePiMultiple(text: string): Numeral | null {
  const match = text.length > LONGEST ? null : PI_MULTIPLE.exec(folded(text).replaceAll(' ', ''));
  if (!match) return null;
  const [, sign, factor = '1', divisor = '1'] = match;
  const value = (Number(sign + factor.replace(',', '.')) * Math.PI) / Number(divisor);
  return { point: value, comma: value, unit: findUnit('rad') };
}

function withComma(digits: string): number | null {
  return WITH_COMMA.test(digits) ? Number(digits.replace(/[. '’]/g, '').replace(',', '.')) : null;
}
