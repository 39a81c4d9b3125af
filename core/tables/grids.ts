import { CsvError, parse, type Options } from 'csv-parse/browser/esm/sync';
import { InputError } from '../input-error';
import { MAX_CELLS, MAX_ROWS, quoted, tooLarge, type Cell, type Table } from './table';

/** How far down a header is looked for. */
export const HEAD_ROWS = 100;
const HEAD_CHARACTERS = 2 ** 16;
const SEPARATORS = ['\t', ';', ',', '|'];
const CSV_DIALECT: Options = {
  record_delimiter: '\n',
  ltrim: true,
  // For inches: X (") and 5" dent.
  relax_quotes: true,
  relax_column_count: true,
};

/** One way to see a table as rows of cells: a worksheet, or the text divided at one separator. */
export interface Grid {
  worksheet: string | null;
  separator: string | null;
  /** The first rows, which are cheap to get. */
  head: Cell[][];
  /**
   * Every row, blank ones too, so that an index + 1 is the number that a spreadsheet shows.
   * Knowing how many cells most rows have makes it quicker.
   */
  rows(usualWidth?: number): Cell[][];
}

export function gridsOf({ content, answers }: Table): Grid[] {
  if (typeof content === 'string') return textGrids(content);
  const chosen = content.filter(({ name }) => name === (answers.worksheet ?? name));
  if (chosen.length === 0) {
    const names = content.map(({ name }) => quoted(name)).join(', ');
    throw new InputError(`The workbook has no such worksheet. Choose one of ${names}.`);
  }
  return chosen.map(({ name, rows }) => ({
    worksheet: name,
    separator: null,
    head: rows.slice(0, HEAD_ROWS),
    rows: () => rows,
  }));
}

function textGrids(content: string): Grid[] {
  const unmarked = content.replace(/^\uFEFF/, '');
  const declaration = /^"?sep=([^\r\n])[^\r\n]*/i.exec(unmarked);
  const text = withoutEmptyEnd(
    unmarked
      .slice(declaration?.[0].length)
      .replace(/\r\n?/g, '\n')
      // The fence round a table that was copied from a chat.
      .replace(/^```\w*$/gm, ''),
  );
  requireCount(text, '\n', MAX_ROWS, 'rows');
  return (declaration ? [declaration[1]] : SEPARATORS).map((separator) => ({
    worksheet: null,
    separator,
    head: divideHead(text.slice(0, HEAD_CHARACTERS), separator),
    rows(usualWidth = 1) {
      requireCount(text, separator, MAX_CELLS, 'cells');
      return divide(text, separator, usualWidth);
    },
  }));
}

/** Excel can write a million rows of bare separators, and DOS ended a file with Ctrl-Z. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n,;\0\x1A'.includes(text[end - 1])) end--;
  const lineEnd = text.indexOf('\n', end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

function requireCount(text: string, mark: string, most: number, things: string): void {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (++count >= most) throw tooLarge(`${most} ${things}`);
  }
}

/** A trial, in which a wrong separator or a cut through a quoted cell is no fault. */
function divideHead(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  const keep = (row: string[]): undefined => void rows.push(row);
  try {
    parse(text, { ...CSV_DIALECT, delimiter, to: HEAD_ROWS, on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}

function divide(text: string, delimiter: string, usualWidth: number): string[][] {
  if (!text.includes('"')) return text.split('\n').map((line) => line.split(delimiter));
  // The parser builds an error for each row that is not as long as the first, even if it is told to
  // allow them. Under a title that would be every row, and would take seconds.
  const pattern = `${delimiter.repeat(usualWidth - 1)}\n`;
  try {
    return parse(pattern + text, { ...CSV_DIALECT, delimiter }).slice(1);
  } catch (error) {
    throw error instanceof CsvError ? unclosedQuote(Number(error.records)) : error;
  }
}

export function unclosedQuote(rowNumber: number): InputError {
  return new InputError(
    `Row ${rowNumber}: a cell starts with a quote (") that is not closed. Close it, or remove it.`,
  );
}
