import { BoxGeometry, CylinderGeometry, Matrix4, SphereGeometry, Vector3 } from 'three';
import { InputError } from '../../../core/input-error';
import { extentOf, placed, triangleCount, welded } from '../../../core/mesh/mesh';
import type { FileSource } from '../../../core/urdf/file-source';
import type { Geometry, LinkShape } from '../../../core/urdf/shapes';
import { poseMatrix } from '../../scene/arm-model';
import type { Work } from '../../worker/protocol';
import type { UpAxis } from './collada';
import { meshOf, MOST_TRIANGLES, readMesh, tooManyTriangles, type MeshFile } from './read-mesh';
import type { Piece } from './read-mesh';

const SIDES = 32;
/** In metres. No link is as long, so a longer one was drawn in millimetres. */
const LONGEST_MESH = 15;

const TO_Z_UP: Record<UpAxis, Matrix4> = {
  X_UP: new Matrix4().makeBasis(new Vector3(0, 0, 1), new Vector3(-1, 0, 0), new Vector3(0, -1, 0)),
  Y_UP: new Matrix4().makeRotationX(Math.PI / 2),
  Z_UP: new Matrix4(),
};

/** `file` is null if its mesh could not be read. */
export type ReadShape = LinkShape & { file: MeshFile | null };

export interface MeshProblem {
  /** As the URDF has it. */
  filename: string;
  /** Null if the file was not found. */
  reason: string | null;
}

/** A mesh that cannot be used is a problem to report, and no reason to refuse the arm. */
export function* readShapes(
  files: FileSource,
  shapes: readonly LinkShape[],
): Work<{ shapes: ReadShape[]; problems: MeshProblem[] }> {
  const problems = new Map<string, string | null>();
  const known = new Map<string, MeshFile>();
  let triangles = 0;

  const fileOf = (geometry: Geometry): MeshFile | null => {
    if (geometry.kind !== 'mesh') return primitive(geometry);
    const { filename, path, scale } = geometry;
    if (path === null) problems.set(filename, null);
    if (path === null || problems.has(filename)) return null;
    try {
      const file = known.get(path) ?? readMesh(files, path);
      known.set(path, file);
      const meshes = file.pieces.map(({ mesh }) => mesh);
      const longest = meshes.reduce((most, mesh) => Math.max(most, extentOf(mesh).size), 0);
      requireLikelyLength(longest * Math.min(...scale.map(Math.abs)));
      if (triangles + triangleCount(meshes) > MOST_TRIANGLES) throw tooManyTriangles();
      triangles += triangleCount(meshes);
      return file;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.set(filename, error.message);
      return null;
    }
  };

  const read: ReadShape[] = [];
  for (const shape of shapes)
    yield read.push({ ...shape, file: fileOf(shape.geometry) }) / shapes.length;
  return {
    shapes: read,
    problems: Array.from(problems, ([filename, reason]) => ({ filename, reason })),
  };
}

/** In the base frame, with every joint at zero. `upright` stands a file's up axis along z. */
export function placedPieces({ file, pose, geometry }: ReadShape, upright: boolean): Piece[] {
  if (!file) return [];
  const matrix = poseMatrix(pose);
  if (geometry.kind === 'mesh') matrix.scale(new Vector3(...geometry.scale));
  if (upright) matrix.multiply(TO_Z_UP[file.upAxis]);
  return file.pieces.map((piece) => ({ ...piece, mesh: placed(piece.mesh, matrix.elements) }));
}

function requireLikelyLength(length: number): void {
  if (length <= LONGEST_MESH) return;
  throw new InputError(
    `It would be ${Math.round(length)} m long. If it is in millimetres, give its <mesh> ` +
      'scale="0.001 0.001 0.001".',
  );
}

function primitive(geometry: Exclude<Geometry, { kind: 'mesh' }>): MeshFile {
  // The corners of a polygon lie this much further out than its sides, which touch the circle.
  const outside = 1 / Math.cos(Math.PI / SIDES);
  const shape = (): Parameters<typeof meshOf>[0] => {
    if (geometry.kind === 'box') return new BoxGeometry(...geometry.size);
    const radius = outside * geometry.radius;
    if (geometry.kind === 'sphere') return new SphereGeometry(outside * radius, SIDES, SIDES / 2);
    return new CylinderGeometry(radius, radius, geometry.length, SIDES).rotateX(Math.PI / 2);
  };
  const mesh = welded(meshOf(shape()));
  return { pieces: mesh.triangles.length > 0 ? [{ mesh, colour: null }] : [], upAxis: 'Z_UP' };
}
