import type { Recording, Side } from '../../../core/recording/recording';

/** Seconds from the recording's first tick. */
export type Span = readonly [start: number, end: number];

/** Speeds are differences over this many seconds either way, as one tick's is mostly jitter. */
const SPEED_REACH = 0.02;
const MOST_BUCKETS = 400;

export type Quantity = (row: number) => number;

export function position(recording: Recording, side: Side, joint: number): Quantity {
  return (row) => recording.joint(side, row, joint);
}

export function followingError(recording: Recording, joint: number): Quantity {
  return (row) => recording.joint('setpoint', row, joint) - recording.joint('measured', row, joint);
}

export function speed(recording: Recording, side: Side, joint: number): Quantity {
  const reach = Math.ceil(SPEED_REACH / recording.details.period);
  const at = position(recording, side, joint);
  return (row) => {
    const [before, after] = [Math.max(0, row - reach), Math.min(recording.rows - 1, row + reach)];
    return (at(after) - at(before)) / (recording.time(after) - recording.time(before));
  };
}

interface Thinning {
  times: number[];
  /** In units of `size`. Null where there is no number. */
  values(quantity: Quantity, size: number): (number | null)[];
}

/**
 * At most a few hundred points of a span. Each bucket of ticks gives its lowest and its highest
 * value, in the order in which they came, so a spike of one tick is never lost.
 */
export function thin(recording: Recording, [start, end]: Span): Thinning {
  const [first, last] = [recording.rowAt(start), recording.rowAt(end)];
  const length = Math.max(2, Math.ceil((last - first + 1) / MOST_BUCKETS));
  const buckets: [number, number][] = [];
  for (let row = first; row <= last; row += length) {
    buckets.push([row, Math.min(last, row + length - 1)]);
  }
  return {
    times: buckets.flat().map((row) => recording.time(row)),
    values: (quantity, size) =>
      buckets
        .flatMap(([from, to]) =>
          length === 2 ? [from, to].map(quantity) : extremes(quantity, from, to),
        )
        .map((value) => (Number.isFinite(value) ? value / size : null)),
  };
}

function extremes(quantity: Quantity, from: number, to: number): [number, number] {
  let [low, high, highIsLater] = [Infinity, -Infinity, true];
  for (let row = from; row <= to; row++) {
    const value = quantity(row);
    if (value > high) [high, highIsLater] = [value, true];
    if (value < low) [low, highIsLater] = [value, false];
  }
  return highIsLater ? [low, high] : [high, low];
}

/** The joint that was blamed, or else the one that trailed its setpoint most shortly before the stop. */
export function jointOfInterest(recording: Recording): number {
  const { reason, stoppedAfter } = recording.summary;
  if (reason.joint !== undefined && reason.joint < recording.arm.joints.length) return reason.joint;
  const first = reason.kind === 'request' ? 0 : recording.rowAt(stoppedAfter - 1);
  const last = recording.rowAt(stoppedAfter);
  const peaks = recording.arm.joints.map((_, joint) => {
    const [a, b] = extremes(followingError(recording, joint), first, last);
    return Number.isFinite(a) ? Math.max(Math.abs(a), Math.abs(b)) : 0;
  });
  return peaks.indexOf(Math.max(...peaks));
}

/** A fault's own tick has no setpoint, and so nothing to show: this gives the last one that has. */
export function lastDrivenNear(recording: Recording, time: number): number {
  const row = recording.rowAt(time);
  const driven = [row, row - 1, row - 2].find(
    (one) => one >= 0 && recording.joints('setpoint', one),
  );
  return recording.time(driven ?? row);
}

/** When something was held. */
export function heldSpans(recording: Recording): Span[] {
  const spans: [number, number][] = [];
  for (let row = 0; row < recording.rows; row++) {
    const press = recording.press(row);
    if (press === 0) continue;
    const time = recording.time(row);
    if (row === 0 || press !== recording.press(row - 1)) spans.push([time, time]);
    spans[spans.length - 1][1] = time;
  }
  return spans;
}
