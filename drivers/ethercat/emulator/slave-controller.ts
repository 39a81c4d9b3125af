// Written from the controller's data sheet. It shares no address or layout with the master.
import { DeviceClock } from './device-clock';

/** Registers and user memory, then process memory. */
const MEMORY_SIZE = 0x3000;
const PROCESS_MEMORY = 0x1000;
const FMMU_COUNT = 4;
const SYNC_MANAGER_COUNT = 4;

const STATION_ADDRESS = 0x0010;
const AL_CONTROL = 0x0120;
const WATCHDOG_DIVIDER = 0x0400;
const WATCHDOG_TIME = 0x0420;
const WATCHDOG_STATUS = 0x0440;
const EEPROM_OWNER = 0x0500;
const EEPROM_CONTROL = 0x0502;
const FMMUS = 0x0600;
const SYNC_MANAGERS = 0x0800;
const MAILBOX_FULL = 0x08;

/** What the wire cannot write: from, and up to. */
const READ_ONLY = [
  [0x0000, 0x0010],
  [0x0110, 0x0112],
  [0x0130, 0x0136],
  [0x0440, 0x0442],
  [0x0900, 0x0920],
];

interface SyncManagerView {
  start: number;
  length: number;
  isMailbox: boolean;
  /** True if the master writes it. */
  isOutgoing: boolean;
  feedsWatchdog: boolean;
  /** By the master. The device's own side can still shut it. */
  activated: boolean;
  shut: boolean;
  full: boolean;
  repeatAsked: boolean;
}

/** The chip on the wire: memory that datagrams read and write as they pass, and its guards. */
export class SlaveController {
  readonly memory = Buffer.alloc(MEMORY_SIZE);
  readonly clock = new DeviceClock(this.memory);
  /** The master's write to the AL control that the device has yet to read. */
  stateRequest: number | null = null;
  /** Set by each complete write to the outputs. */
  outputsWritten = false;

  private sinceFed = Infinity;
  private eepromBusy = false;

  constructor(
    private readonly eeprom: Buffer,
    isLast: boolean,
  ) {
    const { memory } = this;
    memory.set([0x11, 0, 2, 0, FMMU_COUNT, SYNC_MANAGER_COUNT, 8, 0x0f, 0x0c, 0]);
    memory.writeUInt16LE(isLast ? 0x5611 : 0x5a31, 0x0110);
    memory[0x0130] = 1;
    memory.writeUInt16LE(2498, WATCHDOG_DIVIDER);
    memory.writeUInt16LE(1000, WATCHDOG_TIME);
  }

  get stationAddress(): number {
    return this.memory.readUInt16LE(STATION_ADDRESS);
  }

  /** Never, unless the outputs feed the watchdog and it has a time. */
  get watchdogExpired(): boolean {
    const steps = this.memory.readUInt16LE(WATCHDOG_TIME);
    const seconds = (this.memory.readUInt16LE(WATCHDOG_DIVIDER) + 2) * 40e-9 * steps;
    return steps > 0 && this.syncManager(2).feedsWatchdog && this.sinceFed > seconds;
  }

  step(seconds: number): void {
    this.sinceFed += seconds;
    this.memory[WATCHDOG_STATUS] = this.watchdogExpired ? 0 : 1;
  }

  syncManager(number: number): SyncManagerView {
    const at = SYNC_MANAGERS + 8 * number;
    const [control, status, activate, deviceControl] = this.memory.subarray(at + 4, at + 8);
    return {
      start: this.memory.readUInt16LE(at),
      length: this.memory.readUInt16LE(at + 2),
      isMailbox: (control & 3) === 2,
      isOutgoing: (control & 0x0c) === 4,
      feedsWatchdog: (control & 0x40) !== 0,
      activated: (activate & 1) !== 0,
      shut: (deviceControl & 1) !== 0,
      full: (status & MAILBOX_FULL) !== 0,
      repeatAsked: ((activate ^ deviceControl) & 2) !== 0,
    };
  }

  /** The device's own view of a sync manager's bytes. */
  area(number: number): Buffer {
    const { start, length } = this.syncManager(number);
    return this.memory.subarray(start, start + length);
  }

  setFull(number: number, full: boolean): void {
    this.memory[SYNC_MANAGERS + 8 * number + 5] = full ? MAILBOX_FULL : 0;
  }

  setShut(number: number, shut: boolean): void {
    const at = SYNC_MANAGERS + 8 * number + 7;
    this.memory[at] = (this.memory[at] & 2) | (shut ? 1 : 0);
    if (shut) this.setFull(number, false);
  }

  acknowledgeRepeat(number: number): void {
    this.memory[SYNC_MANAGERS + 8 * number + 7] ^= 2;
  }

  /** Null if the access is refused. */
  read(address: number, size: number): Buffer | null {
    if (!this.admits(address, size, false)) return null;
    this.clock.beforeRead(address, size);
    const bytes = Buffer.from(this.memory.subarray(address, address + size));
    // The EEPROM takes its time: the first look at a read finds it busy, with the old data.
    if (this.eepromBusy && address <= EEPROM_CONTROL + 1 && EEPROM_CONTROL < address + size) {
      this.finishEepromRead();
    }
    return bytes;
  }

  /** False if the access is refused. */
  write(address: number, bytes: Buffer): boolean {
    const covers = (register: number): boolean =>
      address <= register && register < address + bytes.length;
    if (covers(AL_CONTROL) && this.stateRequest !== null) return false;
    if (!this.admits(address, bytes.length, true)) return false;
    bytes.forEach((byte, i) => {
      if (this.isWritable(address + i)) this.memory[address + i] = byte;
    });
    if (covers(AL_CONTROL)) this.stateRequest = this.memory[AL_CONTROL];
    if (covers(EEPROM_CONTROL + 1)) this.startEepromCommand();
    this.clock.afterWrite(address, bytes);
    return true;
  }

  /** Each FMMU that overlaps these logical bytes: where in them, and where in memory. */
  mapped(logical: number, size: number): Overlap[] {
    const overlaps = [];
    for (let at = FMMUS; at < FMMUS + 16 * FMMU_COUNT; at += 16) {
      const start = this.memory.readUInt32LE(at);
      const from = Math.max(start, logical);
      const to = Math.min(start + this.memory.readUInt16LE(at + 4), logical + size);
      if (!(this.memory[at + 12] & 1) || from >= to) continue;
      overlaps.push({
        offset: from - logical,
        size: to - from,
        address: this.memory.readUInt16LE(at + 8) + from - start,
        reads: (this.memory[at + 11] & 1) !== 0,
        writes: (this.memory[at + 11] & 2) !== 0,
      });
    }
    return overlaps;
  }

  private isWritable(address: number): boolean {
    if (address >= PROCESS_MEMORY) return true;
    const isDeviceSide = address >> 7 === SYNC_MANAGERS >> 7 && [5, 7].includes(address & 7);
    return !isDeviceSide && !READ_ONLY.some(([from, to]) => from <= address && address < to);
  }

  /** A sync manager's bytes go one way only, and its last byte hands them over. */
  private admits(address: number, size: number, writing: boolean): boolean {
    if (address + size > MEMORY_SIZE) return false;
    if (address + size <= PROCESS_MEMORY) return true;
    for (let number = 0; number < SYNC_MANAGER_COUNT; number++) {
      const manager = this.syncManager(number);
      const end = manager.start + manager.length;
      if (!manager.activated || address >= end || address + size <= manager.start) continue;
      if (manager.shut || manager.isOutgoing !== writing) return false;
      if (manager.isMailbox && manager.full === writing) return false;
      if (address + size < end) continue;
      if (manager.isMailbox) this.setFull(number, writing);
      else if (writing) this.outputsWritten = true;
      if (writing && manager.feedsWatchdog) this.sinceFed = 0;
    }
    return true;
  }

  private startEepromCommand(): void {
    const command = this.memory[EEPROM_CONTROL + 1] & 7;
    this.eepromBusy = command === 1 && !(this.memory[EEPROM_OWNER] & 1);
    const refusal = command === 0 ? 0 : 0x2000;
    this.memory.writeUInt16LE(this.eepromBusy ? 0x8100 : refusal, EEPROM_CONTROL);
  }

  private finishEepromRead(): void {
    const from = 2 * this.memory.readUInt32LE(EEPROM_CONTROL + 2);
    for (let i = 0; i < 4; i++) this.memory[EEPROM_CONTROL + 6 + i] = this.eeprom[from + i] ?? 0xff;
    this.memory.writeUInt16LE(0, EEPROM_CONTROL);
    this.eepromBusy = false;
  }
}

interface Overlap {
  offset: number;
  size: number;
  address: number;
  reads: boolean;
  writes: boolean;
}
