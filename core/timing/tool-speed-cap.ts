import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { dot } from '../math/vector';
import type { Trajectory } from './trajectory';

/** The longest cell, in radians of all the joints' travel added up. */
const CELL_TRAVEL = 0.02;

/** The root of v·t + (v² − end²)/2a = room: steady for `seconds`, then braking to `endSpeed`. */
export function speedBefore(
  room: number,
  endSpeed: number,
  seconds: number,
  acceleration: number,
): number {
  const shed = acceleration * seconds;
  const squared = endSpeed ** 2 + 2 * acceleration * room;
  return squared / (shed + Math.sqrt(shed ** 2 + squared));
}

/**
 * The speeds along a trajectory's line that keep the tool point under a cap. The line is cut into
 * cells, each with its own top speed, which is worked out when the arm first comes near.
 */
export class ToolSpeedCap {
  private readonly kinematics: Kinematics;
  private readonly change: Float64Array;
  private readonly joints: Float64Array;
  /** The tool's distance per share, at each end of each cell. NaN until it is needed. */
  private readonly rates: Float64Array;
  /** The most by which the rate within a cell exceeds that at its ends. */
  private readonly bulge: number;

  /** `window` is the time over which the player averages its position. */
  constructor(
    task: Task,
    private readonly trajectory: Trajectory,
    private readonly options: { window: number; maxToolSpeed: number },
  ) {
    const { from, to } = trajectory;
    this.kinematics = new Kinematics(task.arm);
    this.change = to.map((value, i) => value - from[i]);
    this.joints = new Float64Array(from.length);
    const travel = this.change.reduce((sum, by, i) => sum + Math.abs(by) / task.jointScale[i], 0);
    const cells = Math.max(1, Math.ceil(travel / CELL_TRAVEL));
    this.rates = new Float64Array(cells + 1).fill(NaN);
    // A chord misses by h²/8 of the second derivative, here at most lever × travel³. The arm's
    // size is only a sample of its levers, so it is doubled.
    this.bulge = (2 * task.size * travel ** 3) / (8 * cells * cells);
  }

  /**
   * The highest speed up to `wanted` that can be held for `seconds` from `share`, with room to
   * brake for every cell ahead. Braking fully from a speed that it allowed is always allowed next.
   */
  limit(share: number, wanted: number, seconds: number): number {
    const { window, maxToolSpeed } = this.options;
    const { maxAcceleration } = this.trajectory;
    const cells = this.rates.length - 1;
    const ahead = wanted * (window + seconds + wanted / (2 * maxAcceleration));
    const first = Math.max(0, Math.floor((share - wanted * window) * cells));
    const last = Math.min(cells - 1, Math.floor((share + ahead) * cells));

    let speed = wanted;
    for (let cell = first; cell <= last; cell++) {
      const cap = maxToolSpeed / (Math.max(this.rate(cell), this.rate(cell + 1)) + this.bulge);
      // The arm moves at the mean of a window of speeds, so a cap binds for a window either side.
      const reach = cap * window;
      if (cap >= speed || share > (cell + 1) / cells + reach) continue;
      const room = Math.max(0, cell / cells - reach - share);
      speed = Math.min(speed, Math.max(cap, speedBefore(room, cap, seconds, maxAcceleration)));
    }
    return speed;
  }

  private rate(index: number): number {
    const { rates, joints, change } = this;
    if (!Number.isNaN(rates[index])) return rates[index];
    const share = index / (rates.length - 1);
    const count = joints.length;
    for (let i = 0; i < count; i++) joints[i] = this.trajectory.from[i] + share * change[i];
    const { jacobian } = this.kinematics.update(joints);
    const along = (row: number): number => dot(change, jacobian.subarray(row * count));
    rates[index] = Math.hypot(along(0), along(1), along(2));
    return rates[index];
  }
}
