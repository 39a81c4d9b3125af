import { useMemo } from 'react';
import type { JogOptions } from '../../../core/pendant/jog-options';
import { useHost } from '../../host/store';

/** The host's jog options. Every state has its own copy; this one lasts until they change. */
export function useJogOptions(): JogOptions {
  const text = useHost(({ state }) => JSON.stringify(state.jogOptions));
  return useMemo(() => JSON.parse(text) as JogOptions, [text]);
}

export function useIsJointLocked(joint: number): boolean {
  return useHost(({ state }) => state.jogOptions.lockedJoints?.includes(joint) ?? false);
}
