import { useState } from 'react';
import { create } from 'zustand';
import { watchForJog } from '../compare/last-jog';
import { send } from '../host/client';
import { hostStore } from '../host/store';
import { notify } from '../parts/notices';
import { Hold } from './hold';
import { endHoldOnPageEvents } from './page-events';

export const useHeldControl = create<string | null>(() => null);

/** The page's one hold. */
export const hold = new Hold({
  send: (intent) => {
    send(intent);
    watchForJog(intent);
  },
  changed: (control) => useHeldControl.setState(control, true),
  crowded: () => notify('Two controls were held at once. Let go of both, then hold one.'),
});

/** A button under a finger keeps its meaning and its words until the finger lifts. */
export function useSteadyWhileHeld<Value>(value: Value): Value {
  const held = useHeldControl((control) => control !== null);
  const [steady, setSteady] = useState(value);
  if (!held && steady !== value) setSteady(value);
  return held ? steady : value;
}

export function guardPage(): void {
  endHoldOnPageEvents(hold, window);
  hostStore.subscribe(({ link, state }) => {
    if (link !== 'up') return hold.end('let-go');
    hold.hostHolds(state?.pressId ?? null);
    hold.renewIfDue();
  });
}
