import { Canvas } from '@react-three/fiber';
import { Orbit, Pill, Rotate3d } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ComponentType, type ReactNode } from 'react';
import type { Arm } from '../../core/arm/arm';
import type { Looks } from '../../core/arm/looks';
import { MILLIMETRE } from '../../core/math/units';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { Fallback } from '../parts/fallback';
import { useZoneView } from '../zones/store';
import { buildArmModel, type ArmModel } from './arm-model';
import { CameraRig, FIELD_OF_VIEW } from './camera-rig';
import { gridSpacing } from './floor';
import { graphics } from './graphics';
import { PacedDrawing } from './paced-drawing';
import { usePreview } from './preview';
import { Scene } from './scene';
import './viewport.css';

/** In software, the live view has the pixels that it would have in a window this wide. */
const DRAFT_WIDTH = 960;

interface LayerProps {
  /** What one screen adds to the scene, in the arm's base frame. */
  Layer?: ComponentType<{ model: ArmModel }>;
}

/** The 3D view, with `children` laid over it. They stay if it cannot be drawn. */
export function Viewport({ Layer, children }: LayerProps & { children: ReactNode }): ReactNode {
  useEffect(() => {
    usePreview.setState({ inView: true });
    return () => usePreview.setState({ inView: false });
  }, []);
  const missing = (
    <p className="centred muted">
      The 3D view needs WebGL, which is not working here. Everything else works without it.
    </p>
  );
  return (
    <section className="viewport" aria-label="3D view">
      <Fallback instead={missing}>
        {graphics() === 'none' ? missing : <Drawing Layer={Layer} />}
      </Fallback>
      {children}
    </section>
  );
}

/** A new model resets the view, which an edit of the zones must not. */
function useArmModel(arm: Arm, looks: Looks | undefined): ArmModel {
  const key = useMemo(
    () => JSON.stringify([arm.id, arm.joints, arm.links, arm.flange, arm.tool, looks]),
    [arm, looks],
  );
  const [built, setBuilt] = useState(() => ({ key, model: buildArmModel(arm, looks) }));
  if (built.key === key) return built.model;
  const model = buildArmModel(arm, looks);
  setBuilt({ key, model });
  return model;
}

function Drawing({ Layer }: LayerProps): ReactNode {
  const arm = useHost((host) => host.arm);
  const simulated = useHost(({ connection }) => connection.simulated);
  const looks = useHost(({ job }) => job.job.arm.description?.looks);
  const model = useArmModel(arm, looks);
  const labelLayer = useRef<HTMLDivElement>(null);
  const ellipsoid = usePreview((preview) => preview.ellipsoid);
  const capsules = useZoneView((view) => view.capsules);
  const [resets, setResets] = useState(0);
  useEffect(() => () => model.shapes.forEach((shape) => shape.dispose()), [model]);

  return (
    <>
      <Canvas
        flat
        frameloop="demand"
        dpr={graphics() === 'hardware' ? [1, 2] : Math.min(1, DRAFT_WIDTH / window.innerWidth)}
        gl={{ antialias: graphics() === 'hardware' }}
        camera={{ fov: FIELD_OF_VIEW, up: [0, 0, 1] }}
        onCreated={({ gl, invalidate }) => {
          // Asking whether a shader compiled makes the page wait for the graphics process.
          gl.debug.checkShaderErrors = false;
          gl.domElement.addEventListener('webglcontextrestored', () => invalidate());
        }}
      >
        <CameraRig key={resets} model={model} />
        <Scene key={arm.id} model={model} labelLayer={labelLayer} />
        {Layer && <Layer model={model} />}
        <PacedDrawing />
      </Canvas>
      <div ref={labelLayer} className="scene-labels" />
      <p className="caption scene-note">
        {simulated && <strong>Simulation</strong>}
        Grid {Math.round(gridSpacing(model) / MILLIMETRE)} mm
      </p>
      <div className="row view-buttons">
        <Button
          icon={Orbit}
          aria-pressed={ellipsoid}
          title="Always show how freely the tool moves each way. It shows by itself near a singularity."
          onClick={() => usePreview.setState({ ellipsoid: !ellipsoid })}
        >
          Ellipsoid
        </Button>
        <Button
          icon={Pill}
          aria-pressed={capsules}
          title="Show the shapes that are kept out of zones and off each other."
          onClick={() => useZoneView.setState({ capsules: !capsules })}
        >
          Capsules
        </Button>
        <Button icon={Rotate3d} onClick={() => setResets(resets + 1)}>
          Reset view
        </Button>
      </div>
    </>
  );
}
