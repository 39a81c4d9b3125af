import { CheckCheck, RotateCcw } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { InspectionRecord } from '../../../core/inspection/run/record';
import { run } from '../../host/client';
import { useHost, type Host } from '../../host/store';
import { Button } from '../../parts/button';
import { closeDialog, FormDialog, openDialog } from '../../parts/dialog';
import { useRequest } from '../../parts/use-request';
import { runCommand, whyNoEntries } from '../commands';
import { DryRunBadge, Figures, NotYet, Page } from '../parts';
import { ReportButton } from '../report/report-button';
import { CloseRunButton } from '../run/close-run';
import { showStep } from '../view';
import { countTubes, formatCount, dateAndTime } from '../wording';
import { acceptableTubes, exceptionsOf, flaggedForRetest } from './lists';
import { TubeList } from './tube-list';

export function ResultsPage(): ReactNode {
  const journal = useHost((host) => host.journal);
  if (journal) return <Results journal={journal} />;
  return <NotYet step="Plan">Results and the report appear here once a run is started.</NotYet>;
}

function Results({ journal }: { journal: NonNullable<Host['journal']> }): ReactNode {
  const { record, folder } = journal;
  const { header, counts, checks } = record;
  const exceptions = useMemo(() => exceptionsOf(journal.record), [journal]);
  const failed = checks.filter(({ entry }) => !entry.passed).length;
  return (
    <Page
      footer={
        <>
          {!record.closed && <Decisions record={record} />}
          <div className="row even">
            {record.closed ? (
              <Button onClick={() => showStep('Plan')}>Plan another run</Button>
            ) : (
              <CloseRunButton />
            )}
            <ReportButton />
          </div>
        </>
      }
    >
      <div className="row" title={`The journal is in ${folder}`}>
        <p className="grow tube-name">
          <strong>{record.closed ? 'The run is closed' : 'The run is open'}</strong>
          <span className="caption clipped">
            {dateAndTime(header.at)} · {header.operator}
          </span>
        </p>
        {header.dryRun && <DryRunBadge />}
      </div>
      <Figures
        figures={[
          ['Not done', formatCount(counts.pending + counts.skipped)],
          ['Visited', formatCount(counts.visited)],
          ['Verified', formatCount(counts.verified)],
          ['Accepted', formatCount(counts.accepted)],
        ]}
      />
      <p className="muted">
        Position checks: {checks.length - failed} passed, {failed} failed.
      </p>
      <h2>Exceptions: {formatCount(exceptions.length)}</h2>
      {exceptions.length > 0 ? (
        <TubeList label="Exceptions" tubes={exceptions} />
      ) : (
        <p className="muted">
          {header.dryRun
            ? 'No tube was skipped. A dry run records no findings.'
            : 'No finding, skipped tube or missing result so far.'}
        </p>
      )}
    </Page>
  );
}

function Decisions({ record }: { record: InspectionRecord }): ReactNode {
  const whyNot = useHost(whyNoEntries);
  if (record.header.dryRun) return null;
  const retests = flaggedForRetest(record);
  const acceptable = acceptableTubes(record).length;
  const retest = async (): Promise<void> => {
    const reason = 'Its result asked for a retest.';
    if (await run(runCommand({ kind: 'retest', tubes: retests, reason }))) showStep('Run');
  };
  return (
    <div className="row even">
      <Button
        icon={RotateCcw}
        unavailable={whyNot ?? (retests.length > 0 ? null : 'No result asks for a retest.')}
        onClick={() => void retest()}
      >
        Retest {countTubes(retests.length)}
      </Button>
      <Button
        icon={CheckCheck}
        unavailable={
          whyNot ?? (acceptable > 0 ? null : 'Only verified tubes with a result can be accepted.')
        }
        onClick={() => openDialog(<AcceptDialog record={record} />)}
      >
        Accept {countTubes(acceptable)}
      </Button>
    </div>
  );
}

function AcceptDialog({ record }: { record: InspectionRecord }): ReactNode {
  const { submit, busy, error } = useRequest();
  const whyNot = useHost(whyNoEntries);
  // What is signed for is what was shown, even if the journal goes on meanwhile.
  const [tubes] = useState(() => acceptableTubes(record));
  const byResult = new Map<string, number>();
  for (const tube of tubes) {
    const code = record.tubes.get(tube)?.result?.finding.code ?? '';
    const name = record.codeOf(code)?.name ?? code;
    byResult.set(name, (byResult.get(name) ?? 0) + 1);
  }
  return (
    <FormDialog
      title={`Accept ${countTubes(tubes.length)}?`}
      action="Accept"
      unavailable={whyNot ?? (busy ? 'It is being recorded.' : null)}
      error={error}
      onSubmit={() => submit(runCommand({ kind: 'accept', tubes }), closeDialog)}
    >
      <Figures figures={[...byResult].map(([name, count]) => [name, formatCount(count)])} />
      <p className="user-text">
        The journal records that {record.operator} signs for these results. A later correction takes
        a tube’s acceptance back.
      </p>
    </FormDialog>
  );
}
