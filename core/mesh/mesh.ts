import { cross, dot, type Vector3 } from '../math/vector';

/** A surface, in metres. */
export interface Mesh {
  /** x, y and z of each vertex in turn. */
  positions: Float32Array;
  /** Three vertices for each triangle, anticlockwise from outside. */
  triangles: Uint32Array;
}

/** Vertices are one if they are within the mesh's size divided by this. */
const WELD_CELLS = 2 ** 16;

export function vertexOf({ positions }: Pick<Mesh, 'positions'>, vertex: number): Vector3 {
  return [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
}

export function triangleCount(meshes: readonly Mesh[]): number {
  return meshes.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
}

/** The lowest corner of the box round a mesh, and that box's longest side. */
export function extentOf({ positions }: Mesh): { corner: Vector3; size: number } {
  const corner: Vector3 = [Infinity, Infinity, Infinity];
  const opposite: Vector3 = [-Infinity, -Infinity, -Infinity];
  positions.forEach((value, i) => {
    corner[i % 3] = Math.min(corner[i % 3], value);
    opposite[i % 3] = Math.max(opposite[i % 3], value);
  });
  return { corner, size: Math.max(...opposite.map((high, axis) => high - corner[axis])) };
}

/** One after the other, sharing no vertex. */
export function joined(meshes: readonly Mesh[]): Mesh {
  const positions = new Float32Array(meshes.reduce((sum, one) => sum + one.positions.length, 0));
  const triangles = new Uint32Array(3 * triangleCount(meshes));
  let vertices = 0;
  let corners = 0;
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * vertices);
    for (const vertex of mesh.triangles) triangles[corners++] = vertex + vertices;
    vertices += mesh.positions.length / 3;
  }
  return { positions, triangles };
}

/** With vertices that coincide made one. An STL file gives each triangle three of its own. */
export function welded(mesh: Mesh): Mesh {
  const { corner, size } = extentOf(mesh);
  const cell = (size || 1) / (WELD_CELLS - 1);
  const firstInCell = new Map<number, number>();
  const same = new Uint32Array(mesh.positions.length / 3).map((_, vertex) => {
    let key = 0;
    for (let axis = 0; axis < 3; axis++) {
      const index = Math.round((mesh.positions[3 * vertex + axis] - corner[axis]) / cell);
      key = key * WELD_CELLS + index;
    }
    const first = firstInCell.get(key) ?? vertex;
    firstInCell.set(key, first);
    return first;
  });
  return compacted({ ...mesh, triangles: redirected(mesh.triangles, same) });
}

/** The triangles with each vertex replaced, less those that then have one twice. */
export function redirected(triangles: Uint32Array, replacements: Uint32Array): Uint32Array {
  const kept = new Uint32Array(triangles.length);
  let length = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = (kept[length] = replacements[triangles[i]]);
    const b = (kept[length + 1] = replacements[triangles[i + 1]]);
    const c = (kept[length + 2] = replacements[triangles[i + 2]]);
    if (a !== b && b !== c && c !== a) length += 3;
  }
  return kept.slice(0, length);
}

/** With only the vertices that are used, in the order of their first use. */
export function compacted(mesh: Mesh): Mesh {
  const numbers = new Int32Array(mesh.positions.length / 3).fill(-1);
  const positions: number[] = [];
  const triangles = mesh.triangles.map((vertex) => {
    if (numbers[vertex] < 0) numbers[vertex] = positions.push(...vertexOf(mesh, vertex)) / 3 - 1;
    return numbers[vertex];
  });
  return { positions: Float32Array.from(positions), triangles };
}

/** Gives the corners at a vertex, as indices into `triangles`. */
export function cornersByVertex({ positions, triangles }: Mesh): (vertex: number) => Uint32Array {
  const starts = new Uint32Array(positions.length / 3 + 1);
  for (const vertex of triangles) starts[vertex + 1]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const corners = new Uint32Array(triangles.length);
  const free = starts.slice();
  triangles.forEach((vertex, corner) => (corners[free[vertex]++] = corner));
  return (vertex) => corners.subarray(starts[vertex], starts[vertex + 1]);
}

/** The next corner of the same triangle. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** Under a 4×4 matrix that is listed column by column. A mirror image is not left inside out. */
export function placed({ positions, triangles }: Mesh, matrix: readonly number[]): Mesh {
  const [x, y, z] = [0, 4, 8].map((start) => matrix.slice(start, start + 3));
  const isMirrored = dot(cross(x, y), z) < 0;
  return {
    positions: positions.map((_, i) => {
      const axis = i % 3;
      const at = i - axis;
      const turned =
        x[axis] * positions[at] + y[axis] * positions[at + 1] + z[axis] * positions[at + 2];
      return turned + matrix[12 + axis];
    }),
    triangles: isMirrored ? triangles.slice().reverse() : triangles,
  };
}
