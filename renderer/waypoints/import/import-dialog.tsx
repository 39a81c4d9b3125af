import { useMemo, useState, type ReactNode } from 'react';
import { whyNotAtRest } from '../../host/permissions';
import { useHost } from '../../host/store';
import { closeDialog, FormDialog, openDialog } from '../../parts/dialog';
import { notify } from '../../parts/notices';
import { useRequest } from '../../parts/use-request';
import type { TableSource } from '../../tables/imports';
import { requestFor, resultOf, TablePicker } from '../../tables/table-source';
import { counted } from '../../teach/wording';
import { useCalculation } from '../../worker/calculate';
import './import.css';
import { PreviewTable } from './preview-table';

/** Opens the dialog, on a table if one has been dropped or pasted. */
export function openWaypointImport(given: TableSource | File | null = null): void {
  openDialog(<WaypointImportDialog given={given} />);
}

function WaypointImportDialog({ given }: { given: TableSource | File | null }): ReactNode {
  const job = useHost((host) => host.job.job);
  const whyNot = useHost(whyNotAtRest);
  const { submit, busy, error } = useRequest();
  const [request, setRequest] = useState(requestFor(given));
  const input = useMemo(() => request && { ...request, job }, [request, job]);
  const report = useCalculation('waypointsFromTable', input);
  const imported = resultOf(report);

  const add = (): void => {
    if (!imported || busy) return;
    const { waypoints } = imported;
    submit({ type: 'edit-job', edit: { kind: 'import-waypoints', waypoints } }, () => {
      closeDialog();
      notify(`Added ${counted(waypoints.length, 'waypoint')}. Undo takes that back.`);
    });
  };

  return (
    <FormDialog
      title="Import waypoints"
      className="waypoint-import"
      action={imported ? `Add ${counted(imported.waypoints.length, 'waypoint')}` : 'Add waypoints'}
      unavailable={whyNot ?? (imported ? null : 'Choose a table that can be read first.')}
      error={error}
      onSubmit={add}
    >
      <TablePicker request={request} onRequest={setRequest} report={report}>
        CSV or Excel, with a row per waypoint: a Name, and either the joints, as in “J1 (deg)”, or
        the tool’s pose, as in “X (mm)” and “Roll (deg)”. They are shown here before anything
        changes.
      </TablePicker>
      {imported && <PreviewTable job={job} imported={imported} />}
    </FormDialog>
  );
}
