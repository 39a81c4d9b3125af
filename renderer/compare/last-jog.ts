import { create } from 'zustand';
import type { PendantIntent } from '../../core/pendant/intents';
import { hostStore, isComplete } from '../host/store';
import { JogRecorder, type LastJog } from './jog-recorder';

/** The last jog of the tool that was made on this screen. */
export const useLastJog = create<LastJog | null>(() => null);

const recorder = new JogRecorder();

/** Hears all that the page's hold sends. */
export function watchForJog(intent: PendantIntent): void {
  const host = hostStore.getState();
  const jog = isComplete(host) && recorder.hear(intent, host, performance.now() / 1000);
  if (jog) useLastJog.setState(jog, true);
}
