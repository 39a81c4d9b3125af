import { Navigation, Pause, Play, SkipBack, StepForward } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { MotionIntent } from '../../../core/pendant/intents';
import { HoldButton } from '../../hold/hold-button';
import { hold, useHeldControl, useSteadyWhileHeld } from '../../hold/page-hold';
import { send } from '../../host/client';
import { whyNoChanges, whyNotAtRest, whyNotChecked, whyNotEnabled } from '../../host/permissions';
import { useHost, type Host } from '../../host/store';
import { Button } from '../../parts/button';
import { useProgramView } from '../view';
import './run.css';
import { returnLabel, runStatus } from './run-status';

const AUTOMATIC_RUN = 'automatic run';

type Action = Extract<MotionIntent, { kind: 'program' }>['action'];

function runVerb({ state: { run } }: Host): string {
  if (run.waitingFor === 'operator') return 'Confirm';
  return run.status === 'paused' ? 'Resume' : 'Run';
}

function useWhyNoRun(): string | null {
  const changing = useProgramView(({ unsettledChanges }) => unsettledChanges > 0);
  const whyNot = useHost((host) => whyNotEnabled(host) ?? whyNotChecked(host));
  return (
    whyNot ?? (changing ? 'The program has just changed. Press again once it is checked.' : null)
  );
}

export function RunControls(): ReactNode {
  const { tone, heading, detail } = useHost(useShallow(runStatus));
  const mode = useHost(({ state }) => state.mode);
  return (
    <section className="panel run-controls" aria-label="Run" data-tone={tone} data-mode={mode}>
      <div className="row">
        <output className="run-status grow" aria-label="Run status">
          <strong>{heading}</strong> <span>{detail}</span>
        </output>
        <EndRunButton />
      </div>
      <div className="row run-buttons">
        {mode === 'manual' ? <HeldButtons /> : <LatchedButtons />}
      </div>
    </section>
  );
}

function EndRunButton(): ReactNode {
  const isEmpty = useHost(({ job }) => job.job.program.length === 0);
  const whyNot = useHost(whyNotAtRest) ?? (isEmpty ? 'There is no run. Add a step first.' : null);
  return (
    <Button
      look="quiet"
      icon={SkipBack}
      title="End this run. The next begins at the top."
      unavailable={whyNot}
      onClick={() => send({ type: 'start-from', step: null })}
    >
      End run
    </Button>
  );
}

function HeldButtons(): ReactNode {
  const unavailable = useWhyNoRun();
  const returning = useSteadyWhileHeld(useHost(returnLabel));
  const verb = useSteadyWhileHeld(useHost(runVerb));
  const motion = (action: Action): MotionIntent | { unavailable: string } =>
    unavailable === null ? { kind: 'program', action } : { unavailable };

  if (returning !== null) {
    return (
      <HoldButton key="return" className="return-button" motion={motion('return')}>
        <Navigation aria-hidden />
        {returning}
      </HoldButton>
    );
  }
  return (
    <>
      <HoldButton motion={motion('step')}>
        <StepForward aria-hidden />
        Hold to step
      </HoldButton>
      <HoldButton className="run-button" motion={motion('run')}>
        <Play aria-hidden />
        Hold to {verb.toLowerCase()}
      </HoldButton>
    </>
  );
}

/** Run and Pause are two buttons, so that a second tap on Pause cannot start the arm again. */
function LatchedButtons(): ReactNode {
  const whyNot = useWhyNoRun();
  const whyNoPause = useHost(whyNoChanges);
  const away = useHost(({ state }) => state.run.returnTo !== null);
  const latched = useHeldControl((control) => control === AUTOMATIC_RUN);
  const verb = useSteadyWhileHeld(useHost(runVerb));
  useEffect(() => () => hold.endIfHeld(AUTOMATIC_RUN, 'let-go'), []);

  const whyNotNow = away ? 'The arm is away from where the run goes on. Switch to manual.' : whyNot;
  return (
    <>
      <Button
        icon={Pause}
        unavailable={whyNoPause}
        // As with STOP, a finger that lands is enough.
        onPointerDown={() => hold.end('let-go')}
        onClick={() => hold.end('let-go')}
      >
        Pause
      </Button>
      <Button
        className="run-button"
        icon={Play}
        unavailable={latched ? 'The program is running.' : whyNotNow}
        onKeyDown={(event) => event.repeat && event.preventDefault()}
        // The second half of a double tap must not confirm a wait that nobody has read.
        onClick={({ detail }) => detail <= 1 && hold.latch(AUTOMATIC_RUN)}
      >
        {latched ? 'Running' : verb}
      </Button>
    </>
  );
}
