import { compareOnMove } from '../../core/compare/compare-move';
import { tuneDamping } from '../../core/compare/damping-tuner';
import type { StraightMove } from '../../core/compare/trials';
import { inSteps } from '../worker/on-task';

/** What the Compare screen asks of the worker. */
export const COMPARE_CALCULATIONS = {
  tuning: inSteps((task, { move }: { move: StraightMove }) => tuneDamping(task, move)),
  comparison: inSteps((task, { move }: { move: StraightMove }) => compareOnMove(task, move)),
};
