import { JacobiSvd } from '../../math/svd';
import { clamp, type Numbers } from '../../math/vector';
import { Simplex } from './simplex';

/** The null space is taken all but undamped: a damped one leaks into the task. */
const NULL_SPACE_DAMPING = 1e-7;

interface CartesianSettings {
  /** λ in J⁺. */
  readonly damping: number;
  /** C_u */
  readonly centringWeight: number;
  /** k_max */
  readonly centring: number;
}

/**
 * The linear program of LC³ (Kingston, Dantam and Kavraki, 2015). It makes Ẍr·Ẍu + C_u·k greatest,
 * with each part of Ẍu between zero and that of the request Ẍr, such that the new speeds
 * q̇ + J⁺Δt·Ẍu + kN(q̇rn − q̇) lie in a box.
 */
export class CartesianProgram {
  /** J row by row, q̇, q̇rn, and the box on the new speeds. Write them before `factor`. */
  readonly jacobian: Float64Array;
  readonly speeds: Float64Array;
  readonly nullSpeeds: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
  /** Of J, after `factor`. */
  readonly svd: JacobiSvd;

  /** Its variables are Δt·Ẍu and then k, and its rows the changes of speed. */
  private readonly program: Simplex;
  private readonly unit: Float64Array;
  private readonly column: Float64Array;

  constructor(
    private readonly rows: number,
    joints: number,
    private readonly settings: CartesianSettings,
  ) {
    this.jacobian = new Float64Array(rows * joints);
    this.speeds = new Float64Array(joints);
    this.nullSpeeds = new Float64Array(joints);
    this.lowest = new Float64Array(joints);
    this.highest = new Float64Array(joints);
    this.program = new Simplex(rows + 1, joints);
    this.program.cost[rows] = -settings.centringWeight;
    this.program.upper[rows] = settings.centring;
    this.svd = new JacobiSvd(rows, joints);
    this.unit = new Float64Array(rows);
    this.column = new Float64Array(joints);
  }

  /**
   * False if nothing fits the box, as when a joint must brake and no braking was asked for. The
   * speeds are then those that miss it least, clamped into it.
   */
  solve(twist: Numbers, period: number, out: Float64Array): boolean {
    const { rows, program, jacobian, speeds, lowest, highest } = this;
    const { cost, lower, upper, values, variables } = program;
    const count = speeds.length;
    for (let row = 0; row < rows; row++) {
      // Δt·Ẍr = Ẋr − Ẋa, which the paper prints negated.
      let change = twist[row];
      for (let i = 0; i < count; i++) change -= jacobian[row * count + i] * speeds[i];
      lower[row] = Math.min(0, change);
      upper[row] = Math.max(0, change);
      cost[row] = -change / period ** 2;
    }
    for (let i = 0; i < count; i++) {
      lower[variables + i] = lowest[i] - speeds[i];
      upper[variables + i] = highest[i] - speeds[i];
    }
    const status = program.solve();
    for (let i = 0; i < count; i++) {
      out[i] = clamp(speeds[i] + values[variables + i], lowest[i], highest[i]);
    }
    return status === 'optimal';
  }

  /** Forms [J⁺ | N(q̇rn − q̇)] from (3), for `solve`. */
  factor(): void {
    const { rows, svd, unit, column } = this;
    const { matrix, variables } = this.program;
    svd.decompose(this.jacobian);
    for (let row = 0; row < rows; row++) {
      unit.fill(0)[row] = 1;
      svd.solve(unit, this.settings.damping, column);
      for (let i = 0; i < column.length; i++) matrix[i * variables + row] = column[i];
    }
    for (let i = 0; i < column.length; i++) column[i] = this.nullSpeeds[i] - this.speeds[i];
    svd.projectOntoNullSpace(column, NULL_SPACE_DAMPING);
    for (let i = 0; i < column.length; i++) matrix[i * variables + rows] = column[i];
  }
}
