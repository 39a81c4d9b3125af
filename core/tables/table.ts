import { excerpt, InputError } from '../input-error';

/** Well above real use: the largest tube sheet fills a fraction of each. */
export const MAX_TABLE_BYTES = 32 * 2 ** 20;
export const MAX_UNPACKED_BYTES = 128 * 2 ** 20;
export const MAX_ROWS = 250_000;
export const MAX_CELLS = 5_000_000;
export const MAX_WORKSHEETS = 256;

/** Only a workbook has numbers. Its dates become text, as 2026-01-31. */
export type Cell = string | number;

export interface Worksheet {
  name: string;
  rows: Cell[][];
}

/** What the operator has said, for a table that does not say it itself. */
export interface TableAnswers {
  /** Of lengths: "mm", "in" and so on. */
  unit?: string;
  /** "deg" or "rad". */
  angleUnit?: string;
  /** "point" or "comma". */
  decimal?: string;
  worksheet?: string;
  /** The code page of a file that is not Unicode, such as "windows-1251". */
  encoding?: string;
  /** Of a Denavit-Hartenberg table: "standard" or "modified". */
  convention?: string;
  /** What three angles in a table of poses are: "vector", "rpy", "zyz" and so on. */
  rotation?: string;
  /** "once", if a tube that a list repeats is no slip for another. */
  repeats?: string;
}

/** Decoded, but not yet divided: the header that an import looks for settles the separator. */
export interface Table {
  content: string | Worksheet[];
  answers: TableAnswers;
  warnings: string[];
}

/** To answer, read the table again with `{ ...answers, [key]: choice.value }`. */
export interface TableQuestion {
  key: keyof TableAnswers;
  prompt: string;
  choices: { value: string; label: string }[];
}

/** Bad input that the operator can settle without editing the file. */
export class UnclearTable extends InputError {
  constructor(
    cause: string,
    readonly question: TableQuestion,
  ) {
    super(`${cause} ${question.prompt}`);
  }
}

export function tooLarge(amount: string): InputError {
  return new InputError(
    `The table has more than ${amount}. Save only the rows and columns that are needed.`,
  );
}

export function requireTableSize(bytes: number): void {
  if (bytes > MAX_TABLE_BYTES) throw tooLarge(`${MAX_TABLE_BYTES / 2 ** 20} MB`);
}

/** A cell or a title, for a message. */
export function quoted(text: string): string {
  return excerpt(text, 40);
}
