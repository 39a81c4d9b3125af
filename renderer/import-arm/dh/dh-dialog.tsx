import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { ArmDescription } from '../../../core/arm/description';
import { hasGeometry, hasTaughtPlaces, type Keep } from '../../../core/job/arm-geometry';
import { jobArm, jobArmDescription, type Job } from '../../../core/job/job';
import { haveSameJoints } from '../../../core/job/own-arm';
import type { Command } from '../../../core/pendant/messages';
import { useHost } from '../../host/store';
import { Caution } from '../../parts/caution';
import { openDialog } from '../../parts/dialog';
import { Segmented } from '../../parts/segmented';
import { KeepChoices } from '../../setup/keep-choices';
import { LimitsTable } from '../../setup/limits-table';
import { requestFor, resultOf, TablePicker, useTableDrops } from '../../tables/table-source';
import { useCalculation } from '../../worker/calculate';
import { ArmDialog, DefaultsNote } from '../arm-dialog';
import { draftOf, emptyDraft, finishDraft, isDefault, type DhDraft } from './dh-draft';
import { DhRows } from './dh-rows';

const CONVENTIONS = [
  { value: 'standard-dh', label: 'Standard' },
  { value: 'modified-dh', label: 'Modified' },
] as const;

type Page = 'table' | 'limits' | 'file';

function pagesFor(arm: ArmDescription | null): { value: Page; label: string }[] {
  const defaults = arm?.unconfirmed?.length;
  return [
    { value: 'table', label: 'Table' },
    { value: 'limits', label: defaults ? `Limits: ${defaults} not given` : 'Limits' },
    { value: 'file', label: 'Import' },
  ];
}

/** A new arm outlives its dialog, which Esc closes as it stops the arm. */
let unfinished: DhDraft | null = null;
let openings = 0;

function keepUnfinished(draft: DhDraft | null): void {
  unfinished = draft;
}

export function openDhEditor(file: File | null): void {
  openDialog(<DhDialog key={++openings} first={unfinished ?? emptyDraft()} file={file} />);
}

/** For a job whose own arm is given by a DH table. */
export function openDhRevision(job: Job): void {
  const description = jobArmDescription(job);
  const draft = draftOf(description, jobArm(job).joints);
  if (!draft) return;
  const first = { ...draft, home: description.home };
  openDialog(<DhDialog key={++openings} first={first} file={null} revises />);
}

interface DhDialogProps {
  first: DhDraft;
  file: File | null;
  /** True if it is the open job's arm. */
  revises?: boolean;
}

function DhDialog({ first, file, revises = false }: DhDialogProps): ReactNode {
  const { job } = useHost((host) => host.job);
  const [draft, setDraft] = useState(first);
  const [page, setPage] = useState<Page>(file ? 'file' : 'table');
  const [keep, setKeep] = useState<Keep | null>(null);
  useEffect(() => {
    if (!revises) keepUnfinished(draft);
  }, [draft, revises]);

  const [request, setRequest] = useState(requestFor(file));
  const report = useCalculation('armFromTable', request);
  const imported = resultOf(report);
  const [taken, setTaken] = useState(imported);
  if (imported && imported !== taken) {
    const read = draftOf(imported.description) ?? draft;
    setTaken(imported);
    const keepsName = revises || typeof request?.source.content === 'string';
    setDraft({ ...read, name: keepsName ? draft.name : read.name, home: draft.home });
    setPage('table');
  }
  useTableDrops('dialog', (source) => {
    setRequest(requestFor(source));
    setPage('file');
  });

  const arm = useMemo(() => finishDraft(draft), [draft]);
  const [preview, setPreview] = useState<ArmDescription | null>(null);
  if (typeof arm !== 'string' && arm !== preview) setPreview(arm);

  const old = jobArmDescription(job);
  const inPlace = revises && preview !== null && haveSameJoints(old, preview);
  const movesPlaces = inPlace && hasTaughtPlaces(job) && !hasGeometry(job, preview);
  const outcome = (): Command | string => {
    if (page === 'file') return 'Bring a table, or go back to the one that is typed.';
    if (typeof arm === 'string') return arm;
    if (!inPlace) return { type: 'new-job-with-arm', description: arm };
    if (movesPlaces && keep === null) return 'Choose where the job’s places came from.';
    const description = { ...arm, maxToolSpeed: old.maxToolSpeed };
    return { type: 'edit-job', edit: { kind: 'revise-arm', description, keep: keep ?? 'pose' } };
  };

  return (
    <ArmDialog
      title={revises ? 'Edit the DH table' : 'Add an arm from a DH table'}
      preview={preview}
      firstPose="zero"
      outcome={outcome()}
      changesJob={inPlace}
      onDone={() => revises || keepUnfinished(null)}
      head={
        <div className="row">
          <input
            className="field grow"
            type="text"
            autoComplete="off"
            maxLength={60}
            aria-label="Arm name"
            placeholder="The arm’s name"
            value={draft.name}
            onChange={({ target }) => setDraft({ ...draft, name: target.value })}
          />
          <Segmented
            label="Convention"
            options={CONVENTIONS}
            value={draft.convention}
            onChange={(convention) => setDraft({ ...draft, convention })}
          />
          <Segmented label="Page" options={pagesFor(preview)} value={page} onChange={setPage} />
        </div>
      }
      foot={
        <>
          {page === 'table' &&
            imported?.warnings.map((warning) => <Caution key={warning}>{warning}</Caution>)}
          {page !== 'file' && movesPlaces && (
            <KeepChoices
              question="Where did the job’s places come from?"
              value={keep}
              onChange={setKeep}
            />
          )}
        </>
      }
    >
      {page === 'table' && (
        <>
          <DhRows draft={draft} onChange={setDraft} />
          {revises && !inPlace && <Caution>With other joints, this arm starts a new job.</Caution>}
        </>
      )}
      {page === 'limits' && <DhLimits draft={draft} onChange={setDraft} />}
      {page === 'file' && (
        <TablePicker request={request} onRequest={setRequest} report={report}>
          CSV or Excel, with a row per joint under the titles a, alpha, d and theta, each with its
          unit. Min, Max and Speed give the limits. It takes the place of what is typed.
        </TablePicker>
      )}
    </ArmDialog>
  );
}

function DhLimits({
  draft,
  onChange,
}: {
  draft: DhDraft;
  onChange: (draft: DhDraft) => void;
}): ReactNode {
  const { rows } = draft;
  return (
    <>
      <LimitsTable
        joints={rows}
        values={rows.map(({ limits }) => limits)}
        onChange={(values) =>
          onChange({ ...draft, rows: rows.map((row, i) => ({ ...row, limits: values[i] })) })
        }
        mayBeEndless={(joint) => rows[joint].type === 'revolute'}
        isDefault={(joint, key) => isDefault(rows[joint], key)}
      />
      <DefaultsNote />
    </>
  );
}
