import { create } from 'zustand';
import { hold, useHeldControl } from '../hold/page-hold';
import { whyNoMotion } from '../host/permissions';
import { hostStore, isComplete, type Host } from '../host/store';
import { useJogSettings } from '../jog/jog-settings';
import { useDialog } from '../parts/dialog';
import { hostTask } from '../worker/driven-task';
import { readControls, rowMotion, rowNames, STICKS } from './layout';
import { PadHold } from './pad-hold';
import type { PadState } from './pad-jog';

/** A timer, not an animation frame, so that slow drawing delays no release. */
const POLL_MILLISECONDS = 12;
const SEARCH_MILLISECONDS = 500;

interface PadView {
  /** Null while there is no pad. */
  name: string | null;
  state: PadState;
  /** What keeps the sticks from jogging. */
  whyNot: string | null;
  /** The first of the three rows of the jog panel that the sticks work. */
  firstRow: number;
  /** The sticks jog only while the jog panel shows what they do. */
  panelShown: boolean;
}

export const usePad = create<PadView>(() => ({
  name: null,
  state: { phase: 'idle' },
  whyNot: null,
  firstRow: 0,
  panelShown: false,
}));

const padHold = new PadHold(hold);
let bumperWasDown = false;

// Whoever touches the screen or the keyboard, STOP included, has taken the arm from the pad.
for (const event of ['pointerdown', 'keydown']) {
  window.addEventListener(event, () => padHold.interrupt());
}
useJogSettings.subscribe((now, before) => {
  padHold.interrupt();
  if (now.frame !== before.frame) usePad.setState({ firstRow: 0 });
});
poll();

function poll(): void {
  const host = hostStore.getState();
  const pad = findPad();
  setTimeout(poll, pad ? POLL_MILLISECONDS : SEARCH_MILLISECONDS);
  if (!isComplete(host)) return;

  const controls = pad?.mapping === 'standard' ? readControls(pad) : null;
  const bumperIsDown = controls?.nextRows ?? false;
  const whyNot = whyNoJog(host, pad);
  const { frame, mode, step } = useJogSettings.getState();
  let { firstRow } = usePad.getState();
  if (bumperIsDown && !bumperWasDown && whyNot === null) {
    padHold.interrupt();
    firstRow += STICKS.length;
  }
  if (firstRow >= rowNames(hostTask(host), frame).length) firstRow = 0;
  bumperWasDown = bumperIsDown;

  const choices = { frame, firstRow, step: mode === 'step' ? (step ?? undefined) : undefined };
  padHold.poll(performance.now() / 1000, controls, {
    mayJog: whyNot === null,
    held: useHeldControl.getState(),
    host: host.state,
    motionFor: (jog) => rowMotion(hostTask(host), choices, jog),
  });
  usePad.setState({ name: pad?.id ?? null, state: padHold.state, whyNot, firstRow });
}

/** A page that a browser's policy bars from gamepads gets an exception, or no function at all. */
function findPad(): Gamepad | null {
  try {
    const pads = navigator.getGamepads().filter((pad) => pad?.connected);
    return pads.find((pad) => pad?.mapping === 'standard') ?? pads.at(0) ?? null;
  } catch {
    return null;
  }
}

function whyNoJog(host: Host, pad: Gamepad | null): string | null {
  const { typing, mode, step } = useJogSettings.getState();
  if (pad?.mapping !== 'standard') return 'Its layout is unknown. Switch it to XInput mode.';
  if (document.hidden || !document.hasFocus()) return 'Click in this window first.';
  if (!usePad.getState().panelShown || typing) return 'Show the jog buttons first.';
  if (useDialog.getState().dialog) return 'Close the dialog first.';
  if (host.state.mode !== 'manual') return 'Switch to manual mode first.';
  if (mode === 'step' && step === null) return 'Choose a step size, or type one.';
  return whyNoMotion(host);
}
