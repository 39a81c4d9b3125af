import { useEffect, useMemo, type ReactNode } from 'react';
import { Line2 } from 'three/addons/lines/Line2.js';
import { LineGeometry } from 'three/addons/lines/LineGeometry.js';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import type { Vector3 } from '../../core/math/vector';

/** Above the arm and its ghosts. */
const FIRST_RENDER_ORDER = 10;

interface PathLineProps {
  /** Keep its identity. */
  points: readonly Vector3[];
  colour: string;
  pixels: number;
  /** Of lines that cross, the highest is drawn last. */
  order?: number;
}

/** A line of a set width on screen, which shows through the arm. */
export function PathLine({ points, colour, pixels, order = 0 }: PathLineProps): ReactNode {
  const line = useMemo(() => {
    if (points.length < 2) return null;
    const style = { color: colour, linewidth: pixels, depthTest: false, transparent: true };
    return new Line2(new LineGeometry().setPositions(points.flat()), new LineMaterial(style));
  }, [points, colour, pixels]);
  useEffect(
    () => () => {
      line?.geometry.dispose();
      line?.material.dispose();
    },
    [line],
  );
  return line && <primitive object={line} renderOrder={FIRST_RENDER_ORDER + order} />;
}
