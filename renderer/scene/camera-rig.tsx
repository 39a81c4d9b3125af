import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo, useRef, type ReactNode, type RefObject } from 'react';
import { Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { waypointPose } from '../../core/job/waypoint-places';
import { DEGREE } from '../../core/math/units';
import { hostNow, useHost } from '../host/store';
import type { ArmModel } from './arm-model';

export const FIELD_OF_VIEW = 30;
/** The tool is kept within this share of the view, clear of its edges and of what lies over them. */
const TOOL_FRAME = 0.62;
/** Waypoints need only room for their names. */
const WAYPOINT_FRAME = 0.8;

const point = new Vector3();

/** Looks from above and to one side of the way that the arm reaches in its home pose. */
function homeView({ bounds, size }: ArmModel): { target: Vector3; position: Vector3 } {
  const target = bounds.getCenter(new Vector3());
  const heading = Math.atan2(target.y, target.x) + 0.8;
  const flat = bounds.max.z - bounds.min.z < 0.2 * size;
  const from = new Vector3(Math.cos(heading), Math.sin(heading), flat ? 1.1 : 0.45);
  return { target, position: from.setLength((flat ? 1.8 : 1.95) * size).add(target) };
}

/** Orbit, pan and zoom, from the home view. Mounting it afresh resets the view. */
export function CameraRig({ model }: { model: ArmModel }): ReactNode {
  const steered = useOrbit(model);
  const job = useHost((host) => host.job.job);
  const waypoints = useMemo(
    () => job.waypoints.map((one) => waypointPose(job, one).position),
    [job],
  );

  // Until the operator takes over, back away as the arm stretches: the warnings are drawn at the tool.
  useFrame(({ camera, size }) => {
    const { pose, joints } = hostNow().state;
    if (steered.current || joints.length !== model.arm.joints.length) return;
    camera.updateMatrixWorld();
    const shortfallFor = (position: readonly number[], share: number): number => {
      const { x, y, z } = point.fromArray(position).applyMatrix4(camera.matrixWorldInverse);
      const offCentre = Math.max(Math.abs(y), (Math.abs(x) * size.height) / size.width);
      return offCentre / (share * Math.tan((FIELD_OF_VIEW * DEGREE) / 2)) + z;
    };
    const shortfall = waypoints.reduce(
      (most, position) => Math.max(most, shortfallFor(position, WAYPOINT_FRAME)),
      shortfallFor(pose.position, TOOL_FRAME),
    );
    if (shortfall > 0) camera.translateZ(shortfall);
  });

  return null;
}

/** Starts from the home view, `standOff` times as far away. Tells whether the operator has steered. */
export function useOrbit(model: ArmModel, standOff = 1): RefObject<boolean> {
  const get = useThree((three) => three.get);
  const steered = useRef(false);
  useEffect(() => {
    const { camera, gl, invalidate, set } = get();
    const { target, position } = homeView(model);
    camera.position.lerpVectors(target, position, standOff);
    camera.near = model.size / 20;
    camera.far = model.size * 30;
    camera.updateProjectionMatrix();

    const controls = new OrbitControls(camera, gl.domElement);
    controls.target.copy(target);
    controls.minDistance = model.size / 5;
    controls.maxDistance = model.size * 10;
    // With the view focused, the arrow keys pan, and turn it with Shift.
    gl.domElement.tabIndex = 0;
    gl.domElement.ariaLabel = 'The arm in 3D';
    controls.listenToKeyEvents(gl.domElement);
    controls.keyRotateSpeed = 8;
    controls.update();
    // So that handles in the scene can hold the view still while they are dragged.
    set({ controls });
    steered.current = false;
    controls.addEventListener('change', () => {
      steered.current = true;
      invalidate();
    });
    invalidate();
    return () => controls.dispose();
  }, [get, model, standOff]);
  return steered;
}
