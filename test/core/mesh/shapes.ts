import { Triangle, Vector3, type BufferGeometry } from 'three';
import { vertexOf, welded, type Mesh } from '../../../core/mesh/mesh';
import { meshOf } from '../../../renderer/import-arm/meshes/read-mesh';

export const solid = (geometry: BufferGeometry) => welded(meshOf(geometry));

export function trianglesOf(mesh: Mesh) {
  return Array.from({ length: mesh.triangles.length / 3 }, (_, i) => {
    const corners = [0, 1, 2].map((k) => new Vector3(...vertexOf(mesh, mesh.triangles[3 * i + k])));
    return new Triangle(...corners);
  });
}

/** By the divergence theorem, so it is negative for a solid that is inside out. */
export function volumeOf(mesh: Mesh) {
  return trianglesOf(mesh).reduce((sum, { a, b, c }) => sum + a.dot(b.clone().cross(c)) / 6, 0);
}
