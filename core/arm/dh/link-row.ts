import { FULL_TURN } from '../../math/units';
import { folded, keyword } from '../../tables/cell-text';
import type { Columns, Row } from '../../tables/columns';
import { quoted } from '../../tables/table';
import type { Joint } from '../arm';
import type { DhColumn } from './columns';

/** A longer link means a wrong unit. In metres. */
export const LONGEST_LINK = 20;
/** Room for a turn that is written 6.29. */
const LARGEST_ANGLE = 1.01 * FULL_TURN;

export interface LinkRow {
  row: Row;
  type: Joint['type'] | 'fixed';
  link: { a: number; alpha: number; d: number; theta: number };
}

const TYPES: Record<LinkRow['type'], string[]> = {
  revolute: ['revolute', 'r', 'rev', 'rot', 'rotary', 'rotational', 'rotation', 'hinge'],
  endless: ['endless', 'continuous'],
  prismatic: ['prismatic', 'p', 'linear', 'slide', 'sliding', 'translational', 'translation'],
  fixed: ['fixed'],
};
const FLANGE_NAMES = /^(flange|tool|tcp|ee|endeffector)$/;

/** The joint's own variable, as in q1, θ₂*, theta_3 or d3. */
const VARIABLE = String.raw`(?:q|θ|theta|th|d)[_ ]?\d{0,2}\*?`;
const VARIABLE_FIRST = new RegExp(String.raw`^${VARIABLE}\s*(?:([+-])\s*(.+))?$`);
const VARIABLE_LAST = new RegExp(String.raw`^(.+?)\s*\+\s*${VARIABLE}$`);

/** What is added to the variable in a cell: "-90" of "q2 − 90". Null if it has no variable. */
function besideVariable(cell: string): string | null {
  const text = folded(cell);
  const first = VARIABLE_FIRST.exec(text);
  if (first) return first[1] ? first[1] + first[2] : '';
  return VARIABLE_LAST.exec(text)?.[1] ?? null;
}

export function readLinkRows(columns: Columns<DhColumn>): LinkRow[] {
  const namesVariables = columns.rows.some(
    (row) => besideVariable(columns.text(row, 'theta')) !== null,
  );
  return columns.rows.map((row) => {
    requireForward(columns, row);
    const type = readType(columns, row, namesVariables);
    const moving = type === 'prismatic' ? 'd' : 'theta';
    const read = (key: keyof LinkRow['link']): number => {
      const text = columns.text(row, key);
      if (key === 'theta' && !columns.has(key)) return 0;
      const constant = key === moving && type !== 'fixed' ? besideVariable(text) : null;
      return constant === '' ? 0 : readParameter(columns, row, key, key, constant ?? text);
    };
    const link = { a: read('a'), alpha: read('alpha'), d: read('d'), theta: read('theta') };
    const offset = columns.text(row, 'offset');
    if (offset !== '') {
      // Under a plain "Offset", a slide's is along its axis.
      const added = keyword(columns.title('offset')).match(/θ|theta/) ? 'theta' : moving;
      link[added] += readParameter(columns, row, 'offset', added, offset);
    }
    return { row, type, link };
  });
}

/** Left unread, a reversed joint would move the other way. */
function requireForward(columns: Columns<DhColumn>, row: Row): void {
  const text = columns.text(row, 'direction');
  if (/^\+?(1([.,]0)?|z|positive|ccw)?$/i.test(text)) return;
  const cure = 'Write the row with its z axis turned round, and a direction of 1.';
  throw columns.fault(
    row,
    'direction',
    `a DH joint moves about or along +z, not ${quoted(text)}. ${cure}`,
  );
}

function readParameter(
  columns: Columns<DhColumn>,
  row: Row,
  key: DhColumn,
  parameter: keyof LinkRow['link'],
  text: string,
): number {
  // Zero is zero in any unit, so a column of them needs none.
  if (/^[+-]?0+([.,]0*)?$/.test(text)) return 0;
  const isLength = parameter === 'a' || parameter === 'd';
  const value = columns.measure(row, key, isLength ? 'length' : 'angle', text);
  if (Math.abs(value) <= (isLength ? LONGEST_LINK : LARGEST_ANGLE)) return value;
  const excess = isLength ? `longer than ${LONGEST_LINK} m` : 'more than a full turn';
  throw columns.fault(row, key, `${quoted(text)} is ${excess}. Check the number and its unit.`);
}

function readType(columns: Columns<DhColumn>, row: Row, namesVariables: boolean): LinkRow['type'] {
  const stated = columns.text(row, 'type');
  if (stated !== '') {
    const types = Object.keys(TYPES) as LinkRow['type'][];
    const type = types.find((known) => TYPES[known].includes(keyword(stated)));
    if (type) return type;
    const cure = 'Write revolute, endless, prismatic or fixed.';
    throw columns.fault(row, 'type', `${quoted(stated)} is no type of joint. ${cure}`);
  }
  if (besideVariable(columns.text(row, 'theta')) !== null) return 'revolute';
  // Where θ is never a variable, a bare d3 is as likely to be a length that was left as a symbol.
  const d = columns.text(row, 'd');
  if (besideVariable(d) !== null && (namesVariables || /[q*]/i.test(d))) return 'prismatic';
  if (namesVariables || FLANGE_NAMES.test(keyword(columns.text(row, 'name')))) return 'fixed';
  if (!columns.has('type')) return 'revolute';
  throw columns.fault(row, 'type', 'the cell is empty. Write revolute, prismatic or fixed.');
}
