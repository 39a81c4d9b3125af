import { BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { bodyOf } from '../../core/collision/body';
import { distance } from '../../core/math/vector';
import type { ArmModel } from '../scene/arm-model';
import { ball, drum } from '../scene/looks/shapes';

/** The same arm, drawn as the room that it is taken to need. */
export function capsuleModel(model: ArmModel): ArmModel {
  const body = bodyOf(model.arm);
  const shapes = model.shapes.map((_, link) => {
    const pieces = body
      .filter((capsule) => capsule.link === link)
      .flatMap(({ from, to, radius }) => [
        ball(from, radius),
        ...(distance(from, to) > 0 ? [drum(from, to, radius, 0.01), ball(to, radius)] : []),
      ]);
    return pieces.length > 0 ? mergeGeometries(pieces) : new BufferGeometry();
  });
  return { ...model, shapes };
}
