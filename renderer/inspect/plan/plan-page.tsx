import { FileText, Play, Route } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { RoutePlan } from '../../../core/inspection/route/plan-route';
import type { Inspection } from '../../../core/inspection/setup';
import { whyNotAtRest } from '../../host/permissions';
import { hostNow, useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { openDialog } from '../../parts/dialog';
import { Problem } from '../../parts/problem';
import type { Calculated } from '../calculated';
import { Figures, NotYet, Page } from '../parts';
import { TubeList } from '../results/tube-list';
import { countTubes, formatCount, roughDuration } from '../wording';
import { Chooser } from './chooser';
import { RehearsalDialog } from './rehearsal-dialog';
import { StartDialog } from './start-dialog';

function openRehearsal({ worklist }: RoutePlan): void {
  const { job, state } = hostNow();
  const rehearsal = { job: job.job, title: job.name, worklist, from: state.joints };
  openDialog(<RehearsalDialog rehearsal={rehearsal} />);
}

export function PlanPage({ calculated }: { calculated: Calculated }): ReactNode {
  const inspection = useHost(({ job }) => job.job.inspection);
  const isOpen = useHost(({ state }) => state.inspection.phase !== 'none');
  const whyNot = useHost(whyNotAtRest);
  if (!inspection) return <NotYet step="Sheet">Choose a tube sheet before you plan a run.</NotYet>;
  if (!inspection.calibration)
    return (
      <NotYet step="Calibrate">Calibrate the sheet, so that the arm knows where it is.</NotYet>
    );
  if (isOpen) return <NotYet step="Run">A run is open. Close it before you plan another.</NotYet>;

  const plan = calculated.plan?.status === 'done' ? calculated.plan.result : null;
  const unplanned = plan ? null : 'Choose tubes, and wait for their route.';
  const empty =
    plan?.worklist.order.length === 0 ? 'The arm can get to none of these tubes.' : null;
  return (
    <Page
      footer={
        <div className="row even">
          <Button
            className="big"
            icon={FileText}
            title="Play the route in virtual time, and see its report"
            unavailable={whyNot ?? unplanned ?? empty}
            onClick={() => plan && openRehearsal(plan)}
          >
            Preview report
          </Button>
          <Button
            look="primary"
            className="big"
            icon={Play}
            unavailable={whyNot ?? unplanned ?? empty}
            onClick={() => plan && openDialog(<StartDialog worklist={plan.worklist} />)}
          >
            Start a run…
          </Button>
        </div>
      }
    >
      <Chooser inspection={inspection} />
      <h2>Route</h2>
      {plan ? <Preview plan={plan} inspection={inspection} /> : <Planning {...calculated} />}
    </Page>
  );
}

function Planning({ chosen, plan, setCancelled }: Calculated): ReactNode {
  if (!chosen?.length) return <p className="muted">No tube is chosen yet.</p>;
  if (plan?.status === 'failed') return <Problem message={plan.message} />;
  if (plan?.status !== 'working') {
    return (
      <Button icon={Route} onClick={() => setCancelled(false)}>
        Plan {countTubes(chosen.length)}
      </Button>
    );
  }
  return (
    <div className="row">
      <label className="labelled grow">
        <span className="muted figures">
          Planning {countTubes(chosen.length)}: {Math.floor(100 * plan.progress)}%
        </span>
        <progress value={plan.progress} />
      </label>
      <Button onClick={() => setCancelled(true)}>Cancel</Button>
    </div>
  );
}

function Preview({ plan, inspection }: { plan: RoutePlan; inspection: Inspection }): ReactNode {
  const { order, unreachable, seconds } = plan.worklist;
  const { acquisition } = inspection.settings;
  const fraction = useHost(({ state }) => state.speedFraction);
  const left = useMemo(
    () =>
      unreachable.map(
        ({ tube, reason }) => ({ tube, symbol: 'unreachable', words: reason }) as const,
      ),
    [unreachable],
  );
  const acquiring =
    acquisition.kind === 'dwell'
      ? `${roughDuration(acquisition.seconds * order.length)} of dwells`
      : 'acquisitions';
  return (
    <>
      <Figures
        figures={[
          ['Tubes', formatCount(order.length)],
          ['Travel', `${plan.length.toFixed(2)} m`],
          ['Motion time', roughDuration(seconds)],
        ]}
      />
      <p className="muted">
        At 100% speed, not counting position checks or {acquiring}.
        {fraction > 0 && fraction < 1 && (
          <>
            {' '}
            <strong>
              At the slider’s {Math.round(100 * fraction)}% it takes up to{' '}
              {roughDuration(seconds / fraction)}.
            </strong>
          </>
        )}
      </p>
      {left.length > 0 && (
        <>
          <h2>The arm cannot get to {countTubes(left.length)}</h2>
          <TubeList label="Unreachable tubes" tubes={left} />
        </>
      )}
    </>
  );
}
