import { joinPath, nameOf, parentOf, type FileSource } from './file-source';

const PACKAGE_PATH = /^(?:package|model):\/\/([^/\\]+)[/\\]*(.*)$/s;
/** How far above the robot's own package its workspace may start, and how deep it is searched. */
const WORKSPACE_LEVELS = 2;
const MAX_SEARCHED_FOLDERS = 5000;
const NOT_SOURCE = /^(?:\.|node_modules$|build$|log$)/;

/** Where a file name leads, as far as it can be followed. */
type Location =
  | { kind: 'found'; path: string }
  /** Its package is not here, but a file of that name lies beside the robot's. */
  | { kind: 'guessed'; path: string }
  | { kind: 'no-package'; name: string }
  | { kind: 'no-file'; path: string };

/** Follows `package://`, `file://`, `$(find …)` and plain paths, with no ROS installed. */
export class Packages {
  private readonly listings = new Map<string, readonly string[] | null>();
  private readonly folders = new Map<string, string | null>();
  /** The folder of the robot's file, and each one above it. */
  private readonly ancestors: string[] = [];

  constructor(
    private readonly files: FileSource,
    robotPath: string,
  ) {
    for (let path = robotPath; parentOf(path) !== path; path = parentOf(path)) {
      this.ancestors.push(parentOf(path));
    }
  }

  /** `folder` is where a relative path starts. */
  locate(filename: string, folder: string): Location {
    const plain = filename
      .trim()
      .replace(/\$\(find ([^\s)]+)\)/, 'package://$1')
      .replace(/^file:\/\/(?:\/(?=[A-Za-z]:))?/, '');
    const [, name, rest = plain] = PACKAGE_PATH.exec(plain) ?? [];
    const start = name === undefined ? folder : this.folderOf(name);
    if (start === null) return this.guess(rest) ?? { kind: 'no-package', name };
    const wanted = joinPath(start, rest);
    const path = this.existing(wanted) ?? this.existing(wanted.replaceAll('%20', ' '));
    return path === null ? { kind: 'no-file', path: wanted } : { kind: 'found', path };
  }

  /** A mesh that is looked for in vain from each of `folders` may still lie nearby. */
  mesh(filename: string, folders: readonly string[]): string | null {
    const places = folders.map((folder) => this.locate(filename, folder));
    const place = places.find(({ kind }) => kind === 'found') ?? this.guess(filename);
    return place && 'path' in place ? place.path : null;
  }

  /** For files that have left their package: the longest end of the path that is found nearby. */
  private guess(filename: string): Location | null {
    const names = filename.split(/[/\\]+/).slice(-8);
    for (let first = 0; first < names.length; first++) {
      for (const folder of this.ancestors.slice(0, 2)) {
        const path = this.existing(joinPath(folder, names.slice(first).join('/')));
        if (path !== null) return { kind: 'guessed', path };
      }
    }
    return null;
  }

  /** Whether the robot's file lies in a package, so that what lies beside it is that package's. */
  get inPackage(): boolean {
    return this.ancestors.some((folder) => this.hasManifest(folder));
  }

  list(folder: string): readonly string[] | null {
    if (!this.listings.has(folder)) this.listings.set(folder, this.files.list(folder));
    return this.listings.get(folder) ?? null;
  }

  /** A file made on Windows may name `link.stl` as `link.STL`. */
  existing(path: string): string | null {
    const names = this.list(parentOf(path)) ?? [];
    const name = nameOf(path);
    if (names.includes(name)) return path;
    const other = names.find((one) => one.toLowerCase() === name.toLowerCase());
    return other === undefined ? null : joinPath(parentOf(path), other);
  }

  private folderOf(name: string): string | null {
    if (!this.folders.has(name)) this.folders.set(name, this.search(name));
    return this.folders.get(name) ?? null;
  }

  private search(name: string): string | null {
    const own = this.ancestors.find((folder) => this.declaredName(folder) === name);
    if (own !== undefined) return own;
    const roots = this.files.packageRoots ?? [];
    const named = (folders: readonly string[]): string | undefined =>
      folders.map((folder) => joinPath(folder, name)).find((folder) => this.list(folder));
    return named(this.ancestors) ?? named(roots) ?? this.inWorkspace(name, roots);
  }

  /** A package may be in a repository of its own, or in a folder of another name. */
  private inWorkspace(name: string, roots: readonly string[]): string | null {
    const own = this.ancestors.findIndex((folder) => this.hasManifest(folder));
    const above = own < 0 ? [] : this.ancestors.slice(own + 1, own + 1 + WORKSPACE_LEVELS);
    let level = [...above.filter((folder) => folder !== '/'), ...roots];
    let searched = 0;
    for (let depth = 0; depth <= WORKSPACE_LEVELS; depth++) {
      const next: string[] = [];
      for (const folder of level) {
        if (++searched > MAX_SEARCHED_FOLDERS) return null;
        if (this.declaredName(folder) === name) return folder;
        if (this.hasManifest(folder)) continue;
        for (const child of this.list(folder) ?? []) {
          if (!NOT_SOURCE.test(child)) next.push(joinPath(folder, child));
        }
      }
      level = next;
    }
    return null;
  }

  private hasManifest(folder: string): boolean {
    return this.list(folder)?.includes('package.xml') ?? false;
  }

  private declaredName(folder: string): string | undefined {
    const manifest = this.hasManifest(folder) && this.files.read(joinPath(folder, 'package.xml'));
    if (!manifest) return undefined;
    return /<name>\s*([^<\s]+)\s*<\/name>/.exec(new TextDecoder().decode(manifest))?.[1];
  }
}
