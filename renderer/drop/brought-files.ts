import { InputError } from '../../core/input-error';

/** Well above a maker's whole repository. Only the files that an arm names are ever read. */
const MOST_FILES = 20_000;
const DEEPEST_FOLDER = 32;

/** A file that was chosen or dropped. `path` starts with the folder that it came in, if any. */
export interface BroughtFile {
  path: string;
  file: File;
}

function tooMany(): InputError {
  return new InputError(
    `That is more than ${MOST_FILES} files, or folders more than ${DEEPEST_FOLDER} deep. ` +
      'Bring only the arm’s own folder.',
  );
}

const isHidden = (path: string): boolean => /(^|\/)\./.test(path);

export function chosenFiles(list: FileList | null): BroughtFile[] {
  const files = Array.from(list ?? [], (file) => ({
    path: file.webkitRelativePath || file.name,
    file,
  })).filter(({ file }) => !isHidden(file.webkitRelativePath.replace(/^[^/]*/, '')));
  if (files.length > MOST_FILES) throw tooMany();
  return files;
}

/** Call it during the drop: its items are gone afterwards. */
export async function droppedFiles({ items }: DataTransfer): Promise<BroughtFile[]> {
  const dropped = Array.from(items, (item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const files: BroughtFile[] = [];
  let seen = 0;

  async function gather(entry: FileSystemEntry, path: string, depth: number): Promise<void> {
    if (++seen > MOST_FILES || depth > DEEPEST_FOLDER) throw tooMany();
    if (entry.isFile) {
      // A link that leads nowhere is as good as no file.
      const file = await new Promise<File | null>((resolve) =>
        (entry as FileSystemFileEntry).file(resolve, () => resolve(null)),
      );
      if (file) files.push({ path, file });
      return;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    for (let batch = await next(); batch.length > 0; batch = await next()) {
      for (const child of batch.filter(({ name }) => !isHidden(name))) {
        await gather(child, `${path}/${child.name}`, depth + 1);
      }
    }
  }

  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await gather(entry, entry.name, 0);
    else if (file) files.push({ path: file.name, file });
  }
  return files;
}
