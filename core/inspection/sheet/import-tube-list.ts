import { InputError } from '../../input-error';
import { cellText, folded, isBlank } from '../../tables/cell-text';
import { Columns, type Row } from '../../tables/columns';
import { gridsOf } from '../../tables/grids';
import { findHeader, missingHeader, whichWorksheet, type TableSpec } from '../../tables/header';
import { quoted, UnclearTable, type Table } from '../../tables/table';
import type { Sheet, Tube } from './sheet';
import { DATE_CURE, looksLikeDate, TUBE_COLUMNS } from './tube-columns';

type Key = keyof typeof TUBE_COLUMNS;

const LIST_TABLE: TableSpec<Key> = { columns: TUBE_COLUMNS, needs: [['id'], ['row', 'column']] };

export interface ImportedTubeList {
  /** The ids as the sheet has them, each once, in the list's order. */
  tubes: string[];
  warnings: string[];
}

interface Entry {
  rowNumber: number;
  tube: Tube;
}

/** Tubes of a sheet, from a table of ids or of rows and columns, or from bare ids with no header. */
export function importTubeList(table: Table, sheet: Sheet): ImportedTubeList {
  const finder = new TubeFinder(sheet);
  const header = findHeader(table, LIST_TABLE);
  const columns = header && new Columns(table, LIST_TABLE, header);
  const entries = columns
    ? columns.rows.map((row) => ({ rowNumber: row.number, tube: listedTube(columns, row, finder) }))
    : bareIds(table, finder);

  const tubes = new Set<string>();
  const repeats = entries.filter(({ tube }) => tubes.size === tubes.add(tube.id).size);
  if (repeats.length > 0 && table.answers.repeats !== 'once') {
    const [{ rowNumber, tube }] = repeats;
    const more = repeats.length > 1 ? `, as are ${repeats.length - 1} more` : '';
    throw new UnclearTable(`Row ${rowNumber}: tube ${tube.id} is listed again${more}.`, {
      key: 'repeats',
      prompt: 'If another tube was meant, correct the list. Or is each to be visited once?',
      choices: [{ value: 'once', label: 'Visit each once' }],
    });
  }
  return { tubes: [...tubes], warnings: [...(columns ?? table).warnings] };
}

function listedTube(columns: Columns<Key>, source: Row, finder: TubeFinder): Tube {
  const id = columns.text(source, 'id');
  const row = columns.wholeNumber(source, 'row');
  const column = columns.wholeNumber(source, 'column');
  if (id === '') {
    if (row !== null && column !== null) return finder.at(row, column, source.number);
    throw new InputError(`Row ${source.number} names no tube. Give its id, or its row and column.`);
  }
  const tube = finder.named(id, source.number);
  const differs = (listed: number | null, actual: number | null): boolean =>
    listed !== null && actual !== null && listed !== actual;
  if (differs(row, tube.row) || differs(column, tube.column)) {
    throw new InputError(
      `Row ${source.number}: on this sheet, tube ${tube.id} is in row ${tube.row}, column ` +
        `${tube.column}, and not where the list has it. Check that the list is for this sheet.`,
    );
  }
  return tube;
}

function bareIds(table: Table, finder: TubeFinder): Entry[] {
  const filled = gridsOf(table).filter(({ head }) => !head.every(isBlank));
  if (filled.length === 0) throw missingHeader(table, LIST_TABLE);
  const worksheets = filled.flatMap(({ worksheet }) => worksheet ?? []);
  if (worksheets.length > 1) throw whichWorksheet(worksheets);
  const [grid] = filled.sort((a, b) => b.head.flat().length - a.head.flat().length);

  return grid.rows().flatMap((cells, i) => {
    const ids = cells.map(cellText).filter(Boolean);
    // Numbers side by side could be ids, or a row and a column.
    if (ids.length > 1 && ids.some((id) => /^\d+$/.test(id)))
      throw missingHeader(table, LIST_TABLE);
    return ids.map((id) => ({ rowNumber: i + 1, tube: finder.named(id, i + 1) }));
  });
}

class TubeFinder {
  private readonly byId = new Map<string, Tube[]>();
  private readonly byPlace = new Map<string, Tube[]>();

  constructor(private readonly sheet: Sheet) {
    const file = (index: Map<string, Tube[]>, key: string, tube: Tube): unknown =>
      index.get(key)?.push(tube) ?? index.set(key, [tube]);
    for (const tube of sheet.tubes) {
      file(this.byId, folded(tube.id), tube);
      file(this.byPlace, `${tube.row} ${tube.column}`, tube);
    }
  }

  /** Case and the kind of dash do not count, but zeros do: 007 is not 7. */
  named(id: string, rowNumber: number): Tube {
    if (this.sheet.has(id)) return this.sheet.tube(id);
    const alike = this.byId.get(folded(id)) ?? [];
    if (alike.length === 1) return alike[0];
    throw new InputError(
      looksLikeDate(id)
        ? `Row ${rowNumber}: ${quoted(id)} ${DATE_CURE}`
        : `Row ${rowNumber}: the sheet has no tube ${quoted(id)}. ` +
            `Write ids as on the map, such as ${this.sheet.tubes[0].id}, or remove the row.`,
    );
  }

  at(row: number, column: number, rowNumber: number): Tube {
    const there = this.byPlace.get(`${row} ${column}`) ?? [];
    if (there.length === 1) return there[0];
    const count = there.length === 0 ? 'no tube' : `${there.length} tubes`;
    throw new InputError(
      `Row ${rowNumber}: the sheet has ${count} in row ${row}, column ${column}. ` +
        'Check the numbers, or list the tubes by id.',
    );
  }
}
