import { join } from 'node:path';
import { z } from 'zod';
import { errorMessage, InputError, parseInput } from '../../core/input-error';
import { drivenTask } from '../../core/job/driven-task';
import { warmUp } from '../../core/motion/warm-up';
import {
  screenMessageSchema,
  type Command,
  type FolderListing,
  type HostMessage,
  type ScreenMessage,
} from '../../core/pendant/messages';
import type { ScreenId } from '../../core/pendant/state';
import { isBusKind } from '../../drivers/bus/driver-kind';
import { systemClock } from '../../drivers/clock';
import { DRIVER_KINDS, kindForAddress } from '../../drivers/registry';
import { ArmActions } from './arm-actions';
import { BackgroundCheck } from './check/background-check';
import { startCheckThread } from './check/check-thread';
import { Commissioning } from './commissioning';
import { HardwareFeed } from './commissioning-feed';
import { dataFolder } from './files/data-folder';
import { systemFiles } from './files/file-system';
import { listFolder } from './files/list-folder';
import { hopThread } from './inspection/hop-thread';
import { InspectionKeeper } from './inspection/keeper';
import { openInstrument } from './instrument/link';
import { JobFile } from './job-file';
import { logFolder } from './recorder/log-folder';
import { Recorder } from './recorder/recorder';
import { Screens, type Send } from './screens';
import { Settings } from './settings';
import { Views } from './views';
import { createJobFile, Workcell, type Audience, type Environment } from './workcell';

/** A screen's end of the host, whatever carries its messages. */
interface ScreenPort {
  /** Takes anything: the host does the checking. */
  receive(data: unknown): void;
  close(): void;
}

export function systemEnvironment(): Environment {
  return {
    clock: systemClock,
    files: systemFiles,
    dataFolder: dataFolder(),
    logFolder: logFolder(systemFiles, join(dataFolder(), 'log')),
    wallTime: () => Date.now() / 1000,
    connect: (address, arm, profile) => kindForAddress(address).connect(address, arm, profile),
    buses: DRIVER_KINDS.filter(isBusKind).map(({ bus }) => bus),
    startCheckThread,
    startHopService: hopThread,
    openInstrument,
    warmUp,
  };
}

type ControllerCommand = Exclude<Command, { type: 'log' | 'list-folder' }>;

const requestSchema = z.object({ requestId: z.int() });

/** Checks what the screens say, passes it on, and tells them what has changed. */
export class Host {
  private readonly screens: Screens;
  private readonly settings: Settings;
  private readonly recorder: Recorder;
  /** Set by `start`, before anyone else has the host, as are the next four. */
  private cell!: Workcell;
  private actions!: ArmActions;
  private inspection!: InspectionKeeper;
  private commissioning!: Commissioning;
  private hardware!: HardwareFeed;
  /** Notices that came while there was no screen to show them. */
  private unseenNotices: string[] = [];
  private readonly check: BackgroundCheck;
  private readonly views = new Views();
  private readonly listener = {
    broadcast: (message: HostMessage): void => this.screens.broadcast(message),
    notify: (message: string): void => this.notify(message),
  };
  private closed: Promise<void> | null = null;

  private constructor(private readonly environment: Environment) {
    this.screens = new Screens(
      environment.clock,
      () => this.cell.link.pendant.snapshot(),
      (message) => this.recorder.hear(message),
    );
    this.recorder = new Recorder(environment, this.listener);
    const settingsPath = join(environment.dataFolder, 'settings.json');
    this.settings = new Settings(environment.files, settingsPath, (text) => this.notify(text));
    this.check = new BackgroundCheck(environment.startCheckThread, {
      refresh: () => this.refresh(),
      notify: (message) => this.notify(message),
    });
  }

  /** Opens `jobPath` or throws an InputError. Without one, opens the last job or else a new one. */
  static async start(environment: Environment, jobPath?: string): Promise<Host> {
    const host = new Host(environment);
    await host.settings.load();
    const file = await (jobPath ? JobFile.open(environment.files, jobPath) : host.reopenLastJob());
    await host.settings.rememberJob(file.view.path);
    environment.warmUp?.(drivenTask(file.history.job));
    const audience: Audience = {
      refresh: () => host.refresh(),
      notify: (message) => host.notify(message),
    };
    host.cell = new Workcell(file, host.settings, environment, audience);
    const { pendant } = host.cell.link;
    const jogOptions = { ...pendant.choices.jogOptions, stopFeel: host.settings.stopFeel };
    pendant.choices = { ...pendant.choices, jogOptions };
    host.commissioning = new Commissioning(environment, host.cell);
    host.hardware = new HardwareFeed(
      environment.clock,
      () => host.commissioning.watched,
      (view) => host.screens.broadcast({ type: 'hardware', view }),
    );
    host.inspection = new InspectionKeeper(environment, host.listener, file, host.cell.link);
    host.actions = new ArmActions(environment.clock, host.cell, audience);
    await host.inspection.settled();
    await host.cell.enable();
    host.refresh();
    return host;
  }

  attach(send: Send): ScreenPort {
    if (this.closed) return { receive() {}, close() {} };
    this.refresh();
    const screen = this.screens.add(send);
    this.cell.link.pendant.join(screen);
    send({ type: 'welcome', screen });
    for (const view of this.views.all()) send(view);
    send(this.inspection.message);
    send({ type: 'hardware', view: this.hardware.view });
    send({ type: 'state', state: this.cell.link.pendant.snapshot() });
    for (const message of this.unseenNotices.splice(0)) send({ type: 'notice', message });
    return { receive: (data) => this.receive(screen, data), close: () => this.detach(screen) };
  }

  notify(message: string): void {
    if (this.screens.ids.length === 0) this.unseenNotices.push(message);
    this.screens.broadcast({ type: 'notice', message });
  }

  /** Stops the arm and finishes every save. Rejects if some edit could not be put on disk. */
  close(): Promise<void> {
    for (const screen of this.screens.ids) this.detach(screen);
    this.actions.stop();
    this.closed ??= this.cell.close().finally(async () => {
      this.check.close();
      this.hardware.stop();
      await Promise.all([
        this.recorder.close(),
        this.commissioning.close(),
        this.settings.flushed(),
      ]);
      return this.inspection.close();
    });
    return this.closed;
  }

  private async reopenLastJob(): Promise<JobFile> {
    const last = this.settings.view.recentJobs.at(0);
    try {
      if (last) return await JobFile.open(this.environment.files, last.path);
    } catch (error) {
      this.notify(`The last job could not be opened, so this is a new one. ${errorMessage(error)}`);
    }
    return createJobFile(this.environment);
  }

  private detach(screen: ScreenId): void {
    if (!this.screens.has(screen)) return;
    this.screens.remove(screen);
    this.cell.link.pendant.leave(screen);
  }

  private receive(screen: ScreenId, data: unknown): void {
    if (!this.screens.has(screen)) return;
    try {
      const message: ScreenMessage = parseInput(screenMessageSchema, data);
      if (message.type === 'command') void this.answer(screen, message.requestId, message.command);
      else this.cell.link.pendant.handle(screen, message, this.environment.clock.now());
      if (message.type === 'set-jog-options') {
        void this.settings.rememberStopFeel(this.cell.link.pendant.choices.jogOptions.stopFeel);
      }
      this.recorder.look();
    } catch (error) {
      const message = `That request was refused: ${errorMessage(error)}`;
      const request = requestSchema.safeParse(data).data;
      this.screens.send(
        screen,
        request ? { type: 'reply', ...request, error: message } : { type: 'notice', message },
      );
    }
  }

  /** The reply comes last, so a screen that gets it already shows the result. */
  private async answer(screen: ScreenId, requestId: number, command: Command): Promise<void> {
    const reply: HostMessage = { type: 'reply', requestId, error: null };
    try {
      if (command.type === 'log') reply.log = await this.recorder.obey(command.command);
      else if (command.type === 'list-folder') reply.folder = await this.listFolder(command.path);
      else await this.perform(screen, command);
    } catch (error) {
      reply.error = errorMessage(error);
      this.recorder.commandFailed(command, reply.error);
    }
    this.refresh();
    this.hardware.update();
    this.screens.publishState();
    this.screens.send(screen, reply);
  }

  private listFolder(path = '.'): Promise<FolderListing> {
    return listFolder(this.environment.files, this.cell.file.locate(path));
  }

  private async perform(screen: ScreenId, command: ControllerCommand): Promise<void> {
    const { cell } = this;
    if (screen !== cell.link.pendant.controller) {
      throw new InputError('This screen is only watching. Take control first.');
    }
    switch (command.type) {
      case 'connect':
        await this.commissioning.connect(command.address.trim());
        return this.actions.takeCalibration();
      case 'commission':
        return this.commissioning.obey(command.command);
      case 'enable':
        return this.actions.enable();
      case 'recover':
        return this.actions.recover(command.remedy);
      case 'disable':
        return cell.link.disable();
      case 'inject-fault':
        if (cell.link.driver.injectFault) return cell.link.driver.injectFault(command.fault);
        throw new InputError('Faults can only be tried on the simulator.');
      case 'set-output':
      case 'set-input':
        return cell.link.setSignal(command.type, command.index, command.on);
      case 'edit-job':
        return cell.edit(command.edit);
      case 'inspection':
        return this.inspection.obey(command.command);
      case 'undo':
        return cell.undo();
      case 'redo':
        return cell.redo();
      case 'new-job':
        return this.leaveJob(() => cell.newJob(command.armId));
      case 'new-job-with-arm':
        return this.leaveJob(() => cell.newJobWithArm(command.description));
      case 'open-job-copy':
        return this.leaveJob(() => cell.openCopy(command.name, command.text));
      case 'open-example':
        return this.leaveJob(() => cell.openExample(command.id));
      case 'open-job':
        return this.leaveJob(() => cell.openJob(command.path));
      case 'save-job-as':
        this.inspection.requireNoRun();
        return cell.saveJobAs(command.path, command.overwrite);
      case 'set-preferences':
        return this.settings.setPreferences(command.preferences);
    }
  }

  private async leaveJob(takeAnother: () => Promise<void>): Promise<void> {
    await this.inspection.settled();
    this.inspection.requireProbeOut();
    await takeAnother();
    this.refresh();
    await this.inspection.settled();
    await this.cell.fitLimits();
    await this.actions.takeCalibration();
  }

  /** Sends each view that has changed. */
  private refresh(): void {
    const { cell, check, settings, screens } = this;
    this.recorder.follow(cell.file.view, cell.link);
    this.inspection.follow(cell.file, cell.link);
    check.follow(cell.file.history.job, cell.link.pendant);
    const changes = this.views.update({
      job: cell.file.view,
      check: check.view,
      connection: { ...cell.connection, controller: this.actions.follow() },
      settings: settings.view,
      commissioning: this.commissioning.view,
    });
    for (const message of changes) {
      screens.broadcast(message);
      // Joints must never be drawn on the arm of another job.
      if (message.type === 'job') screens.publishState();
    }
  }
}
