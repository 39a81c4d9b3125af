import type { Cell } from './table';

const PLAIN = /^[\w.+-]*$/;
/** What our own export puts before a text that a spreadsheet could take for a formula. */
const FORMULA_GUARD = /(^|[;\t\r\n])'/g;
const TERMINAL_COLOUR = /\p{Cc}\[[\d;]*m/gu;

/** A cell as the user meant it, without what programs add round a text or hide in it. */
export function cellText(cell: Cell | undefined): string {
  if (cell === undefined) return '';
  if (typeof cell === 'number') return String(cell);
  if (PLAIN.test(cell)) return cell;
  return (
    cell
      // How other programs keep a spreadsheet from reading 007 as a number.
      .replace(/^="([^"]*)"$/, '$1')
      // A space after the closing quote makes the parser keep both quotes.
      .replace(/^"([^"]*)" +$/, '$1')
      .replace(FORMULA_GUARD, '$1')
      .replace(TERMINAL_COLOUR, '')
      .replace(/(?![\t\n])[\p{Cc}\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF]/gu, '')
      .replace(/[\u00A0\u2007\u202F]/g, ' ')
      .normalize('NFC')
      .trim()
  );
}

/** A cell of our own export, as it was before it was written. */
export function exactCellText(cell: Cell | undefined): string {
  return String(cell ?? '')
    .replace(FORMULA_GUARD, '$1')
    .trim();
}

export function isBlank(cells: readonly Cell[]): boolean {
  return cells.every((cell) => cellText(cell) === '');
}

/** Full-width characters as ordinary ones, every dash as a hyphen, and lower case. */
export function folded(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .toLowerCase();
}

/** For comparing titles and keywords: only the letters and digits count, without their accents. */
export function keyword(text: string): string {
  return folded(text)
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '');
}
