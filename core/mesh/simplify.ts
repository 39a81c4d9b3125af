import { cross, dot, norm, scale, subtract, type Vector3 } from '../math/vector';
import { compacted, cornersByVertex, joined, nextCorner, redirected, vertexOf } from './mesh';
import { triangleCount, type Mesh } from './mesh';

// Edge collapse by quadric error (Garland and Heckbert, 1997). It is written out here because the
// libraries for it are WebAssembly, which the screen's content policy does not allow.

/** Each pass looks at no more than this share of the vertices, the cheapest. */
const SHARE_PER_PASS = 0.4;
/** How much more an open edge resists moving than a surface does. */
const BORDER_WEIGHT = 4;
/** The cosine of the most that a collapse may turn a triangle. */
const LEAST_AGREEMENT = 0.3;

/**
 * The same surfaces in at most `budget` triangles together, spent where they matter most. It yields
 * the share that is done.
 */
export function* simplified(
  meshes: readonly Mesh[],
  budget: number,
): Generator<number, Mesh[], void> {
  const given = triangleCount(meshes);
  if (given <= budget) return [...meshes];
  const whole = joined(meshes);
  const quadrics = quadricsOf(whole);
  let mayFold = false;
  while (whole.triangles.length / 3 > budget) {
    const before = whole.triangles.length;
    yield (given - before / 3) / (given - budget);
    // A collapse removes two triangles.
    const wanted = Math.ceil((before / 3 - budget) / 2);
    whole.triangles = redirected(whole.triangles, collapses(whole, quadrics, wanted, mayFold));
    // A heap of loose or tangled triangles has no tidy collapse left, and must still fit.
    mayFold = before - whole.triangles.length < Math.min(3 * wanted, before / 100);
  }

  let end = 0;
  return meshes.map(({ positions }) => {
    const start = end;
    end += positions.length / 3;
    const own = whole.triangles.filter((vertex) => vertex >= start && vertex < end);
    return compacted({ positions, triangles: own.map((vertex) => vertex - start) });
  });
}

/** For each vertex, the weighted sum of p·pᵀ over the planes p that it should stay on. */
class Quadrics {
  /** The ten numbers of a symmetric 4×4 matrix, then the sum of the weights. */
  private static readonly SIZE = 11;
  private readonly values: Float64Array;

  constructor(private readonly positions: Float32Array) {
    this.values = new Float64Array((Quadrics.SIZE * positions.length) / 3);
  }

  /** The plane through a vertex. The length of `normal` is its weight. */
  addPlane(vertex: number, normal: Vector3): void {
    const weight = norm(normal);
    if (weight === 0) return;
    const point = vertexOf({ positions: this.positions }, vertex);
    const plane = [...normal, -dot(normal, point)];
    let at = Quadrics.SIZE * vertex;
    for (let row = 0; row < 4; row++) {
      for (let column = row; column < 4; column++) {
        this.values[at++] += (plane[row] * plane[column]) / weight;
      }
    }
    this.values[at] += weight;
  }

  merge(from: number, into: number): void {
    const { SIZE } = Quadrics;
    for (let i = 0; i < SIZE; i++) this.values[SIZE * into + i] += this.values[SIZE * from + i];
  }

  /** The mean squared distance of `target` from the planes of `vertex`. */
  error(vertex: number, target: number): number {
    const { values: q, positions } = this;
    const i = Quadrics.SIZE * vertex;
    const x = positions[3 * target];
    const y = positions[3 * target + 1];
    const z = positions[3 * target + 2];
    const alongX = x * (q[i] * x + 2 * (q[i + 1] * y + q[i + 2] * z + q[i + 3]));
    const alongY = y * (q[i + 4] * y + 2 * (q[i + 5] * z + q[i + 6]));
    const alongZ = z * (q[i + 7] * z + 2 * q[i + 8]);
    return (alongX + alongY + alongZ + q[i + 9]) / (q[i + 10] || 1);
  }
}

function quadricsOf(mesh: Mesh): Quadrics {
  const { triangles } = mesh;
  const quadrics = new Quadrics(mesh.positions);
  const cornersAt = cornersByVertex(mesh);
  triangles.forEach((vertex, corner) => {
    const normal = normalWith(mesh, corner, vertex);
    quadrics.addPlane(vertex, normal);

    const next = triangles[nextCorner(corner)];
    const isShared = cornersAt(next).some((other) => triangles[nextCorner(other)] === vertex);
    if (isShared || norm(normal) === 0) return;
    const edge = subtract(vertexOf(mesh, next), vertexOf(mesh, vertex));
    const wall = scale(cross(edge, normal), (BORDER_WEIGHT * norm(edge)) / norm(normal));
    quadrics.addPlane(vertex, wall);
    quadrics.addPlane(next, wall);
  });
  return quadrics;
}

/** A triangle's normal, as long as twice its area, if `vertex` were at one of its corners. */
function normalWith(mesh: Mesh, corner: number, vertex: number): Vector3 {
  const start = vertexOf(mesh, vertex);
  const second = vertexOf(mesh, mesh.triangles[nextCorner(corner)]);
  const third = vertexOf(mesh, mesh.triangles[nextCorner(nextCorner(corner))]);
  return cross(subtract(second, start), subtract(third, start));
}

function folds(mesh: Mesh, corners: Uint32Array, target: number): boolean {
  const { triangles } = mesh;
  return corners.some((corner) => {
    const next = nextCorner(corner);
    if (triangles[next] === target || triangles[nextCorner(next)] === target) return false;
    const before = normalWith(mesh, corner, triangles[corner]);
    const after = normalWith(mesh, corner, target);
    return dot(before, after) < LEAST_AGREEMENT * norm(before) * norm(after);
  });
}

/** One pass: the vertex that each is to become. No two that move share a triangle. */
function collapses(mesh: Mesh, quadrics: Quadrics, wanted: number, mayFold: boolean): Uint32Array {
  const { triangles } = mesh;
  const cornersAt = cornersByVertex(mesh);
  const count = mesh.positions.length / 3;
  const costs = new Float64Array(count).fill(Infinity);
  const targets = new Uint32Array(count);
  const consider = (vertex: number, target: number): void => {
    const cost = quadrics.error(vertex, target);
    if (cost >= costs[vertex] || (!mayFold && folds(mesh, cornersAt(vertex), target))) return;
    costs[vertex] = cost;
    targets[vertex] = target;
  };
  triangles.forEach((vertex, corner) => {
    consider(vertex, triangles[nextCorner(corner)]);
    consider(vertex, triangles[nextCorner(nextCorner(corner))]);
  });

  const replacements = new Uint32Array(count).map((_, vertex) => vertex);
  const movable = replacements.filter((vertex) => costs[vertex] < Infinity);
  movable.sort((a, b) => costs[a] - costs[b]);
  const considered = Math.min(wanted, Math.ceil(SHARE_PER_PASS * movable.length));
  const pinned = new Uint8Array(count);
  for (const vertex of movable.subarray(0, considered)) {
    if (pinned[vertex]) continue;
    replacements[vertex] = targets[vertex];
    quadrics.merge(vertex, targets[vertex]);
    for (const corner of cornersAt(vertex)) {
      pinned[triangles[nextCorner(corner)]] = 1;
      pinned[triangles[nextCorner(nextCorner(corner))]] = 1;
    }
  }
  return replacements;
}
