import type { MethodTrial, TimedTrial } from '../../core/compare/compare-exercise';

export type RunTrial = TimedTrial & { method: string };

/** The methods that are drawn, each at the place of its colour, which it keeps while others go. */
export type Overlay = readonly (string | null)[];

/** As many as a plot has colours. */
const MOST_DRAWN = 8;
const FIRST_DRAWN = 3;

export function wasRun(trial: MethodTrial): trial is RunTrial {
  return !('skipped' in trial);
}

/** The default, with the featured methods, or else with those that stray furthest. */
export function firstOverlay(trials: RunTrial[], featured?: readonly string[]): Overlay {
  const [byDefault, ...others] = trials;
  const straying = [...others].sort((a, b) => b.maxDeviation - a.maxDeviation);
  const chosen = featured ?? straying.slice(0, FIRST_DRAWN).map(({ method }) => method);
  const methods = [byDefault.method, ...chosen];
  return Array.from({ length: MOST_DRAWN }, (_, place) => methods[place] ?? null);
}

/** With no colour free, the method takes the last one. */
export function withMethod(overlay: Overlay, method: string): Overlay {
  if (overlay.includes(method)) return overlay;
  const place = overlay.includes(null) ? overlay.indexOf(null) : MOST_DRAWN - 1;
  return overlay.map((drawn, i) => (i === place ? method : drawn));
}

export function withoutMethod(overlay: Overlay, method: string): Overlay {
  return overlay.map((drawn) => (drawn === method ? null : drawn));
}
