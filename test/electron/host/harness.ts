import { readFileSync } from 'node:fs';
import { builtInArm } from '../../../core/arm/built-in';
import { finish } from '../../../core/generators';
import { planHopInPlace } from '../../../core/inspection/run/hops-in-place';
import { patchJob } from '../../../core/job/patch';
import { LEASE_RENEWAL } from '../../../core/pendant/intents';
import { Checker } from '../../../core/program/check/checker';
import type { BusKind } from '../../../drivers/bus/bus';
import { busDriverKind } from '../../../drivers/bus/driver-kind';
import { DriverError } from '../../../drivers/driver';
import { Simulator } from '../../../drivers/simulator/simulator';
import { systemFiles } from '../../../electron/host/files/file-system';
import { Host } from '../../../electron/host/host';
import type { LogFolder } from '../../../electron/host/recorder/log-folder';
import { scratchFolder } from '../../support/scratch';
import { ScreenClient } from '../../support/screen-client';
import { VirtualClock } from '../../support/virtual-clock';
import { MemoryFolder } from './recorder/memory-folder';

/** The date and time when a virtual clock reads zero, in seconds. */
export const EPOCH = Date.UTC(2026, 2, 4, 9) / 1000;

export const BASE_JOG = { kind: 'joint', joint: 0, direction: 1 };

export const jobOnDisk = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** A simulator that claims to be a machine, stands away from home, and logs how it is treated. */
class StandInArm extends Simulator {
  readonly log: string[] = [];
  /** Enabling takes until this resolves. */
  handshake = Promise.resolve();

  constructor(armId: string, clock: VirtualClock) {
    const arm = builtInArm(armId);
    super({ ...arm, home: arm.home.map((joint) => joint + 0.1) }, clock);
    Object.assign(this.info, { simulated: false, label: `Real ${arm.name}` });
  }

  override async enable() {
    await this.handshake;
    await super.enable();
    this.log.push('enable');
  }

  override disable() {
    super.disable();
    this.log.push('disable');
  }

  override async close() {
    await super.close();
    this.log.push('close');
  }
}

/** How long a check takes, in virtual seconds. */
export const CHECK_TIME = 0.1;

export function checkThreadOn(clock: VirtualClock, hear) {
  const checker = new Checker();
  let job = null;
  return {
    send({ serial, patch, conditions }) {
      job = patchJob(job, structuredClone(patch));
      const { report, plan } = finish(checker.check(job, conditions));
      const news = structuredClone({ serial, type: 'done', report: JSON.stringify(report), plan });
      clock.after(CHECK_TIME, () => hear(news));
    },
    stop() {},
  };
}

/** A host in virtual time with one screen. The address "real:ur10e" is a stand-in for that arm. */
export async function startHost({
  home = scratchFolder(),
  jobPath,
  clock = new VirtualClock(),
  bus,
  logFolder = new MemoryFolder(),
}: {
  home?: string;
  jobPath?: string;
  clock?: VirtualClock;
  bus?: BusKind;
  logFolder?: LogFolder;
} = {}) {
  const files = { ...systemFiles };
  const arms: StandInArm[] = [];
  async function connect(address: string, arm, profile) {
    if (bus) return busDriverKind(bus).connect(address, arm, profile);
    if (!address.startsWith('real:')) throw new DriverError('Nothing answers there.');
    arms.push(new StandInArm(address.slice('real:'.length), clock));
    return arms[arms.length - 1];
  }
  const instruments = [];
  const startCheckThread = (hear) => checkThreadOn(clock, hear);
  const environment = {
    clock,
    files,
    dataFolder: home,
    logFolder,
    wallTime: () => EPOCH + clock.now(),
    connect,
    buses: bus ? [bus] : [],
    startCheckThread,
    startHopService: () => ({ plan: planHopInPlace, stop() {} }),
    openInstrument: (address, _clock, listener) => {
      const instrument = { address, listener, problem: null, asked: [], cancel() {}, close() {} };
      instruments.push(instrument);
      return Object.assign(instrument, { acquire: ({ tube }) => instrument.asked.push(tube) });
    },
  };
  const host = await Host.start(environment, jobPath);

  function addScreen() {
    const client = new ScreenClient((message) => port.receive(message));
    const port = host.attach((message) => client.hear(structuredClone(message)));
    let pressId = 0;
    return Object.assign(client, {
      leave: () => port.close(),
      /** Presses, and renews the lease for `seconds`. It never lets go. */
      hold(motion, seconds: number) {
        client.send({ type: 'press', pressId: ++pressId, motion });
        client.keepHolding(seconds);
      },
      keepHolding(seconds: number) {
        for (let held = 0; held < seconds; held += LEASE_RENEWAL) {
          clock.advance(LEASE_RENEWAL);
          client.send({ type: 'renew', pressId });
        }
      },
    });
  }

  return { host, clock, files, arms, instruments, home, addScreen, screen: addScreen() };
}

/** A promise that the test resolves. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}
