import { useEffect, useMemo } from 'react';
import type { PathPreview } from '../../../core/compare/path-preview';
import { useHeldControl } from '../../hold/page-hold';
import { useHost } from '../../host/store';
import { usePreview } from '../../scene/preview';
import { useCalculation } from '../../worker/calculate';
import { hostTask } from '../../worker/driven-task';
import { useJogOptions } from '../options/use-options';
import { methodPathInput, type GoTo } from './method-path';
import { useRestingJoints } from './resting-joints';

export interface MethodPath {
  path: PathPreview | null;
  problem: string | null;
  /** For the button that is held: the move is offered only while its path is on show. */
  motion: GoTo | { unavailable: string };
}

/** Works out a go-to by the saved method, and shows it in the 3D view. Null asks for nothing. */
export function useMethodPath(goTo: GoTo | null): MethodPath | null {
  const task = useHost(hostTask);
  const job = useHost((host) => host.job.job);
  const start = useRestingJoints();
  const options = useJogOptions();
  // The caller makes this anew without changing it.
  const goToKey = goTo && JSON.stringify(goTo);
  const input = useMemo(
    () =>
      goToKey === null ? null : methodPathInput(task, job, start, JSON.parse(goToKey), options),
    [task, job, start, goToKey, options],
  );
  const report = useCalculation('methodPath', input && 'task' in input ? input : null);
  const path = report?.status === 'done' ? report.result : null;

  // While the arm brakes after a press, the path on show is one from where it was.
  const isMoving = useHost(({ state }) => state.moving);
  const isHeld = useHeldControl((control) => control !== null);
  const isCurrent = path !== null && (isHeld || !isMoving);

  const isWanted = goTo !== null;
  useEffect(() => {
    if (!isWanted) return undefined;
    usePreview.setState({ byMethod: { path } });
    return () => usePreview.setState({ byMethod: null });
  }, [isWanted, path]);

  if (!goTo || !input) return null;
  const failure = report?.status === 'failed' ? report.message : null;
  const problem = 'problem' in input ? input.problem : (failure ?? path?.refusal?.message ?? null);
  if (isCurrent && problem === null)
    return { path, problem, motion: { ...goTo, shownFrom: start } };
  const unavailable = problem ?? 'Wait until the method’s path is shown.';
  return { path, problem, motion: { unavailable } };
}
