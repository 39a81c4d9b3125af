/** Problems are to be scaled so that their values are of order one. */
const FEASIBILITY = 1e-11;
const LEAST_PIVOT = 1e-9;
/** A reduced cost below this share of the largest cost is rounding. */
const OPTIMALITY = 1e-9;
/** An old basis that needs a smaller pivot than this has become singular. */
const LEAST_WARM_PIVOT = 1e-6;
const NONE = -1;

type SimplexStatus = 'optimal' | 'infeasible' | 'unbounded' | 'unfinished';

/**
 * Least cost·x with bounds on x and on each row of A·x, by the primal simplex method on a dense
 * tableau. Each solve starts from the last one's basis, so among equal optima it stays with the same
 * vertex. From a basis that is not feasible it first makes the sum of the violations least.
 */
export class Simplex {
  /** A, row by row. */
  readonly matrix: Float64Array;
  readonly cost: Float64Array;
  /** These three list the variables and then the rows. Each of them needs one finite bound. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;

  /** Each basic value as a sum of those that sit on a bound. */
  private readonly tableau: Float64Array;
  private readonly basic: Int32Array;
  private readonly bound: Int32Array;
  private readonly atUpper: Uint8Array;
  private readonly wasBasic: Uint8Array;
  /** What is being made least, for each variable and row: the cost, or the violations. */
  private readonly prices: Float64Array;

  constructor(
    readonly variables: number,
    readonly rows: number,
  ) {
    const all = variables + rows;
    this.matrix = new Float64Array(rows * variables);
    this.cost = new Float64Array(variables);
    this.lower = new Float64Array(all);
    this.upper = new Float64Array(all);
    this.values = new Float64Array(all);
    this.tableau = new Float64Array(rows * variables);
    this.basic = Int32Array.from({ length: rows }, (_, row) => variables + row);
    this.bound = new Int32Array(variables);
    this.atUpper = new Uint8Array(all);
    this.wasBasic = new Uint8Array(all);
    this.prices = new Float64Array(all);
  }

  /** Allocates nothing. Whatever the status, `values` holds the last vertex. */
  solve(): SimplexStatus {
    this.restoreBasis();
    const patience = 2 * this.values.length;
    for (let step = 0; step < 5 * patience; step++) {
      this.writeValues();
      const feasible = this.writePrices();
      // The steepest edge is quick but can cycle. Bland's rule cannot.
      const column = this.chooseColumn(step >= patience);
      if (column === NONE) return feasible ? 'optimal' : 'infeasible';
      if (!this.moveAlong(column, step >= patience)) return feasible ? 'unbounded' : 'infeasible';
    }
    this.writeValues();
    return 'unfinished';
  }

  private restoreBasis(): void {
    const { variables, rows, tableau, basic, bound, wasBasic } = this;
    wasBasic.fill(0);
    for (let row = 0; row < rows; row++) {
      wasBasic[basic[row]] = 1;
      basic[row] = variables + row;
    }
    for (let column = 0; column < variables; column++) bound[column] = column;
    tableau.set(this.matrix);
    for (let column = 0; column < variables; column++) {
      if (!wasBasic[column]) continue;
      let best = NONE;
      let largest = LEAST_WARM_PIVOT;
      for (let row = 0; row < rows; row++) {
        const size = Math.abs(tableau[row * variables + column]);
        if (wasBasic[basic[row]] || size <= largest) continue;
        best = row;
        largest = size;
      }
      if (best !== NONE) this.pivot(best, column);
    }
  }

  private writeValues(): void {
    const { variables, tableau, basic, bound, atUpper, lower, upper, values } = this;
    for (let column = 0; column < variables; column++) {
      const k = bound[column];
      if (upper[k] === Infinity) atUpper[k] = 0;
      if (lower[k] === -Infinity) atUpper[k] = 1;
      values[k] = atUpper[k] ? upper[k] : lower[k];
    }
    for (let row = 0; row < basic.length; row++) {
      let sum = 0;
      for (let column = 0; column < variables; column++) {
        sum += tableau[row * variables + column] * values[bound[column]];
      }
      values[basic[row]] = sum;
    }
  }

  /** Says whether the vertex is feasible. */
  private writePrices(): boolean {
    const { prices, cost } = this;
    let feasible = true;
    for (let k = 0; k < prices.length; k++) {
      prices[k] = this.violation(k);
      if (prices[k] !== 0) feasible = false;
    }
    if (!feasible) return false;
    let largest = 0;
    for (let k = 0; k < cost.length; k++) largest = Math.max(largest, Math.abs(cost[k]));
    for (let k = 0; k < cost.length && largest > 0; k++) prices[k] = cost[k] / largest;
    return true;
  }

  /** 1 above the upper bound, −1 below the lower, and otherwise 0. */
  private violation(k: number): number {
    if (this.values[k] > this.upper[k] + FEASIBILITY) return 1;
    return this.values[k] < this.lower[k] - FEASIBILITY ? -1 : 0;
  }

  private chooseColumn(byIndex: boolean): number {
    const { variables, tableau, basic, bound, prices } = this;
    let best = NONE;
    let bestGain = 0;
    for (let column = 0; column < variables; column++) {
      const k = bound[column];
      if (this.lower[k] === this.upper[k]) continue;
      let slope = prices[k];
      for (let row = 0; row < basic.length; row++) {
        slope += prices[basic[row]] * tableau[row * variables + column];
      }
      const gain = this.atUpper[k] ? slope : -slope;
      if (gain <= OPTIMALITY) continue;
      if (best !== NONE && (byIndex ? k > bound[best] : gain <= bestGain)) continue;
      best = column;
      bestGain = gain;
    }
    return best;
  }

  /** Takes a column off its bound until something meets one. False if nothing ever does. */
  private moveAlong(column: number, byIndex: boolean): boolean {
    const { variables, tableau, basic, lower, upper, values, atUpper } = this;
    const entering = this.bound[column];
    let nearest = upper[entering] - lower[entering];
    let blocker = NONE;
    let blockerRate = 0;
    let blockerAtUpper = false;
    for (let row = 0; row < basic.length; row++) {
      const k = basic[row];
      const rate = (atUpper[entering] ? -1 : 1) * tableau[row * variables + column];
      const violation = this.violation(k);
      if (Math.abs(rate) < LEAST_PIVOT || violation * rate > 0) continue;
      const meetsUpper = violation === 0 ? rate > 0 : violation > 0;
      const room = Math.max(0, ((meetsUpper ? upper[k] : lower[k]) - values[k]) / rate);
      const winsTie =
        blocker !== NONE && (byIndex ? k < basic[blocker] : Math.abs(rate) > blockerRate);
      if (room > nearest || (room === nearest && !winsTie)) continue;
      nearest = room;
      blocker = row;
      blockerRate = Math.abs(rate);
      blockerAtUpper = meetsUpper;
    }
    if (blocker === NONE) {
      atUpper[entering] ^= 1;
      return nearest < Infinity;
    }
    atUpper[basic[blocker]] = blockerAtUpper ? 1 : 0;
    this.pivot(blocker, column);
    return true;
  }

  private pivot(row: number, column: number): void {
    const { variables, tableau, basic, bound } = this;
    const start = row * variables;
    const reciprocal = 1 / tableau[start + column];
    for (let k = 0; k < variables; k++) tableau[start + k] *= -reciprocal;
    tableau[start + column] = reciprocal;
    for (let other = 0; other < tableau.length; other += variables) {
      const factor = tableau[other + column];
      if (other === start || factor === 0) continue;
      tableau[other + column] = 0;
      for (let k = 0; k < variables; k++) tableau[other + k] += factor * tableau[start + k];
    }
    const leaving = basic[row];
    basic[row] = bound[column];
    bound[column] = leaving;
  }
}
