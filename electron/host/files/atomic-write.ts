import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode, ifPresent, type FileSystem } from './file-system';

/** What may be replaced: the bytes last read or written, no file at all, or any file. */
export type Replaces = Uint8Array | 'nothing' | 'anything';

/** The file is not the one that the writer meant to replace, and was left as it is. */
export class WriteConflict extends Error {
  override readonly name = 'WriteConflict';
}

const DRAFT_SUFFIX = /\.[0-9a-f]{12}\.saving$/;

/**
 * Writes a draft beside the file, syncs it, and renames it over the file. A kill or a power cut at
 * any instant leaves the old file or the new one.
 *
 * Two writers cannot both replace the same bytes. Each removes all other drafts after making its
 * own, and only then compares: so the earlier one has either lost its draft, or has renamed it in
 * time for the later one to see. Unlike a lock file, this leaves nothing stuck after a kill.
 *
 * `onReplaced` is called at the rename. The write can still fail after it, and a writer that did not
 * know would take its own bytes for another program's.
 */
export async function writeAtomically(
  files: FileSystem,
  path: string,
  bytes: Uint8Array,
  replaces: Replaces,
  onReplaced?: () => void,
): Promise<void> {
  // Renaming would otherwise replace a link, and pass over a file's write protection.
  const target = (await ifPresent(files.realpath(path))) ?? path;
  const existing = await ifPresent(files.stat(target));
  if (existing && replaces === 'nothing') throw new WriteConflict('it already exists');
  if (existing) await files.access(target, constants.W_OK);

  const folder = dirname(target);
  const draft = join(folder, `.${basename(target)}.${randomBytes(6).toString('hex')}.saving`);
  try {
    await writeDraft(files, draft, bytes, existing?.mode);
    await removeOtherDrafts(files, draft);
    await requireReplaceable(files, target, replaces);
    await files.rename(draft, target).catch((error: unknown) => {
      throw errorCode(error) === 'ENOENT' ? new WriteConflict('another program saved it') : error;
    });
  } catch (error) {
    await files.rm(draft, { force: true }).catch(() => {});
    throw error;
  }
  onReplaced?.();
  await syncFolder(files, folder);
}

async function writeDraft(
  files: FileSystem,
  draft: string,
  bytes: Uint8Array,
  mode: number | undefined,
): Promise<void> {
  const handle = await files.open(draft, 'wx');
  try {
    // Some disks, such as FAT memory sticks, have no permissions to keep.
    if (mode !== undefined) await handle.chmod(mode).catch(() => {});
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function removeOtherDrafts(files: FileSystem, draft: string): Promise<void> {
  const folder = dirname(draft);
  const own = basename(draft);
  const stem = own.replace(DRAFT_SUFFIX, '');
  for (const name of await files.readdir(folder)) {
    const isDraft = DRAFT_SUFFIX.test(name) && name.replace(DRAFT_SUFFIX, '') === stem;
    if (isDraft && name !== own) await files.rm(join(folder, name), { force: true });
  }
}

async function requireReplaceable(
  files: FileSystem,
  target: string,
  replaces: Replaces,
): Promise<void> {
  if (replaces === 'anything') return;
  const present = await ifPresent(files.readFile(target));
  if (present === null) return;
  if (replaces === 'nothing') throw new WriteConflict('it already exists');
  if (!present.equals(replaces)) throw new WriteConflict('another program has changed it');
}

/** Makes the rename itself durable, where the system can: Windows and some shares cannot. */
async function syncFolder(files: FileSystem, folder: string): Promise<void> {
  const handle = await files.open(folder, 'r').catch(() => null);
  try {
    await handle?.sync();
  } catch (error) {
    if (errorCode(error) === 'EIO') throw error;
  } finally {
    await handle?.close().catch(() => {});
  }
}
