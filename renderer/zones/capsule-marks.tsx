import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, type ReactNode } from 'react';
import { BufferGeometry, CapsuleGeometry, Quaternion, Vector3 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { bodyOf } from '../../core/collision/body';
import type { Capsule } from '../../core/collision/shapes';
import { hostNow, useHost } from '../host/store';
import { ArmBody } from '../scene/arm-body';
import type { ArmModel } from '../scene/arm-model';
import { usePalette } from '../scene/palette';

const measuredJoints = (): number[] => hostNow().state.joints;

function shapeOf({ from, to, radius }: Capsule): BufferGeometry {
  const [start, end] = [from, to].map((point) => new Vector3(...point));
  const along = end.clone().sub(start);
  const turn = new Quaternion();
  if (along.length() > 0) turn.setFromUnitVectors(new Vector3(0, 1, 0), along.clone().normalize());
  return new CapsuleGeometry(radius, along.length(), 6, 20)
    .applyQuaternion(turn)
    .translate(...start.lerp(end, 0.5).toArray());
}

/** The room that the arm is taken to need. */
export function CapsuleMarks({ model }: { model: ArmModel }): ReactNode {
  const { accent } = usePalette();
  const arm = useHost((host) => host.arm);
  const capsules = useMemo(() => {
    const body = bodyOf(arm);
    const shapes = Array.from({ length: arm.links.length + 1 }, (_, link) => {
      const own = body.filter((capsule) => capsule.link === link);
      return own.length > 0 ? mergeGeometries(own.map(shapeOf)) : new BufferGeometry();
    });
    return { ...model, arm, shapes };
  }, [arm, model]);
  const invalidate = useThree((three) => three.invalidate);
  useEffect(() => {
    invalidate();
    return () => {
      capsules.shapes.forEach((shape) => shape.dispose());
      invalidate();
    };
  }, [capsules, invalidate]);

  // Depth first and colour second, so that only the outer skin shows.
  return (
    <>
      <ArmBody model={capsules} joints={measuredJoints} renderOrder={4}>
        <meshBasicMaterial transparent colorWrite={false} />
      </ArmBody>
      <ArmBody model={capsules} joints={measuredJoints} renderOrder={5}>
        <meshBasicMaterial transparent color={accent} opacity={0.25} />
      </ArmBody>
    </>
  );
}
