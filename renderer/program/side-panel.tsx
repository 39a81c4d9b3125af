import { Cable, ChartSpline, Move3d, ShieldCheck, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHost } from '../host/store';
import { JogPanel } from '../jog/jog-panel';
import { SideTabs } from '../parts/side-tabs';
import { ActivePicker } from '../teach/active-picker';
import { FindingList } from './check/finding-list';
import { JointPlots } from './check/joint-plots';
import { Inspector } from './inspector/inspector';
import { SignalPanel } from './run/signal-panel';
import { showTab, useProgramView, type SideTab } from './view';

const TABS = {
  Step: { Icon: SlidersHorizontal, Content: Inspector },
  Jog: { Icon: Move3d, Content: JogPanel },
  Check: { Icon: ShieldCheck, Content: FindingList },
  Plots: { Icon: ChartSpline, Content: JointPlots },
  'I/O': { Icon: Cable, Content: SignalPanel },
} satisfies Record<SideTab, unknown>;

export function SidePanel(): ReactNode {
  const tab = useProgramView((view) => view.tab);
  const { Content } = TABS[tab];
  const tabs = Object.entries(TABS).map(([name, { Icon }]) => ({
    value: name as SideTab,
    icon: Icon,
    words: name,
    label: `${name} panel`,
    badge: name === 'Check' && <FindingCount />,
  }));
  return (
    <section className="panel side-panel" aria-label="Details">
      <header>
        {tab === 'Jog' && <ActivePicker />}
        <SideTabs label="Panel" tabs={tabs} value={tab} onChange={showTab} />
      </header>
      <Content />
    </section>
  );
}

function FindingCount(): ReactNode {
  const report = useHost((host) => host.report);
  if (!report?.findings.length) return null;
  return (
    <span className="tab-badge" data-tone={report.passed ? 'warning' : 'error'}>
      {report.findings.length}
    </span>
  );
}
