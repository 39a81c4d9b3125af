import { parse } from 'node:path';
import { importSheet, type ImportedSheet } from '../../core/inspection/sheet/import-sheet';
import { importTubeList } from '../../core/inspection/sheet/import-tube-list';
import type { Sheet } from '../../core/inspection/sheet/sheet';
import type { Table, TableAnswers } from '../../core/tables/table';
import { importTableFile } from './table-file';

export const SHEET_HELP = 'hex547, or a table of tubes as CSV, TSV or xlsx';

/** The one place that turns a SHEET into a sheet. Warnings go to standard error. */
export async function readSheet(
  nameOrPath: string,
  answers: TableAnswers = {},
): Promise<Omit<ImportedSheet, 'warnings'>> {
  if (nameOrPath === 'hex547') return { sheet: { kind: 'hex547' }, plugs: [] };
  const read = (table: Table): ImportedSheet => importSheet(table, parse(nameOrPath).name);
  const { sheet, plugs } = await importTableFile(nameOrPath, answers, read, SHEET_HELP);
  return { sheet, plugs };
}

/** The ids of the tubes that a file lists, or of all the sheet's if there is none. */
export async function readTubeList(
  path: string | undefined,
  sheet: Sheet,
  answers: TableAnswers,
): Promise<string[]> {
  if (path === undefined) return sheet.tubes.map(({ id }) => id);
  return (await importTableFile(path, answers, (table) => importTubeList(table, sheet))).tubes;
}
