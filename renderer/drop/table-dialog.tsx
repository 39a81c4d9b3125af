import { useEffect, useMemo, type ReactNode } from 'react';
import type { TableKind } from '../../core/tables/kind';
import { showScreen } from '../frame/current-screen';
import { hostNow, useHost } from '../host/store';
import { openDhEditor } from '../import-arm/dh/dh-dialog';
import { ListDialog } from '../inspect/plan/list-dialog';
import { openSheetImport } from '../inspect/sheet/import-dialog';
import { showStep } from '../inspect/view';
import { Button } from '../parts/button';
import { Dialog, openDialog } from '../parts/dialog';
import { notify } from '../parts/notices';
import { Problem } from '../parts/problem';
import { resultOf } from '../tables/table-source';
import { openWaypointImport } from '../waypoints/import/import-dialog';
import { useCalculation } from '../worker/calculate';

/** A list of tubes may have no header, so it is never opened unasked. */
const IMPORTS: { kind?: TableKind; name: string; open: (file: File) => void }[] = [
  { kind: 'waypoints', name: 'Waypoints', open: (file) => openWaypointImport(file) },
  {
    kind: 'tubes',
    name: 'A tube sheet',
    open(file) {
      showScreen('Inspect');
      openSheetImport(file);
    },
  },
  { name: 'A list of tubes', open: openTubeList },
  { kind: 'dh', name: 'An arm’s DH table', open: (file) => openDhEditor(file) },
];

function openTubeList(file: File): void {
  const { inspection } = hostNow().job.job;
  if (!inspection) return notify('This job has no tube sheet yet. Choose one on Inspect first.');
  showScreen('Inspect');
  showStep('Plan');
  openDialog(<ListDialog inspection={inspection} given={file} />);
}

/** Opens the import that the table's header calls for, or else asks. */
export function openTable(file: File): void {
  openDialog(<TableDialog file={file} />);
}

function TableDialog({ file }: { file: File }): ReactNode {
  const arm = useHost((host) => host.arm);
  const request = useMemo(
    () => ({ source: { name: file.name, content: file }, answers: {}, arm }),
    [file, arm],
  );
  const report = useCalculation('kindOfTable', request);
  const known = IMPORTS.find(({ kind }) => kind === resultOf(report));
  useEffect(() => known?.open(file), [known, file]);

  return (
    <Dialog title="Import a table">
      <div className="stack">
        {(known || report?.status === 'working') && <progress aria-label="Reading the table" />}
        {report?.status === 'failed' && <Problem message={`${file.name}: ${report.message}`} />}
        {!known && report?.status === 'done' && (
          <>
            <p className="user-text">The header of {file.name} does not tell. What does it hold?</p>
            <div className="table-kinds">
              {IMPORTS.map(({ name, open }) => (
                <Button key={name} onClick={() => open(file)}>
                  {name}
                </Button>
              ))}
            </div>
          </>
        )}
      </div>
    </Dialog>
  );
}
