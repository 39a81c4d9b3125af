import { z } from 'zod';
import { InputError, parseInput } from '../input-error';
import type { DriveInfo } from '../pendant/hardware';

/** One motor of a LeRobot calibration file. Positions are in the counts that its servo reports. */
export interface LeRobotJoint {
  /** LeRobot's name for it: "shoulder_pan". */
  name: string;
  servoId: number;
  /** As the file has it. `directionOn` gives the one to use with a drive. */
  direction: 1 | -1;
  /** The middle of the range, which is where LeRobot measures degrees from. */
  zero: number;
  range: { min: number; max: number };
  /** The servo applies this itself. It is for comparing only, and must never be applied again. */
  offset: number;
}

interface CalibrationMismatch {
  /** The name in the file. */
  joint: string;
  message: string;
}

const LAST_COUNT = 4095;
const HIGHEST_ID = 253;
const RECALIBRATE = 'Calibrate the arm again with lerobot-calibrate.';

function wholeNumber(min: number, max: number): z.ZodNumber {
  const error = `Expected a whole number from ${min} to ${max}. ${RECALIBRATE}`;
  return z.int({ error }).min(min, { error }).max(max, { error });
}

const motorSchema = z.object(
  {
    id: wholeNumber(0, HIGHEST_ID),
    drive_mode: wholeNumber(0, 1),
    homing_offset: wholeNumber(-LAST_COUNT, LAST_COUNT),
    range_min: wholeNumber(0, LAST_COUNT),
    range_max: wholeNumber(0, LAST_COUNT),
  },
  {
    error:
      'Expected a motor with id, drive_mode, homing_offset, range_min and range_max. Choose a ' +
      'file from LeRobot’s calibration folder.',
  },
);

const fileSchema = z.record(z.string(), motorSchema, {
  error: 'This is not a LeRobot calibration. Choose a file from LeRobot’s calibration folder.',
});

/** Reads the parsed JSON of a calibration file. The motors keep its order, gripper included. */
export function parseLeRobotCalibration(data: unknown): LeRobotJoint[] {
  if (typeof data === 'object' && data !== null && 'calib_mode' in data) {
    throw new InputError(`This calibration is in LeRobot’s old format. ${RECALIBRATE}`);
  }
  const joints: LeRobotJoint[] = [];
  for (const [name, motor] of Object.entries(parseInput(fileSchema, data))) {
    const { id, range_min: min, range_max: max } = motor;
    if (min >= max) {
      throw new InputError(
        `${name}: Its range, ${min} to ${max}, is empty. ${RECALIBRATE} Move every joint from end to end.`,
      );
    }
    const twin = joints.find((joint) => joint.servoId === id);
    if (twin) {
      throw new InputError(
        `${name}: It has id ${id}, and so has ${twin.name}. Give each servo its own with lerobot-setup-motors.`,
      );
    }
    joints.push({
      name,
      servoId: id,
      direction: motor.drive_mode === 1 ? -1 : 1,
      zero: (min + max) / 2,
      range: { min, max },
      offset: motor.homing_offset,
    });
  }
  if (joints.length === 0) throw new InputError(`This calibration has no motors. ${RECALIBRATE}`);
  return joints;
}

/** A Dynamixel is told of its reversal and counts accordingly, so it must not be reversed again. */
export function directionOn(joint: LeRobotJoint, drive: DriveInfo): 1 | -1 {
  return drive.reversed === undefined ? joint.direction : 1;
}

/**
 * Where a file differs from what the servos hold, as it does if it is another arm's or out of date.
 * Its zeros would then be wrong. Servos that it does not name are passed over.
 */
export function compareWithDrives(
  joints: readonly LeRobotJoint[],
  drives: readonly DriveInfo[],
): CalibrationMismatch[] {
  return joints.flatMap((joint) => {
    const drive = drives.find(({ id }) => id === String(joint.servoId));
    const message = drive
      ? describeDifferences(joint, drive)
      : `Servo ${joint.servoId} (${joint.name}) is not on the bus. Check its cable and its id.`;
    return message === null ? [] : [{ joint: joint.name, message }];
  });
}

function describeDifferences(joint: LeRobotJoint, drive: DriveInfo): string | null {
  const { range, offset, reversed } = drive;
  const differences: string[] = [];
  if (offset !== undefined && offset !== joint.offset) {
    differences.push(`has the offset ${offset} where the file has ${joint.offset}`);
  }
  if (range && (range.min !== joint.range.min || range.max !== joint.range.max)) {
    differences.push(
      `has the range ${range.min} to ${range.max} where the file has ${joint.range.min} to ${joint.range.max}`,
    );
  }
  if (reversed !== undefined && reversed !== (joint.direction === -1)) {
    differences.push('turns the other way than the file says');
  }
  if (differences.length === 0) return null;
  return `Servo ${joint.servoId} (${joint.name}) ${differences.join(', and ')}. Choose this arm’s latest file, or calibrate it again.`;
}
