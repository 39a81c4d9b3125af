import type { Command } from 'commander';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import type { TableAnswers } from '../../../core/tables/table';
import { printPaced } from '../output';
import { readSheet, SHEET_HELP } from '../read-sheet';
import { addTableOptions } from '../table-file';

export function addTubesCommand(program: Command): void {
  addTableOptions(program.command('tubes'))
    .description('print each tube of a sheet')
    .argument('<SHEET>', SHEET_HELP)
    .action(printTubes);
}

async function printTubes(nameOrPath: string, answers: TableAnswers): Promise<void> {
  const { sheet, plugs } = await readSheet(nameOrPath, answers);
  const plugged = new Set(plugs);
  const notes = new Map(
    sheet.kind === 'table' ? sheet.notes.map(({ tube, note }) => [tube, note]) : [],
  );
  for (const { id, row, column, ring, x, y } of sheetOf(sheet).tubes) {
    const status = plugged.has(id) ? 'plugged' : 'open';
    const tube = { id, row, column, x, y, status, ring: ring ?? undefined, note: notes.get(id) };
    if (!(await printPaced(tube))) return;
  }
}
