import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useRef } from 'react';
import { useHeldControl } from '../hold/page-hold';
import { onVisibleMotion } from '../host/motion';
import { hostNow } from '../host/store';
import { graphics } from './graphics';
import { Pacer } from './pacer';
import { StillPicture } from './still-picture';

/** Less joint motion than this, in radians or metres, cannot be seen. */
const VISIBLE_MOTION = 1e-4;

function isBusy(): boolean {
  return useHeldControl.getState() !== null || hostNow().state.moving;
}

/** Takes over the drawing: only when something has changed, and never at a hold's expense. */
export function PacedDrawing(): null {
  const get = useThree((three) => three.get);
  const pacer = useRef(new Pacer());
  const still = useRef<StillPicture>(null);

  useEffect(() => onVisibleMotion(VISIBLE_MOTION, () => get().invalidate()), [get]);

  useEffect(() => {
    const { gl, scene, camera } = get();
    const picture = new StillPicture(gl, () => gl.render(scene, camera), isBusy);
    still.current = graphics() === 'software' ? picture : null;
    return () => picture.remove();
  }, [get]);

  useFrame(({ gl, scene, camera, invalidate }) => {
    const context = gl.getContext();
    if (!(context instanceof WebGL2RenderingContext)) return;
    if (!pacer.current.isReady(context)) return invalidate();
    gl.render(scene, camera);
    pacer.current.drawn(context);
    still.current?.outdate();
  }, 1);

  return null;
}
