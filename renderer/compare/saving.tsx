import { Check, Save, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Arm } from '../../core/arm/arm';
import { MILLIMETRE } from '../../core/math/units';
import { findMethod } from '../../core/solvers/registry';
import type { MethodChoice } from '../../core/solvers/saved-method';
import { run } from '../host/client';
import { whyNoEdits } from '../host/permissions';
import { useHost, type Host } from '../host/store';
import { Button } from '../parts/button';
import { formatEditable } from '../parts/numbers';
import { hostTask } from '../worker/driven-task';

function save(method?: MethodChoice): void {
  void run({ type: 'edit-job', edit: { kind: 'set-method', method } });
}

function nameOf({ id, parameters }: MethodChoice): string {
  const damping = id === 'dls' ? parameters?.damping : undefined;
  return typeof damping === 'number' ? `dls, λ = ${formatEditable(damping / MILLIMETRE)} mm` : id;
}

/** Says what the job keeps, and just what that affects. */
export function SavedMethod(): ReactNode {
  const method = useHost(({ job }) => job.job.method);
  const whyNot = useHost(whyNoEdits);
  return (
    <section className="panel compare-saved" aria-label="Saved method">
      <div className="row">
        <div className="grow">
          <h2 className="caption">Saved with this job</h2>
          <strong>{method ? nameOf(method) : 'No method'}</strong>
        </div>
        {method && (
          <Button
            look="quiet"
            icon={Trash2}
            aria-label="Remove the saved method"
            unavailable={whyNot}
            onClick={() => save()}
          />
        )}
      </div>
      <p className="caption">
        {method ? 'It adds' : 'A saved method adds'} the path <b>Method</b> to go-to moves on the
        Jog screen. Jogs, straight moves, programs and inspections always use the default.
      </p>
    </section>
  );
}

interface SaveButtonProps {
  /** Absent for the default. */
  choice: MethodChoice | undefined;
  /** The one that it was tried on. */
  arm: Arm;
}

export function SaveButton({ choice, arm }: SaveButtonProps): ReactNode {
  const saved = useHost(({ job }) => job.job.method);
  const whyNot = useHost((host) => whyNotSaved(host, choice, arm));
  const isSaved = choice !== undefined && JSON.stringify(saved) === JSON.stringify(choice);
  return (
    <Button
      icon={isSaved ? Check : Save}
      unavailable={
        isSaved ? 'This is the job’s saved method. Choose another to replace it.' : whyNot
      }
      onClick={() => save(choice)}
    >
      {isSaved ? 'Saved' : 'Save with the job'}
    </Button>
  );
}

function whyNotSaved(host: Host, choice: MethodChoice | undefined, arm: Arm): string | null {
  if (!choice) return 'The default needs no saving. Choose a method in the table.';
  const method = findMethod(choice.id);
  if (method.offline) return 'This method is for study, and must not drive an arm. Choose another.';
  if (arm.id !== host.arm.id) {
    return `This ran on the ${arm.name}. To save a method, compare a move of the job’s ${host.arm.name}.`;
  }
  const objection = method.objection(hostTask(host));
  if (objection) return `A go-to move holds all that the arm can, and this method ${objection}.`;
  return whyNoEdits(host);
}
