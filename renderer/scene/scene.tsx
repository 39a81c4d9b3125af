import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, type ReactNode, type RefObject } from 'react';
import { toolPose } from '../../core/arm/kinematics';
import { waypointJoints, waypointPose } from '../../core/job/waypoint-places';
import { identityPose } from '../../core/math/pose';
import { distance } from '../../core/math/vector';
import { hostNow, useHost } from '../host/store';
import { FrameMarks } from '../teach/frame-marks';
import { CapsuleMarks } from '../zones/capsule-marks';
import { useZoneView } from '../zones/store';
import { useShownZones, zoneLabels, ZoneMarks } from '../zones/zone-marks';
import { ArmBody } from './arm-body';
import type { ArmModel } from './arm-model';
import { Axes } from './axes';
import { Floor } from './floor';
import { Ghost } from './ghost';
import { Labels, type Label } from './labels';
import { Lights } from './lights';
import { MethodPath } from './method-path';
import { usePalette } from './palette';
import { HOME, usePreview, type PreviewTarget } from './preview';
import { Trail } from './trail';
import { WaypointMarks } from './waypoint-marks';
import { Ellipsoid, LostDirectionMark } from './weakness-marks';

/** A ghost that is nearer than this to the arm, in radians, would only mottle it. */
const GHOST_HIDES_WITHIN = 0.003;
const BASE = identityPose();

const measuredJoints = (): number[] => hostNow().state.joints;

interface SceneProps {
  model: ArmModel;
  labelLayer: RefObject<HTMLElement | null>;
}

/** Everything in the 3D view, in the arm's base frame and in metres. */
export function Scene({ model, labelLayer }: SceneProps): ReactNode {
  const { arm, size, floorHeight } = model;
  const palette = usePalette();
  const job = useHost((host) => host.job.job);
  const address = useHost(({ connection }) => connection.address);
  const { wayClear, typed, chosen, byMethod } = usePreview();
  const zones = useShownZones();
  const capsules = useZoneView((view) => view.capsules);
  // A warning can start with no motion, and brings its marks with it.
  useHost(({ state }) => state.singularity.level);
  const invalidate = useThree((three) => three.invalidate);
  useEffect(() => invalidate());

  const places = useMemo(
    () => [
      ...job.waypoints.map((one) => ({ ...one, position: waypointPose(job, one).position })),
      { id: HOME, name: 'Home', position: toolPose(arm, arm.home).position },
    ],
    [arm, job],
  );
  // Where going there would put the arm, which is not as taught once a frame or a tool has changed.
  const joints = useMemo(() => {
    const waypoint = job.waypoints.find(({ id }) => id === chosen);
    if (!waypoint) return chosen === HOME ? arm.home : null;
    const place = waypointJoints(job, waypoint);
    return 'joints' in place ? place.joints : null;
  }, [arm, job, chosen]);
  const meant = typed ?? { joints, pose: null };
  // A method decides the posture, and may fall short.
  const reached = byMethod ? { ...meant, joints: byMethod.path?.joints ?? null } : meant;
  const target = wayClear ? { joints: wayClear, pose: null } : reached;

  const baseLength = 0.22 * size;
  const beyond = 1.18 * baseLength;
  const names = places.map(({ id, name, position }): Label => ({
    text: name,
    position,
    kind: id === chosen ? 'chosen' : 'waypoint',
  }));
  const labels: Label[] = [
    ...names.filter(({ kind }) => kind === 'chosen'),
    ...names.filter(({ kind }) => kind !== 'chosen'),
    ...job.frames.map(({ name, pose }): Label => ({
      text: name,
      position: pose.position,
      kind: 'frame',
    })),
    ...zoneLabels(zones, model),
    { text: 'X', kind: 'x', position: [beyond, 0, 0] },
    { text: 'Y', kind: 'y', position: [0, beyond, 0] },
  ];

  return (
    <>
      <Lights />
      <Floor model={model} />
      {/* The shadow is the arm pressed flat, which costs far less than a shadow map. */}
      <group position-z={floorHeight - size / 500} scale-z={1e-4}>
        <ArmBody model={model} joints={measuredJoints}>
          <meshBasicMaterial color={palette.shadow} />
        </ArmBody>
      </group>
      <ArmBody model={model} joints={measuredJoints}>
        <meshPhongMaterial vertexColors shininess={45} specular="#303030" />
      </ArmBody>
      <Target model={model} target={target} />
      {byMethod?.path && <MethodPath path={byMethod.path} />}
      <Axes pose={() => BASE} length={baseLength} radius={size / 400} />
      <Axes pose={() => hostNow().state.pose} length={size / 10} radius={size / 400} onTop />
      <ZoneMarks model={model} shown={zones} />
      {capsules && <CapsuleMarks model={model} />}
      <Ellipsoid />
      <LostDirectionMark size={size} />
      <FrameMarks size={size} />
      <Trail key={address} spacing={size / 500} />
      <WaypointMarks places={places} radius={size / 130} />
      <Labels labels={labels} layer={labelLayer} />
    </>
  );
}

interface TargetProps {
  model: ArmModel;
  target: PreviewTarget;
  colour?: string;
}

export function Target({ model, target, colour }: TargetProps): ReactNode {
  const joints = (): readonly number[] | null =>
    target.joints && distance(target.joints, measuredJoints()) > GHOST_HIDES_WITHIN
      ? target.joints
      : null;
  return (
    <>
      <Ghost model={model} joints={joints} colour={colour} />
      <Axes pose={() => target.pose} length={model.size / 12} radius={model.size / 600} onTop />
    </>
  );
}
