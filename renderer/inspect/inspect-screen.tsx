import { ClipboardCheck, Crosshair, Hexagon, Play, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHost } from '../host/store';
import { SideTabs } from '../parts/side-tabs';
import { useCalculated } from './calculated';
import { CalibratePage } from './calibrate/calibrate-page';
import { PicksPanel } from './calibrate/picks-panel';
import './inspect.css';
import { MapPanel } from './map/map-panel';
import { PlanPage } from './plan/plan-page';
import { ResultsPage } from './results/results-page';
import { RunPage } from './run/run-page';
import { SheetPage } from './sheet/sheet-page';
import { showStep, STEPS, useStep, type Step } from './view';

const PAGES = {
  Sheet: { Icon: Hexagon, Page: SheetPage },
  Calibrate: { Icon: Crosshair, Page: CalibratePage },
  Plan: { Icon: Route, Page: PlanPage },
  Run: { Icon: Play, Page: RunPage },
  Results: { Icon: ClipboardCheck, Page: ResultsPage },
} satisfies Record<Step, unknown>;

export function InspectScreen(): ReactNode {
  const stale = useHost(({ link }) => link !== 'up');
  const step = useStep();
  const calculated = useCalculated(step);
  const { Page } = PAGES[step];
  return (
    <div className="inspect-screen" data-stale={stale} data-step={step}>
      <MapPanel calculated={calculated} />
      {step === 'Calibrate' && <PicksPanel reach={calculated.reach} />}
      <section className="panel side-panel" aria-label={`${step} step`}>
        <StepTabs current={step} />
        <Page calculated={calculated} />
      </section>
    </div>
  );
}

function StepTabs({ current }: { current: Step }): ReactNode {
  const wanted = useHost(({ state: { inspection } }) =>
    ['check', 'acquire', 'interrupted'].includes(inspection.phase),
  );
  const tabs = STEPS.map((step, i) => ({
    value: step,
    icon: PAGES[step].Icon,
    words: `${i + 1} ${step}`,
    label: `${step} step`,
    badge: step === 'Run' && step !== current && wanted && <span className="tab-badge">!</span>,
  }));
  return (
    <header>
      <SideTabs label="Step" tabs={tabs} value={current} onChange={showStep} />
    </header>
  );
}
