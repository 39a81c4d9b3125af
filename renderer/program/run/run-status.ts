import type { Host } from '../../host/store';
import { indexOfId } from '../lookup';
import { describeStep } from '../steps/wording';

interface RunStatus {
  tone: 'idle' | 'running' | 'attention';
  heading: string;
  detail: string;
}

export function runStatus({ state: { run, mode }, job: { job } }: Host): RunStatus {
  if (run.status === 'finished') {
    const isStuck = mode === 'automatic' && run.returnTo !== null;
    const detail = isStuck ? 'Go back to the start in manual.' : 'The next run begins at the top.';
    return { tone: 'idle', heading: 'Finished', detail };
  }
  const index = indexOfId(job.program, run.step);
  if (index < 0) return { tone: 'idle', heading: 'Not running', detail: '' };

  const step = job.program[index];
  const number = index + 1;
  if (run.waitingFor === 'operator' && step.kind === 'wait-operator') {
    return { tone: 'attention', heading: `Step ${number} waits for you`, detail: step.message };
  }
  const headings = {
    ready: `Ready at step ${number}`,
    running: `${run.waitingFor === null ? 'Running' : 'Waiting in'} step ${number}`,
    paused: `Paused in step ${number}`,
  };
  const tone = run.status === 'running' ? 'running' : 'idle';
  const passes = Object.keys(run.passes)
    .sort((one, other) => indexOfId(job.program, other) - indexOfId(job.program, one))
    .map((id) => ` · pass ${run.passes[id] + 1}`);
  return {
    tone,
    heading: headings[run.status] + passes.join(''),
    detail: describeStep(job, step).title,
  };
}

/** For the held button that brings the arm to where the run goes on. Null if it is there. */
export function returnLabel({ state: { run }, job: { job } }: Host): string | null {
  if (run.returnTo === null) return null;
  if (run.status === 'paused') return 'Hold to return to the path';
  const first = job.program.find((step) => !step.disabled);
  if (run.status === 'finished' || run.step === first?.id) return 'Hold to go to the start';
  return `Hold to go to the start of step ${indexOfId(job.program, run.step) + 1}`;
}
