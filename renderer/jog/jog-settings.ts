import { create } from 'zustand';
import { framePose } from '../../core/job/job';
import { hold } from '../hold/page-hold';
import { hostStore, type Host } from '../host/store';

/** `user` is the job's active frame. */
export type JogFrame = 'joint' | 'base' | 'tool' | 'user';

interface JogSettings {
  frame: JogFrame;
  mode: 'hold' | 'step';
  /** In millimetres or degrees, whichever the button moves in; null while mistyped. */
  step: number | null;
  /** How go-to moves travel. `method` is the job's saved one. */
  path: 'joint' | 'straight' | 'method';
  /** Whether the form for a typed position stands in place of the jog buttons. */
  typing: boolean;
}

/** These outlive a visit to another screen. */
export const useJogSettings = create<JogSettings>(() => ({
  frame: 'base',
  mode: 'hold',
  step: 1,
  path: 'joint',
  typing: false,
}));

/** Any change alters what a held control means, so it ends the hold. */
export function changeJogSettings(change: Partial<JogSettings>): void {
  hold.end('frame' in change ? 'frame-change' : 'mode-change');
  useJogSettings.setState(change);
}

function activeFrameKey({ job }: Partial<Host>): string {
  return job ? JSON.stringify(framePose(job.job, job.job.activeFrame)) : '';
}

// Undo can change the active frame beneath a held jog.
hostStore.subscribe((now, before) => {
  if (now.job === before.job || useJogSettings.getState().frame !== 'user') return;
  if (activeFrameKey(now) !== activeFrameKey(before)) changeJogSettings({ frame: 'user' });
});

// The choice of a method goes with the method, so that no later job's is taken unawares.
hostStore.subscribe(({ job }, before) => {
  const isKept = job?.job.method && job.path === before.job?.path;
  if (!isKept && useJogSettings.getState().path === 'method') changeJogSettings({ path: 'joint' });
});
