import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OpenBus } from '../../core/commissioning/messages';
import { useHost } from '../host/store';
import { notify } from '../parts/notices';
import { Viewport } from '../scene/viewport';
import './commission.css';
import { DriveList } from './drive-list';
import { FindStep } from './find-step';
import { HomeStep } from './home-step';
import { LinkStatus } from './link-status';
import { MapStep } from './map-step';
import { TryStep } from './try-step';
import { showStep, STEPS, useCommission, type Step } from './view';

const TITLES: Record<Step, string> = {
  Find: 'Find drives',
  Map: 'Map joints',
  Home: 'Home',
  Try: 'Try joints',
};

function whyNotYet(step: Step, open: OpenBus | null): string | null {
  if (step === 'Find') return null;
  if (!open) return 'Find the drives first.';
  return step === 'Map' || open.profile ? null : 'Map the joints and connect first.';
}

/** `onUr` leads to where a Universal Robots arm is connected, as it needs no commissioning. */
export function CommissionPage({ onUr }: { onUr: () => void }): ReactNode {
  const open = useHost(({ commissioning }) => commissioning.open);
  const armId = useHost(({ arm }) => arm.id);
  const { step: chosen, busy, draft } = useCommission();
  const step = whyNotYet(chosen, open) === null || busy ? chosen : 'Find';
  const profile = open?.profile?.arm === armId ? open.profile : null;

  const body = (): ReactNode => {
    if (step === 'Find') return <FindStep onUr={onUr} />;
    if (open && step === 'Map' && draft) return <MapStep open={open} draft={draft} />;
    if (open && profile && step === 'Home') return <HomeStep open={open} profile={profile} />;
    if (profile && step === 'Try') return <TryStep profile={profile} />;
    return <p className="centred muted">Connecting…</p>;
  };
  const showsArm = profile !== null && (step === 'Home' || step === 'Try');

  return (
    <>
      <section className="panel commission" aria-label="Commissioning">
        <Stepper step={step} open={open} />
        {body()}
      </section>
      <div className="commission-side">
        {showsArm ? (
          <div className="panel commission-view">
            <Viewport>{null}</Viewport>
          </div>
        ) : (
          <DriveList open={open} />
        )}
        {open && (
          <div className="panel card">
            <LinkStatus />
          </div>
        )}
      </div>
    </>
  );
}

function Stepper({ step, open }: { step: Step; open: OpenBus | null }): ReactNode {
  const homed = useHost(({ state }) => state.unhomed.length === 0);
  const profile = open?.profile ?? null;
  const done: Record<Step, boolean> = {
    Find: open !== null,
    Map: profile !== null,
    Home: profile !== null && homed,
    Try: profile?.joints.every(({ tried }) => tried) ?? false,
  };
  return (
    <nav className="commission-steps" aria-label="Commissioning steps">
      {STEPS.map((name, i) => {
        const whyNot = whyNotYet(name, open);
        return (
          <button
            key={name}
            type="button"
            aria-current={name === step ? 'step' : undefined}
            aria-disabled={whyNot !== null}
            title={whyNot ?? undefined}
            data-done={done[name]}
            onClick={() => (whyNot === null ? showStep(name) : notify(whyNot))}
          >
            <span className="stage-number" aria-hidden={!done[name]}>
              {done[name] ? <Check aria-label="Done" /> : i + 1}
            </span>
            {TITLES[name]}
          </button>
        );
      })}
    </nav>
  );
}
