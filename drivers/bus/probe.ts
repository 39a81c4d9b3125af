import { builtInArm } from '../../core/arm/built-in';
import { narrowToDrives } from '../../core/commissioning/drive-ranges';
import { positionAt } from '../../core/commissioning/mapping';
import type { Profile } from '../../core/commissioning/profile';
import { errorMessage } from '../../core/input-error';
import type { DriveInfo } from '../../core/pendant/hardware';
import type { ProbeReport } from '../driver';
import { mapInOrder, parseCounts } from './address-mapping';
import type { BusKind, DriveBus } from './bus';
import { BusDriver } from './bus-driver';

interface BusProbeReport extends ProbeReport {
  label: string;
  drives: (DriveInfo & { counts: number; homed: boolean; atHomeSwitch?: boolean })[];
}

type Reading = Pick<ProbeReport, 'joints' | 'problems'>;

/** Lists what is on the bus, even if it is no arm that could be driven. */
export function describeBus(
  kind: BusKind,
  bus: DriveBus,
  address: string,
  profile?: Profile,
): BusProbeReport {
  const { counts, homed, atHomeSwitch, fault } = bus.read();
  let reading: Reading;
  try {
    reading = profile ? readByProfile(bus, profile) : readInOrder(kind, bus, address);
  } catch (error) {
    reading = { joints: [], problems: [errorMessage(error), ...(fault ? [fault.message] : [])] };
  }
  return {
    address,
    kind: kind.scheme,
    arm: profile?.arm ?? null,
    ...reading,
    ready: reading.problems.length === 0,
    label: bus.label,
    drives: bus.drives.map((drive, i) => ({
      ...drive,
      counts: counts[i],
      homed: homed[i],
      atHomeSwitch: atHomeSwitch?.[i],
    })),
  };
}

function readByProfile(bus: DriveBus, profile: Profile): Reading {
  const arm = builtInArm(profile.arm);
  const driver = new BusDriver(bus, arm, profile);
  const { joints, fault, homed } = driver.read();
  const unhomed = arm.joints.filter((_joint, i) => !homed?.[i]).map(({ name }) => name);
  if (unhomed.length === 0) narrowToDrives(arm, undefined, driver.info.ranges);
  return { joints: Array.from(joints), problems: listProblems(fault, unhomed) };
}

function readInOrder(kind: BusKind, bus: DriveBus, address: string): Reading {
  const { counts, homed, fault } = bus.read();
  const given = parseCounts(address);
  const drives = bus.drives.slice(0, jointCount(kind, bus, given));
  const unhomed = drives.filter((_drive, i) => !homed[i]).map(({ id }) => `Drive ${id}`);
  return {
    joints: mapInOrder(drives, given).map((mapping, i) => positionAt(mapping, counts[i])),
    problems: listProblems(fault, unhomed),
  };
}

/** One drive more than the usual arm has joints is its gripper. */
function jointCount(kind: BusKind, { drives }: DriveBus, given: number[] | null): number {
  if (given && given.length > 1) return given.length;
  const usual = kind.usualArm === undefined ? null : builtInArm(kind.usualArm).joints.length;
  return usual === drives.length - 1 ? usual : drives.length;
}

function listProblems(fault: { message: string } | null, unhomed: string[]): string[] {
  const problems = unhomed.map((name) => `${name} is not homed. Home it on the Setup screen.`);
  return fault ? [fault.message, ...problems] : problems;
}
