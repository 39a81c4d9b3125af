import { Check, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CauseKind } from '../../core/cause';
import type { Trial } from '../../core/compare/trials';
import { formatFigure, type Figure } from './figures';

const STOPS: Partial<Record<CauseKind, string>> = {
  'joint-limit': 'Joint limit',
  reach: 'Out of reach',
  singularity: 'Stalls',
  zone: 'Meets a zone',
  collision: 'Meets itself',
};

export function TableHead({ figures }: { figures: Figure[] }): ReactNode {
  return (
    <thead>
      <tr className="caption">
        <th scope="col">Method</th>
        {figures.map(({ key, name, symbol }) => (
          <th key={key} scope="col">
            {name}, {symbol}
          </th>
        ))}
        <th scope="col">Outcome</th>
      </tr>
    </thead>
  );
}

export function TrialCells({ trial, figures }: { trial: Trial; figures: Figure[] }): ReactNode {
  const fault = faultOf(trial);
  const neverMoved = !trial.arrived && trial.jointTravel === 0;
  return (
    <>
      {figures.map((figure) => (
        <td key={figure.key} className="figures">
          {neverMoved ? '–' : formatFigure(trial, figure)}
        </td>
      ))}
      <td title={(trial.stop ?? trial.warning)?.message}>
        <span className="caption trial-outcome" data-good={fault === null}>
          {fault === null ? <Check aria-hidden /> : <TriangleAlert aria-hidden />}
          {fault ?? 'Completes'}
        </span>
      </td>
    </>
  );
}

function faultOf({ arrived, withinLimits, stop, warning }: Trial): string | null {
  if (!arrived) return (stop && STOPS[stop.kind]) ?? 'Falls short';
  if (!withinLimits) return 'Exceeds a limit';
  return warning ? 'With a warning' : null;
}
