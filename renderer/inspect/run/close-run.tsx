import { Archive } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { Caution } from '../../parts/caution';
import { closeDialog, FormDialog, openDialog } from '../../parts/dialog';
import { useRequest } from '../../parts/use-request';
import { runCommand, whyNoEntries, whyNotSideways } from '../commands';
import { acceptableTubes } from '../results/lists';
import { showStep } from '../view';
import { countTubes } from '../wording';

export function CloseRunButton({ look }: { look?: 'quiet' }): ReactNode {
  const whyNot = useHost((host) => whyNoEntries(host) ?? whyNotSideways(host));
  return (
    <Button
      look={look}
      icon={Archive}
      unavailable={whyNot}
      onClick={() => openDialog(<CloseRunDialog />)}
    >
      Close run
    </Button>
  );
}

function CloseRunDialog(): ReactNode {
  const { submit, error } = useRequest();
  const record = useHost(({ journal }) => journal)?.record;
  const whyNot = useHost(whyNoEntries);
  const left = [
    { count: record?.counts.pending ?? 0, words: 'not done' },
    { count: record?.counts.visited ?? 0, words: 'not verified by a position check' },
    { count: record ? acceptableTubes(record).length : 0, words: 'not accepted' },
  ].filter(({ count }) => count > 0);
  return (
    <FormDialog
      title={record?.header.dryRun ? 'Close the dry run?' : 'Close the run?'}
      action="Close for good"
      unavailable={whyNot}
      error={error}
      onSubmit={() =>
        submit(runCommand({ kind: 'close' }), () => {
          closeDialog();
          showStep('Results');
        })
      }
    >
      <p>Its journal then takes no more entries. Its results and its report stay on show.</p>
      {left.length > 0 && (
        <Caution>
          That leaves {left.map(({ count, words }) => `${countTubes(count)} ${words}`).join(', ')}.
        </Caution>
      )}
    </FormDialog>
  );
}
