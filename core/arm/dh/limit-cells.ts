import { FULL_TURN } from '../../math/units';
import { folded } from '../../tables/cell-text';
import type { Columns, Row } from '../../tables/columns';
import { quoted } from '../../tables/table';
import type { DhColumn } from './columns';

/** In metres or radians, and seconds. Past these, the unit is wrong. */
const LARGEST = {
  length: { position: 100, maxSpeed: 20, maxAcceleration: 500 },
  angle: { position: 10 * FULL_TURN, maxSpeed: 50, maxAcceleration: 2000 },
};

/** What a row gives. A limit that it leaves out, or sets to zero, is undefined. */
export interface StatedLimits {
  range?: { min: number; max: number };
  maxSpeed?: number;
  maxAcceleration?: number;
}

export function readLimits(
  columns: Columns<DhColumn>,
  row: Row,
  quantity: 'length' | 'angle',
): StatedLimits {
  const largest = LARGEST[quantity];
  const within = (key: DhColumn, value: number, least: number, most: number): number => {
    if (value >= least && value <= most) return value;
    const cause = `${quoted(columns.text(row, key))} is beyond what a joint can do`;
    throw columns.fault(row, key, `${cause}. Check the number, its sign and its unit.`);
  };
  const position = (key: DhColumn, text?: string): number =>
    within(key, columns.measure(row, key, quantity, text), -largest.position, largest.position);
  const rate = (key: 'maxSpeed' | 'maxAcceleration', per: 'second' | 'second²'): number =>
    isGiven(columns, row, key)
      ? within(key, columns.measure(row, key, `${quantity} per ${per}`), 0, largest[key])
      : 0;
  return {
    range: readRange(columns, row, position),
    maxSpeed: rate('maxSpeed', 'second') || undefined,
    maxAcceleration: rate('maxAcceleration', 'second²') || undefined,
  };
}

function isGiven(columns: Columns<DhColumn>, row: Row, key: DhColumn): boolean {
  return !/^(|-|n\/a)$/.test(folded(columns.text(row, key)));
}

function readRange(
  columns: Columns<DhColumn>,
  row: Row,
  position: (key: DhColumn, text?: string) => number,
): StatedLimits['range'] {
  if (isGiven(columns, row, 'min') || isGiven(columns, row, 'max')) {
    const lacking = (['min', 'max'] as const).find((key) => !isGiven(columns, row, key));
    if (lacking) throw columns.fault(row, lacking, 'a range needs a Min and a Max. Give both.');
    const [min, max] = [position('min'), position('max')];
    if (min === 0 && max === 0) return undefined;
    if (min < max) return { min, max };
    throw columns.fault(row, 'min', 'this is not below the Max. Correct one of the two.');
  }
  if (!isGiven(columns, row, 'range')) return undefined;

  const text = folded(columns.text(row, 'range'));
  const ends = rangeEnds(text)?.map((end) => position('range', end)) ?? [0, 0];
  if (ends[0] !== ends[1]) return { min: Math.min(...ends), max: Math.max(...ends) };
  throw columns.fault(row, 'range', `${quoted(text)} is no range. Write ±170, or -90 to 150.`);
}

/** Of "±170", "-90 to 150", "-90…150" or "+150/-90". */
function rangeEnds(text: string): string[] | null {
  const either = /^(?:±|\+\/?-)\s*(.+)$/.exec(text);
  if (either) return [`-${either[1]}`, either[1]];
  const ends = text.split(/\s*(?:\bto\b|\.{2,3}|~|\/(?=\s*[+-]))\s*/);
  return ends.length === 2 ? ends : null;
}
