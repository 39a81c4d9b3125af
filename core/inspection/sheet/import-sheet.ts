import { InputError } from '../../input-error';
import { MILLIMETRE } from '../../math/units';
import { cellText, folded, keyword } from '../../tables/cell-text';
import { readColumns, type Columns, type Row } from '../../tables/columns';
import type { ColumnSpec, TableSpec } from '../../tables/header';
import { quoted, type Table } from '../../tables/table';
import { LONGEST_ID, LONGEST_NAME, LONGEST_NOTE, MAX_COORDINATE, MAX_TUBES } from './description';
import type { SheetDescription } from './description';
import { rowColumnId } from './layouts';
import { checkSpacing, type ListedTube } from './spacing';
import { DATE_CURE, looksLikeDate, TUBE_COLUMNS } from './tube-columns';

export interface ImportedSheet {
  sheet: SheetDescription;
  plugs: string[];
  /** What was assumed or left out, for the operator to read before accepting the sheet. */
  warnings: string[];
}

function coordinate(axis: string): ColumnSpec {
  const words = [
    'position',
    'pos',
    'coordinate',
    'coord',
    'Koordinate',
    'centre',
    'center',
    'tube',
  ];
  const titles = words.flatMap((word) => [`${axis} ${word}`, `${word} ${axis}`]);
  return { titles: [axis, ...titles], isMeasure: true };
}

const COLUMNS = {
  ...TUBE_COLUMNS,
  x: coordinate('X'),
  y: coordinate('Y'),
  diameter: {
    titles: ['Diameter', 'Tube diameter', 'Outer diameter', 'Dia', 'Diam', 'OD', 'Tube OD', 'Ø'],
    isMeasure: true,
  },
  status: { titles: ['Status', 'Tube status', 'State', 'Condition', 'Zustand', 'État', 'Estado'] },
  plugged: { titles: ['Plugged', 'Plug', 'Is plugged'] },
  note: { titles: ['Note', 'Notes', 'Comment', 'Comments', 'Remark', 'Remarks', 'Bemerkung'] },
};
type Key = keyof typeof COLUMNS;

export const SHEET_TABLE: TableSpec<Key> = {
  columns: COLUMNS,
  needs: [
    ['row', 'column', 'x', 'y'],
    ['id', 'x', 'y'],
  ],
};

const keywords = (...words: string[]): Set<string> => new Set(words.map(keyword));
const OPEN = keywords(
  'open',
  'ok',
  'active',
  'in service',
  'unplugged',
  'not plugged',
  'offen',
  'ouvert',
);
const PLUGGED = keywords('plugged', 'plug', 'plg', 'capped', 'sealed', 'verschlossen', 'bouché');
/** Under "Plugged" only. Under "Status", a yes or a 1 could mean either. */
const YES = keywords('yes', 'y', 'true', '1', 'x', 'ja', 'oui', 'marked', 'found');
const NO = keywords('no', 'n', 'false', '0', 'nein', 'non');
/** The states in a run's report, which has its plugs in a column of their own. */
const PROGRESS = keywords('not chosen', 'pending', 'skipped', 'visited', 'verified', 'accepted');

/** A sheet from a table with a row per tube. Throws an InputError that names the row at fault. */
export function importSheet(table: Table, name: string): ImportedSheet {
  const columns = readColumns(table, SHEET_TABLE);
  if (columns.rows.length > MAX_TUBES) {
    throw new InputError(`The table has more than ${MAX_TUBES} tubes. Divide it into sheets.`);
  }
  const tubes = columns.rows.map((row) => readTube(columns, row));
  requireDistinctIds(columns, tubes);
  const plugs = tubes.filter((_, i) => isPlugged(columns, columns.rows[i])).map(({ id }) => id);
  const notes = columns.rows
    .map((row, i) => ({ tube: tubes[i].id, note: readNote(columns, row) }))
    .filter(({ note }) => note !== '');
  const spacing = checkSpacing(tubes, readDiameters(columns));
  const warnings = [...columns.warnings, ...spacing.warnings];
  if (!columns.has('status') && !columns.has('plugged')) {
    warnings.push('The table has no Status column, so no tube is marked as plugged.');
  }
  return {
    sheet: {
      kind: 'table',
      name: name.trim().slice(0, LONGEST_NAME).trim() || 'Imported sheet',
      diameter: spacing.diameter,
      ids: tubes.map(({ id }) => id),
      rows: tubes.map(({ row }) => row),
      columns: tubes.map(({ column }) => column),
      x: tubes.map(({ x }) => x),
      y: tubes.map(({ y }) => y),
      notes,
    },
    plugs,
    warnings,
  };
}

function readTube(columns: Columns<Key>, source: Row): ListedTube {
  const row = columns.wholeNumber(source, 'row');
  const column = columns.wholeNumber(source, 'column');
  let id = columns.text(source, 'id');
  if (!columns.has('id') && row !== null && column !== null) id = rowColumnId(row, column);
  if (id === '') {
    const key = columns.has('id') ? 'id' : row === null ? 'row' : 'column';
    throw columns.fault(source, key, 'the cell is empty. Fill it in, or remove the row.');
  }
  if (id.length > LONGEST_ID || /[\t\n]/.test(id)) {
    const cure = `Give one line of at most ${LONGEST_ID} characters.`;
    throw columns.fault(source, 'id', `${quoted(id)} is too long for an id. ${cure}`);
  }
  if (looksLikeDate(id)) throw columns.fault(source, 'id', `${quoted(id)} ${DATE_CURE}`);

  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const value = columns.measure(source, axis, 'length');
    if (Math.abs(value) <= MAX_COORDINATE) return value;
    const cause = `${value} m is more than ${MAX_COORDINATE} m from the sheet’s origin`;
    throw columns.fault(source, axis, `${cause}. Check the number and its unit.`);
  });
  return { id, row, column, x, y, rowNumber: source.number };
}

/** Ids that differ only in case or in the kind of dash would be taken for each other. */
function requireDistinctIds(columns: Columns<Key>, tubes: ListedTube[]): void {
  const seen = new Map<string, ListedTube>();
  for (const tube of tubes) {
    const key = folded(tube.id);
    const first = seen.get(key);
    seen.set(key, tube);
    if (!first) continue;
    const cure =
      first.row !== tube.row && !columns.has('column')
        ? 'If tubes are numbered within each row, title that column "Column".'
        : 'Remove or renumber one of the two.';
    throw new InputError(
      `Row ${tube.rowNumber}: tube ${tube.id} is a duplicate of the one in row ${first.rowNumber}. ${cure}`,
    );
  }
}

/** An empty cell says nothing, and a tube of which nothing is said is open. */
function isPlugged(columns: Columns<Key>, row: Row): boolean {
  const [byStatus, byFlag] = (['status', 'plugged'] as const).map((key) => {
    const text = columns.text(row, key);
    if (text === '') return null;
    // "Open?" is a doubt, and "-1" is not 1.
    const word = /\?|^-\d/.test(text) ? '' : keyword(text);
    if (key === 'status' && columns.has('plugged') && PROGRESS.has(word)) return null;
    if (PLUGGED.has(word) || (key === 'plugged' && YES.has(word))) return true;
    if (OPEN.has(word) || (key === 'plugged' && NO.has(word))) return false;
    const cure = key === 'status' ? 'Write open or plugged.' : 'Write yes or no.';
    throw columns.fault(row, key, `${quoted(text)} is no known status. ${cure}`);
  });
  if (byStatus !== null && byFlag !== null && byStatus !== byFlag) {
    throw columns.fault(row, 'plugged', 'this contradicts the tube’s status. Correct one of them.');
  }
  const stated = byStatus ?? byFlag;
  if (stated === null) requireNoHiddenPlug(row);
  return stated ?? false;
}

function readNote(columns: Columns<Key>, row: Row): string {
  const note = columns.text(row, 'note');
  if (note.length <= LONGEST_NOTE) return note;
  throw columns.fault(row, 'note', `the note has over ${LONGEST_NOTE} characters. Shorten it.`);
}

function readDiameters(columns: Columns<Key>): number[] {
  return columns.rows
    .filter((row) => columns.text(row, 'diameter') !== '')
    .map((row) => {
      const diameter = columns.measure(row, 'diameter', 'length');
      if (diameter >= MILLIMETRE && diameter <= 1) return diameter;
      const cause = `a diameter of ${diameter} m is not between 1 mm and 1 m`;
      throw columns.fault(row, 'diameter', `${cause}. Check the number and its unit.`);
    });
}

/** A plug that goes unread is one that the probe can hit, so none may hide in another column. */
function requireNoHiddenPlug({ number, cells }: Row): void {
  const word = cells.map(cellText).find((text) => PLUGGED.has(keyword(text)));
  if (word === undefined) return;
  throw new InputError(
    `Row ${number} says ${quoted(word)}, but not under Status. ` +
      'Title that column "Status", or give the tube its status there.',
  );
}
