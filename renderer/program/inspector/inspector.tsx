import { Flag, Move3d, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { isMove, type Step } from '../../../core/job/steps';
import { send } from '../../host/client';
import { whyNotAtRest } from '../../host/permissions';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { FindingCard } from '../check/finding-card';
import { indicesOf } from '../selection';
import { counted, formatDuration } from '../steps/wording';
import { showTab, useProgramView } from '../view';
import './inspector.css';
import { LogicFields } from './logic-fields';
import { MoveFields } from './move-fields';

export function Inspector(): ReactNode {
  const { path, job } = useHost((host) => host.job);
  const ids = useProgramView(({ selection }) => selection.ids);
  const indices = indicesOf(job.program, ids);
  if (indices.length === 0) return <NoStep hasSteps={job.program.length > 0} />;
  if (indices.length > 1) return <SeveralSteps indices={indices} />;
  const step = job.program[indices[0]];
  return <StepInspector key={`${path} ${step.id}`} step={step} index={indices[0]} />;
}

function NoStep({ hasSteps }: { hasSteps: boolean }): ReactNode {
  const findings = useHost(({ report }) => report?.findings.length ?? 0);
  return (
    <div className="centred">
      <p className="muted">
        {hasSteps
          ? 'Select a step to change it.'
          : 'Jog the arm to the first place of the program.'}
      </p>
      {!hasSteps && (
        <Button icon={Move3d} onClick={() => showTab('Jog')}>
          Show the jog buttons
        </Button>
      )}
      {findings > 0 && (
        <Button icon={ShieldCheck} onClick={() => showTab('Check')}>
          Show {counted(findings, 'finding')}
        </Button>
      )}
    </div>
  );
}

function SeveralSteps({ indices }: { indices: number[] }): ReactNode {
  const stepSeconds = useHost(({ report }) => report?.stepSeconds);
  const seconds = indices.reduce((sum, index) => sum + (stepSeconds?.[index] ?? 0), 0);
  return (
    <div className="centred">
      <h2>{counted(indices.length, 'step')} selected</h2>
      <p className="muted">
        They take {formatDuration(seconds)}. Drag, duplicate, disable or delete them together, or
        add a Repeat to loop them.
      </p>
    </div>
  );
}

function StepInspector({ step, index }: { step: Step; index: number }): ReactNode {
  const findings = useHost(({ report }) => report?.findings) ?? [];
  const whyNot = useHost(whyNotAtRest) ?? (step.disabled ? 'Enable this step first.' : null);
  return (
    <div className="side-content inspector">
      <header className="row">
        <h2 className="grow">Step {index + 1}</h2>
        <Button
          icon={Flag}
          title="Make this the next step to run. The arm does not move yet."
          unavailable={whyNot}
          onClick={() => send({ type: 'start-from', step: step.id })}
        >
          Run from here
        </Button>
      </header>
      {findings
        .filter(({ stepId }) => stepId === step.id)
        .map((finding) => (
          <FindingCard key={finding.message} finding={finding} />
        ))}
      {isMove(step) ? <MoveFields step={step} /> : <LogicFields step={step} index={index} />}
    </div>
  );
}
