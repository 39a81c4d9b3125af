import type { Task } from '../../../core/arm/task';
import type { Handling } from '../../../core/handling/handling';
import { InputError } from '../../../core/input-error';
import type { Job } from '../../../core/job/job';
import type { MotionIntent } from '../../../core/pendant/intents';
import { manualRequest } from '../../../core/pendant/requests';
import type { LineRequest } from '../../../core/solvers/rehearsal/rehearsal';
import { methodForMove } from '../../../core/solvers/rehearsal/rehearsed-move';
import type { MethodChoice } from '../../../core/solvers/saved-method';

export type GoTo = Extract<MotionIntent, { kind: 'go-to' }>;

export interface MethodPathInput {
  task: Task;
  choice: MethodChoice;
  start: number[];
  request: LineRequest;
}

/** What the worker needs to show a go-to by the job's method, or why the host would refuse it. */
export function methodPathInput(
  task: Task,
  job: Job,
  start: number[],
  goTo: GoTo,
  handling: Handling,
): MethodPathInput | { problem: string } {
  try {
    const { id, parameters } = methodForMove(task, job.method, handling);
    const request = manualRequest(task, job, goTo);
    if (request.kind !== 'line') throw new Error('A method has no part in a joint move.');
    return { task, choice: { id, parameters }, start, request };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}
