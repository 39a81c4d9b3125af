import { useMemo, type ReactNode } from 'react';
import { errorMessage } from '../../../core/input-error';
import type { SheetDescription } from '../../../core/inspection/sheet/description';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import { useHost } from '../../host/store';
import { Caution } from '../../parts/caution';
import { closeDialog, FormDialog } from '../../parts/dialog';
import { useRequest } from '../../parts/use-request';
import { editCommand, whyNoOtherSheet } from '../commands';
import { Legend } from '../map/legend';
import { MapCanvas } from '../map/map-canvas';
import { sheetPicture, type Picture } from '../map/picture';
import './dialogs.css';

export interface NewSheet {
  sheet: SheetDescription;
  plugs: string[];
}

interface NewSheetDialogProps {
  title: string;
  /** Keep its identity, as each new one is laid out. */
  candidate: NewSheet | null;
  /** What to do while there is no candidate. */
  missing: string;
  children: ReactNode;
}

function preview(candidate: NewSheet | null): { picture?: Picture; problem?: string } {
  if (!candidate) return {};
  try {
    return { picture: sheetPicture(sheetOf(candidate.sheet), 0, [['plug', candidate.plugs]]) };
  } catch (error) {
    return { problem: errorMessage(error) };
  }
}

/** Shows a sheet beside the form that makes it. Nothing changes until it is taken. */
export function NewSheetDialog(props: NewSheetDialogProps): ReactNode {
  const { title, candidate, missing, children } = props;
  const { submit, error } = useRequest();
  const whyNot = useHost(whyNoOtherSheet);
  const replaces = useHost(({ job }) => job.job.inspection !== undefined);
  const { picture, problem } = useMemo(() => preview(candidate), [candidate]);
  return (
    <FormDialog
      title={title}
      className="preview-dialog"
      action="Use this sheet"
      unavailable={whyNot ?? problem ?? (picture ? null : missing)}
      error={problem ?? error}
      onSubmit={() =>
        candidate && submit(editCommand({ kind: 'set-sheet', ...candidate }), closeDialog)
      }
    >
      <div className="preview-columns">
        <div className="stack">
          {children}
          {replaces && picture && (
            <Caution>
              This replaces the job’s sheet, with its plugs and calibration. Undo takes that back.
            </Caution>
          )}
        </div>
        <Preview picture={picture} rest="Open" missing={missing} />
      </div>
    </FormDialog>
  );
}

export function Preview(props: { picture?: Picture; rest: string; missing: string }): ReactNode {
  const { picture, rest, missing } = props;
  if (!picture) return <p className="panel preview centred muted">{missing}</p>;
  return (
    <div className="panel preview">
      <div className="map-area">
        <MapCanvas label="Preview" picture={picture} />
      </div>
      <Legend picture={picture} rest={rest} />
    </div>
  );
}
