import type { Task } from '../../core/arm/task';
import { reviveTask, type PostedTask } from './posted-task';
import type { Work } from './protocol';

type Calculation<Input, Result> = (input: Input & { task: PostedTask }) => Work<Result>;

/** For long work on the arm, which yields every few milliseconds so that it can be cancelled. */
export function inSteps<Input, Result>(
  work: (task: Task, input: Input) => Work<Result>,
): Calculation<Input, Result> {
  return (input) => work(reviveTask(input.task), input);
}

/** For work on the arm that is too short to interrupt. */
export function atOnce<Input, Result>(
  work: (task: Task, input: Input) => Result,
): Calculation<Input, Result> {
  return inSteps(function* (task, input: Input) {
    yield 0;
    return work(task, input);
  });
}
