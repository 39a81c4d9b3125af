import { InputError } from '../input-error';
import { cellText, folded, isBlank, keyword } from './cell-text';
import { gridsOf, HEAD_ROWS, type Grid } from './grids';
import { quoted, UnclearTable, type Cell, type Table } from './table';
import { findUnit, findUnits } from './units';

const LONGEST_TITLE = 100;

export interface ColumnSpec {
  /** Its usual title, then the others. Case, accents, spaces and punctuation do not count. */
  titles: readonly string[];
  /** True for numbers with a fraction, such as lengths and angles, whose title may end in a unit. */
  isMeasure?: boolean;
}

/** What an import looks for in a table. */
export interface TableSpec<Key extends string> {
  columns: Record<Key, ColumnSpec>;
  /** A header has every column of at least one of these sets. */
  needs: readonly (readonly NoInfer<Key>[])[];
  /** True for Jogline's own export, in which every row is data and every character is meant. */
  isExact?: boolean;
}

export interface Column {
  index: number;
  title: string;
  /** What stands where a unit would, whether or not it is one. */
  unitText: string;
}

export interface Header<Key extends string> {
  grid: Grid;
  /** Of its row in the grid. */
  index: number;
  /** Each column that could be the one wanted, the likeliest first. */
  matches: Map<Key, Column[]>;
}

/** The row that names the most of the columns, under any separator. Null if none names enough. */
export function findHeader<Key extends string>(
  table: Table,
  spec: TableSpec<Key>,
): Header<Key> | null {
  const headers = headersIn(table, spec);
  const worksheets = headers.flatMap(({ grid }) => grid.worksheet ?? []);
  if (worksheets.length > 1) throw whichWorksheet(worksheets);
  return headers[0] ?? null;
}

/** The header in each worksheet, or under each separator, that has one. The fullest is first. */
export function headersIn<Key extends string>(table: Table, spec: TableSpec<Key>): Header<Key>[] {
  return gridsOf(table)
    .flatMap((grid) => bestRows(grid, spec).find((header) => isEnough(header, spec)) ?? [])
    .sort(byMatches);
}

export function whichWorksheet(names: readonly string[]): UnclearTable {
  return new UnclearTable(`${names.length} worksheets hold such a table.`, {
    key: 'worksheet',
    prompt: 'Which one is meant?',
    choices: names.map((name) => ({ value: name, label: name })),
  });
}

/** Why `findHeader` found none. */
export function missingHeader<Key extends string>(table: Table, spec: TableSpec<Key>): InputError {
  const grids = gridsOf(table);
  if (grids.every(({ head }) => head.every(isBlank))) {
    return new InputError('The table is empty. Choose another file, or export it again.');
  }
  const names = (keys: readonly Key[]): string =>
    keys.map((key) => quoted(spec.columns[key].titles[0])).join(', ');
  const wanted = spec.needs.map(names).join('; or ');
  const [nearest] = grids.flatMap((grid) => bestRows(grid, spec)).sort(byMatches);
  const isUndivided = grids.every(({ head }) => head.every((cells) => cells.length < 2));
  if (nearest.matches.size === 0 || isUndivided) {
    return new InputError(
      `None of the first ${HEAD_ROWS} rows is a header. Put these titles above the columns, ` +
        `set apart by commas, semicolons or tabs: ${wanted}.`,
    );
  }
  const shareFound = (keys: readonly Key[]): number =>
    keys.filter((key) => nearest.matches.has(key)).length / keys.length;
  const [likeliest] = [...spec.needs].sort((a, b) => shareFound(b) - shareFound(a));
  const lacking = likeliest.filter((key) => !nearest.matches.has(key));
  return new InputError(
    `Row ${nearest.index + 1}: the header lacks ${names(lacking)}. It needs ${wanted}.`,
  );
}

function isEnough<Key extends string>({ matches }: Header<Key>, spec: TableSpec<Key>): boolean {
  return spec.needs.some((keys) => keys.every((key) => matches.has(key)));
}

function byMatches<Key extends string>(a: Header<Key>, b: Header<Key>): number {
  return b.matches.size - a.matches.size;
}

function bestRows<Key extends string>(grid: Grid, spec: TableSpec<Key>): Header<Key>[] {
  const known = new Map<string, { key: Key; rank: number }>();
  for (const key in spec.columns) {
    spec.columns[key].titles.forEach((title, rank) => known.set(keyword(title), { key, rank }));
  }
  const match = (cells: Cell[]): Map<Key, Column[]> => {
    const found = cells.flatMap((cell, index) => {
      const title = cellText(cell);
      for (const { name, unitText } of readings(title)) {
        const wanted = known.get(name);
        // "ID (mm)" is an inner diameter, and no tube's name.
        if (!wanted || (!spec.columns[wanted.key].isMeasure && findUnit(unitText))) continue;
        return [{ ...wanted, column: { index, title, unitText } }];
      }
      return [];
    });
    const matches = new Map<Key, Column[]>();
    for (const { key, column } of found.sort((a, b) => a.rank - b.rank)) {
      matches.set(key, [...(matches.get(key) ?? []), column]);
    }
    return matches;
  };
  return grid.head.map((cells, index) => ({ grid, index, matches: match(cells) })).sort(byMatches);
}

interface Reading {
  name: string;
  unitText: string;
}

/**
 * The ways to part a title into a name and a unit, the likeliest first: "X (mm)", "X [mm]", "x_mm",
 * "X in mm", "X°". Brackets that hold no unit are part of the name, as in "a(i−1)", or else a remark.
 */
function readings(title: string): Reading[] {
  if (title.length > LONGEST_TITLE || !/\p{L}/u.test(title)) return [];
  const text = folded(title);
  const bracketed = Array.from(text.matchAll(/[([{]([^()[\]{}]*)[)\]}]/g), (group) => ({
    name: keyword(text.slice(0, group.index) + text.slice(group.index + group[0].length)),
    unitText: group[1],
  })).reverse();
  const suffixed = Array.from(text.matchAll(/[\s_,/-]+|(?=[°"])/g), (gap) => ({
    name: keyword(text.slice(0, gap.index)),
    unitText: text.slice(gap.index + gap[0].length),
  }));
  return [
    ...[...bracketed, ...suffixed].filter(({ unitText }) => findUnits(unitText).length > 0),
    { name: keyword(text), unitText: '' },
    ...bracketed,
    // "X (sheet) (mm)"
    ...bracketed
      .slice(0, 1)
      .map(({ unitText }) => ({ name: keyword(text.split(/[([{]/)[0]), unitText })),
  ];
}
