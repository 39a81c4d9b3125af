import { expect, it } from 'vitest';
import { reportCsv } from '../../../../core/inspection/report/csv';
import { importSheet } from '../../../../core/inspection/sheet/import-sheet';
import { importTubeList } from '../../../../core/inspection/sheet/import-tube-list';
import { sheetOf } from '../../../../core/inspection/sheet/sheet';
import { readTable } from '../../../../core/tables/read-table';
import { utf8 } from '../../tables/files';
import { eventfulRun } from './records';

it('a report’s table is the next run’s sheet, with the plugs that were marked or found', async () => {
  const { record } = eventfulRun();
  const table = await readTable(utf8(reportCsv(record)));
  const { sheet, plugs } = importSheet(table, 'Next outage');
  const { tubes } = record.sheet;
  expect(sheetOf(sheet).tubes).toMatchObject(
    tubes.map(({ id, row, column, x, y }) => {
      return { id, row, column, x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) };
    }),
  );
  expect(plugs).toEqual(['R4T7', 'R5T2', 'R9T30', 'R12T5']);
  expect(importTubeList(table, record.sheet).tubes).toEqual(tubes.map(({ id }) => id));
});
