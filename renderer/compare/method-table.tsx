import type { ReactNode } from 'react';
import type { MethodTrial } from '../../core/compare/compare-exercise';
import { METHOD_FIGURES } from './figures';
import { wasRun, type Overlay, type RunTrial } from './overlay';
import { TableHead, TrialCells } from './trial-cells';

export function methodName(method: string): string {
  return method === 'default' ? 'Default' : method;
}

interface MethodTableProps {
  trials: MethodTrial[];
  overlay: Overlay;
  picked: RunTrial;
  onPick: (trial: RunTrial) => void;
  onDraw: (method: string, isDrawn: boolean) => void;
}

export function MethodTable(props: MethodTableProps): ReactNode {
  const { trials, overlay, picked, onPick, onDraw } = props;
  return (
    <div className="method-table">
      <table className="trial-table" aria-label="Methods">
        <TableHead figures={METHOD_FIGURES} />
        <tbody>
          {trials.filter(wasRun).map((trial) => {
            const { method } = trial;
            const place = overlay.indexOf(method);
            return (
              <tr key={method} data-picked={trial === picked}>
                <th scope="row" aria-label={methodName(method)}>
                  <label className="method-drawn">
                    <input
                      type="checkbox"
                      aria-label={`Draw ${methodName(method)}`}
                      style={{ accentColor: `var(--series-${place})` }}
                      checked={place >= 0}
                      onChange={({ target }) => onDraw(method, target.checked)}
                    />
                  </label>
                  <label>
                    <input
                      className="covering"
                      type="radio"
                      name="picked-method"
                      checked={trial === picked}
                      onChange={() => onPick(trial)}
                    />
                    {methodName(method)}
                  </label>
                </th>
                <TrialCells trial={trial} figures={METHOD_FIGURES} />
              </tr>
            );
          })}
          {trials.map(
            (trial) =>
              'skipped' in trial && (
                <tr key={trial.method} className="method-skipped">
                  <th scope="row">{trial.method}</th>
                  <td className="caption" colSpan={METHOD_FIGURES.length + 1}>
                    Not run. {trial.skipped}
                  </td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </div>
  );
}
