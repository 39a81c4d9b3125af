import type { SheetDescription } from '../../../core/inspection/sheet/description';
import { importSheet, type ImportedSheet } from '../../../core/inspection/sheet/import-sheet';
import {
  importTubeList,
  type ImportedTubeList,
} from '../../../core/inspection/sheet/import-tube-list';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import { importTable, type Imported, type TableRequest } from '../../tables/imports';
import type { Work } from '../../worker/protocol';

export function sheetFromTable(request: TableRequest): Work<Imported<ImportedSheet>> {
  return importTable(request, (table) => importSheet(table, request.source.name));
}

export function listFromTable(
  request: TableRequest & { sheet: SheetDescription },
): Work<Imported<ImportedTubeList>> {
  return importTable(request, (table) => importTubeList(table, sheetOf(request.sheet)));
}
