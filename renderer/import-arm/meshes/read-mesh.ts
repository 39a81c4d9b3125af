import { Color, Loader, Mesh as ThreeMesh, SRGBColorSpace } from 'three';
import type { BufferGeometry, Material, Object3D } from 'three';
import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { InputError } from '../../../core/input-error';
import { compacted, placed, triangleCount, welded, type Mesh } from '../../../core/mesh/mesh';
import { joinPath, parentOf, type FileSource } from '../../../core/urdf/file-source';
import { readCollada, type UpAxis } from './collada';

/** Of a whole arm, and so of any one file. */
export const MOST_TRIANGLES = 3_000_000;

const STL_HEADER_BYTES = 84;
const STL_TRIANGLE_BYTES = 50;

export interface Piece {
  mesh: Mesh;
  /** As "#rrggbb". Null if the file gives none. */
  colour: string | null;
}

export interface MeshFile {
  pieces: Piece[];
  upAxis: UpAxis;
}

export function hexColour([red, green, blue]: readonly number[]): string {
  return `#${new Color().setRGB(red, green, blue, SRGBColorSpace).getHexString()}`;
}

/** Throws an InputError whose message follows the file's name. */
export function readMesh(files: FileSource, path: string): MeshFile {
  const bytes = files.read(path);
  if (!bytes) throw new InputError('It is gone.');
  let file: MeshFile;
  try {
    file = parse(bytes, path, files);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('It is damaged. Export it again.');
  }
  if (!file.pieces.every(({ mesh }) => mesh.positions.every(Number.isFinite))) {
    throw new InputError('Some of its coordinates are no numbers. Export it again.');
  }
  const pieces = file.pieces
    .map((piece) => ({ ...piece, mesh: welded(piece.mesh) }))
    .filter(({ mesh }) => mesh.triangles.length > 0);
  if (pieces.length === 0) throw new InputError('It has no triangles. Export it again.');
  return { ...file, pieces };
}

function parse(bytes: Uint8Array, path: string, files: FileSource): MeshFile {
  const kind = path.toLowerCase().split('.').at(-1);
  if (kind === 'stl') return { pieces: readStl(bytes), upAxis: 'Z_UP' };
  if (kind !== 'obj' && kind !== 'dae') {
    throw new InputError('Its format is not known here. Export it as STL, COLLADA or OBJ.');
  }
  const text = new TextDecoder().decode(bytes);
  // The loaders would read 0,5 as 0.
  if (/^v[ \t].*\d,\d|<(float_array|matrix|translate|scale|rotate)[^<]*>[^<]*\d,\d/m.test(text)) {
    throw new InputError('Its numbers have decimal commas. Export it with points.');
  }
  if (kind === 'obj') return { pieces: readObj(text, path, files), upAxis: 'Z_UP' };
  const { scene, upAxis } = readCollada(text);
  return { pieces: piecesOf(scene, colladaColour), upAxis };
}

function readStl(bytes: Uint8Array): Piece[] {
  // A copy, as the bytes may be a view of something larger.
  const { buffer } = new Uint8Array(bytes);
  const promised = new DataView(buffer).getUint32(STL_HEADER_BYTES - 4, true);
  if (STL_HEADER_BYTES + STL_TRIANGLE_BYTES * promised > bytes.length) {
    // The loader would make room for all that the header promises.
    const text = new TextDecoder().decode(bytes).trim();
    if (!text.startsWith('solid') || !text.includes('endsolid')) {
      throw new InputError('It is cut short. Copy or export it again.');
    }
    if (/vertex.*\d,\d/.test(text)) {
      throw new InputError('Its numbers have decimal commas. Export it as binary STL.');
    }
    return [{ mesh: meshOf(new STLLoader().parse(text)), colour: null }];
  }
  const exact = buffer.slice(0, STL_HEADER_BYTES + STL_TRIANGLE_BYTES * promised);
  return [{ mesh: meshOf(new STLLoader().parse(exact)), colour: null }];
}

function readObj(text: string, path: string, files: FileSource): Piece[] {
  const library = /^mtllib[ \t]+(.+)$/m.exec(text)?.[1].trim();
  const bytes = library === undefined ? null : files.read(joinPath(parentOf(path), library));
  const materials = bytes && new MTLLoader().parse(new TextDecoder().decode(bytes), '');
  return piecesOf(new OBJLoader().parse(text), ({ name }) => {
    const diffuse = materials?.materialsInfo[name]?.kd;
    return diffuse?.every(Number.isFinite) ? hexColour(diffuse) : null;
  });
}

function colladaColour(material: Material): string | null {
  if (material.name === Loader.DEFAULT_MATERIAL_NAME || !('color' in material)) return null;
  return material.color instanceof Color ? `#${material.color.getHexString()}` : null;
}

/** A piece for each material of each mesh, in the scene's frame. Lines and points are left out. */
function piecesOf(scene: Object3D, colourOf: (material: Material) => string | null): Piece[] {
  const pieces: Piece[] = [];
  let count = 0;
  scene.updateMatrixWorld(true);
  scene.traverse((object) => {
    if (!(object instanceof ThreeMesh)) return;
    const { geometry, material, matrixWorld } = object as ThreeMesh;
    const whole = placed(meshOf(geometry), matrixWorld.elements);
    count += triangleCount([whole]);
    if (count > MOST_TRIANGLES) throw tooManyTriangles();
    if (!Array.isArray(material))
      return void pieces.push({ mesh: whole, colour: colourOf(material) });
    for (const { start, count: corners, materialIndex = 0 } of geometry.groups) {
      const mesh = compacted({
        ...whole,
        triangles: whole.triangles.slice(start, start + corners),
      });
      const own = material.at(materialIndex);
      pieces.push({ mesh, colour: own ? colourOf(own) : null });
    }
  });
  return pieces;
}

export function tooManyTriangles(): InputError {
  const millions = MOST_TRIANGLES / 1e6;
  return new InputError(`It takes the arm past ${millions} million triangles. Export it coarser.`);
}

export function meshOf({ attributes, index }: BufferGeometry): Mesh {
  const positions = Float32Array.from(attributes.position.array);
  const inOrder = (): Uint32Array =>
    new Uint32Array(3 * Math.floor(positions.length / 9)).map((_, vertex) => vertex);
  return { positions, triangles: index ? Uint32Array.from(index.array) : inOrder() };
}
