import { Check, Pencil, RotateCcw, SkipForward } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { InspectionRecord } from '../../../core/inspection/run/record';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import { MILLIMETRE } from '../../../core/math/units';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { Caution } from '../../parts/caution';
import { Dialog, openDialog } from '../../parts/dialog';
import { formatFixed } from '../../parts/numbers';
import { Problem } from '../../parts/problem';
import { useRequest } from '../../parts/use-request';
import { runCommand, whyNoEntries } from '../commands';
import { SYMBOLS } from '../map/symbols';
import { DryRunBadge, Figures } from '../parts';
import { isAcceptable } from '../results/lists';
import { findingWords, historyWords, dateAndTime } from '../wording';
import { ReasonDialog } from './reason-dialog';
import { ResultEntry } from './result-entry';

interface TubeDialogProps {
  id: string;
  /** Whether it is the latest run's tube, or the job's. */
  ofRun: boolean;
  /** Why the arm cannot get to it. */
  why?: string;
}

export function TubeDialog({ id, ofRun, why }: TubeDialogProps): ReactNode {
  const journal = useHost((host) => host.journal);
  const ofJob = useHost(({ job }) => job.job.inspection?.sheet);
  const record = ofRun ? journal?.record : undefined;
  const description = record?.header.sheet ?? ofJob;
  const sheet = description && sheetOf(description);
  const tube = sheet?.has(id) ? sheet.tube(id) : null;
  const notes = description?.kind === 'table' ? description.notes : [];
  const note = notes.find((one) => one.tube === id)?.note;
  const length = (metres: number): string => `${formatFixed(metres / MILLIMETRE, 2)} mm`;

  return (
    <Dialog title={`Tube ${id}`}>
      <div className="stack">
        {tube && (
          <Figures
            figures={[
              ['Row, column', `${tube.row ?? '–'}, ${tube.column ?? '–'}`],
              ['Sheet X', length(tube.x)],
              ['Sheet Y', length(tube.y)],
            ]}
          />
        )}
        {note && <p className="user-text">Note in the sheet’s table: {note}</p>}
        {why && <Caution>{why}</Caution>}
        {record && <RunDetails id={id} record={record} />}
      </div>
    </Dialog>
  );
}

function RunDetails({ id, record }: { id: string; record: InspectionRecord }): ReactNode {
  const { submit, error } = useRequest();
  const [entering, setEntering] = useState(false);
  const whyNot = useHost(whyNoEntries);
  const known = record.tubes.get(id);
  const { dryRun } = record.header;
  const noVisit = known?.visit ? null : 'The tube has not been visited.';
  const noResults = dryRun ? 'A dry run records visits only.' : null;
  const isWaiting = known?.state === 'pending' || record.acquiring === id;

  return (
    <>
      <p className="row user-text">
        {dryRun && <DryRunBadge />}
        <strong>{known ? SYMBOLS[known.state].name : 'Not chosen for this run'}</strong>
        {known?.result ? findingWords(record, known.result.finding) : known?.reason}
      </p>
      {known && known.history.length > 0 && (
        <ol className="tube-history" aria-label="History">
          {known.history.map((entry, i, all) => (
            <li key={i}>
              <span className="user-text">{historyWords(record, entry, all.slice(0, i))}</span>
              <span className="caption">
                {dateAndTime(entry.at)} · {entry.operator}
              </span>
            </li>
          ))}
        </ol>
      )}
      <Problem message={error} />
      {entering ? (
        <ResultEntry tube={id} record={record} onDone={() => setEntering(false)} />
      ) : (
        <div className="row end">
          <Button
            icon={SkipForward}
            unavailable={whyNot ?? (isWaiting ? null : 'Only a tube that is to do can be skipped.')}
            onClick={() => openDialog(<ReasonDialog action="skip" tube={id} />)}
          >
            Skip
          </Button>
          <Button
            icon={RotateCcw}
            unavailable={whyNot}
            onClick={() => openDialog(<ReasonDialog action="retest" tube={id} />)}
          >
            {known ? 'Retest' : 'Add to run'}
          </Button>
          <Button
            icon={Pencil}
            unavailable={whyNot ?? noResults ?? noVisit}
            onClick={() => setEntering(true)}
          >
            {known?.result ? 'Correct result' : 'Enter result'}
          </Button>
          <Button
            icon={Check}
            unavailable={
              whyNot ??
              (known && isAcceptable(record, known)
                ? null
                : 'Only a verified tube with a result can be accepted, and only once.')
            }
            onClick={() => submit(runCommand({ kind: 'accept', tubes: [id] }))}
          >
            Accept
          </Button>
        </div>
      )}
    </>
  );
}
