import { distance } from '../../core/math/vector';
import { hostNow, hostStore } from './store';

/** Calls `redraw` whenever the joints have gone `visible` since the last call. */
export function onVisibleMotion(visible: number, redraw: () => void): () => void {
  let drawn: number[] = [];
  return hostStore.subscribe(() => {
    const { joints } = hostNow().state;
    if (joints.length === drawn.length && distance(joints, drawn) < visible) return;
    drawn = joints;
    redraw();
  });
}
