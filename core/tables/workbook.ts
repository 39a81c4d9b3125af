import { strFromU8, strToU8, Unzip, UnzipInflate, unzipSync, zipSync, type Unzipped } from 'fflate';
import readXlsx from 'read-excel-file/universal';
import { errorMessage, InputError } from '../input-error';
import {
  MAX_CELLS,
  MAX_ROWS,
  MAX_TABLE_BYTES,
  MAX_UNPACKED_BYTES,
  MAX_WORKSHEETS,
  tooLarge,
} from './table';
import type { Cell, Worksheet } from './table';

/** Deflate packs at most 1,032 to 1, so a piece of this size unpacks to 17 MB at the most. */
const PIECE_BYTES = 2 ** 14;
/** Excel's last row. A worksheet may list empty ones down to it, for their colour alone. */
const LAST_ROW = 2 ** 20;

/** The worksheets of an .xlsx file, with the values that its formulas had when it was saved. */
export async function readWorkbook(bytes: Uint8Array): Promise<Worksheet[]> {
  try {
    requireUnpackedSize(bytes);
    const parts = unpack(bytes);
    vetContents(parts);
    vetWorksheets(parts);
    // The library sets no limits, and unpacks in workers that the screen's policy forbids.
    const sheets = await readXlsx(zipSync(parts, { level: 0 }).buffer);
    const worksheets = sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(toCell)),
    }));
    requireTextSize(worksheets);
    return worksheets;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `The workbook is damaged (${errorMessage(error).slice(0, 120)}). Save it again, as .xlsx or CSV.`,
    );
  }
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  // All that is left is a date, whose JSON starts with its day in UTC.
  return value === null ? '' : JSON.stringify(value).slice(1, 11);
}

function isXml(path: string): boolean {
  return /\.(xml|rels)$/.test(path);
}

function requireWithinLimit(unpackedBytes: number): void {
  if (unpackedBytes <= MAX_UNPACKED_BYTES) return;
  throw tooLarge(`${MAX_UNPACKED_BYTES / 2 ** 20} MB when unpacked`);
}

/** Counts what really comes out, as an archive can understate it. */
function requireUnpackedSize(bytes: Uint8Array): void {
  let total = 0;
  const archive = new Unzip((part) => {
    if (!isXml(part.name)) return;
    requireWithinLimit(part.originalSize ?? 0);
    // Damage is left for `unpack` to find, which goes by the archive's directory.
    part.ondata = (error, piece) => (total += error ? 0 : piece.length);
    part.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    archive.push(bytes.subarray(start, start + PIECE_BYTES));
    requireWithinLimit(total);
  }
}

function unpack(bytes: Uint8Array): Unzipped {
  let total = 0;
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!isXml(name)) return false;
      requireWithinLimit((total += Math.max(size, originalSize)));
      return true;
    },
  });
}

function vetContents(parts: Unzipped): void {
  const path = Object.keys(parts).find((name) => name.endsWith('workbook.xml'));
  if (path === undefined) {
    throw new InputError('This archive is no .xlsx workbook. Save the table as .xlsx or CSV.');
  }
  const listed = strFromU8(parts[path]).split(/<(?:\w+:)?sheet\s/, MAX_WORKSHEETS + 2).length - 1;
  if (listed > MAX_WORKSHEETS) throw tooLarge(`${MAX_WORKSHEETS} worksheets`);
}

/** A text is stored once however many cells show it, so a small file can hold any amount. */
function requireTextSize(worksheets: Worksheet[]): void {
  let characters = 0;
  for (const cells of worksheets.flatMap(({ rows }) => rows)) {
    for (const cell of cells) characters += typeof cell === 'string' ? cell.length : 0;
  }
  if (characters > MAX_TABLE_BYTES) throw tooLarge(`${MAX_TABLE_BYTES / 2 ** 20} MB of text`);
}

/** Refuses what would fill the memory, and keeps a failed formula from reading as an empty cell. */
function vetWorksheets(parts: Unzipped): void {
  let cells = 0;
  for (const [path, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (!xml.includes('sheetData')) continue;
    cells += filledArea(xml);
    if (cells > MAX_CELLS) throw tooLarge(`${MAX_CELLS} cells`);
    const vetted = xml.replace(/(<(?:\w+:)?c\s[^<>]*\bt=)["']e["']/g, '$1"str"').replace(
      /<c (r="\w+")[^<>]*><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      // An empty text is a result. An empty number is a formula that was never worked out.
      (cell, address: string) =>
        cell.includes('t="str"') ? cell : `<c ${address} t="str"><v>#UNCALCULATED</v></c>`,
    );
    if (vetted !== xml) parts[path] = strToU8(vetted);
  }
}

/** The library fills the rectangle from A1 to the furthest cell that holds anything. */
function filledArea(xml: string): number {
  let [rows, columns] = [0, 0];
  const addressed = /<(?:\w+:)?(c|row)\s(?:[^<>]*\s)?r=["']([A-Z]*)([^"']*)["'][^<>]*>/g;
  for (const [tag, kind, letters, digits] of xml.matchAll(addressed)) {
    const row = Number(digits);
    const isFilled = kind === 'c' && !tag.endsWith('/>');
    if (row > (isFilled ? MAX_ROWS : LAST_ROW)) throw tooLarge(`${MAX_ROWS} rows`);
    if (!isFilled) continue;
    let column = 0;
    for (const letter of letters) column = 26 * column + parseInt(letter, 36) - 9;
    rows = Math.max(rows, row);
    columns = Math.max(columns, column);
  }
  return rows * columns;
}
