import type { WebContents } from 'electron';

export type ZoomChange = 'in' | 'out' | 'reset';

/** The screen scales itself to the room that it has, which would cancel a smaller step. */
const FACTORS = [0.75, 1, 1.5];

export function zoom(page: WebContents, change: ZoomChange): void {
  // Chromium keeps the factor as a logarithm, so it does not come back exactly.
  const present = Number(page.getZoomFactor().toFixed(2));
  const next = {
    in: FACTORS.find((factor) => factor > present),
    out: FACTORS.filter((factor) => factor < present).at(-1),
    reset: 1,
  }[change];
  if (next !== undefined) page.setZoomFactor(next);
}
