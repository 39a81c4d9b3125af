import type { ArmDescription } from '../arm/description';
import { InputError } from '../input-error';
import type { DriveInfo } from '../pendant/hardware';
import { compareWithDrives, directionOn, type LeRobotJoint } from './lerobot';
import { countsAt, countsPerUnit } from './mapping';
import type { JointMapping, Profile } from './profile';

type Scale = Pick<JointMapping, 'countsPerTurn' | 'gearing' | 'lead' | 'direction'>;

/**
 * What a drive says of itself, as a start. `jointCounts` is the counts per joint turn, if the
 * address gives them. Where neither says, counts per turn are 1, which moves a joint least.
 */
export function firstMapping(drive: DriveInfo, jointCounts: number | null = null): JointMapping {
  const countsPerTurn = drive.countsPerTurn ?? jointCounts ?? 1;
  return {
    drive: drive.id,
    countsPerTurn,
    gearing: (jointCounts ?? countsPerTurn) / countsPerTurn,
    direction: 1,
    zero: jointCounts === null ? (drive.zero ?? 0) : 0,
    home: 0,
    homeSwitch: null,
    referenced: jointCounts !== null || (drive.absolute && drive.zero !== null),
    tried: false,
  };
}

/** The counts at the mark stay as they are, so a joint that was homed there stays homed. */
export function rescaled(mapping: JointMapping, scale: Partial<Scale>): JointMapping {
  const next = { ...mapping, ...scale };
  if (countsPerUnit(next) === countsPerUnit(mapping)) return next;
  const zero = countsAt(mapping, mapping.home) - mapping.home * countsPerUnit(next);
  // The switch is where it was, but the way to it has changed its sign.
  const turned = next.direction !== mapping.direction && mapping.homeSwitch !== null;
  const homeSwitch = turned ? (mapping.homeSwitch === 1 ? -1 : 1) : mapping.homeSwitch;
  return { ...next, zero, homeSwitch, tried: false };
}

/** With another mark or switch, the joint has to be homed again. */
export function withHome(
  mapping: JointMapping,
  home: Partial<Pick<JointMapping, 'home' | 'homeSwitch'>>,
): JointMapping {
  return { ...mapping, ...home, referenced: false };
}

export function withJoint(profile: Profile, joint: number, mapping: JointMapping): Profile {
  return { ...profile, joints: profile.joints.map((old, i) => (i === joint ? mapping : old)) };
}

/** True if both put every joint at the same position, and trust it alike. */
export function mapsAlike(a: Profile, b: Profile): boolean {
  return a.joints.every((mine, i) => {
    const theirs = b.joints.at(i);
    if (!theirs || countsPerUnit(mine) !== countsPerUnit(theirs)) return false;
    return (['drive', 'zero', 'referenced'] as const).every((key) => mine[key] === theirs[key]);
  });
}

/**
 * A LeRobot file's motors as the arm's joints, in order. Throws an InputError unless the servos
 * hold the same calibration: another arm's file would put every zero wrong.
 */
export function mappingsFromLeRobot(
  motors: readonly LeRobotJoint[],
  arm: ArmDescription,
  drives: readonly DriveInfo[],
): JointMapping[] {
  if (motors.length < arm.joints.length) {
    throw new InputError(
      `This file has ${motors.length} motors, but the ${arm.name} has ${arm.joints.length} ` +
        'joints. Choose this arm’s file.',
    );
  }
  const used = motors.slice(0, arm.joints.length);
  const mismatch = compareWithDrives(used, drives).at(0);
  if (mismatch) throw new InputError(mismatch.message);
  return used.flatMap((motor) =>
    drives
      .filter(({ id }) => id === String(motor.servoId))
      .map((drive) => ({
        ...firstMapping(drive),
        direction: directionOn(motor, drive),
        zero: motor.zero,
        referenced: true,
      })),
  );
}
