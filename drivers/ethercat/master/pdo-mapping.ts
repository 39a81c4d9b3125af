// Process data objects (PDOs): which of a drive's objects travel in each cycle, and where.
import { DriverError } from '../../driver';
import { hex } from '../wire/bytes';
import type { ObjectAddress } from '../wire/mailbox';
import type { Pdo, PdoEntry } from '../wire/sii';
import { unlessRefused, type Dictionary } from './dictionary';

/** Elmo's configurable PDOs are the eighth and ninth, and not every EEPROM lists them. */
const USUAL_PDO_COUNT = 9;
const MOST_ENTRIES = 64;

interface Wishes {
  /** The number of the sync manager that carries them. */
  syncManager: number;
  /** The first PDO of this direction: 0x1600 or 0x1A00. */
  firstPdo: number;
  /** The PDOs that the EEPROM lists. */
  listed: readonly Pdo[];
  needed: readonly PdoEntry[];
  welcome: readonly PdoEntry[];
}

export const sameObject = (a: ObjectAddress, b: ObjectAddress): boolean =>
  a.index === b.index && a.subindex === b.subindex;

/**
 * In PRE-OP, fills a configurable PDO, or failing that picks fixed ones. Gives the entries that the
 * drive then says it has. Complete access is avoided: makers disagree on its padding.
 */
export async function mapProcessData(dictionary: Dictionary, wishes: Wishes): Promise<PdoEntry[]> {
  const assignment = 0x1c10 + wishes.syncManager;
  if ((await unlessRefused(setCount(dictionary, assignment, 0))) !== null) {
    const pdos = await choosePdos(dictionary, wishes);
    await writeList(dictionary, assignment, 16, pdos);
  }
  const entries: PdoEntry[] = [];
  for (const pdo of await readList(dictionary, assignment)) {
    entries.push(...(await readPdo(dictionary, pdo)));
  }
  const missing = wishes.needed.find((need) => !entries.some((each) => sameObject(each, need)));
  if (!missing) return entries;
  throw new DriverError(
    `${dictionary.mailbox.device.title} cannot exchange object ${hex(missing.index)} in every ` +
      'cycle. Update its firmware, or try the other mode: mode=profile or mode=cyclic.',
  );
}

async function choosePdos(dictionary: Dictionary, wishes: Wishes): Promise<number[]> {
  const usual = Array.from({ length: USUAL_PDO_COUNT }, (_, i) => wishes.firstPdo + i);
  const candidates = new Set([...usual, ...wishes.listed.map(({ index }) => index)]);
  const fixed: Pdo[] = [];
  for (const index of candidates) {
    if (await unlessRefused(fillPdo(dictionary, index, wishes))) return [index];
    const entries = await unlessRefused(readPdo(dictionary, index));
    if (entries) fixed.push({ index, entries });
  }
  return cover(wishes.needed, fixed);
}

async function fillPdo(dictionary: Dictionary, index: number, wishes: Wishes): Promise<true> {
  const pack = (entry: PdoEntry): number =>
    entry.index * 0x10000 + entry.subindex * 0x100 + entry.bits;
  const fill = (entries: readonly PdoEntry[]): Promise<true> =>
    writeList(dictionary, index, 32, entries.map(pack));
  let entries = wishes.needed;
  await fill(entries);
  // Some drives refuse an entry as it is written, and others only with the count.
  for (const extra of wishes.welcome) {
    // Others take an object that they do not have, and object only on the way to SAFE-OP.
    if ((await unlessRefused(dictionary.upload(extra))) === null) continue;
    if (await unlessRefused(fill([...entries, extra]))) entries = [...entries, extra];
    else await fill(entries);
  }
  return true;
}

/** Takes the PDO with most of what is still needed, and the least else, until none helps. */
function cover(needed: readonly PdoEntry[], pdos: readonly Pdo[]): number[] {
  const has = (pdo: Pdo, need: PdoEntry): boolean =>
    pdo.entries.some((entry) => sameObject(entry, need));
  const gain = (pdo: Pdo): number => needed.filter((need) => has(pdo, need)).length;
  const [best] = [...pdos].sort((a, b) => gain(b) - gain(a) || a.entries.length - b.entries.length);
  if (!best || gain(best) === 0) return [];
  const rest = needed.filter((need) => !has(best, need));
  return [best.index, ...cover(rest, pdos)];
}

async function readPdo(dictionary: Dictionary, index: number): Promise<PdoEntry[]> {
  return (await readList(dictionary, index)).map((packed) => ({
    index: packed >>> 16,
    subindex: (packed >> 8) & 0xff,
    bits: packed & 0xff,
  }));
}

async function readList(dictionary: Dictionary, index: number): Promise<number[]> {
  const count = Math.min(MOST_ENTRIES, (await dictionary.read({ index, subindex: 0 })) & 0xff);
  const values = [];
  for (let subindex = 1; subindex <= count; subindex++) {
    values.push(await dictionary.read({ index, subindex }));
  }
  return values;
}

/** A list can be changed only while its count is zero. */
async function writeList(
  dictionary: Dictionary,
  index: number,
  bits: number,
  values: readonly number[],
): Promise<true> {
  await setCount(dictionary, index, 0);
  for (const [i, value] of values.entries()) {
    await dictionary.write({ index, subindex: i + 1, bits }, value);
  }
  await setCount(dictionary, index, values.length);
  return true;
}

function setCount(dictionary: Dictionary, index: number, count: number): Promise<void> {
  return dictionary.write({ index, subindex: 0, bits: 8 }, count);
}
