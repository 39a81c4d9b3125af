import { useMemo, useState, type ReactNode } from 'react';
import type { Arm } from '../../core/arm/arm';
import { normalised, type DampedTrial, type Tuning } from '../../core/compare/damping-tuner';
import { MILLIMETRE } from '../../core/math/units';
import { formatFixed } from '../parts/numbers';
import { Plot } from '../parts/plot';
import type { PlotLine, PlotSeries } from '../parts/plot-options';
import { ERROR_AREA, PEAK_ERROR, PEAK_SPEED, shown, TUNER_FIGURES } from './figures';
import { SaveButton } from './saving';
import { TableHead, TrialCells } from './trial-cells';

const PLOTTED = [PEAK_SPEED, PEAK_ERROR, ERROR_AREA];
const X_LABEL = 'λ, mm';

function lambda(damping: number): string {
  return `λ = ${formatFixed(damping / MILLIMETRE, 0)} mm`;
}

export function TunerView({ arm, tuning }: { arm: Arm; tuning: Tuning }): ReactNode {
  const { sweep, crossing, recommended, byDefault } = tuning;
  const best = sweep.findIndex(({ damping }) => damping === recommended);
  const [index, setIndex] = useState(best >= 0 ? best : Math.floor(sweep.length / 2));
  const picked = sweep[index];
  const curves = useMemo(() => curvesOf(sweep), [sweep]);

  const pick = (x: number): void => {
    const gaps = curves.x.map((value) => Math.abs(value - x));
    setIndex(gaps.indexOf(Math.min(...gaps)));
  };
  const markers: PlotLine[] = [{ value: curves.x[index], label: lambda(picked.damping) }];
  const rows = [
    { name: lambda(picked.damping), trial: picked },
    { name: 'Default', trial: byDefault },
  ];

  return (
    <>
      <div className="row tuner-verdict">
        <output className="grow" aria-label="Recommendation">
          <strong>
            {best >= 0 ? `Recommended: ${lambda(sweep[best].damping)}` : 'No λ is recommended'}
          </strong>{' '}
          <span className="muted">{reasonFor(tuning)}</span>
        </output>
        <label className="row">
          <span className="caption">Try another λ</span>
          <input
            className="slider"
            type="range"
            min={0}
            max={sweep.length - 1}
            value={index}
            aria-valuetext={lambda(picked.damping)}
            onChange={({ target }) => setIndex(target.valueAsNumber)}
          />
        </label>
        <SaveButton choice={{ id: 'dls', parameters: { damping: picked.damping } }} arm={arm} />
      </div>
      <table className="trial-table" aria-label="Damping beside the default">
        <TableHead figures={TUNER_FIGURES} />
        <tbody>
          {rows.map(({ name, trial }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <TrialCells trial={trial} figures={TUNER_FIGURES} />
            </tr>
          ))}
        </tbody>
      </table>
      <div className="compare-plots">
        {PLOTTED.map((figure, i) => (
          <Plot
            key={figure.key}
            title={`${figure.name}, ${figure.symbol}`}
            xLabel={X_LABEL}
            x={curves.x}
            series={curves.figures[i]}
            limits={
              byDefault.arrived
                ? [{ value: shown(byDefault, figure), label: 'Default', colour: 'good' }]
                : []
            }
            markers={markers}
            fromZero
            onPick={pick}
          />
        ))}
        <Plot
          title="Speed against error, each scaled from 0 to 1"
          xLabel={X_LABEL}
          x={curves.x}
          series={curves.scaled}
          markers={
            crossing === null
              ? []
              : [{ value: crossing / MILLIMETRE, label: 'Crossing', colour: 'muted' }]
          }
          fromZero
          onPick={pick}
        />
      </div>
    </>
  );
}

function reasonFor({ sweep, crossing, recommended }: Tuning): string {
  if (recommended === null) {
    return sweep.some(({ arrived }) => arrived)
      ? 'Every run that arrives exceeds a joint’s range or speed. Try a lower tool speed.'
      : 'No damped run arrives. Choose a move within the arm’s reach.';
  }
  const within = 'that arrives within the joints’ limits';
  if (crossing === null) return `The curves do not cross. This is the least λ ${within}.`;
  const which = recommended >= crossing ? 'the next' : 'the largest';
  return `Speed and error cross at ${lambda(crossing)}. This is ${which} ${within}.`;
}

type Series = PlotSeries[];

/** A run that does not arrive leaves a gap: its figures are those of a shorter move. */
function curvesOf(sweep: DampedTrial[]): { x: number[]; figures: Series[]; scaled: Series } {
  const arrivals = sweep.filter(({ arrived }) => arrived);
  const withGaps = (values: number[]): (number | null)[] =>
    sweep.map((trial) => {
      const value = values[arrivals.indexOf(trial)];
      return Number.isFinite(value) ? value : null;
    });
  const values = PLOTTED.map((figure) => arrivals.map((trial) => shown(trial, figure)));
  return {
    x: sweep.map(({ damping }) => damping / MILLIMETRE),
    figures: values.map((one) => [{ label: 'Damped', values: withGaps(one), dots: true }]),
    scaled: [PEAK_SPEED, PEAK_ERROR].map((figure, i) => ({
      label: figure.name,
      values: withGaps(normalised(values[PLOTTED.indexOf(figure)])),
      dots: false,
      dashed: i > 0,
    })),
  };
}
