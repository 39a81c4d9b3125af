import { InputError } from '../input-error';
import { cellText, folded, isBlank, keyword } from './cell-text';
import { unclosedQuote } from './grids';
import type { Header } from './header';
import { quoted, type Cell } from './table';
import { findUnits } from './units';

export interface Row {
  /** As a spreadsheet shows it, counted from 1. */
  number: number;
  cells: Cell[];
}

interface Records {
  titles: string[];
  /** The row of units that some tables have under their header. Empty if there is none. */
  units: string[];
  rows: Row[];
  warnings: string[];
}

const SUMMARY_LABEL = /^((grand|sub)?totals?|sum|summe|gesamt|somme|average|mean|mittelwert)$/;

/** The rows under a header that hold data, each checked to line up with it. */
export function recordsUnder<Key extends string>(
  { grid, index }: Header<Key>,
  measureIndices: number[],
  isExact = false,
): Records {
  const all = grid.rows(grid.head[index].length);
  const titles = all[index].map(cellText);
  const isHeaderAgain = (cells: Cell[]): boolean =>
    titles.every((title, i) => title === cellText(cells[i]));
  const rows = all
    .map((cells, i) => ({ number: i + 1, cells }))
    .slice(index + 1)
    .filter(({ cells }) => !isBlank(cells) && !isHeaderAgain(cells));

  const units = rows.length > 0 && isUnitsRow(rows[0]) ? rows[0].cells.map(cellText) : [];
  if (units.length > 0) rows.shift();
  if (rows.length === 0) {
    throw new InputError(`There is nothing under the header in row ${index + 1}. Add the rows.`);
  }

  if (!isExact) rows.slice(1).forEach(requireNoSummary);

  const { separator } = grid;
  if (separator === null) return { titles, units, rows, warnings: [] };
  const width = titledWidth(titles);
  for (const row of rows) {
    if (separator === ',' && row.cells.length > titles.length) {
      requireNoSplitNumber(row, measureIndices, width);
    }
    requireAligned(row, width, separator);
  }
  const short = rows.find(({ cells }) => cells.length < width);
  const warnings = short
    ? [`Row ${short.number} has fewer cells than the header. Check that it is not cut off.`]
    : [];
  return { titles, units, rows, warnings };
}

/** Sums of angles or of lengths can be in range, and would be a place that nobody meant. */
function requireNoSummary({ number, cells }: Row): void {
  const label = cellText(cells.find((cell) => cellText(cell) !== ''));
  if (/^[\d+-]/.test(label) || !SUMMARY_LABEL.test(keyword(label))) return;
  throw new InputError(
    `Row ${number}: ${quoted(label)} looks like a summary of the rows above. ` +
      'Remove the row, or give it another name.',
  );
}

/** A column that has no unit may have a dash there, and Markdown rules off a header so. */
function isUnitsRow({ cells }: Row): boolean {
  const texts = cells.map(cellText);
  const isUnit = (text: string): boolean => findUnits(text).length > 0;
  if (texts.every((text) => /^[-:]*$/.test(folded(text)))) return true;
  return texts.some(isUnit) && texts.every((text) => isUnit(text) || !/\d/.test(keyword(text)));
}

function titledWidth(titles: string[]): number {
  let width = titles.length;
  while (width > 0 && titles[width - 1] === '') width--;
  return width;
}

/** An unquoted 1,5 pushes the rest of its row along, even if all that falls off the end is empty. */
function requireNoSplitNumber(
  { number, cells }: Row,
  measureIndices: number[],
  width: number,
): void {
  // If the row ends in a number, as it should, what follows is only a separator too many.
  if (measureIndices.includes(width - 1) && isBlank(cells.slice(width))) return;
  const split = measureIndices
    .map((i) => `${cellText(cells[i])},${cellText(cells[i + 1])}`)
    .find((pair) => /^\D?\d+,\d/.test(pair));
  if (split === undefined) return;
  throw new InputError(
    `Row ${number} has more cells than the header, so ${quoted(split)} may be one number. ` +
      'Write it with a decimal point and no other mark, or remove the extra cells.',
  );
}

function requireAligned({ number, cells }: Row, width: number, separator: string): void {
  const extra = cells.slice(width).map(cellText).find(Boolean);
  if (extra !== undefined) {
    throw new InputError(
      `Row ${number} has more cells than the header: ${quoted(extra)} is under no title. ` +
        'Give each column a title, and put quotes round any text that has the separator in it.',
    );
  }
  // A stray quote runs on to the next one, and the rows between would vanish into a note.
  for (const cell of cells) {
    if (typeof cell !== 'string' || !cell.includes('\n')) continue;
    const looksLikeRow = (line: string): boolean =>
      line.split(separator).length >= width && (width === 1 || /\d/.test(line));
    if (cell.split('\n').slice(1).some(looksLikeRow)) throw unclosedQuote(number);
  }
}
