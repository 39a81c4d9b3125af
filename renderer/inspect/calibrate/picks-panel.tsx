import { ArrowRight, Check, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Task } from '../../../core/arm/task';
import { errorMessage } from '../../../core/input-error';
import { FEWEST_PICKS, fitSheet, isSeenFromBack } from '../../../core/inspection/calibration';
import type { Calibration, Inspection, TubePick } from '../../../core/inspection/setup';
import { sheetOf, type Sheet } from '../../../core/inspection/sheet/sheet';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { Caution } from '../../parts/caution';
import { Problem } from '../../parts/problem';
import { useRequest } from '../../parts/use-request';
import { millimetres } from '../../teach/wording';
import { hostTask } from '../../worker/driven-task';
import type { Calculated } from '../calculated';
import { armEntersTubes, editCommand, whyNoSetup } from '../commands';
import { failedCheck } from '../run/failed-check';
import { showStep, useInspectView } from '../view';
import { countTubes } from '../wording';
import { dropPick } from './picks';

function tryFit(task: Task, sheet: Sheet, picks: TubePick[]): Calibration | string | null {
  if (picks.length < FEWEST_PICKS) return null;
  try {
    return fitSheet(task, sheet, picks);
  } catch (error) {
    return errorMessage(error);
  }
}

export function PicksPanel({ reach }: Pick<Calculated, 'reach'>): ReactNode {
  const inspection = useHost(({ job }) => job.job.inspection);
  const hasPicks = useInspectView(({ picks }) => picks.length > 0);
  if (!inspection) return null;
  const { calibration } = inspection;
  return (
    <section className="panel picks-panel" aria-label="Calibration">
      {calibration && !hasPicks ? (
        <InUse calibration={calibration} reach={reach} />
      ) : (
        <Draft inspection={inspection} />
      )}
    </section>
  );
}

function reachWords(reach: Calculated['reach']): string {
  if (reach === null) return '';
  if (reach.status === 'working') return `Trying each tube: ${Math.floor(100 * reach.progress)}%.`;
  if (reach.status === 'failed') return reach.message;
  const { length } = reach.result;
  return length === 0
    ? 'The arm reaches every open tube.'
    : `The arm cannot get to ${countTubes(length)}.`;
}

function InUse(props: { calibration: Calibration; reach: Calculated['reach'] }): ReactNode {
  const { calibration, reach } = props;
  const next = useHost(({ state }) => (state.inspection.phase === 'none' ? 'Plan' : 'Run'));
  const record = useHost(({ journal }) => journal)?.record;
  const doubted = record && failedCheck(record);
  return (
    <>
      <output aria-label="Calibration status">
        <strong>{doubted ? 'This calibration failed its position check.' : 'Calibrated.'}</strong>{' '}
        {!doubted && reachWords(reach)}{' '}
        <span className="muted">Pick a tube to calibrate anew.</span>
      </output>
      <div className="row">
        <PickList picks={calibration.picks} />
        <Button look="primary" onClick={() => showStep(next)}>
          Go to {next}
          <ArrowRight aria-hidden />
        </Button>
      </div>
      <MirrorWarning calibration={calibration} />
    </>
  );
}

function Draft({ inspection }: { inspection: Inspection }): ReactNode {
  const { submit, error } = useRequest();
  const picks = useInspectView((view) => view.picks);
  const task = useHost(hostTask);
  const whyNot = useHost(whyNoSetup);
  const entersTubes = useHost(armEntersTubes);
  const sheet = sheetOf(inspection.sheet);
  const fit = useMemo(() => tryFit(task, sheet, picks), [task, sheet, picks]);
  const fitted = typeof fit === 'string' ? null : fit;
  const refusal = typeof fit === 'string' ? fit : null;
  const tooFew = `Pick ${FEWEST_PICKS} tubes or more, far apart and not in a line.`;
  const use = (): void =>
    submit(editCommand({ kind: 'calibrate', picks }), () => useInspectView.setState({ picks: [] }));

  return (
    <>
      {refusal === null && error === null ? (
        <output aria-label="Calibration status">
          <strong>{fitted ? 'The picks fit the sheet.' : tooFew}</strong>{' '}
          <span className="muted">
            {fitted
              ? 'Each shows its residual. A further pick tests the fit.'
              : entersTubes && 'Put the tip at each mouth, pointing in.'}
          </span>
        </output>
      ) : (
        <Problem message={refusal ?? error} />
      )}
      <div className="row">
        <PickList picks={fitted?.picks ?? picks} onDrop={dropPick} />
        <Button
          look="primary"
          icon={Check}
          unavailable={whyNot ?? refusal ?? (fitted ? null : tooFew)}
          onClick={use}
        >
          Use this fit
        </Button>
      </div>
      {fitted && <MirrorWarning calibration={fitted} />}
    </>
  );
}

interface PickListProps {
  picks: (TubePick & { residual?: number })[];
  onDrop?: (tube: string) => void;
}

function PickList({ picks, onDrop }: PickListProps): ReactNode {
  const wanted = Array.from({ length: FEWEST_PICKS }, (_, i) => i + 1).slice(picks.length);
  return (
    <ul className="row grow pick-list" aria-label="Picks">
      {picks.map(({ tube, residual }) => (
        <li key={tube}>
          <span className="tube-name">
            <strong className="clipped">{tube}</strong>
            {residual !== undefined && (
              <span className="caption figures">{millimetres(residual)}</span>
            )}
          </span>
          {onDrop && (
            <Button
              look="quiet"
              icon={X}
              aria-label={`Remove pick ${tube}`}
              onClick={() => onDrop(tube)}
            />
          )}
        </li>
      ))}
      {wanted.map((number) => (
        <li key={number} className="caption" data-empty>
          Pick {number}
        </li>
      ))}
    </ul>
  );
}

function MirrorWarning({ calibration }: { calibration: Calibration }): ReactNode {
  const task = useHost(hostTask);
  const from = useHost(armEntersTubes) ? 'the probe' : 'above';
  if (!isSeenFromBack(task, calibration.placement)) return null;
  return (
    <Caution>
      Seen from {from}, the sheet is the mirror image of this map. That is right for a map drawn
      from the other face. If it is not, two picks are swapped.
    </Caution>
  );
}
