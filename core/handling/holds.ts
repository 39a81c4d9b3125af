import { TASK_KINDS, type Task, type TaskKind } from '../arm/task';
import { norm } from '../math/vector';
import type { ToolLine } from '../path/tool-path';
import type { Handling, Yields } from './handling';
import { locksShifting, locksTurning } from './locks';

/** A hold that sees less than this share of a turn would leave most of what is asked for undone. */
const LEAST_SEEN = 0.5;

/** What is kept on the line for a stretch of a jog. */
export interface Hold {
  task: Task;
  freePosition: boolean;
  /** What this hold gives up that the jog began with. */
  yielded: Yields;
}

/** What a jog holds at first, then each lesser hold that it may fall back on. */
export function holdsFor(task: Task, line: ToolLine, handling: Handling): Hold[] {
  const { yields = 'nothing' } = handling;
  const locksTurn = locksTurning(handling);
  const locksShift = locksShifting(handling);
  const moves = (held: Task): boolean => !line.turnsOnly || seenShare(held, line) >= LEAST_SEEN;

  // A turn that the chosen hold leaves free is still a turn that the operator asks for.
  const chosen = locksTurn ? task : holdingAtMost(task, handling.hold ?? task.kind);
  const first = chosen === task || moves(chosen) ? chosen : task;
  const holds: Hold[] = [{ task: first, freePosition: false, yielded: 'nothing' }];
  const fallBackOn = (kind: TaskKind, yielded: Yields): void => {
    const lesser = holdingAtMost(task, kind);
    const isLess = lesser.rank < holds[holds.length - 1].task.rank;
    if (isLess && moves(lesser)) holds.push({ task: lesser, freePosition: false, yielded });
  };
  if (!locksTurn && (yields === 'roll' || yields === 'orientation')) fallBackOn('axis', 'roll');
  if (!locksTurn && yields === 'orientation') fallBackOn('position', 'orientation');
  if (!locksShift && yields === 'position' && line.turnsOnly && first.kind !== 'position') {
    holds.push({ task: first, freePosition: true, yielded: 'position' });
  }
  return holds;
}

/** Measures the tasks that a jog may need, which is too slow to leave to the tick of a press. */
export function prepareHolds(task: Task, { hold, yields, yieldAngle }: Handling): void {
  if (!hold && !yields && !yieldAngle) return;
  for (const kind of TASK_KINDS) holdingAtMost(holdingAtMost(task, kind), 'position');
}

/** It is the same all along a turn, as the tool's axis keeps its angle to the turn's. */
function seenShare(task: Task, turn: ToolLine): number {
  const rows = new Float64Array(task.rows);
  const { linear, angular } = turn.twistAt();
  task.writeTwist(linear, angular, turn.poseAt(0).rotation, rows);
  return norm(rows);
}

export function holdingAtMost(task: Task, kind: TaskKind): Task {
  return TASK_KINDS.indexOf(kind) > TASK_KINDS.indexOf(task.kind) ? task.holding(kind) : task;
}
