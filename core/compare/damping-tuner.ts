import type { Task } from '../arm/task';
import { defaultDamping } from '../solvers/methods/dls';
import { chooseMethod } from '../solvers/registry';
import { subjectOfMove, type StraightMove } from './exercise';
import { asOneOf, dampedTrial, guardedTrial, type Trial } from './trials';

/** The usual sweep, in eighths of the arm's default λ: 10 to 100 mm in steps of 5 on the TLM. */
const SWEEP = { first: 2, last: 20, perDefault: 8 };

export interface DampedTrial extends Trial {
  /** λ, in metres. */
  damping: number;
}

/** Plain data, which can be posted from a worker. */
export interface Tuning {
  /** By rising λ. */
  sweep: DampedTrial[];
  /** The λ at which the curves of peak joint speed and peak error cross, each scaled to 0-1. */
  crossing: number | null;
  /** The first swept λ from there on that arrives within the arm's limits. */
  recommended: number | null;
  /** The same move by the pendant's default. */
  byDefault: Trial;
}

/**
 * Winston's search for the best damping. It yields the share that is done every few milliseconds of
 * work; to cancel, stop asking. Bad input throws at the first call.
 */
export function* tuneDamping(
  task: Task,
  move: StraightMove,
  dampings: readonly number[] = usualDampings(task),
): Generator<number, Tuning, void> {
  const { exercise } = subjectOfMove(task, move);
  const rising = [...new Set(dampings)].sort((a, b) => a - b);
  const methods = rising.map((damping) => chooseMethod(task, 'dls', { damping }));

  const count = rising.length + 1;
  const byDefault = yield* asOneOf(0, count, guardedTrial(task, exercise));
  const sweep: DampedTrial[] = [];
  for (const [i, damping] of rising.entries()) {
    const trial = yield* asOneOf(i + 1, count, dampedTrial(task, move, methods[i]));
    sweep.push({ damping, ...trial });
  }
  const crossing = findCrossing(sweep);
  const usable = sweep.filter(({ arrived, withinLimits }) => arrived && withinLimits);
  const best = usable.find(({ damping }) => damping >= (crossing ?? 0)) ?? usable.at(-1);
  return { sweep, crossing, recommended: best?.damping ?? null, byDefault };
}

function usualDampings(task: Task): number[] {
  const step = defaultDamping(task) / SWEEP.perDefault;
  return Array.from({ length: SWEEP.last - SWEEP.first + 1 }, (_, i) => (SWEEP.first + i) * step);
}

/** λ = 0 is left out: its spike has no bound, and would flatten the rest of the speed curve. */
function findCrossing(sweep: DampedTrial[]): number | null {
  const trials = sweep.filter(({ damping, arrived }) => damping > 0 && arrived);
  const speeds = normalised(trials.map((trial) => trial.peakJointSpeed));
  const errors = normalised(trials.map((trial) => trial.maxDeviation));
  for (let i = 1; i < trials.length; i++) {
    const [before, after] = [speeds[i - 1] - errors[i - 1], speeds[i] - errors[i]];
    if (!(before > 0 && after <= 0)) continue;
    const [low, high] = [trials[i - 1].damping, trials[i].damping];
    return high + ((high - low) * after) / (before - after);
  }
  return null;
}

/** Scaled to run from 0 to 1. */
export function normalised(values: number[]): number[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => (value - least) / (most - least));
}
