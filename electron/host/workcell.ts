import { join } from 'node:path';
import { builtInArm, DEFAULT_ARM_ID } from '../../core/arm/built-in';
import type { ArmDescription, LimitOverrides } from '../../core/arm/description';
import type { Profile } from '../../core/commissioning/profile';
import { errorMessage, InputError } from '../../core/input-error';
import { hasTaughtPlaces } from '../../core/job/arm-geometry';
import { applyEdit, teachesPosition, type JobEdit } from '../../core/job/edits';
import { exampleJob } from '../../core/job/examples';
import { redone, startHistory, undone, withEdit, type History } from '../../core/job/history';
import { jobArm, jobArmDescription, newJob, type Job } from '../../core/job/job';
import { isSameModel, ownArm, whyNoRealArm } from '../../core/job/own-arm';
import { withSelfCollision } from '../../core/job/zone-edits';
import type { warmUp } from '../../core/motion/warm-up';
import { SIMULATOR_ADDRESS, type ConnectionView } from '../../core/pendant/messages';
import type { BusKind } from '../../drivers/bus/bus';
import { DriverError, type Driver } from '../../drivers/driver';
import { Simulator } from '../../drivers/simulator/simulator';
import { requireArmsGeometry } from './arm-actions-geometry';
import { ArmLink } from './arm-link';
import type { StartCheckThread } from './check/protocol';
import { fittedLimits, requireFittingLimits } from './commissioning-limits';
import type { FileSystem } from './files/file-system';
import type { HopService } from './inspection/hop-thread';
import type { openInstrument } from './instrument/link';
import { JobFile } from './job-file';
import { armForDriver, copiedJob, jobWithArm, requireSameRealArm } from './own-arm';
import { Queue } from './queue';
import type { RecorderEnvironment } from './recorder/recorder';
import type { Settings } from './settings';

/** The world outside the host. Tests replace it, to run in virtual time. */
export interface Environment extends RecorderEnvironment {
  files: FileSystem;
  dataFolder: string;
  connect(address: string, arm: ArmDescription, profile?: Profile): Promise<Driver>;
  buses: readonly BusKind[];
  startCheckThread: StartCheckThread;
  startHopService(): HopService;
  openInstrument: typeof openInstrument;
  /** Of no use in virtual time. */
  warmUp?: typeof warmUp;
}

/** Whoever shows the workcell to the operator. */
export interface Audience {
  /** The job, the connection or the settings may have changed. */
  refresh(): void;
  notify(message: string): void;
}

/**
 * The open job and the connected arm, which are always for the same model. Whatever changes
 * either of them waits its turn in one queue.
 */
export class Workcell {
  link: ArmLink;

  private readonly queue = new Queue();
  private connecting = false;

  /** It always starts on the simulator: only the operator connects a real arm. */
  constructor(
    public file: JobFile,
    private readonly settings: Settings,
    private readonly environment: Environment,
    private readonly audience: Audience,
  ) {
    this.link = this.simulatorLink(this.job);
  }

  get connection(): ConnectionView {
    const { address, driver, enabling } = this.link;
    const busy = this.connecting ? 'connecting' : enabling ? 'enabling' : null;
    return { address, label: driver.info.label, simulated: driver.info.simulated, busy };
  }

  private get job(): Job {
    return this.file.history.job;
  }

  /** Not queued, so that no later "disable" can overtake it. */
  async enable(): Promise<void> {
    if (this.connecting) throw new InputError('Wait until the arm is connected, then enable it.');
    const whyNot = this.link.driver.info.simulated ? null : whyNoRealArm(this.job);
    if (whyNot !== null) throw new InputError(whyNot);
    const enabled = this.link.enable();
    this.audience.refresh();
    await enabled;
  }

  connect(address: string, profile?: Profile): Promise<void> {
    return this.queue.run(async () => {
      this.requireRest();
      const wasSimulated = this.link.driver.info.simulated;
      this.connecting = true;
      try {
        // A real arm is let go first, as it may be the same one, and takes one client at a time.
        if (!wasSimulated || address === SIMULATOR_ADDRESS) await this.useSimulator(this.file);
        this.audience.refresh();
        if (address !== SIMULATOR_ADDRESS) await this.useArmAt(address, profile);
      } catch (error) {
        if (wasSimulated) throw error;
        throw new DriverError(`${errorMessage(error)} The pendant is now on the simulator.`);
      } finally {
        this.connecting = false;
      }
    });
  }

  /** A position is taught as it was when the operator asked, however long the queue is. */
  edit(edit: JobEdit): Promise<void> {
    const { link, file } = this;
    const joints = teachesPosition(edit) ? link.freshJoints() : [];
    return this.change((history) => {
      if (!joints) {
        link.pendant.homing.require(jobArm(history.job), 'nothing was recorded');
        throw new InputError(
          'The arm is not reporting its position, so nothing was recorded. Check its connection.',
        );
      }
      if (file !== this.file || link !== this.link) {
        throw new InputError('The job or the arm changed just then. Check it, and try again.');
      }
      if (edit.kind !== 'set-limits' && edit.kind !== 'confirm-limits') {
        return withEdit(history, applyEdit(history.job, edit, joints));
      }
      const limits = this.fitted(edit.limits) ?? edit.limits;
      return withEdit(history, applyEdit(history.job, { ...edit, limits }, joints));
    });
  }

  /** Narrows the job's limits to the ranges of the connected arm's drives, where it exceeds them. */
  async fitLimits(): Promise<void> {
    const limits = this.fitted(this.job.arm.limits);
    if (limits) await this.edit({ kind: 'set-limits', limits });
  }

  undo(): Promise<void> {
    return this.change((history) => undone(history) ?? refuse('There is nothing to undo.'));
  }

  redo(): Promise<void> {
    return this.change((history) => redone(history) ?? refuse('There is nothing to redo.'));
  }

  newJob(armId: string): Promise<void> {
    return this.switchJob(() => createJobFile(this.environment, withSelfCollision(newJob(armId))));
  }

  newJobWithArm(description: ArmDescription): Promise<void> {
    return this.switchJob(() => createJobFile(this.environment, jobWithArm(description)));
  }

  openCopy(fileName: string, text: string): Promise<void> {
    const { stem, job } = copiedJob(fileName, text);
    return this.switchJob(() => createJobFile(this.environment, job, stem));
  }

  openExample(id: string): Promise<void> {
    const { name, job } = exampleJob(id);
    return this.switchJob(() => createJobFile(this.environment, job, name));
  }

  openJob(path: string): Promise<void> {
    return this.switchJob(() => JobFile.open(this.environment.files, this.file.locate(path)));
  }

  saveJobAs(path: string, overwrite: boolean): Promise<void> {
    return this.queue.run(async () => {
      await this.file.saveAs(path, overwrite);
      await this.settings.rememberJob(this.file.view.path);
    });
  }

  /** The arm is let go at once; saves that are under way are then finished. */
  async close(): Promise<void> {
    const { link } = this;
    await link.close();
    await this.queue.run(async () => {
      if (this.link !== link) await this.link.close();
      await this.rescueUnsavedEdits();
    });
  }

  private fitted(limits: Job['arm']['limits']): LimitOverrides | null {
    return fittedLimits(this.link.driver, this.job, limits, (text) => this.audience.notify(text));
  }

  private change(next: (history: History) => History): Promise<void> {
    return this.queue.run(async () => {
      const history = next(this.file.history);
      if (history.job.arm !== this.job.arm) requireFittingLimits(this.link.driver, history.job);
      requireArmsGeometry(this.link.driver, this.job, history.job);
      requireSameRealArm(this.link.driver, this.job, history.job);
      this.link.pendant.setJob(history.job);
      await this.file.save(history);
      const { saveError } = this.file.view;
      if (saveError) throw new InputError(saveError);
    });
  }

  private switchJob(load: () => Promise<JobFile>): Promise<void> {
    return this.queue.run(async () => {
      this.requireRest();
      await this.rescueUnsavedEdits();
      const file = await load();
      this.requireRest();
      const { job } = file.history;
      const { label, simulated } = this.link.driver.info;
      if (isSameModel(job, this.job)) {
        this.link.pendant.openJob(job);
        if (!simulated && whyNoRealArm(job)) this.link.disable();
        this.file = file;
      } else {
        await this.useSimulator(file);
        const { name } = jobArmDescription(job);
        const notice = `This job is for the ${name}, so ${label} was disconnected.`;
        if (!simulated) this.audience.notify(`${notice} The pendant is now on the simulator.`);
      }
      await this.settings.rememberJob(file.view.path);
    });
  }

  /** Before a job is left, edits that its own file would not take are put in a copy. */
  private async rescueUnsavedEdits(): Promise<void> {
    const { file } = this;
    if (file.view.saveError === null || file.view.undo === null) return;
    await file.save(file.history);
    const { saveError, name } = file.view;
    if (saveError === null) return;
    const copy = await createJobFile(this.environment, this.job, `${name} rescued`);
    if (copy.view.saveError) throw new InputError(saveError);
    await this.settings.rememberJob(copy.view.path);
    this.audience.notify(`Your unsaved changes to ${name} are kept in ${copy.view.path}.`);
  }

  private async useArmAt(address: string, profile?: Profile): Promise<void> {
    const arm = armForDriver(() => this.job, profile);
    const driver = await this.environment.connect(address, arm, profile);
    let job: Job;
    let link: ArmLink;
    try {
      job = this.jobFor(driver);
      link = this.linkTo(address, driver, job);
    } catch (error) {
      await driver.close();
      throw error;
    }
    if (job !== this.job) {
      const limits = this.job.arm.limits ? ', with that arm’s own limits in place of yours' : '';
      // Undo must not lead back to a job for another model.
      await this.file.save(startHistory(job));
      // Whoever connects by a profile has chosen its arm, and need only hear of what is lost.
      if (!profile || limits) {
        this.audience.notify(`This job is now for the ${jobArmDescription(job).name}${limits}.`);
      }
    }
    await this.replaceLink(link);
    if (!driver.info.simulated && !profile) await this.settings.rememberAddress(address);
  }

  /** The open job, switched to the driver's model if nothing has been taught for its own. */
  private jobFor({ info }: Driver): Job {
    const { job } = this;
    if (info.armId === null || info.armId === job.arm.id) return job;
    // An own arm would be lost with the switch.
    if (!hasTaughtPlaces(job) && !ownArm(job)) return { ...job, arm: { id: info.armId } };
    const found = builtInArm(info.armId).name;
    const made = ownArm(job) ? 'is for your own' : 'was taught on a';
    throw new InputError(
      `That arm is a ${found}, but this job ${made} ${jobArmDescription(job).name}. ` +
        `Start a new job for the ${found}, or open one, and connect again.`,
    );
  }

  private async useSimulator(file: JobFile): Promise<void> {
    const link = this.simulatorLink(file.history.job);
    await link.enable();
    this.file = file;
    await this.replaceLink(link);
  }

  private async replaceLink(link: ArmLink): Promise<void> {
    const previous = this.link;
    link.takeOverFrom(previous);
    this.link = link;
    this.audience.refresh();
    await previous.close();
  }

  private simulatorLink(job: Job): ArmLink {
    const simulator = new Simulator(jobArmDescription(job), this.environment.clock);
    return this.linkTo(SIMULATOR_ADDRESS, simulator, job);
  }

  private linkTo(address: string, driver: Driver, job: Job): ArmLink {
    const notify = (message: string): void => this.audience.notify(message);
    return new ArmLink(address, driver, job, this.environment.clock, notify);
  }

  private requireRest(): void {
    if (this.link.pendant.moving) throw new InputError('The arm is moving. Let it stop first.');
  }
}

function refuse(message: string): never {
  throw new InputError(message);
}

export function createJobFile(
  { files, dataFolder }: Environment,
  job = withSelfCollision(newJob(DEFAULT_ARM_ID)),
  stem = 'Job',
): Promise<JobFile> {
  return JobFile.create(files, join(dataFolder, 'jobs'), stem, job);
}
