import type { TimedTrial } from '../../core/compare/compare-exercise';
import type { Figures } from '../../core/compare/figures';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { formatFixed } from '../parts/numbers';

type Measured = Figures & Partial<Pick<TimedTrial, 'costPerStep'>>;

export interface Figure {
  key: keyof Measured;
  name: string;
  symbol: string;
  size: number;
  decimals: number;
}

export const PEAK_SPEED: Figure = {
  key: 'peakJointSpeed',
  name: 'Peak joint speed',
  symbol: '°/s',
  size: DEGREE,
  decimals: 1,
};
export const PEAK_ERROR: Figure = {
  key: 'maxDeviation',
  name: 'Peak error',
  symbol: 'mm',
  size: MILLIMETRE,
  decimals: 3,
};
export const ERROR_AREA: Figure = {
  key: 'errorArea',
  name: 'Error area',
  symbol: 'mm²',
  size: MILLIMETRE ** 2,
  decimals: 1,
};

const TIME: Figure = { key: 'seconds', name: 'Time', symbol: 's', size: 1, decimals: 1 };
const TILT: Figure = { key: 'maxTilt', name: 'Tilt', symbol: '°', size: DEGREE, decimals: 2 };
const JOINT_TRAVEL: Figure = {
  key: 'jointTravel',
  name: 'Joint travel',
  symbol: '°',
  size: DEGREE,
  decimals: 0,
};

export const TUNER_FIGURES = [TIME, PEAK_ERROR, ERROR_AREA, TILT, PEAK_SPEED, JOINT_TRAVEL];

export const METHOD_FIGURES: Figure[] = [
  TIME,
  { ...PEAK_ERROR, name: 'Off the line' },
  TILT,
  { ...PEAK_SPEED, name: 'Peak speed' },
  JOINT_TRAVEL,
  { key: 'drift', name: 'Drift', symbol: '°', size: DEGREE, decimals: 2 },
  { key: 'costPerStep', name: 'Per step', symbol: 'µs', size: 1e-6, decimals: 0 },
];

/** A trial's figure, in the unit in which it is shown. NaN if it has none. */
export function shown(trial: Measured, { key, size }: Figure): number {
  return (trial[key] ?? NaN) / size;
}

export function formatFigure(trial: Measured, figure: Figure): string {
  const value = shown(trial, figure);
  return Number.isNaN(value) ? '–' : formatFixed(value, figure.decimals);
}
