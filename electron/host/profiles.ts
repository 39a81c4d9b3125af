import { join } from 'node:path';
import type { SavedProfile } from '../../core/commissioning/messages';
import { parseProfile, type Profile } from '../../core/commissioning/profile';
import { errorMessage, InputError } from '../../core/input-error';
import { writeAtomically, WriteConflict, type Replaces } from './files/atomic-write';
import { encodeJson } from './files/encode-json';
import { fileErrorReason, ifPresent, type FileSystem } from './files/file-system';
import { readJsonFile } from './files/json-file';

const EXTENSION = '.json';
const LONGEST_STEM = 60;

/** One profile and its file. Its calls must not overlap. */
export class ProfileFile {
  private constructor(
    private readonly files: FileSystem,
    readonly path: string,
    public profile: Profile,
    private onDisk: Replaces,
  ) {}

  /** Only reads, so a file that is damaged or newer is left untouched. */
  static async open(files: FileSystem, path: string): Promise<ProfileFile> {
    const { value, bytes } = await readJsonFile(files, path, parseProfile);
    return new ProfileFile(files, path, value, bytes);
  }

  /** Takes the first free name that is like the profile's. */
  static async create(files: FileSystem, folder: string, profile: Profile): Promise<ProfileFile> {
    const words = profile.name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['arm'];
    const stem = Array.from(words.join('-')).slice(0, LONGEST_STEM).join('');
    for (let number = 1; ; number++) {
      const path = join(folder, `${stem}-${number}${EXTENSION}`);
      const file = new ProfileFile(files, path, profile, 'nothing');
      try {
        await files.mkdir(folder, { recursive: true });
        await file.write(profile);
        return file;
      } catch (error) {
        if (!(error instanceof WriteConflict)) throw notSaved(path, error);
      }
    }
  }

  /** Throws an InputError, and leaves the old file whole, if it cannot. */
  async save(profile: Profile): Promise<void> {
    await this.write(profile).catch((error: unknown) => {
      throw notSaved(this.path, error);
    });
  }

  private async write(profile: Profile): Promise<void> {
    const bytes = await encodeJson(profile);
    await writeAtomically(this.files, this.path, bytes, this.onDisk, () => (this.onDisk = bytes));
    this.profile = profile;
  }
}

function notSaved(path: string, error: unknown): InputError {
  const cure =
    error instanceof WriteConflict
      ? 'Connect by the profile again, to use what is in its file now.'
      : 'Mend that, and try again.';
  return new InputError(
    `Could not save the profile in ${path}: ${fileErrorReason(error)}. ${cure}`,
  );
}

/** Every profile in the folder. One that cannot be used is listed with the reason. */
export async function listProfiles(files: FileSystem, folder: string): Promise<SavedProfile[]> {
  const names = await ifPresent(files.readdir(folder)).catch((error: unknown) => {
    throw new InputError(`Could not list the profiles in ${folder}: ${fileErrorReason(error)}.`);
  });
  const wanted = (names ?? []).filter((name) => name.endsWith(EXTENSION) && !name.startsWith('.'));
  return Promise.all(
    wanted.sort().map(async (file) => {
      const path = join(folder, file);
      try {
        return { file, path, profile: (await ProfileFile.open(files, path)).profile };
      } catch (error) {
        return { file, path, problem: errorMessage(error) };
      }
    }),
  );
}
