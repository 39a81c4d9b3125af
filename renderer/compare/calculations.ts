import { compareOnExercise } from '../../core/compare/compare-exercise';
import { tuneDamping } from '../../core/compare/damping-tuner';
import type { Exercise, StraightMove } from '../../core/compare/exercise';
import { previewPath } from '../../core/compare/path-preview';
import { savedMethod } from '../../core/solvers/saved-method';
import type { MethodPathInput } from '../jog/go-to/method-path';
import { inSteps } from '../worker/on-task';

/** What is asked of the worker about the published methods. */
export const COMPARE_CALCULATIONS = {
  tuning: inSteps((task, { move }: { move: StraightMove }) => tuneDamping(task, move)),
  comparison: inSteps((task, { exercise }: { exercise: Exercise }) =>
    compareOnExercise(task, exercise, () => performance.now() / 1000),
  ),
  methodPath: inSteps((task, { choice, start, request }: Omit<MethodPathInput, 'task'>) =>
    previewPath(task, savedMethod(task, choice), start, request),
  ),
};
