import { z } from 'zod';
import { vectorSchema } from '../math/schemas';
import { compacted, extentOf, type Mesh } from './mesh';

/** Steps along a mesh's longest side: 0.06 mm on a link of half a metre. */
const STEPS = 2 ** 13 - 1;
const MORE_BYTES = 0x80;

/**
 * `data` is Base64 of whole numbers in LEB128. For each corner of each triangle there is how far
 * back its vertex is among those so far. A zero is a new vertex, and its x, y and z follow: in steps
 * from the vertex before it or else from `corner`, with the sign in the lowest bit.
 */
export const packedMeshSchema = z.strictObject({
  corner: vectorSchema,
  step: z.number().positive(),
  data: z.string().regex(/^[A-Za-z0-9+/]+={0,2}$/, 'is not Base64. Import the arm again.'),
});

type PackedMesh = z.infer<typeof packedMeshSchema>;

export function packMesh(given: Mesh): PackedMesh {
  const mesh = compacted(given);
  const { corner, size } = extentOf(mesh);
  const step = (size || 1) / STEPS;
  let bytes = '';
  const write = (value: number): void => {
    let rest = value;
    for (; rest >= MORE_BYTES; rest >>>= 7) {
      bytes += String.fromCharCode(MORE_BYTES | (rest % MORE_BYTES));
    }
    bytes += String.fromCharCode(rest);
  };

  const last = [0, 0, 0];
  let vertices = 0;
  for (const vertex of mesh.triangles) {
    write(vertices - vertex);
    if (vertex < vertices) continue;
    vertices++;
    for (let axis = 0; axis < 3; axis++) {
      const steps = Math.round((mesh.positions[3 * vertex + axis] - corner[axis]) / step);
      const change = steps - last[axis];
      write(change < 0 ? -2 * change - 1 : 2 * change);
      last[axis] = steps;
    }
  }
  return { corner, step, data: btoa(bytes) };
}

/** Null if the data is damaged. */
export function unpackMesh({ corner, step, data }: PackedMesh): Mesh | null {
  if (data.length % 4 !== 0) return null;
  const bytes = atob(data);
  let at = 0;
  const read = (): number => {
    let value = 0;
    for (let weight = 1; at < bytes.length; weight *= MORE_BYTES) {
      const byte = bytes.charCodeAt(at++);
      value += weight * (byte % MORE_BYTES);
      if (byte < MORE_BYTES) return value;
    }
    return NaN;
  };

  const last = [0, 0, 0];
  const positions: number[] = [];
  const triangles: number[] = [];
  while (at < bytes.length) {
    const back = read();
    const vertex = positions.length / 3 - back;
    if (!(vertex >= 0)) return null;
    triangles.push(vertex);
    if (back > 0) continue;
    for (let axis = 0; axis < 3; axis++) {
      const change = read();
      last[axis] += change % 2 === 1 ? -(change + 1) / 2 : change / 2;
      if (!(last[axis] >= 0 && last[axis] <= STEPS)) return null;
      positions.push(corner[axis] + step * last[axis]);
    }
  }
  if (triangles.length % 3 !== 0) return null;
  return { positions: Float32Array.from(positions), triangles: Uint32Array.from(triangles) };
}
