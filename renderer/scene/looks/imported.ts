import { BufferAttribute, BufferGeometry, Float32BufferAttribute } from 'three';
import type { Looks } from '../../../core/arm/looks';
import { DEGREE } from '../../../core/math/units';
import { add, cross, dot, norm, subtract, unit, type Vector3 } from '../../../core/math/vector';
import { cornersByVertex, vertexOf, type Mesh } from '../../../core/mesh/mesh';
import { unpackMesh } from '../../../core/mesh/packing';
import type { Part } from './shapes';

/** Triangles that meet more steeply than this have a sharp edge between them. */
const CREASE = Math.cos(40 * DEGREE);

/** The surfaces that a job carries. One that is damaged is left out. */
export function importedParts(looks: Looks): Part[] {
  return looks.flatMap(({ link, colour, mesh: packed }) => {
    const mesh = unpackMesh(packed);
    return mesh ? [{ link: link - 1, colour, shape: shaded(mesh) }] : [];
  });
}

/** A vertex is split at sharp edges only, as drawing in software pays for each one. */
function shaded(mesh: Mesh): BufferGeometry {
  const { triangles } = mesh;
  const facings = Array.from({ length: triangles.length / 3 }, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((i) => vertexOf(mesh, triangles[3 * triangle + i]));
    return cross(subtract(b, a), subtract(c, a));
  });
  const agree = (one: Vector3, other: Vector3): boolean =>
    dot(one, other) >= CREASE * norm(one) * norm(other);

  const cornersAt = cornersByVertex(mesh);
  const positions: number[] = [];
  const normals: number[] = [];
  const index = new Uint32Array(triangles.length);
  for (let vertex = 0; vertex < mesh.positions.length / 3; vertex++) {
    const sides: Vector3[] = [];
    for (const corner of cornersAt(vertex)) {
      const facing = facings[Math.floor(corner / 3)];
      let side = sides.findIndex((sum) => agree(sum, facing));
      if (side < 0) side = sides.push([0, 0, 0]) - 1;
      sides[side] = add(sides[side], facing);
      index[corner] = positions.length / 3 + side;
    }
    for (const sum of sides) {
      positions.push(...vertexOf(mesh, vertex));
      normals.push(...(norm(sum) > 0 ? unit(sum) : [0, 0, 1]));
    }
  }
  return new BufferGeometry()
    .setIndex(new BufferAttribute(index, 1))
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('normal', new Float32BufferAttribute(normals, 3));
}
