import type { Figures } from '../../core/compare/figures';
import type { StraightMove } from '../../core/compare/exercise';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { dot, distance, norm, scale, subtract, unit, type Vector3 } from '../../core/math/vector';

export interface Figure {
  key: Exclude<keyof Figures, 'drift'>;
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

/** The columns of every table on this screen. */
export const FIGURES: Figure[] = [
  { key: 'seconds', name: 'Time', symbol: 's', size: 1, decimals: 1 },
  PEAK_ERROR,
  ERROR_AREA,
  PEAK_SPEED,
  { key: 'jointTravel', name: 'Joint travel', symbol: '°', size: DEGREE, decimals: 0 },
];

/** A trial's figure, in the unit in which it is shown. */
export function shown(trial: Figures, { key, size }: Figure): number {
  return trial[key] / size;
}

/**
 * How far a path is from its line where it first gets to each of `stations`, which are distances
 * along that line in rising order. Null where it never gets.
 */
export function errorAlong(
  path: Vector3[],
  target: StraightMove['target'],
  stations: number[],
): (number | null)[] {
  const line = subtract(target.position, path[0]);
  const direction = norm(line) > 0 ? unit(line) : line;
  const points = path.map((position) => {
    const offset = subtract(position, path[0]);
    const along = dot(offset, direction);
    return { along, error: distance(offset, scale(direction, along)) };
  });
  return stations.map((station) => {
    const index = points.findIndex(({ along }) => along >= station);
    if (index <= 0) return index === 0 ? points[0].error : null;
    const [before, after] = [points[index - 1], points[index]];
    const share = (station - before.along) / (after.along - before.along);
    return before.error + share * (after.error - before.error);
  });
}
