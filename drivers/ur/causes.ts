import type { Cause } from '../../core/cause';
import type { UrAddress } from './address';
import { StopReason, type RobotState } from './registers';
import { SILENCE_LIMIT } from './script';
import { RobotMode, RuntimeState, SafetyMode } from './wire/rtde';

export const fault = (message: string): Cause => ({ kind: 'drive-fault', message });

export const LOCAL_MODE = fault(
  'The robot is in Local mode, in which it ignores Jogline. Choose Remote Control at the top ' +
    'right of its pendant, then enable.',
);

const OTHER_PROGRAM = fault(
  'Another program is running on the robot. Stop it on the robot’s pendant, then enable.',
);

export const STILL_MOVING = fault('The arm is still moving. Let it come to rest, then enable.');

export const CALIBRATION_UNREAD = fault(
  'The arm’s calibration is read once it has power and stands still. Wait a moment, then enable.',
);

export const SCRIPT_IGNORED = fault(
  'The robot did not start Jogline’s control program. Check that it is in Remote Control, and ' +
    'look for a message on its pendant.',
);

const EMERGENCY_STOP = fault(
  'The emergency stop is pressed. When it is safe, release it, start the arm on the robot’s ' +
    'pendant, then enable.',
);

const SAFEGUARD_STOP = fault(
  'A safeguard has stopped the robot. Clear the guarded area, reset the safeguard, then enable.',
);

const SAFETY_FAULT = fault(
  'The robot’s safety system has shut the arm down. Read the log on its pendant and restart it ' +
    'there.',
);

const SAFETY_CAUSES: Partial<Record<number, Cause>> = {
  [SafetyMode.protectiveStop]: fault(
    'The robot made a protective stop. Its pendant says why, such as a collision or a lost link. ' +
      'Deal with that, unlock it, then enable.',
  ),
  [SafetyMode.recovery]: fault(
    'The arm is outside the robot’s safety limits. Move it back inside with the robot’s pendant.',
  ),
  [SafetyMode.safeguardStop]: SAFEGUARD_STOP,
  [SafetyMode.automaticModeSafeguardStop]: SAFEGUARD_STOP,
  [SafetyMode.systemEmergencyStop]: EMERGENCY_STOP,
  [SafetyMode.robotEmergencyStop]: EMERGENCY_STOP,
  [SafetyMode.violation]: SAFETY_FAULT,
  [SafetyMode.fault]: SAFETY_FAULT,
  [SafetyMode.enablingDeviceStop]: fault(
    'The enabling device is not held. Hold it in its middle position, then enable.',
  ),
};

const STARTING = fault('The arm is starting. Wait for it.');

const MODE_CAUSES: Partial<Record<number, Cause>> = {
  [RobotMode.powerOff]: fault(
    'The arm is powered off. Power it on, release its brakes, then enable.',
  ),
  [RobotMode.booting]: STARTING,
  [RobotMode.powerOn]: STARTING,
  [RobotMode.idle]: fault(
    'The arm’s brakes are on. Stand clear, as it moves a little when they let go. Release them, ' +
      'then enable.',
  ),
  [RobotMode.backdrive]: fault('The arm is in backdrive. Leave it on the robot’s pendant.'),
};

export function isSafetyClear({ safetyMode }: RobotState): boolean {
  return safetyMode === SafetyMode.normal || safetyMode === SafetyMode.reduced;
}

/** Why the controller would not move the arm now, whoever asked. */
export function whyNotReady(state: RobotState): Cause | null {
  const { safetyMode, robotMode } = state;
  if (!isSafetyClear(state)) {
    return (
      SAFETY_CAUSES[safetyMode] ??
      fault(`The robot’s safety system is holding the arm (mode ${safetyMode}). See its pendant.`)
    );
  }
  if (robotMode === RobotMode.running) return null;
  return (
    MODE_CAUSES[robotMode] ??
    fault(`The robot has not finished starting (mode ${robotMode}). See its pendant.`)
  );
}

/** In rad/s, well above the noise of a resting arm. */
const RESTING_SPEED = 0.01;

export function isMoving(jointSpeeds: readonly number[]): boolean {
  return jointSpeeds.some((speed) => Math.abs(speed) > RESTING_SPEED);
}

/** Why a script should not be sent now: it would cut a program short, or catch a moving arm. */
export function whyBusy({ runtimeState, jointSpeeds }: RobotState): Cause | null {
  if (runtimeState !== RuntimeState.stopped && runtimeState !== RuntimeState.paused) {
    return OTHER_PROGRAM;
  }
  return isMoving(jointSpeeds) ? STILL_MOVING : null;
}

/** Why the script with this token, which had started, no longer follows. */
export function whyScriptEnded(state: RobotState, token: number): Cause | null {
  if (state.stopReason === StopReason.silence) {
    return {
      kind: 'stale-feedback',
      message:
        `The robot heard nothing from Jogline for ${SILENCE_LIMIT} s and stopped the arm. Close ` +
        'busy programs and use a wired network, then enable.',
    };
  }
  if (state.stopReason === StopReason.targetTooFar) {
    return {
      kind: 'following-error',
      message:
        'The arm fell too far behind and stopped. Check the robot’s speed slider and safety ' +
        'limits, then enable.',
    };
  }
  const running = state.scriptToken === token && state.stopReason === StopReason.none;
  if (running && state.runtimeState === RuntimeState.playing) return null;
  return fault(
    'Jogline’s control program was stopped, paused or replaced on the robot. Check that nobody ' +
      'else is using it, then enable.',
  );
}

export function scriptRejected(line: number, text: string): Cause {
  return fault(
    `The robot rejected line ${line} of Jogline’s control program (${text}). Report this, with ` +
      'the robot’s software version.',
  );
}

export function linkSilent(address: UrAddress): Cause {
  return {
    kind: 'stale-feedback',
    message: `The robot at ${address.place} has stopped answering. Check its network cable.`,
  };
}

export function linkLost(address: UrAddress, detail: string): Cause {
  return {
    kind: 'stale-feedback',
    message:
      `The link to the robot at ${address.place} was lost (${detail}). Check its network cable ` +
      'and power, then connect again.',
  };
}
