import { compareOnExercise } from '../../core/compare/compare-exercise';
import { tuneDamping } from '../../core/compare/damping-tuner';
import type { Exercise, StraightMove } from '../../core/compare/exercise';
import { inSteps } from '../worker/on-task';

/** What the Compare screen asks of the worker. */
export const COMPARE_CALCULATIONS = {
  tuning: inSteps((task, { move }: { move: StraightMove }) => tuneDamping(task, move)),
  comparison: inSteps((task, { exercise }: { exercise: Exercise }) =>
    compareOnExercise(task, exercise, () => performance.now() / 1000),
  ),
};
