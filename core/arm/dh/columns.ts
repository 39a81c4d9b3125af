import type { ColumnSpec, TableSpec } from '../../tables/header';

/** A parameter by its symbols and its textbook names, in either order, with any subscript. */
function parameter(symbols: string[], names: string[]): ColumnSpec {
  const subscripted = symbols.flatMap((symbol) =>
    ['', 'i', 'j', 'n', 'k', 'i-1', 'j-1', 'n-1', 'k-1'].map((index) => symbol + index),
  );
  const both = names.flatMap((name) =>
    subscripted.flatMap((symbol) => [`${name} ${symbol}`, `${symbol} ${name}`]),
  );
  return { titles: [...subscripted, ...both, ...names], isMeasure: true };
}

function bound(...sides: string[]): ColumnSpec {
  const words = ['limit', 'joint limit', 'q', 'θ', 'theta', 'joint', 'position', 'angle'];
  const titles = sides.flatMap((side) => [
    side,
    ...words.flatMap((word) => [`${side} ${word}`, `${word} ${side}`]),
  ]);
  return { titles, isMeasure: true };
}

function rate(...names: string[]): ColumnSpec {
  const words = ['max', 'maximum', 'top', 'limit', 'joint', 'max joint'];
  const titles = words.flatMap((word) =>
    names.flatMap((name) => [`${word} ${name}`, `${name} ${word}`]),
  );
  return { titles: [...names, ...titles], isMeasure: true };
}

// "r" is no title: it is a in some books, and d in others.
const COLUMNS = {
  name: {
    titles: ['Name', 'Joint name', 'Joint', 'Joint i', 'Axis', 'Link', 'Link i', 'Gelenk', 'Achse'],
  },
  number: { titles: ['i', 'j', 'No', 'Nr', 'Number', 'Index', 'Joint no', 'Joint number'] },
  type: { titles: ['Type', 'Joint type', 'Kind', 'Typ'] },
  direction: { titles: ['Direction', 'Joint direction', 'Sign', 'Sense'] },
  a: parameter(['a'], ['Link length']),
  alpha: parameter(['alpha', 'α', 'alfa'], ['Link twist', 'Twist', 'Twist angle']),
  d: parameter(['d'], ['Link offset', 'Joint distance']),
  theta: parameter(['theta', 'θ'], ['Joint angle']),
  offset: {
    titles: ['Offset', 'Theta offset', 'θ offset', 'Offset theta', 'Offset θ', 'θ0', 'theta0'],
    isMeasure: true,
  },
  min: bound('Min', 'Minimum', 'Lower'),
  max: bound('Max', 'Maximum', 'Upper'),
  range: {
    titles: ['Range', 'Joint range', 'Working range', 'Motion range', 'Limits', 'Joint limits'],
    isMeasure: true,
  },
  maxSpeed: rate('Speed', 'Velocity', 'Vel', 'v'),
  maxAcceleration: rate('Acceleration', 'Accel', 'Acc'),
};

export type DhColumn = keyof typeof COLUMNS;

export const DH_TABLE: TableSpec<DhColumn> = { columns: COLUMNS, needs: [['a', 'alpha', 'd']] };
