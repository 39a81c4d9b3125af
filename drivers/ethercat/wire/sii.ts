// The slave information interface (SII): what a device's EEPROM says of it.
import type { SyncManager } from './registers';

export const SII_HEADER_SIZE = 128;
export const CATEGORY_HEADER_SIZE = 4;
export const LAST_CATEGORY = 0xffff;

const Category = { strings: 10, general: 30, syncManagers: 41, inputs: 50, outputs: 51 } as const;
const SYNC_MANAGER_USES = ['none', 'mailbox-out', 'mailbox-in', 'outputs', 'inputs'] as const;
const COE_PROTOCOL = 0x04;

interface SiiHeader {
  checksumHolds: boolean;
  vendor: number;
  product: number;
  revision: number;
  serial: number;
  /** Null unless it speaks CANopen over EtherCAT (CoE), as a CiA 402 drive must. */
  mailbox: { out: SyncManager; in: SyncManager } | null;
}

export interface PdoEntry {
  /** 0 for padding. */
  index: number;
  subindex: number;
  bits: number;
}

export interface Pdo {
  index: number;
  entries: PdoEntry[];
}

export interface Sii extends SiiHeader {
  name: string | null;
  syncManagers: (SyncManager & { use: (typeof SYNC_MANAGER_USES)[number] })[];
  pdos: { outputs: Pdo[]; inputs: Pdo[] };
}

/** What is missing from a short image reads as zero. */
export function decodeSiiHeader(image: Buffer): SiiHeader {
  const header = Buffer.concat([image], SII_HEADER_SIZE);
  const word = (address: number): number => header.readUInt16LE(2 * address);
  const mailbox = {
    out: { start: word(0x18), length: word(0x19), control: 0x26 },
    in: { start: word(0x1a), length: word(0x1b), control: 0x22 },
  };
  return {
    checksumHolds: crc8(header.subarray(0, 14)) === header[14],
    vendor: header.readUInt32LE(0x10),
    product: header.readUInt32LE(0x14),
    revision: header.readUInt32LE(0x18),
    serial: header.readUInt32LE(0x1c),
    mailbox: word(0x1c) & COE_PROTOCOL && mailbox.out.length > 0 ? mailbox : null,
  };
}

/** Categories of unknown types are skipped, and one that is cut short gives what it has. */
export function decodeSii(image: Buffer): Sii {
  const categories = splitCategories(image);
  const all = (type: number): Buffer[] =>
    categories.filter((category) => category.type === type).map(({ body }) => body);
  const strings = all(Category.strings).flatMap(decodeStrings);
  const nameNumber = all(Category.general).at(0)?.at(3) ?? 0;
  return {
    ...decodeSiiHeader(image),
    name: strings[nameNumber - 1] ?? null,
    syncManagers: all(Category.syncManagers)
      .flatMap((body) => records(body, 0, Infinity))
      .map((record) => ({
        start: record.readUInt16LE(0),
        length: record.readUInt16LE(2),
        control: record[4],
        use: SYNC_MANAGER_USES[record[7]] ?? 'none',
      })),
    pdos: {
      outputs: all(Category.outputs).flatMap(decodePdos),
      inputs: all(Category.inputs).flatMap(decodePdos),
    },
  };
}

/** Polynomial x⁸ + x² + x + 1, from 0xFF. */
export function crc8(bytes: Uint8Array): number {
  let crc = 0xff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x07 : 0)) & 0xff;
  }
  return crc;
}

function splitCategories(image: Buffer): { type: number; body: Buffer }[] {
  const categories = [];
  for (let at = SII_HEADER_SIZE; at + CATEGORY_HEADER_SIZE <= image.length;) {
    const type = image.readUInt16LE(at);
    if (type === LAST_CATEGORY) break;
    const end = at + CATEGORY_HEADER_SIZE + 2 * image.readUInt16LE(at + 2);
    categories.push({ type, body: image.subarray(at + CATEGORY_HEADER_SIZE, end) });
    at = end;
  }
  return categories;
}

function decodeStrings(body: Buffer): string[] {
  const strings: string[] = [];
  for (let at = 1; at < body.length && strings.length < body[0]; at += 1 + body[at]) {
    strings.push(body.toString('latin1', at + 1, at + 1 + body[at]));
  }
  return strings;
}

const RECORD_SIZE = 8;

function records(body: Buffer, from: number, most: number): Buffer[] {
  const length = Math.min(most, Math.floor((body.length - from) / RECORD_SIZE));
  return Array.from({ length }, (_, i) => body.subarray(from + i * RECORD_SIZE));
}

function decodePdos(body: Buffer): Pdo[] {
  const pdos: Pdo[] = [];
  for (let at = 0; at + RECORD_SIZE <= body.length; at += RECORD_SIZE * (1 + body[at + 2])) {
    const entries = records(body, at + RECORD_SIZE, body[at + 2]).map((record) => ({
      index: record.readUInt16LE(0),
      subindex: record[2],
      bits: record[5],
    }));
    pdos.push({ index: body.readUInt16LE(at), entries });
  }
  return pdos;
}
