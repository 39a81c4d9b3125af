import { Matrix } from 'ml-matrix';
import { InputError } from '../input-error';

/** On a matrix of norm ½ or less, this many terms of the exponential's series reach rounding. */
const SERIES_TERMS = 16;

/** ẏ = D·y + E·x, PlaCo's (11), or y ← D·y + E·x once it is discrete. */
interface LinearSystem {
  readonly D: Matrix;
  readonly E: Matrix;
}

/** A value and its derivatives, driven by the next: order 3 is position, speed and acceleration. */
export function integratorChain(order: number): LinearSystem {
  const chain = Matrix.zeros(order, order + 1);
  for (let row = 0; row < order; row++) chain.set(row, row + 1, 1);
  return splitSystem(chain, order);
}

/** Exact for an input that is held for `seconds`: (14). */
export function discretize({ D, E }: LinearSystem, seconds: number): LinearSystem {
  const size = D.rows + E.columns;
  const block = Matrix.zeros(size, size).setSubMatrix(D, 0, 0).setSubMatrix(E, 0, D.rows);
  return splitSystem(exponential(block.mul(seconds)), D.rows);
}

/**
 * Makes the state at any time affine in a row of inputs, each held for one period, so that a
 * program over the inputs can bound it or aim it: (15) to (17). For use off the control tick.
 */
export class Integrator {
  /** The state after each whole period, as [matrix | offset]. */
  private readonly states: Matrix[];

  constructor(
    private readonly system: LinearSystem,
    start: readonly number[],
    private readonly steps: number,
    private readonly period: number,
  ) {
    const inputs = steps * system.E.columns;
    const discrete = discretize(system, period);
    this.states = [Matrix.zeros(start.length, inputs + 1).setColumn(inputs, [...start])];
    for (let step = 0; step < steps; step++) this.states.push(this.advance(step, discrete));
  }

  /** y(t) = matrix·inputs + offset, with a row for each part of the state. */
  stateAt(seconds: number): { matrix: number[][]; offset: number[] } {
    const { steps, period } = this;
    const periods = seconds / period;
    if (!(periods >= 0 && periods <= steps * (1 + 4 * Number.EPSILON))) {
      throw new InputError(
        `${seconds} s is outside ${steps} periods of ${period} s. Add periods, or ask for a time within them.`,
      );
    }
    const step = Math.min(Math.floor(periods), steps - 1);
    const rows = this.advance(step, discretize(this.system, seconds - step * period)).to2DArray();
    return {
      matrix: rows.map((row) => row.slice(0, -1)),
      offset: rows.map((row) => row[row.length - 1]),
    };
  }

  private advance(step: number, { D, E }: LinearSystem): Matrix {
    return D.mmul(this.states[step]).setSubMatrix(E, 0, step * E.columns);
  }
}

function splitSystem(block: Matrix, order: number): LinearSystem {
  return {
    D: block.subMatrix(0, order - 1, 0, order - 1),
    E: block.subMatrix(0, order - 1, order, block.columns - 1),
  };
}

/** By scaling and squaring. */
function exponential(matrix: Matrix): Matrix {
  const halvings = Math.max(0, Math.ceil(Math.log2(2 * matrix.norm('frobenius'))));
  const small = Matrix.div(matrix, 2 ** halvings);
  let term = Matrix.eye(matrix.rows);
  const sum = term.clone();
  for (let n = 1; n < SERIES_TERMS; n++) {
    term = term.mmul(small).div(n);
    sum.add(term);
  }
  return sum.mpow(2 ** halvings);
}
