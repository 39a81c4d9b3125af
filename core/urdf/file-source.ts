/**
 * The files that a robot's description may refer to. Paths use `/` and hold no `.` or `..`.
 * Reading is synchronous, because an expression may load a file; a worker has `FileReaderSync`.
 */
export interface FileSource {
  /** Null if there is no such file. */
  read(path: string): Uint8Array | null;
  /** The names in a folder, or null if it is no folder. */
  list(folder: string): readonly string[] | null;
  /** Further folders that hold ROS packages. */
  packageRoots?: readonly string[];
}

/** A source of just these files, such as `robot/urdf/arm.urdf` from a dropped folder. */
export function listedFiles(
  paths: readonly string[],
  read: (path: string) => Uint8Array,
): FileSource {
  const files = new Set(paths);
  const folders = new Map<string, Set<string>>();
  for (const file of files) {
    for (let path = file; parentOf(path) !== path; path = parentOf(path)) {
      const names = folders.get(parentOf(path)) ?? new Set();
      folders.set(parentOf(path), names.add(nameOf(path)));
    }
  }
  return {
    read: (path) => (files.has(path) ? read(path) : null),
    list(folder) {
      const names = folders.get(folder);
      return names ? [...names] : null;
    },
  };
}

const ROOT = /^(?:[A-Za-z]:\/|\/\/(?=[^/])|\/)?/;

function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? '';
}

/** A root is its own parent. That of a relative path is the empty string. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(rootOf(path).length, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Where `path` leads from `folder`. It may be absolute, and may have Windows' backslashes. */
export function joinPath(folder: string, path: string): string {
  const given = path.replaceAll('\\', '/');
  const whole =
    rootOf(given) !== '' || folder === '' ? given : `${folder.replace(/\/$/, '')}/${given}`;
  const root = rootOf(whole);
  const names: string[] = [];
  for (const name of whole.slice(root.length).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return root + names.join('/');
}
