import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseJob } from '../../core/job/job';
import type { Evidence } from './evidence';
import type { MemoryDisk } from './memory-disk';

/** Null unless the next start could open it. */
function parsed(bytes: Buffer | undefined) {
  try {
    return parseJob(JSON.parse(String(bytes)));
  } catch {
    return null;
  }
}

/** Rule 10: after each change of the disk, what would a kill or a power cut leave? It outlives hosts. */
export class DiskJudge {
  /** The job that a screen last showed as saved. */
  jobPath: string;

  private disk: MemoryDisk;
  private readonly wholeJobs = new WeakSet<Buffer>();
  /** By their paths, as the screens have shown them. */
  private readonly journals = new Map<string, Buffer>();

  constructor(private readonly evidence: Evidence) {}

  watch(disk: MemoryDisk) {
    this.disk = disk;
    disk.onChange = () => this.judge();
  }

  seeJob({ path, saveError }, job) {
    if (saveError !== null) return this.evidence.count('saves that failed');
    this.evidence.count('jobs shown as saved');
    this.jobPath = path;
    const [, afterPowerCut] = this.disk.outcomes(path);
    if (isDeepStrictEqual(parsed(afterPowerCut), JSON.parse(JSON.stringify(job)))) return;
    this.evidence.broken(10, `${path} is shown as saved, and is not on the disk.`);
  }

  /** `lines` are all that a screen shows of the journal. */
  seeJournal(folder: string, lines: string[]) {
    const path = join(folder, 'journal.jsonl');
    const shown = Buffer.from(`${lines.join('\n')}\n`);
    this.evidence.count('journals shown');
    if (shown.length < (this.journals.get(path)?.length ?? 0)) {
      this.evidence.broken(10, `${path} has lost lines that were shown.`);
    }
    this.judge();
    this.journals.set(path, shown);
    this.judge();
  }

  private judge() {
    const { evidence, disk } = this;
    evidence.count('instants of the disk');
    for (const bytes of this.jobPath ? disk.outcomes(this.jobPath) : []) {
      if (this.wholeJobs.has(bytes)) continue;
      if (parsed(bytes)) this.wholeJobs.add(bytes);
      else evidence.broken(10, `a kill or a power cut now would leave ${this.jobPath} unreadable.`);
    }
    for (const [path, shown] of this.journals) {
      const holdsShown = (bytes) => bytes?.subarray(0, shown.length).equals(shown);
      if (disk.outcomes(path).every(holdsShown)) continue;
      evidence.broken(10, `a kill or a power cut now would lose lines of ${path}.`);
    }
  }
}
