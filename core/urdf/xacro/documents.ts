import { InputError } from '../../input-error';
import { MAX_FILE_BYTES, MAX_FILES, MAX_TOTAL_BYTES } from '../bounds';
import { listed, shown, type Element } from '../element';
import { joinPath, nameOf, parentOf, type FileSource } from '../file-source';
import { Packages } from '../packages';
import { readXml } from '../xml';
import type { Arguments } from './arguments';

/** The files that make up one robot. It counts them, and parses each XML file once. */
export class Documents {
  readonly packages: Packages;
  readonly robotFolder: string;
  private readonly parsed = new Map<string, Element>();
  private count = 0;
  private totalBytes = 0;

  constructor(
    private readonly files: FileSource,
    robotPath: string,
    private readonly warnings: string[],
  ) {
    this.packages = new Packages(files, robotPath);
    this.robotFolder = parentOf(robotPath);
  }

  xml(path: string): Element {
    const root = this.parsed.get(path) ?? readXml(this.bytes(path), path, this.warnings);
    this.parsed.set(path, root);
    return root;
  }

  bytes(path: string): Uint8Array {
    const bytes = this.files.read(path);
    if (!bytes) throw new InputError(`Could not read ${path}. Check the path.`);
    if (bytes.length > MAX_FILE_BYTES) {
      throw new InputError(`${path} is over ${MAX_FILE_BYTES / 2 ** 20} MB. Keep only the arm.`);
    }
    this.totalBytes += bytes.length;
    if (++this.count > MAX_FILES || this.totalBytes > MAX_TOTAL_BYTES) {
      throw new InputError(
        `The robot reads more than ${MAX_FILES} files or ${MAX_TOTAL_BYTES / 2 ** 20} MB. ` +
          'Keep only the arm.',
      );
    }
    return bytes;
  }

  /** The path of a file that must be there. */
  require(filename: string, folder: string, args: Arguments): string {
    const empty = args.emptyOnes;
    const orElse = empty.length > 0 ? `, or fill an empty argument: ${listed(empty)}` : '';
    if (filename.trim() === '')
      throw new InputError(`The file’s name is empty. Give one${orElse}.`);
    const location = this.packages.locate(filename, folder);
    if (location.kind === 'found') return location.path;
    if (location.kind === 'no-file') {
      throw (
        args.blameFor(location.path, this.packages) ??
        new InputError(
          `There is no file ${location.path}. Bring the robot’s whole folder${orElse}.`,
        )
      );
    }
    // One package's common.xacro is not another's.
    if (location.kind === 'guessed' && !this.packages.inPackage) {
      this.warnings.push(`${shown(filename)} is taken to be ${location.path}.`);
      return location.path;
    }
    throw new InputError(
      `The package of ${shown(filename)} was not found. Put its folder beside the robot’s own.`,
    );
  }

  /** The files that an include names, with `*` and `?` in the last name. */
  matching(filename: string, folder: string): string[] {
    const location = this.packages.locate(filename, folder);
    if (location.kind === 'found') return [location.path];
    if (location.kind !== 'no-file') return [];
    const parent = parentOf(location.path);
    return (this.packages.list(parent) ?? [])
      .filter((name) => fitsPattern(name, nameOf(location.path)))
      .sort()
      .map((name) => joinPath(parent, name));
  }
}

/** Goes back only to the last star, where a regular expression could take exponential time. */
function fitsPattern(name: string, pattern: string): boolean {
  let [at, next] = [0, 0];
  let star: { at: number; next: number } | null = null;
  while (at < name.length) {
    if (pattern[next] === '*') star = { at, next: ++next };
    else if (pattern[next] === '?' || pattern[next] === name[at]) [at, next] = [at + 1, next + 1];
    else if (star) [at, next] = [++star.at, star.next];
    else return false;
  }
  return /^\**$/.test(pattern.slice(next));
}
