import type { PathEnd } from '../path/path';

/** The end of the path, once the look-ahead has found it. */
export interface EndAhead {
  end: PathEnd;
  /** How much further the motion can go, in the units of what was asked for. */
  distance: number;
}

/** One press's worth of movement, from rest to rest. */
export interface Motion {
  /**
   * Writes the setpoint for the next period. `pace` is the share of the full speed that is wanted,
   * and may change at any time. At 0 the motion brakes on its path, and can go on from there.
   */
  advance(pace: number, setpoint: Float64Array): void;
  /** True once it stands still, so that another motion may take over. */
  readonly resting: boolean;
  /** How far it has gone, in the units of what was asked for. */
  readonly travelled: number;
  readonly ahead: EndAhead | null;
  /** Set once it rests for good. `refused` if it never set off, as it could not have arrived. */
  readonly outcome: { end: PathEnd; refused: boolean } | null;
}
