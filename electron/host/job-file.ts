import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../core/input-error';
import { startHistory, type History } from '../../core/job/history';
import { parseJob, type Job } from '../../core/job/job';
import { JOB_EXTENSION, type JobView } from '../../core/pendant/messages';
import { writeAtomically, WriteConflict, type Replaces } from './files/atomic-write';
import { encodeJson } from './files/encode-json';
import { fileErrorReason, type FileSystem } from './files/file-system';
import { readJsonFile } from './files/json-file';

export function jobName(path: string): string {
  return basename(path, extname(path));
}

/** An open job and its file. Its calls must not overlap. */
export class JobFile {
  private saveError: string | null = null;

  private constructor(
    private readonly files: FileSystem,
    private path: string,
    private saved: History,
    private onDisk: Replaces,
  ) {}

  /** Only reads, so a file that cannot be opened is left untouched. */
  static async open(files: FileSystem, path: string): Promise<JobFile> {
    const { value, bytes } = await readJsonFile(files, path, parseJob);
    return new JobFile(files, path, startHistory(value), bytes);
  }

  /** Takes the first free name of "STEM 1", "STEM 2"… If the disk fails, `saveError` says so. */
  static async create(files: FileSystem, folder: string, stem: string, job: Job): Promise<JobFile> {
    for (let number = 1; ; number++) {
      const path = join(folder, `${stem} ${number}${JOB_EXTENSION}`);
      const file = new JobFile(files, path, startHistory(job), 'nothing');
      try {
        await files.mkdir(folder, { recursive: true });
        await file.write(path, job, 'nothing');
      } catch (error) {
        if (error instanceof WriteConflict) continue;
        file.saveError = describeSaveError(path, error);
      }
      return file;
    }
  }

  get history(): History {
    return this.saved;
  }

  get view(): JobView {
    const { job, past, future } = this.saved;
    return {
      job,
      name: jobName(this.path),
      path: this.path,
      saveError: this.saveError,
      undo: past.at(-1)?.label ?? null,
      redo: future.at(-1)?.label ?? null,
    };
  }

  /** The view shows the change only once it is on disk, or with the reason why it is not. */
  async save(history: History): Promise<void> {
    try {
      await this.write(this.path, history.job, this.onDisk);
    } catch (error) {
      this.saveError = describeSaveError(this.path, error);
    }
    this.saved = history;
  }

  /** If this fails, the job keeps its present file. */
  async saveAs(chosen: string, overwrite: boolean): Promise<void> {
    const named = this.locate(chosen);
    const isComplete = named === this.path || named.endsWith(JOB_EXTENSION);
    const path = isComplete ? named : named + JOB_EXTENSION;
    try {
      // Leave to overwrite one name is no leave to overwrite another.
      await this.write(path, this.saved.job, overwrite && isComplete ? 'anything' : 'nothing');
    } catch (error) {
      const reason = fileErrorReason(error);
      throw new InputError(`Could not save ${path}: ${reason}. Choose another name or folder.`);
    }
  }

  /** Relative paths start from this job's folder. */
  locate(path: string): string {
    return resolve(dirname(this.path), path);
  }

  private async write(path: string, job: Job, replaces: Replaces): Promise<void> {
    const bytes = await encodeJson(job);
    await writeAtomically(this.files, path, bytes, replaces, () => {
      if (path === this.path) this.onDisk = bytes;
    });
    this.path = path;
    this.onDisk = bytes;
    this.saveError = null;
  }
}

function describeSaveError(path: string, error: unknown): string {
  const cure =
    error instanceof WriteConflict
      ? 'Use Save As to keep your version, or open the job again to see theirs.'
      : 'Your changes are still here: use Save As to put them somewhere else.';
  return `Could not save ${path}: ${fileErrorReason(error)}. ${cure}`;
}
