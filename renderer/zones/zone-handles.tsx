import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, type ReactNode } from 'react';
import { Object3D, Vector3 } from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import type { Zone } from '../../core/collision/keep-out';
import { Segmented } from '../parts/segmented';
import type { ArmModel } from '../scene/arm-model';
import { draggedTo, zoneOf, type Drag } from './form';
import { useZoneView } from './store';
import { middleOf } from './zone-marks';

const DRAGS: { value: Drag; label: string; shapes: Zone['shape'][] }[] = [
  { value: 'translate', label: 'Move', shapes: ['box', 'sphere', 'plane'] },
  { value: 'scale', label: 'Size', shapes: ['box', 'sphere'] },
  { value: 'rotate', label: 'Turn', shapes: ['box'] },
];
/** Against three's own size, for a finger. */
const HANDLE_SIZE = 1.2;
const Z = new Vector3(0, 0, 1);

/** What the handles can do to the zone that is being edited, and what they do now. */
function useDrags(): { drags: typeof DRAGS; drag: Drag } {
  const shape = useZoneView((view) => view.form?.shape);
  const chosen = useZoneView((view) => view.drag);
  const drags = DRAGS.filter(({ shapes }) => shape && shapes.includes(shape));
  return { drags, drag: drags.some(({ value }) => value === chosen) ? chosen : 'translate' };
}

/** Lies over the 3D view. */
export function DragChoice(): ReactNode {
  const { drags, drag } = useDrags();
  if (drags.length < 2) return null;
  return (
    <div className="zone-drags">
      <Segmented
        label="Dragging the handles"
        options={drags}
        value={drag}
        onChange={(chosen) => useZoneView.setState({ drag: chosen })}
      />
    </div>
  );
}

/** Handles on the zone that is being edited. A drag changes its form, as typing does. */
export function ZoneHandles({ model }: { model: ArmModel }): ReactNode {
  const form = useZoneView((view) => view.form);
  const zone = useMemo(() => form && zoneOf(form), [form]);
  return zone && <Handles zone={zone} model={model} />;
}

function Handles({ zone, model }: { zone: Zone; model: ArmModel }): ReactNode {
  const { drag } = useDrags();
  const get = useThree((three) => three.get);
  const { standIn, controls } = useMemo(() => {
    const object = new Object3D();
    object.rotation.order = 'ZYX';
    return { standIn: object, controls: new TransformControls(get().camera).attach(object) };
  }, [get]);

  useEffect(() => {
    const { gl, invalidate } = get();
    const redraw = (): void => invalidate();
    const holdView = (): void => {
      const orbit = get().controls;
      if (orbit) Object.assign(orbit, { enabled: !controls.dragging });
    };
    const follow = (): void => {
      const { form } = useZoneView.getState();
      const { position, scale, rotation } = standIn;
      const handles = {
        position: position.toArray(),
        scale: scale.toArray(),
        rpy: [rotation.x, rotation.y, rotation.z],
      };
      if (form) useZoneView.setState({ form: draggedTo(form, controls.mode, handles) });
    };
    controls.connect(gl.domElement);
    controls.addEventListener('change', redraw);
    controls.addEventListener('dragging-changed', holdView);
    controls.addEventListener('objectChange', follow);
    return () => {
      controls.pointerUp(null);
      controls.disconnect();
      // Disconnecting gives touches back to the page, but the view's own orbit still needs them.
      gl.domElement.style.touchAction = 'none';
      controls.removeEventListener('change', redraw);
      controls.removeEventListener('dragging-changed', holdView);
      controls.removeEventListener('objectChange', follow);
      controls.getHelper().dispose();
    };
  }, [controls, get, standIn]);

  useEffect(() => {
    if (controls.dragging) return;
    placeOn(standIn, zone, model);
    // A wall is endless, so it moves only along its normal.
    const isWall = zone.shape === 'plane';
    const space = isWall || drag === 'rotate' ? 'local' : 'world';
    Object.assign(controls, {
      mode: drag,
      space,
      size: HANDLE_SIZE,
      showX: !isWall,
      showY: !isWall,
    });
    get().invalidate();
  }, [controls, drag, get, model, standIn, zone]);

  return (
    <>
      <primitive object={standIn} />
      <primitive object={controls.getHelper()} />
    </>
  );
}

function placeOn(standIn: Object3D, zone: Zone, model: ArmModel): void {
  standIn.position.set(...middleOf(zone, model));
  standIn.rotation.set(0, 0, 0);
  switch (zone.shape) {
    case 'box':
      standIn.scale.set(...zone.size);
      standIn.rotation.set(...(zone.rpy ?? [0, 0, 0]));
      return;
    case 'sphere':
      standIn.scale.setScalar(zone.radius);
      return;
    case 'plane':
      standIn.scale.setScalar(1);
      standIn.quaternion.setFromUnitVectors(Z, new Vector3(...zone.normal).normalize());
  }
}
