import { useMemo, useState, type ReactNode } from 'react';
import type { MethodTrial } from '../../core/compare/compare-exercise';
import type { Sample } from '../../core/compare/trial-record';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { norm } from '../../core/math/vector';
import { findMethod } from '../../core/solvers/registry';
import { Plot } from '../parts/plot';
import type { PlotContent } from '../parts/plot-options';
import { onOneClock } from './curves';
import { methodName, MethodTable } from './method-table';
import type { ChosenMove } from './move-choice';
import { firstOverlay, wasRun, withMethod, withoutMethod, type RunTrial } from './overlay';
import { PathsView, type DrawnTrial } from './paths-view';
import { SaveButton } from './saving';

const PLOTS = [
  { title: 'Off the line, mm', valueOf: ({ offset }: Sample) => norm(offset) / MILLIMETRE },
  { title: 'Fastest joint, °/s', valueOf: ({ jointSpeed }: Sample) => jointSpeed / DEGREE },
];

const THE_DEFAULT = {
  purpose: 'Looks ahead along the line, and changes the speed, never the path.',
  paper: 'Press a row to read about that method. Tick it to draw it.',
};

interface MethodsViewProps {
  chosen: ChosenMove;
  trials: MethodTrial[];
}

export function MethodsView({ chosen, trials }: MethodsViewProps): ReactNode {
  const runs = useMemo(() => trials.filter(wasRun), [trials]);
  const [first] = useState(() => firstOverlay(runs, chosen.featured));
  const [overlay, setOverlay] = useState(first);
  // Those that are drawn at first are listed first, and no row moves after that.
  const isFirst = ({ method }: MethodTrial): boolean => first.includes(method);
  const listed = [...trials.filter(isFirst), ...trials.filter((trial) => !isFirst(trial))];
  const [picked, setPicked] = useState(runs[0]);
  const drawn = useMemo(
    () =>
      runs
        .map((trial) => ({ trial, colour: overlay.indexOf(trial.method) }))
        .filter(({ colour }) => colour >= 0),
    [runs, overlay],
  );
  const plots = useMemo(() => PLOTS.map(({ valueOf }) => plotOf(drawn, valueOf)), [drawn]);

  const draw = (method: string, isDrawn: boolean): void =>
    setOverlay((isDrawn ? withMethod : withoutMethod)(overlay, method));
  const pick = (trial: RunTrial): void => {
    setPicked(trial);
    draw(trial.method, true);
  };

  return (
    <>
      <div className="compare-pictures">
        <PathsView subject={chosen} drawn={drawn} picked={picked} />
        {PLOTS.map(({ title }, i) => (
          <Plot key={title} title={title} xLabel="Time, s" fromZero {...plots[i]} />
        ))}
      </div>
      <MethodTable trials={listed} overlay={overlay} picked={picked} onPick={pick} onDraw={draw} />
      <div className="row method-details">
        <Details trial={picked} />
        <SaveButton choice={picked.choice} arm={chosen.task.arm} />
      </div>
    </>
  );
}

function plotOf(drawn: DrawnTrial[], valueOf: (sample: Sample) => number): PlotContent {
  const { times, values } = onOneClock(
    drawn.map(({ trial }) => trial.samples),
    valueOf,
  );
  const series = drawn.map(({ trial, colour }, i) => ({
    label: methodName(trial.method),
    values: values[i],
    colour: `series-${colour}` as const,
  }));
  return { x: times, series };
}

function Details({ trial }: { trial: RunTrial }): ReactNode {
  const { purpose, paper } = trial.choice ? findMethod(trial.method) : THE_DEFAULT;
  const remark = trial.stop ?? trial.warning;
  return (
    <output className="grow" aria-label="Picked method">
      <span>
        <strong>{methodName(trial.method)}.</strong> {purpose}
      </span>
      <span className="caption">{paper}</span>
      {remark && <span className="caption trial-outcome">{remark.message}</span>}
    </output>
  );
}
