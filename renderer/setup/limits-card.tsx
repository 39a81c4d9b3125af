import { Check } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { jobArmDescription } from '../../core/job/job';
import { ownArm, unconfirmedWords } from '../../core/job/own-arm';
import { whyNotAtRest } from '../host/permissions';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { Caution } from '../parts/caution';
import { Problem } from '../parts/problem';
import { useRequest } from '../parts/use-request';
import { Card } from './card';
import { whyNoApply } from './drafts';
import { isTyped, LIMIT_KEYS, showsDefault, toOverrides, type TypedLimits } from './limit-values';
import { LimitsTable } from './limits-table';

const flat = <Value,>(joints: readonly Record<keyof TypedLimits, Value>[]): Value[] =>
  joints.flatMap((joint) => LIMIT_KEYS.map((key) => joint[key]));

export function LimitsCard(): ReactNode {
  const { job } = useHost((host) => host.job);
  const { joints } = useHost(({ arm }) => arm);
  const description = jobArmDescription(job);
  const isOwn = ownArm(job) !== null;
  const unconfirmed = unconfirmedWords(description);
  const [values, setValues] = useState<TypedLimits[]>([...joints]);
  const whyNot = useHost(whyNotAtRest);
  const { submit, error } = useRequest();

  const send = (kind: 'set-limits' | 'confirm-limits'): void => {
    if (!values.every(isTyped)) return;
    submit({ type: 'edit-job', edit: { kind, limits: toOverrides(values) } });
  };

  return (
    <Card
      title="Joint limits"
      note="Jogging stops a little inside each range."
      actions={
        <>
          <Button
            unavailable={whyNot ?? (job.arm.limits ? null : 'The arm’s own limits are in force.')}
            onClick={() => submit({ type: 'edit-job', edit: { kind: 'set-limits' } })}
          >
            Restore {isOwn ? 'its own' : 'built-in'}
          </Button>
          <Button
            look="primary"
            unavailable={whyNot ?? whyNoApply(flat(values), flat(joints))}
            onClick={() => send('set-limits')}
          >
            Apply limits
          </Button>
        </>
      }
    >
      <Problem message={error} />
      {unconfirmed !== null && (
        <div className="row unconfirmed">
          <Caution>
            <strong>No real arm moves until these limits are confirmed.</strong> The arm came
            without {unconfirmed}. Check them against its data sheet.
          </Caution>
          <Button
            icon={Check}
            unavailable={
              whyNot ?? (values.every(isTyped) ? null : 'Correct the marked field first.')
            }
            onClick={() => send('confirm-limits')}
          >
            Confirm limits
          </Button>
        </div>
      )}
      {description.assumed && <p className="muted assumed">{description.assumed}</p>}
      <LimitsTable
        joints={joints}
        values={values}
        onChange={setValues}
        mayBeEndless={(joint) => {
          const { type } = description.joints[joint];
          return type === 'endless' || (isOwn && type === 'revolute');
        }}
        isDefault={(joint, key) => showsDefault(description, values, joint, key)}
      />
    </Card>
  );
}
