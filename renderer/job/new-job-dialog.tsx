import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { BUILT_IN_ARMS } from '../../core/arm/built-in';
import { ownArm } from '../../core/job/own-arm';
import { hostNow, useHost } from '../host/store';
import { openAddArm } from '../import-arm/add-arm-dialog';
import { Button } from '../parts/button';
import { closeDialog, FormDialog } from '../parts/dialog';
import { useRequest } from '../parts/use-request';

export function NewJobDialog(): ReactNode {
  const [armId, setArmId] = useState(() => hostNow().arm.id);
  const { name, job } = useHost((host) => host.job);
  const own = ownArm(job);
  const { submit, busy, error } = useRequest();

  return (
    <FormDialog
      title="New job"
      action="Create job"
      unavailable={busy ? 'Creating the job…' : null}
      error={error}
      onSubmit={() =>
        submit(
          own?.id === armId
            ? { type: 'new-job-with-arm', description: own }
            : { type: 'new-job', armId },
          closeDialog,
        )
      }
    >
      <p className="muted">Choose the arm. “{name}” stays among the recent jobs.</p>
      <div className="arm-choices" role="radiogroup" aria-label="Arm">
        {[...BUILT_IN_ARMS, ...(own ? [own] : [])].map((arm) => (
          <label key={arm.id} className="choice">
            <input
              className="covering"
              type="radio"
              name="arm"
              aria-label={arm.name}
              checked={arm.id === armId}
              onChange={() => setArmId(arm.id)}
            />
            <span className="grow clipped">{arm.name}</span>
            <span className="caption">{arm.joints.length} joints</span>
          </label>
        ))}
      </div>
      <Button icon={Plus} onClick={openAddArm}>
        Add your own arm…
      </Button>
    </FormDialog>
  );
}
