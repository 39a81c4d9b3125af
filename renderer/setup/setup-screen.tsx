import { ShieldAlert } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import { CommissionPage } from '../commission/commission-page';
import { showNextStep } from '../commission/view';
import { run } from '../host/client';
import { whyNoChanges } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { JogScreen } from '../jog/jog-screen';
import { Segmented } from '../parts/segmented';
import { Viewport } from '../scene/viewport';
import { useWizard } from '../teach/wizard';
import { ControllerCard } from '../ur/controller-card';
import { PayloadCard } from '../ur/payload-card';
import { ZonesPage } from '../zones/zones-page';
import { ArmCard } from './arm-card';
import { ConnectionCard } from './connection-card';
import { FaultsCard } from './faults-card';
import { HandlingCard } from './handling-card';
import { LimitsCard } from './limits-card';
import './setup.css';
import { FramesCard, ToolsCard } from './tools-and-frames';
import { WizardPanel } from './wizard-panel';

const PAGES = [
  { value: 'arm', label: 'Arm and limits' },
  { value: 'tools', label: 'Tools and frames' },
  { value: 'handling', label: 'Handling' },
  { value: 'zones', label: 'Zones' },
  { value: 'commission', label: 'Commissioning' },
] as const;

type Page = (typeof PAGES)[number]['value'];

/** Outlives a visit to another screen. */
const usePage = create<Page>(() => 'arm');

const showPage = (page: Page): void => usePage.setState(page, true);

function choosePage(page: Page): void {
  // A mapping that is being typed for a probed bus is left as it is.
  if (page === 'commission' && hostNow().commissioning.open?.profile) showNextStep();
  showPage(page);
}

export function SetupScreen(): ReactNode {
  const page = usePage();
  const wizard = useWizard();
  const inControl = useHost((host) => whyNoChanges(host) === null);
  useEffect(() => {
    if (inControl) void run({ type: 'commission', command: { kind: 'list-profiles' } });
  }, [inControl]);
  // Whoever comes here with an arm that is not homed has come to home it.
  useEffect(() => {
    if (hostNow().state.unhomed.length === 0) return;
    showNextStep();
    showPage('commission');
  }, []);

  if (wizard) return <JogScreen below={<WizardPanel wizard={wizard} />} />;
  return (
    <div className="setup-screen" data-page={page}>
      <Segmented label="Setup page" options={PAGES} value={page} onChange={choosePage} />
      {page === 'arm' && <ArmPage />}
      {page === 'tools' && <ToolsPage />}
      {page === 'handling' && <HandlingCard />}
      {page === 'zones' && <ZonesPage />}
      {page === 'commission' && <CommissionPage onUr={() => showPage('arm')} />}
    </div>
  );
}

function ToolsPage(): ReactNode {
  return (
    <>
      <div className="setup-column">
        <ToolsCard />
        <PayloadCard />
        <FramesCard />
      </div>
      <div className="panel setup-view">
        <Viewport>{null}</Viewport>
      </div>
    </>
  );
}

function ArmPage(): ReactNode {
  const arm = useHost((host) => host.arm);
  const simulated = useHost(({ connection }) => connection.simulated);
  // The key starts the form afresh when what it edits changes beneath it, as by undo.
  return (
    <>
      <div className="setup-column">
        <ArmCard />
        <ConnectionCard onCommission={() => showPage('commission')} />
        {simulated ? <FaultsCard /> : <ControllerCard />}
      </div>
      <div className="setup-column">
        <LimitsCard key={JSON.stringify([arm.id, arm.joints])} />
        <SafetyCard />
      </div>
    </>
  );
}

function SafetyCard(): ReactNode {
  return (
    <section className="panel card safety-card" aria-label="Safety">
      <ShieldAlert aria-hidden />
      <p className="muted">
        <strong>Jogline is not safety-rated.</strong> Its STOP is a software stop. Keep the arm’s
        own emergency stop and enabling device wired, and within reach.
      </p>
    </section>
  );
}
