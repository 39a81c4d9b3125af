import { useState, type ReactNode } from 'react';
import { useHost } from '../../host/store';
import { Caution } from '../../parts/caution';
import { closeDialog, FormDialog } from '../../parts/dialog';
import { useRequest } from '../../parts/use-request';
import { armEntersTubes, runCommand, whyNoEntries } from '../commands';
import { TextField } from '../parts';

export function ReasonDialog(props: { action: 'skip' | 'retest'; tube: string }): ReactNode {
  const { action, tube } = props;
  const { submit, busy, error } = useRequest();
  const [text, setText] = useState('');
  const whyNot = useHost(whyNoEntries);
  const confirmsOut = useHost(
    (host) => host.journal?.record.acquiring === tube && !armEntersTubes(host),
  );
  const reason = text.trim();
  const isSkip = action === 'skip';
  const verb = isSkip ? 'Skip' : 'Retest';
  const missing = isSkip && reason === '' ? 'Say why the tube is skipped.' : null;

  return (
    <FormDialog
      title={`${verb} tube ${tube}?`}
      action={confirmsOut ? `${verb}: the probe is out` : verb}
      unavailable={whyNot ?? missing ?? (busy ? 'It is being recorded.' : null)}
      error={error}
      onSubmit={() =>
        submit(
          runCommand(
            isSkip ? { kind: 'skip', tube, reason } : { kind: 'retest', tubes: [tube], reason },
          ),
          closeDialog,
        )
      }
    >
      <p>
        {isSkip
          ? 'The report lists it as not done, with your reason.'
          : 'It goes to the end of the run. What was recorded for it stays in its history, but no longer counts.'}
      </p>
      <TextField label="Reason" value={text} onChange={setText} maxLength={2000} />
      {confirmsOut && (
        <Caution>This also confirms that the probe is out, so that the arm may move on.</Caution>
      )}
    </FormDialog>
  );
}
