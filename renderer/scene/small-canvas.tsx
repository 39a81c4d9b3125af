import { Canvas } from '@react-three/fiber';
import type { ReactNode } from 'react';
import { Fallback } from '../parts/fallback';
import { FIELD_OF_VIEW } from './camera-rig';
import { graphics } from './graphics';
import { PacedDrawing } from './paced-drawing';
import './viewport.css';

interface SmallCanvasProps {
  scene: ReactNode;
  /** What is said in its place without WebGL. */
  missing: string;
  /** Laid over it, if it can be drawn. */
  children?: ReactNode;
}

/** A 3D view of something other than the live arm. */
export function SmallCanvas({ scene, missing, children }: SmallCanvasProps): ReactNode {
  const instead = <p className="centred muted">{missing}</p>;
  if (graphics() === 'none') return instead;
  const isFast = graphics() === 'hardware';
  return (
    <Fallback instead={instead}>
      <Canvas
        flat
        frameloop="demand"
        dpr={isFast ? [1, 2] : 1}
        gl={{ antialias: isFast }}
        camera={{ fov: FIELD_OF_VIEW, up: [0, 0, 1] }}
        // Asking whether a shader compiled makes the page wait for the graphics process.
        onCreated={({ gl }) => (gl.debug.checkShaderErrors = false)}
      >
        {scene}
        <PacedDrawing />
      </Canvas>
      {children}
    </Fallback>
  );
}
