import type { Task } from '../arm/task';
import { chooseMethod, METHODS, type ChosenMethod } from '../solvers/registry';
import type { Method } from '../solvers/method';
import type { MethodChoice } from '../solvers/saved-method';
import { hasJog, type Exercise } from './exercise';
import { Stopwatch, type Clock } from './stopwatch';
import { asOneOf, guardedTrial, type Trial } from './trials';

export interface TimedTrial extends Trial {
  /** The mean time to work out one control tick, in seconds. */
  costPerStep: number;
  /** As it ran, and as a job would keep it. Absent for the default. */
  choice?: MethodChoice;
}

export type MethodTrial = { method: string } & (TimedTrial | { skipped: string });

/**
 * An exercise by the default and then by every method, each behind the guard and with its usual
 * parameters. Yields the share that is done; to cancel, stop asking.
 */
export function* compareOnExercise(
  task: Task,
  exercise: Exercise,
  clock: Clock,
): Generator<number, MethodTrial[], void> {
  const count = METHODS.length + 1;
  const byDefault = yield* asOneOf(0, count, timedTrial(task, exercise, clock));
  const trials: MethodTrial[] = [{ method: 'default', ...byDefault }];
  for (const [i, method] of METHODS.entries()) {
    const objection = objectionTo(method, task, exercise);
    const outcome = objection
      ? { skipped: `It ${objection}.` }
      : yield* asOneOf(
          i + 1,
          count,
          timedTrial(task, exercise, clock, chooseMethod(task, method.id)),
        );
    trials.push({ method: method.id, ...outcome });
  }
  return trials;
}

function objectionTo(method: Method, task: Task, exercise: Exercise): string | null {
  if (method.leavesLine && hasJog(exercise))
    return 'leaves the line by design, so is only for go-to moves';
  return method.objection(task);
}

function* timedTrial(
  task: Task,
  exercise: Exercise,
  clock: Clock,
  method?: ChosenMethod,
): Generator<number, TimedTrial, void> {
  let stopwatch = new Stopwatch(clock);
  const trial = yield* guardedTrial(task, exercise, method, stopwatch);
  if (!stopwatch.wasWarm) {
    stopwatch = new Stopwatch(clock);
    yield* guardedTrial(task, exercise, method, stopwatch);
  }
  const choice = method && { id: method.id, parameters: method.parameters };
  return { ...trial, costPerStep: stopwatch.costPerStep, ...(choice && { choice }) };
}
