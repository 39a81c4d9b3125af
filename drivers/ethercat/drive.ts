import type { DriveInfo } from '../../core/pendant/hardware';
import type { Device } from './master/device';
import type { Dictionary } from './master/dictionary';
import type { ProcessImage } from './master/process-image';
import { Control, driveState, HOME_SWITCH, Objects, type DriveState } from './wire/cia402';
import { AlState, type AlStatus } from './wire/registers';

interface DriveParts {
  device: Device;
  dictionary: Dictionary;
  outputs: ProcessImage;
  inputs: ProcessImage;
  info: DriveInfo;
  /** Tells whether it is the same drive after a restart. */
  identity: string;
  homed: boolean;
}

/** A CiA 402 drive as the cycle sees it: its latest inputs, and its next outputs. */
export class Drive {
  /** "Drive 2", to start a sentence. */
  readonly title: string;
  al: AlStatus = { state: AlState.safeOperational, error: null };
  /** Runs on past the wrap of the drive's 32 bits. The low 32 are always the drive's own. */
  counts = 0;
  homed: boolean;
  /** True once it has been asked to take outputs. Until then none is sent. */
  engaged = false;
  /** The error code, as last asked for by mail. */
  mailedError = 0;

  constructor(readonly parts: DriveParts) {
    this.title = `Drive ${parts.info.id}`;
    this.homed = parts.homed;
    this.command(Control.quickStop);
  }

  get statusWord(): number {
    return this.parts.inputs.get(Objects.statusWord) ?? 0;
  }

  get state(): DriveState {
    return driveState(this.statusWord);
  }

  get faulted(): boolean {
    return this.state === 'fault' || this.state === 'fault-reaction';
  }

  get errorCode(): number {
    return this.parts.inputs.get(Objects.errorCode) || this.mailedError;
  }

  /** Null if it does not say. */
  get atHomeSwitch(): boolean | null {
    const levels = this.parts.inputs.get(Objects.digitalInputs);
    return levels === null ? null : (levels & HOME_SWITCH) !== 0;
  }

  takeInputs(bytes: Buffer): void {
    bytes.copy(this.parts.inputs.bytes);
    this.counts += ((this.parts.inputs.get(Objects.position) ?? 0) - this.counts) | 0;
  }

  command(controlWord: number): void {
    this.parts.outputs.set(Objects.controlWord, controlWord);
  }

  aimAt(counts: number): void {
    this.parts.outputs.set(Objects.target, counts);
  }

  /** In counts per second, for the next target in profile position. */
  setSpeed(speed: number): void {
    this.parts.outputs.set(Objects.profileSpeed, speed);
  }
}
