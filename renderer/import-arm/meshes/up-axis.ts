import { Box3, Vector3 } from 'three';
import { MILLIMETRE } from '../../../core/math/units';
import { placedPieces, type ReadShape } from './link-shapes';

export function isTilted({ file }: ReadShape): boolean {
  return file !== null && file.upAxis !== 'Z_UP';
}

/**
 * ROS passes over a COLLADA file's up axis, so most URDFs count on that, and some on the standard.
 * Meshes are stood upright if they then lie nearer to their links' joints and other shapes.
 */
export function fitsUpright(shapes: ReadShape[]): boolean {
  const misfit = (upright: boolean): number =>
    shapes.filter(isTilted).reduce((sum, shape) => {
      const box = boxOf([shape], upright);
      const toJoints = shape.joints.map((joint) => box.distanceToPoint(new Vector3(...joint)));
      const twin = boxOf(
        shapes.filter((other) => isTwin(shape, other)),
        false,
      );
      const toTwin = twin.isEmpty()
        ? 0
        : box.min.distanceTo(twin.min) + box.max.distanceTo(twin.max);
      return toJoints.reduce((total, distance) => total + distance, sum + toTwin);
    }, 0);
  return misfit(true) < misfit(false) - MILLIMETRE;
}

/** A link's collision shapes fill the same room as its visual ones. */
function isTwin(shape: ReadShape, other: ReadShape): boolean {
  return other.linkName === shape.linkName && other.role !== shape.role && !isTilted(other);
}

function boxOf(shapes: ReadShape[], upright: boolean): Box3 {
  const box = new Box3();
  for (const { mesh } of shapes.flatMap((shape) => placedPieces(shape, upright))) {
    box.union(new Box3().setFromArray(mesh.positions));
  }
  return box;
}
