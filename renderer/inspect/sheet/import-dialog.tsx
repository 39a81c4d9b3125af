import { useMemo, useState, type ReactNode } from 'react';
import { openDialog } from '../../parts/dialog';
import { useCalculation } from '../../worker/calculate';
import { Figures } from '../parts';
import type { TableSource } from '../../tables/imports';
import { requestFor, resultOf, TablePicker } from '../../tables/table-source';
import { formatCount, millimetres } from '../wording';
import { NewSheetDialog } from './new-sheet-dialog';

/** Opens the dialog, on a table if one has been dropped or pasted. */
export function openSheetImport(given: TableSource | File | null = null): void {
  openDialog(<ImportSheetDialog given={given} />);
}

function ImportSheetDialog({ given }: { given: TableSource | File | null }): ReactNode {
  const [request, setRequest] = useState(requestFor(given));
  const report = useCalculation('sheetFromTable', request);
  const imported = resultOf(report);
  const candidate = useMemo(
    () => imported && { sheet: imported.sheet, plugs: imported.plugs },
    [imported],
  );
  return (
    <NewSheetDialog
      title="Import a tube sheet"
      candidate={candidate}
      missing="Once a table is read, its tubes are shown before anything changes."
    >
      <TablePicker request={request} onRequest={setRequest} report={report}>
        CSV or Excel, with a row per tube: its X and Y, and its id or its row and column. A Status
        column marks the plugs.
      </TablePicker>
      {imported?.sheet.kind === 'table' && (
        <Figures
          figures={[
            ['Tubes', formatCount(imported.sheet.ids.length)],
            ['Plugs', formatCount(imported.plugs.length)],
            ['Diameter', millimetres(imported.sheet.diameter)],
          ]}
        />
      )}
    </NewSheetDialog>
  );
}
