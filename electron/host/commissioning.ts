import { join } from 'node:path';
import type {
  BusOffer,
  CommissioningCommand,
  CommissioningView,
  OpenBus,
  SavedProfile,
} from '../../core/commissioning/messages';
import { requireFit, type Profile } from '../../core/commissioning/profile';
import { mapsAlike } from '../../core/commissioning/revision';
import { errorMessage, InputError } from '../../core/input-error';
import { SIMULATOR_ADDRESS } from '../../core/pendant/messages';
import { findDrives, parseCounts } from '../../drivers/bus/address-mapping';
import type { BusKind, DriveBus } from '../../drivers/bus/bus';
import { BusDriver } from '../../drivers/bus/bus-driver';
import type { Watched } from './commissioning-feed';
import { fileErrorReason } from './files/file-system';
import { armOfProfile } from './own-arm';
import { listProfiles, ProfileFile } from './profiles';
import { Queue } from './queue';
import type { Environment, Workcell } from './workcell';

/** Finds buses, keeps profiles, and homes joints. None of it moves an arm. */
export class Commissioning {
  private readonly queue = new Queue();
  private readonly folder: string;
  private buses: BusOffer[];
  private profiles: SavedProfile[] = [];
  private probed: { address: string; bus: DriveBus } | null = null;
  /** Where each connection's profile is kept. One made by its address alone has no file yet. */
  private readonly filesOf = new WeakMap<BusDriver, ProfileFile>();

  constructor(
    private readonly environment: Environment,
    private readonly cell: Workcell,
  ) {
    this.folder = join(environment.dataFolder, 'profiles');
    this.buses = environment.buses.map((kind) => offerOf(kind));
  }

  get view(): CommissioningView {
    return { buses: this.buses, profiles: this.profiles, open: this.openBus };
  }

  get watched(): Watched {
    const { driver } = this.cell.link;
    if (this.probed) return { driver: null, bus: this.probed.bus };
    return { driver: driver.info.simulated ? null : driver, bus: this.driver?.bus ?? null };
  }

  /** By address alone. A port takes one client at a time, so a probe ends first. */
  connect(address: string): Promise<void> {
    return this.queue.run(async () => {
      await this.endProbe();
      await this.cell.connect(address);
      await this.cell.fitLimits();
    });
  }

  obey(command: CommissioningCommand): Promise<void> {
    const { link } = this.cell;
    return this.queue.run(async () => {
      const isForThisArm = ['revise', 'home', 'go-limp'].includes(command.kind);
      if (isForThisArm && link !== this.cell.link) {
        throw new InputError('The arm changed just then. Check it, and try again.');
      }
      try {
        await this.perform(command);
      } finally {
        this.profiles = await listProfiles(this.environment.files, this.folder);
      }
    });
  }

  close(): Promise<void> {
    return this.queue.run(() => this.endProbe());
  }

  private get driver(): BusDriver | null {
    const { driver } = this.cell.link;
    return driver instanceof BusDriver ? driver : null;
  }

  private get openBus(): OpenBus | null {
    const { driver, probed } = this;
    const bus = probed?.bus ?? driver?.bus;
    if (!bus) return null;
    const address = probed?.address ?? this.cell.link.address;
    return {
      address,
      label: bus.label,
      drives: bus.drives,
      addressCounts: parseCounts(address),
      canGoLimp: 'goLimp' in bus,
      hasHomeSwitches: bus.read().atHomeSwitch !== undefined,
      profile: driver?.profile ?? null,
      path: (driver && this.filesOf.get(driver)?.path) ?? null,
    };
  }

  private async perform(command: CommissioningCommand): Promise<void> {
    switch (command.kind) {
      case 'list-profiles':
        // As after every command.
        return;
      case 'list-ports':
        this.buses = await Promise.all(this.environment.buses.map(listPorts));
        return;
      case 'probe':
        return this.probe(command.address);
      case 'end-probe':
        return this.endProbe();
      case 'create':
        return this.create(command.profile);
      case 'connect':
        return this.connectByFile(command.file, command.address);
      case 'delete':
        return this.delete(join(this.folder, command.file));
      case 'revise':
        return this.revise(command.profile);
      case 'home':
        return this.home(command.joint);
      case 'go-limp':
        return this.goLimp();
    }
  }

  private async probe(address: string): Promise<void> {
    const kind = this.kindAt(address);
    parseCounts(address);
    await this.endProbe();
    if (!this.cell.link.driver.info.simulated) await this.cell.connect(SIMULATOR_ADDRESS);
    this.probed = { address, bus: await kind.open(address) };
  }

  private async endProbe(): Promise<void> {
    const { probed } = this;
    if (!probed) return;
    this.probed = null;
    await probed.bus.close();
  }

  private async create(profile: Profile): Promise<void> {
    requireFit(profile, armOfProfile(this.cell.file.history.job, profile));
    const driver = await this.connectBy(profile);
    await this.keep(driver, profile);
    await this.cell.fitLimits();
  }

  private async connectByFile(name: string, address?: string): Promise<void> {
    const file = await ProfileFile.open(this.environment.files, join(this.folder, name));
    const driver = await this.connectBy(address ? { ...file.profile, address } : file.profile);
    this.filesOf.set(driver, file);
    if (address) await file.save(driver.profile);
    await this.cell.fitLimits();
  }

  /** If it fails, the probe that it ended is taken up again, with nothing lost. */
  private async connectBy(profile: Profile): Promise<BusDriver> {
    this.kindAt(profile.address);
    const probedAddress = this.probed?.address;
    await this.endProbe();
    try {
      await this.cell.connect(profile.address, profile);
    } catch (error) {
      if (probedAddress) await this.probe(probedAddress).catch(() => {});
      throw error;
    }
    return this.connected();
  }

  private async delete(path: string): Promise<void> {
    if (this.openBus?.path === path) {
      throw new InputError('The arm is connected by this profile. Use the simulator first.');
    }
    await this.environment.files.rm(path, { force: true }).catch((error: unknown) => {
      throw new InputError(`Could not delete ${path}: ${fileErrorReason(error)}.`);
    });
  }

  private async revise(profile: Profile): Promise<void> {
    const driver = this.connected();
    const arm = armOfProfile(this.cell.file.history.job, driver.profile);
    requireFit(profile, arm);
    findDrives(profile, arm, driver.bus.drives);
    const changesPositions = !mapsAlike(profile, driver.profile);
    if (changesPositions) this.letGo();
    await this.keep(driver, profile);
    // The arm may have been enabled while the file was written.
    if (changesPositions) this.cell.link.disable();
    driver.remap(profile);
    if (changesPositions) await this.positionsChanged();
  }

  private async home(joint: number): Promise<void> {
    const driver = this.connected();
    if (joint >= driver.profile.joints.length) {
      throw new InputError(`This arm has no joint ${joint + 1}. Choose another.`);
    }
    if (!this.cell.link.pendant.snapshot().fresh) {
      throw new InputError('The arm is not reporting its position. Check its connection.');
    }
    this.letGo();
    const profile = await driver.reference(joint, driver.homePosition(joint));
    await this.keep(driver, profile);
    await this.positionsChanged();
  }

  private async goLimp(): Promise<void> {
    const { bus } = this.watched;
    if (!bus?.goLimp) throw new InputError('These drives cannot be made limp from here.');
    if (!this.probed) this.letGo();
    await bus.goLimp();
  }

  private async keep(driver: BusDriver, profile: Profile): Promise<void> {
    const file = this.filesOf.get(driver);
    if (file) return file.save(profile);
    this.filesOf.set(
      driver,
      await ProfileFile.create(this.environment.files, this.folder, profile),
    );
  }

  /** No check of the arm's position holds any more, and its drives' ranges have shifted. */
  private positionsChanged(): Promise<void> {
    this.cell.link.pendant.inspector?.setArm(false);
    return this.cell.fitLimits();
  }

  private letGo(): void {
    const { link } = this.cell;
    if (link.pendant.moving) throw new InputError('The arm is moving. Let it stop first.');
    link.disable();
  }

  private connected(): BusDriver {
    if (this.driver) return this.driver;
    throw new InputError('No arm is connected by a profile. Connect one first.');
  }

  private kindAt(address: string): BusKind {
    const { buses } = this.environment;
    const kind = buses.find(({ scheme }) => address.toLowerCase().startsWith(`${scheme}:`));
    if (kind) return kind;
    const starts = buses.map(({ scheme }) => `${scheme}://`).join(', ');
    throw new InputError(`"${address}" is not a bus of drives. Start it with one of: ${starts}.`);
  }
}

function offerOf({ scheme, name, addressHint, usualArm }: BusKind): BusOffer {
  return { scheme, name, addressHint, usualArm: usualArm ?? null, ports: [], problem: null };
}

async function listPorts(kind: BusKind): Promise<BusOffer> {
  try {
    return { ...offerOf(kind), ports: await kind.list() };
  } catch (error) {
    return { ...offerOf(kind), problem: errorMessage(error) };
  }
}
