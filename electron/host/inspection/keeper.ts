import { join, parse } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { errorMessage, InputError } from '../../../core/input-error';
import type { InspectionCommand } from '../../../core/inspection/run/commands';
import { InspectionRun } from '../../../core/inspection/run/inspection-run';
import { Inspector } from '../../../core/inspection/run/inspector';
import { newHeader } from '../../../core/inspection/run/new-header';
import type { Job } from '../../../core/job/job';
import type { HostMessage } from '../../../core/pendant/messages';
import type { ArmLink } from '../arm-link';
import { ifPresent } from '../files/file-system';
import type { JobFile } from '../job-file';
import { Queue } from '../queue';
import type { Environment } from '../workcell';
import type { HopService } from './hop-thread';
import { InstrumentPort } from './instrument-port';
import { JournalFile } from './journal-file';

type JournalMessage = Extract<HostMessage, { type: 'journal' }>;

interface KeeperListener {
  broadcast(message: JournalMessage): void;
  notify(message: string): void;
}

/** Keeps the open job's latest inspection run: its journal, its instrument, and its hold on the arm. */
export class InspectionKeeper {
  private readonly inspector: Inspector;
  private readonly hops: HopService;
  private readonly instrument: InstrumentPort;
  private readonly queue = new Queue();
  private journal: JournalFile | null = null;
  private path: string;

  constructor(
    private readonly environment: Environment,
    private readonly listener: KeeperListener,
    private file: JobFile,
    private link: ArmLink,
  ) {
    this.hops = environment.startHopService();
    this.inspector = new Inspector(this.job, link.driver.info.simulated, this.hops.plan);
    this.instrument = new InstrumentPort(environment, (tube, news) =>
      this.inspector.run?.hearInstrument(tube, news),
    );
    link.pendant.inspector = this.inspector;
    this.path = file.view.path;
    this.load();
  }

  /** What brings a new screen up to date. */
  get message(): JournalMessage {
    const { journal } = this;
    return {
      type: 'journal',
      fresh: true,
      lines: journal?.lines ?? [],
      folder: journal?.folder ?? null,
    };
  }

  /** Call it whenever the job or the arm may have changed. */
  follow(file: JobFile, link: ArmLink): void {
    const { inspector } = this;
    const isOtherJob = file !== this.file || file.view.path !== this.path;
    if (isOtherJob) {
      [this.file, this.path] = [file, file.view.path];
      this.show(null, true);
      this.load();
    }
    if (link !== this.link) {
      this.link = link;
      link.pendant.inspector = inspector;
      inspector.setArm(link.driver.info.simulated);
      inspector.setJob(this.job);
    }
    this.connectInstrument();
  }

  /** Resolves once the job's journal has been read, and all that was asked for is done. */
  async settled(): Promise<void> {
    await this.queue.run(async () => this.journal?.flushed());
  }

  /** Leaving the job would lift the lock that its probe has on the arm. */
  requireProbeOut(): void {
    const tube = this.inspector.probeIn(this.link.pendant.snapshot().joints);
    if (tube === null) return;
    throw new InputError(
      `The probe may be in tube ${tube}. Finish that tube on the Inspect screen first.`,
    );
  }

  /** A run stays with the file that it was started in. */
  requireNoRun(): void {
    if (!this.inspector.run || this.file.view.saveError !== null) return;
    throw new InputError(
      'An inspection run is open, and is kept beside this job’s file. Close the run first.',
    );
  }

  obey(command: InspectionCommand): Promise<void> {
    const joints = this.link.freshJoints();
    return this.queue.run(async () => {
      if (command.kind === 'start') return this.start(command);
      const { inspector } = this;
      if (!inspector.run)
        throw new InputError('No inspection run is open. Plan one, and start it.');
      if (command.kind === 'check' && !joints) {
        throw new InputError(
          'The arm is not reporting its position, so nothing was recorded. Check its connection.',
        );
      }
      if (
        command.kind === 'resume' &&
        !isDeepStrictEqual(inspector.run.record.header.sheet, this.job.inspection?.sheet)
      ) {
        throw new InputError('This run was for another sheet than the job has now. Close the run.');
      }
      await inspector.run.obey(
        command,
        inspector.place,
        joints ?? this.link.pendant.snapshot().joints,
      );
      inspector.recordSetup();
    });
  }

  async close(): Promise<void> {
    await this.settled();
    this.instrument.connectTo(null);
    this.hops.stop();
  }

  private get job(): Job {
    return this.file.history.job;
  }

  /** Beside the job, with a numbered folder for each run. */
  private get runsFolder(): string {
    const { dir, name } = parse(this.path);
    return join(dir, `${name} inspections`);
  }

  private async start(command: Extract<InspectionCommand, { kind: 'start' }>): Promise<void> {
    if (this.inspector.run) throw new InputError('A run is open already. Close it first.');
    const { label, simulated } = this.link.driver.info;
    const header = newHeader(
      this.job,
      command,
      { connection: label, simulated },
      new Date().toISOString(),
    );
    const { file, link } = this;
    const folder = join(this.runsFolder, String((await this.lastRunNumber()) + 1));
    const journal = await JournalFile.create(this.environment.files, folder, header);
    if (file === this.file) this.show(journal, link !== this.link);
  }

  private load(): void {
    const { file } = this;
    const read = async (): Promise<void> => {
      const number = await this.lastRunNumber();
      const journal = await JournalFile.open(
        this.environment.files,
        join(this.runsFolder, String(number)),
      );
      if (journal && file === this.file) this.show(journal, true);
    };
    this.queue.run(read).catch((error: unknown) => {
      this.listener.notify(
        `The job’s last inspection run could not be opened, and is left as it is. ${errorMessage(error)}`,
      );
    });
  }

  private async lastRunNumber(): Promise<number> {
    const names = (await ifPresent(this.environment.files.readdir(this.runsFolder))) ?? [];
    return Math.max(0, ...names.filter((name) => /^\d{1,9}$/.test(name)).map(Number));
  }

  private show(journal: JournalFile | null, interrupted: boolean): void {
    const wasEmpty = this.journal === null;
    this.journal = journal;
    const options = { interrupted, checksPosition: true };
    this.inspector.open(this.job, journal && new InspectionRun(journal, this.instrument, options));
    this.connectInstrument();
    if (journal || !wasEmpty) this.listener.broadcast(this.message);
    if (!journal) return;
    journal.onEntry = (_, line) => {
      if (journal !== this.journal) return;
      this.listener.broadcast({
        type: 'journal',
        fresh: false,
        lines: [line],
        folder: journal.folder,
      });
    };
  }

  /** Only a real run that somebody has in hand talks to the instrument. */
  private connectInstrument(): void {
    const { run } = this.inspector;
    const acquisition =
      run && !run.record.header.dryRun ? this.job.inspection?.settings.acquisition : null;
    const isWanted = acquisition?.kind === 'instrument' && run?.interrupted === false;
    this.instrument.connectTo(isWanted ? acquisition.address : null);
  }
}
