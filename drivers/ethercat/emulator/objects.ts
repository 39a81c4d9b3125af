export const Abort = {
  toggle: 0x05030000,
  unknownCommand: 0x05040001,
  unsupportedAccess: 0x06010000,
  readOnly: 0x06010002,
  countNotZero: 0x06010003,
  noObject: 0x06020000,
  unmappable: 0x06040041,
  wrongSize: 0x06070010,
  noSubindex: 0x06090011,
  outOfRange: 0x06090030,
  wrongState: 0x08000022,
} as const;

interface Entry {
  bytes: Buffer;
  writable: boolean;
  mappable: boolean;
  /** Gives an abort code, or 0 to take the value. */
  vet?(value: number): number;
}

type Traits = Partial<Omit<Entry, 'bytes'>>;

/** A device's object dictionary. An object is named by its index and subindex as one: 0x606400. */
export class ObjectTable {
  private readonly entries = new Map<number, Entry>();

  /** `size` is in bytes. */
  define(name: number, size: number, value: number, traits: Traits = {}): void {
    this.defineBytes(name, Buffer.alloc(size), traits);
    this.set(name, value);
  }

  defineBytes(name: number, bytes: Buffer, traits: Traits = {}): void {
    this.entries.set(name, { bytes, writable: false, mappable: false, ...traits });
  }

  find(name: number): Entry | undefined {
    return this.entries.get(name);
  }

  /** As a signed integer. */
  get(name: number): number {
    const bytes = this.find(name)?.bytes;
    return bytes ? bytes.readIntLE(0, bytes.length) : 0;
  }

  set(name: number, value: number): void {
    const bytes = this.find(name)?.bytes;
    bytes?.forEach((_, i) => (bytes[i] = value >> (8 * i)));
  }

  /** The values from subindex 1, as many as subindex 0 says. */
  list(index: number): number[] {
    const length = this.get(index << 8);
    return Array.from({ length }, (_, i) => this.get((index << 8) + i + 1));
  }

  /** For the master: the value, or an abort code. */
  upload(name: number): Buffer | number {
    return this.find(name)?.bytes ?? this.absence(name);
  }

  /** For the master: an abort code, or 0. */
  download(name: number, bytes: Buffer): number {
    const entry = this.find(name);
    if (!entry) return this.absence(name);
    if (!entry.writable) return Abort.readOnly;
    if (bytes.length !== entry.bytes.length) return Abort.wrongSize;
    const refusal = entry.vet?.(bytes.readIntLE(0, bytes.length)) ?? 0;
    if (refusal === 0) bytes.copy(entry.bytes);
    return refusal;
  }

  private absence(name: number): number {
    return this.entries.has(name & ~0xff) ? Abort.noSubindex : Abort.noObject;
  }
}
