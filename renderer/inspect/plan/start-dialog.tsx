import { useState, type ReactNode } from 'react';
import type { Worklist } from '../../../core/inspection/run/journal';
import { whyNotAtRest } from '../../host/permissions';
import { hostNow, useHost } from '../../host/store';
import { Caution } from '../../parts/caution';
import { closeDialog, FormDialog } from '../../parts/dialog';
import { Segmented } from '../../parts/segmented';
import { useRequest } from '../../parts/use-request';
import { runCommand } from '../commands';
import { TextField } from '../parts';
import { useInspectView } from '../view';
import { countTubes } from '../wording';

const KINDS = [
  { value: false, label: 'Inspection' },
  { value: true, label: 'Dry run' },
];

export function StartDialog({ worklist }: { worklist: Worklist }): ReactNode {
  const { submit, busy, error } = useRequest();
  const [operator, setOperator] = useState(() => hostNow().journal?.record.operator ?? '');
  const [title, setTitle] = useState(() => hostNow().job.name);
  const [dryRun, setDryRun] = useState(false);
  const whyNot = useHost(whyNotAtRest) ?? (busy ? 'The journal is being opened.' : null);
  const simulated = useHost(({ connection }) => connection.simulated);
  const isComplete = operator.trim() !== '' && title.trim() !== '';

  return (
    <FormDialog
      title={`Start a run of ${countTubes(worklist.order.length)}`}
      action={dryRun ? 'Start the dry run' : 'Start the inspection'}
      unavailable={whyNot ?? (isComplete ? null : 'Type your name and a title.')}
      error={error}
      onSubmit={() =>
        submit(runCommand({ kind: 'start', title, operator, dryRun, worklist }), () => {
          closeDialog();
          useInspectView.setState({ step: 'Run', selected: null });
        })
      }
    >
      <div className="row">
        <TextField label="Operator" value={operator} onChange={setOperator} maxLength={120} />
        <TextField label="Title" value={title} onChange={setTitle} maxLength={300} />
      </div>
      <Segmented label="Kind of run" options={KINDS} value={dryRun} onChange={setDryRun} />
      <p>
        {dryRun
          ? 'A dry run visits each tube and records that alone, never a finding.'
          : 'The run stops at each tube for its acquisition, and records its result.'}{' '}
        Nothing moves until you press Run. The arm then goes to a landmark, for you to confirm.
      </p>
      {simulated && <Caution>The arm is simulated, and the report will say so.</Caution>}
    </FormDialog>
  );
}
