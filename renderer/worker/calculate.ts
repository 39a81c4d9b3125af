import { useEffect, useState } from 'react';
import type { CALCULATIONS } from './calculations';
import type { Report, Work } from './protocol';
import { WorkerLink } from './worker-link';

type Calculations = typeof CALCULATIONS;
type Name = keyof Calculations;
type InputOf<N extends Name> = Parameters<Calculations[N]>[0];
type ResultOf<N extends Name> = ReturnType<Calculations[N]> extends Work<infer R> ? R : never;

const JUST_STARTED = { status: 'working', progress: 0 } as const;

const link = new WorkerLink(() => new Worker('worker.js'));

/** Starts one of `CALCULATIONS` off the page's thread. Gives the function that cancels it. */
export function calculate<N extends Name>(
  name: N,
  input: InputOf<N>,
  listener: (report: Report<ResultOf<N>>) => void,
): () => void {
  return link.start(name, input, (report) => listener(report as Report<ResultOf<N>>));
}

/** Each result lasts as long as its input does, so a screen that keeps one need not wait again. */
const finished = new WeakMap<object, { name: Name; report: Report<unknown> }>();

function finishedReport<N extends Name>(name: N, input: object): Report<ResultOf<N>> | null {
  const known = finished.get(input);
  return known?.name === name ? (known.report as Report<ResultOf<N>>) : null;
}

/**
 * The latest request wins: a new `input` cancels the last, and an answer to an older one is never
 * given. Keep its identity with `useMemo`. Null asks for nothing, and gives null.
 */
export function useCalculation<N extends Name>(
  name: N,
  input: InputOf<N> | null,
): Report<ResultOf<N>> | null {
  const [latest, setLatest] = useState<{ input: InputOf<N>; report: Report<ResultOf<N>> }>();
  useEffect(() => {
    if (input === null || finishedReport(name, input)) return undefined;
    return calculate(name, input, (report) => {
      if (report.status === 'done') finished.set(input, { name, report });
      setLatest({ input, report });
    });
  }, [name, input]);
  if (input === null) return null;
  return finishedReport(name, input) ?? (latest?.input === input ? latest.report : JUST_STARTED);
}
