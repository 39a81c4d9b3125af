import { useEffect, useMemo, useState } from 'react';
import type { Task } from '../../../core/arm/task';
import type { Rotation } from '../../../core/math/rotation';
import { distance } from '../../../core/math/vector';
import type { JogOptions } from '../../../core/pendant/jog-options';
import { hostNow, hostStore, useHost } from '../../host/store';
import { calculate } from '../../worker/calculate';
import { hostTask } from '../../worker/driven-task';
import { useJogOptions } from '../options/use-options';
import { heldTask } from '../options/words';
import { axesToSurvey, jogAxes, type Place, type Survey } from './survey';

/** The worker rests this long between surveys, which leaves a small machine to the control loop. */
const PAUSE_MILLISECONDS = 200;
const RETRY_MILLISECONDS = 5000;
/** Less than this, in radians or metres, is an encoder's noise. */
const MOVED = 1e-4;

/** The joints; the tool in its own frame; or the tool in a fixed frame, turned so in the base's. */
type SurveyedFrame = 'joint' | 'tool' | Rotation;

interface Subject {
  task: Task;
  frame: SurveyedFrame;
  options: JogOptions;
}

/** The latest survey for this frame, arm and jog options. A rotation must keep its identity. */
export function useSurvey(frame: SurveyedFrame): Survey | null {
  const task = useHost(hostTask);
  const options = useJogOptions();
  const subject = useMemo(() => ({ task, frame, options }), [task, frame, options]);
  const [latest, setLatest] = useState<{ subject: Subject; survey: Survey }>();
  useEffect(() => keepSurveying(subject, (survey) => setLatest({ subject, survey })), [subject]);
  return latest?.subject === subject ? latest.survey : null;
}

/** One survey at a time, each left to finish: a moving arm would otherwise never get one. */
function keepSurveying(subject: Subject, show: (survey: Survey) => void): () => void {
  const { task, frame, options } = subject;
  const held = heldTask(task, options);
  let last: Survey | null = null;
  let atRest: Survey | null = null;
  /** False until a survey has been repeated at rest, by when the servos have caught up. */
  let settled = false;
  let cancel: (() => void) | null = null;

  const pause = (milliseconds: number): void => {
    const timer = setTimeout(() => {
      cancel = null;
      surveyIfDue();
    }, milliseconds);
    cancel = () => clearTimeout(timer);
  };

  function surveyIfDue(): void {
    const { joints, pose, moving, keptPosture } = hostNow().state;
    // For a moment after a change of arm, the joint values are still those of the old one.
    if (cancel || joints.length !== task.arm.joints.length) return;
    const still = last !== null && !moving && distance(joints, last.from.joints) < MOVED;
    if (still && settled) return;

    // A survey at rest has held good until now, so its age counts from here.
    if (last && settled) show({ ...last, time: performance.now() });
    settled = false;

    const from: Place = { joints, pose, moving };
    const rotation = frame === 'tool' ? pose.rotation : frame;
    const axes = axesToSurvey(jogAxes(task, rotation === 'joint' ? null : rotation), atRest, from);
    const time = performance.now();
    const handling = { ...options, keptPosture };
    cancel = calculate('travel', { task, joints, axes, handling }, (report) => {
      if (report.status === 'failed') pause(RETRY_MILLISECONDS);
      if (report.status !== 'done') return;
      const origin = moving && atRest ? atRest.from : from;
      last = { task, held, from, origin, time, axes, travels: report.result };
      if (!moving) atRest = last;
      settled = still;
      show(last);
      pause(PAUSE_MILLISECONDS);
    });
  }

  surveyIfDue();
  const unsubscribe = hostStore.subscribe(surveyIfDue);
  return () => {
    unsubscribe();
    cancel?.();
  };
}
