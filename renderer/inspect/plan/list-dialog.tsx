import { useMemo, useState, type ReactNode } from 'react';
import type { Inspection } from '../../../core/inspection/setup';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import { Caution } from '../../parts/caution';
import { closeDialog, FormDialog } from '../../parts/dialog';
import { useCalculation } from '../../worker/calculate';
import { sheetPicture } from '../map/picture';
import { Preview } from '../sheet/new-sheet-dialog';
import type { TableSource } from '../../tables/imports';
import { requestFor, resultOf, TablePicker } from '../../tables/table-source';
import { changeChoice } from '../view';
import { countTubes } from '../wording';

const MISSING = 'Once a list is read, its tubes are shown before anything changes.';

export function ListDialog(props: {
  inspection: Inspection;
  given: TableSource | File | null;
}): ReactNode {
  const { sheet, plugs } = props.inspection;
  const [request, setRequest] = useState(requestFor(props.given));
  const input = useMemo(() => request && { ...request, sheet }, [request, sheet]);
  const report = useCalculation('listFromTable', input);
  const tubes = resultOf(report)?.tubes;
  const picture = useMemo(
    () =>
      tubes &&
      sheetPicture(sheetOf(sheet), 0, [
        ['chosen', tubes],
        ['plug', plugs],
      ]),
    [sheet, tubes, plugs],
  );
  const plugged = tubes?.filter((tube) => picture?.marks.get(tube) === 'plug').length ?? 0;

  return (
    <FormDialog
      title="Import a list of tubes"
      className="preview-dialog"
      action="Use this list"
      unavailable={tubes ? null : MISSING}
      error={null}
      onSubmit={() => {
        if (request && tubes)
          changeChoice({ kind: 'list', list: { name: request.source.name, tubes } });
        closeDialog();
      }}
    >
      <div className="preview-columns">
        <div className="stack">
          <TablePicker request={request} onRequest={setRequest} report={report}>
            CSV, Excel or plain text: the tubes’ ids, or a Row and a Column for each.
          </TablePicker>
          {plugged > 0 && <Caution>Plugged, and so left out: {countTubes(plugged)}.</Caution>}
        </div>
        <Preview picture={picture} rest="Not chosen" missing={MISSING} />
      </div>
    </FormDialog>
  );
}
