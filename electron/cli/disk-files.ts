import { readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { InputError } from '../../core/input-error';
import { MAX_FILE_BYTES } from '../../core/urdf/bounds';
import type { FileSource } from '../../core/urdf/file-source';
import { fileErrorReason } from '../host/files/file-system';

/** A path as `FileSource` takes it. */
export function sourcePath(path: string): string {
  return resolve(path).replaceAll('\\', '/');
}

/** This computer's files, and the packages of a ROS workspace if one has been sourced. */
export function diskFiles(): FileSource {
  const folders = (variable: string): string[] =>
    (process.env[variable] ?? '').split(delimiter).filter((folder) => folder !== '');
  const roots = [
    ...folders('ROS_PACKAGE_PATH'),
    ...folders('AMENT_PREFIX_PATH').map((prefix) => `${prefix}/share`),
  ];
  return { read, list, packageRoots: roots.map(sourcePath) };
}

function read(path: string): Uint8Array | null {
  const found = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe might never end.
  if (!found?.isFile()) return null;
  if (found.size > MAX_FILE_BYTES) {
    throw new InputError(`${path} is over ${MAX_FILE_BYTES / 2 ** 20} MB. Keep only the arm.`);
  }
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`Could not read ${path}: ${fileErrorReason(error)}.`);
  }
}

function list(folder: string): string[] | null {
  try {
    return readdirSync(folder);
  } catch {
    return null;
  }
}
