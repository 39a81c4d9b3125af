import type { Timeline } from '../../../core/program/report';
import type { Host } from '../../host/store';

/** Null if there is nothing to show, or while the last report is still that of another arm. */
export function timelineOf({ report, arm }: Host): Timeline | null {
  const timeline = report?.timeline;
  const fits = timeline?.joints.length === arm.joints.length && timeline.times.length > 1;
  return fits ? timeline : null;
}

/** The last sample at or before `time`, or else the first. */
export function sampleAt({ times }: Timeline, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function jointsAt(timeline: Timeline, time: number): number[] {
  const { times, joints, breaks } = timeline;
  const sample = sampleAt(timeline, time);
  const next = sample + 1;
  // The arm never takes the positions between the two sides of a break.
  const between = next < times.length && time > times[sample] && !breaks.includes(next);
  if (!between) return joints.map((values) => values[sample]);
  const share = (time - times[sample]) / (times[next] - times[sample]);
  return joints.map((values) => values[sample] + share * (values[next] - values[sample]));
}

/** When a step begins and ends on its first pass. Null if it is not on the timeline. */
export function spanOfStep({ times, steps }: Timeline, index: number): [number, number] | null {
  const first = steps.indexOf(index);
  if (first < 0) return null;
  let last = first;
  while (steps[last + 1] === index) last++;
  return [times[Math.max(0, first - 1)], times[last]];
}

export const STRETCHES = ['clear', 'near', 'tight', 'blocked'] as const;
export type Stretch = (typeof STRETCHES)[number];

/** Below this margin, the path is all but on a limit or a singularity. */
const TIGHT_MARGIN = 1 / 3;

/** How the path stands between a sample and the one before it. */
function stretchBefore({ margins, breaks }: Timeline, sample: number): Stretch {
  if (breaks.includes(sample)) return 'blocked';
  const margin = Math.min(margins[sample - 1], margins[sample]);
  if (margin >= 1) return 'clear';
  return margin < TIGHT_MARGIN ? 'tight' : 'near';
}

/** For each kind of stretch, x, y and z of both ends of each of its segments. */
export function segmentsByStretch(timeline: Timeline): Record<Stretch, number[]> {
  const segments: Record<Stretch, number[]> = { clear: [], near: [], tight: [], blocked: [] };
  const [x, y, z] = timeline.positions;
  for (let i = 1; i < timeline.times.length; i++) {
    if (x[i] === x[i - 1] && y[i] === y[i - 1] && z[i] === z[i - 1]) continue;
    segments[stretchBefore(timeline, i)].push(x[i - 1], y[i - 1], z[i - 1], x[i], y[i], z[i]);
  }
  return segments;
}

/** The timeline in `count` equal parts, each as its worst stretch, so that no brief one is lost. */
export function worstStretches(timeline: Timeline, count: number): Stretch[] {
  const { times } = timeline;
  const duration = times[times.length - 1] || 1;
  const partAt = (time: number): number =>
    Math.min(count - 1, Math.floor((count * time) / duration));
  const ranks = Array.from({ length: count }, () => 0);
  for (let i = 1; i < times.length; i++) {
    const rank = STRETCHES.indexOf(stretchBefore(timeline, i));
    for (let part = partAt(times[i - 1]); part <= partAt(times[i]); part++) {
      ranks[part] = Math.max(ranks[part], rank);
    }
  }
  return ranks.map((rank) => STRETCHES[rank]);
}
