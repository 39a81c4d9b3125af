/**
 * A timed move along the straight joint line, from rest at `from` to rest at `to`. It is plain data,
 * so it can pass between threads. Distances are shares of the line, from 0 to 1.
 *
 * The acceleration is constant between knots. What the arm follows is the moving average of that
 * over `smoothingTime`, which keeps every limit and bounds the jerk.
 */
export interface Trajectory {
  from: Float64Array;
  to: Float64Array;
  /** From start to rest at full pace, smoothing included. */
  seconds: number;
  /** At each knot. The shares never fall, and the last is exactly 1. */
  times: Float64Array;
  shares: Float64Array;
  speeds: Float64Array;
  /** What a change of pace may use. No knot interval uses more. */
  maxAcceleration: number;
  maxJerk: number;
  smoothingTime: number;
}

export type Knots = Pick<Trajectory, 'times' | 'shares' | 'speeds'>;

/** The acceleration from a knot to the next. */
export function accelerationAfter({ times, speeds }: Knots, knot: number): number {
  return (speeds[knot + 1] - speeds[knot]) / (times[knot + 1] - times[knot]);
}

/** The share at a time, before smoothing. */
export function shareAt(knots: Knots, time: number): number {
  const { times, shares, speeds } = knots;
  const knot = lastUpTo(times, time);
  if (knot === times.length - 1) return 1;
  const since = time - times[knot];
  const meanSpeed = speeds[knot] + (accelerationAfter(knots, knot) * since) / 2;
  return Math.min(shares[knot] + since * meanSpeed, shares[knot + 1]);
}

/** The inverse of `shareAt`. */
export function timeAt(knots: Knots, share: number): number {
  const { times, shares, speeds } = knots;
  const knot = lastUpTo(shares, share);
  const distance = share - shares[knot];
  if (distance === 0) return times[knot];
  const squared = speeds[knot] ** 2 + 2 * accelerationAfter(knots, knot) * distance;
  return times[knot] + (2 * distance) / (speeds[knot] + Math.sqrt(Math.max(0, squared)));
}

function lastUpTo(rising: Float64Array, value: number): number {
  let index = 0;
  while (index + 1 < rising.length && rising[index + 1] <= value) index++;
  return index;
}
