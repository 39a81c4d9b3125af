import { useMemo, type ReactNode } from 'react';
import type { MethodTrial } from '../../core/compare/compare-exercise';
import { toolPose } from '../../core/arm/kinematics';
import { MILLIMETRE } from '../../core/math/units';
import { distance } from '../../core/math/vector';
import { METHODS } from '../../core/solvers/registry';
import { Plot } from '../parts/plot';
import { errorAlong } from './figures';
import type { ChosenMove } from './move-choice';
import { TrialTable, type TrialRow } from './trial-table';

const STATIONS = 200;

export function defaultRow(outcome: TrialRow['outcome']): TrialRow {
  return { name: 'Default', note: 'Changes the speed, never the path.', outcome };
}

function rowOf(trial: MethodTrial): TrialRow {
  const method = METHODS.find(({ id }) => id === trial.method);
  if (!method) return defaultRow(trial);
  return { name: method.id, note: method.purpose, title: method.paper, outcome: trial };
}

export function MethodsView({
  chosen,
  trials,
}: {
  chosen: ChosenMove;
  trials: MethodTrial[];
}): ReactNode {
  const curves = useMemo(() => {
    const { task, move } = chosen;
    const length = distance(toolPose(task.arm, move.start).position, move.target.position);
    const stations = Array.from({ length: STATIONS }, (_, i) => (length * i) / STATIONS);
    const series = trials.flatMap((trial) => {
      if ('skipped' in trial) return [];
      const errors = errorAlong(
        trial.samples.map(({ position }) => position),
        move.target,
        stations,
      );
      return {
        label: rowOf(trial).name,
        values: errors.map((error) => error && error / MILLIMETRE),
      };
    });
    return { x: stations.map((station) => station / MILLIMETRE), series };
  }, [chosen, trials]);

  return (
    <>
      <TrialTable label="Methods" rows={trials.map(rowOf)} />
      <div className="compare-plots">
        <Plot title="Distance from the line, mm" xLabel="Along the line, mm" fromZero {...curves} />
      </div>
    </>
  );
}
