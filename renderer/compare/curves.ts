import type { Sample } from '../../core/compare/trial-record';

/**
 * Runs that were sampled at times of their own, on the one axis that a plot needs. It has every
 * run's times, so no peak is lost. A run is null once it has ended.
 */
export function onOneClock(
  runs: readonly Sample[][],
  valueOf: (sample: Sample) => number,
): { times: number[]; values: (number | null)[][] } {
  const times = [...new Set(runs.flat().map(({ time }) => time))].sort((a, b) => a - b);
  const values = runs.map((samples) => {
    let index = 0;
    return times.map((time) => {
      while (index < samples.length && samples[index].time < time) index++;
      if (index === samples.length) return null;
      const after = samples[index];
      if (after.time === time) return valueOf(after);
      const before = samples[index - 1];
      const share = (time - before.time) / (after.time - before.time);
      return valueOf(before) + share * (valueOf(after) - valueOf(before));
    });
  });
  return { times, values };
}
