import { InputError } from '../../../core/input-error';
import { listedFiles, nameOf, type FileSource } from '../../../core/urdf/file-source';
import { importUrdf, RefusedUrdf } from '../../../core/urdf/import-urdf';
import type { ImportedUrdf, UrdfOptions } from '../../../core/urdf/import-urdf';
import type { LinkShape } from '../../../core/urdf/shapes';
import type { XacroArgument } from '../../../core/urdf/xacro/arguments';
import type { BroughtFile } from '../../drop/brought-files';
import type { Work } from '../../worker/protocol';
import { dressArm, type DressedArm } from '../meshes/dress-arm';

const LARGEST_FILE_BYTES = 128 * 2 ** 20;

export interface UrdfRequest extends UrdfOptions {
  files: BroughtFile[];
  /** Of the URDF or xacro, among the files. */
  path: string;
  upright?: boolean;
}

export type UrdfArm = Omit<ImportedUrdf, 'shapes'> & DressedArm;

/** An error loses its arguments on its way out of the worker, so those are given as a result. */
export type UrdfOutcome =
  UrdfArm | { refusal: string; args: XacroArgument[]; blamed?: XacroArgument };

export function* armFromFiles(
  { files, path, upright, ...options }: UrdfRequest,
  read: (file: File) => Uint8Array,
): Work<UrdfOutcome> {
  const source = sourceOf(files, read);
  try {
    const { shapes, ...imported } = importUrdf(source, path, options);
    const found = shapes.map((shape) => withLooseMesh(shape, files));
    return { ...imported, ...(yield* dressArm(imported.description, found, source, upright)) };
  } catch (error) {
    if (!(error instanceof RefusedUrdf)) throw error;
    return { refusal: error.message, args: error.args, blamed: error.blamed };
  }
}

function sourceOf(files: BroughtFile[], read: (file: File) => Uint8Array): FileSource {
  const byPath = new Map(files.map(({ path, file }) => [path, file]));
  return listedFiles([...byPath.keys()], (path) => {
    const file = byPath.get(path);
    if (file && file.size > LARGEST_FILE_BYTES) {
      throw new InputError(
        `${nameOf(path)} is over ${LARGEST_FILE_BYTES / 2 ** 20} MB. Make it smaller.`,
      );
    }
    try {
      return file ? read(file) : new Uint8Array();
    } catch {
      throw new InputError(`${nameOf(path)} has changed or moved since. Choose it again.`);
    }
  });
}

/**
 * Files that are chosen one by one come without their folders. A mesh that is not where the URDF
 * says is therefore the one file whose whole path is the end of the name that it is given there.
 */
function withLooseMesh(shape: LinkShape, files: BroughtFile[]): LinkShape {
  const { geometry } = shape;
  if (geometry.kind !== 'mesh' || geometry.path !== null) return shape;
  const wanted = `/${geometry.filename.replaceAll('\\', '/').toLowerCase()}`;
  const [longest] = files
    .map(({ path }) => path)
    .filter((path) => wanted.endsWith(`/${path.toLowerCase()}`))
    .sort((a, b) => b.length - a.length);
  return { ...shape, geometry: { ...geometry, path: longest ?? null } };
}
