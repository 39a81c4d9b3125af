import { InputError } from '../input-error';
import { cellText, exactCellText, keyword } from './cell-text';
import { findHeader, missingHeader, type Column, type Header, type TableSpec } from './header';
import { parseNumeral, parsePiMultiple, type DecimalMark, type Numeral } from './numerals';
import { recordsUnder, type Row } from './records';
import { quoted, UnclearTable, type Cell, type Table } from './table';
import { answeredUnit, findUnits, symbolsOf, toSi, unitQuestion } from './units';
import type { Quantity, Unit } from './units';

export type { Row } from './records';

const LISTED_TITLES = 10;

/** Finds an import's columns in a table. Throws an InputError if its header is not there. */
export function readColumns<Key extends string>(table: Table, spec: TableSpec<Key>): Columns<Key> {
  const header = findHeader(table, spec);
  if (!header) throw missingHeader(table, spec);
  return new Columns(table, spec, header);
}

/** A table's rows, read by column. What cannot be read for certain is an error naming the cell. */
export class Columns<Key extends string> {
  readonly rows: readonly Row[];
  readonly warnings: string[];

  private readonly columns = new Map<Key, Column>();
  private readonly statedUnits = new Map<Key, Unit[]>();
  /** A cell that shows each decimal mark beyond doubt, as 0,5 does and 1,234 does not. */
  private readonly proofs: Partial<Record<DecimalMark, Row>> = {};

  constructor(
    private readonly table: Table,
    private readonly spec: TableSpec<Key>,
    private readonly header: Header<Key>,
  ) {
    const measureIndices = [...header.matches]
      .filter(([key]) => spec.columns[key].isMeasure)
      .map(([, [{ index }]]) => index);
    const { titles, units, rows, warnings } = recordsUnder(header, measureIndices, spec.isExact);
    this.rows = rows;
    this.warnings = [...table.warnings, ...warnings];
    for (const [key, [column, rival]] of header.matches) {
      const { isMeasure } = spec.columns[key];
      if (rival && (isMeasure || keyword(rival.title) === keyword(column.title))) {
        throw new InputError(
          `Row ${header.index + 1}: ${quoted(column.title)} and ${quoted(rival.title)} ` +
            'name the same thing. Remove or rename one of the two columns.',
        );
      }
      this.columns.set(key, column);
      if (!isMeasure) continue;
      this.statedUnits.set(key, this.unitsStated(column, units[column.index] ?? ''));
      this.findProofs(column);
    }
    const used = new Set(Array.from(this.columns.values(), ({ index }) => index));
    const unused = titles.filter((title, index) => title !== '' && !used.has(index)).map(quoted);
    if (unused.length > 0) {
      const more = unused.length > LISTED_TITLES ? ' and more' : '';
      this.warnings.push(`Columns not read: ${unused.slice(0, LISTED_TITLES).join(', ')}${more}.`);
    }
  }

  has(key: Key): boolean {
    return this.columns.has(key);
  }

  /** As the table has it. Empty if there is no such column. */
  title(key: Key): string {
    return this.columns.get(key)?.title ?? '';
  }

  /** What stands above the header, after the worksheet's name, a row to a line. */
  get caption(): string {
    const { grid, index } = this.header;
    const lines = grid.head.slice(0, index).map((cells) => cells.map(cellText).join(' '));
    return [grid.worksheet ?? '', ...lines].join('\n');
  }

  /** An error that names the cell. `problem` gives the cause and the cure. */
  fault(row: Row, key: Key, problem: string): InputError {
    return new InputError(`${this.place(row, key)}: ${problem}`);
  }

  /** Empty if the cell is, or if the table has no such column. */
  text(row: Row, key: Key): string {
    const cell = this.cell(row, key);
    return this.spec.isExact ? exactCellText(cell) : cellText(cell);
  }

  /** As `text`, without the line breaks that make it fit its cell. */
  line(row: Row, key: Key): string {
    const text = this.text(row, key);
    return this.spec.isExact ? text : text.replace(/\s+/g, ' ');
  }

  /** Null if the cell is empty. 12.0 is 12, but 1.000 could be either 1 or 1000. */
  wholeNumber(row: Row, key: Key): number | null {
    const text = this.text(row, key);
    if (text === '') return null;
    const { point = null, comma = null, unit = null } = parseNumeral(text) ?? {};
    const value = point ?? comma;
    if (Number.isSafeInteger(value) && (comma ?? value) === value && !unit) return value;
    throw this.fault(row, key, `${quoted(text)} is no plain whole number. Write one, such as 12.`);
  }

  /** In SI units. `text` is the part of the cell to read, if not all of it. */
  measure(row: Row, key: Key, quantity: Quantity, text?: string): number {
    const { value, unit } = this.read(row, key, text);
    return toSi(value, this.unit(row, key, quantity, unit)) || 0;
  }

  /** A number that has no unit, such as a part of a quaternion. */
  plainNumber(row: Row, key: Key): number {
    const { value, unit } = this.read(row, key);
    if (!unit) return value;
    throw this.fault(row, key, `this number has no unit. Remove the ${unit.symbol}.`);
  }

  private read(row: Row, key: Key, part?: string): { value: number; unit: Unit | null } {
    const cell = this.cell(row, key);
    if (typeof cell === 'number') return { value: cell, unit: null };
    const text = part ?? cellText(cell);
    const numeral = parseNumeral(text) ?? parsePiMultiple(text);
    if (numeral) return { value: this.value(row, key, numeral), unit: numeral.unit };
    const cause = text === '' ? 'the cell is empty' : `${quoted(text)} is not a number`;
    throw this.fault(row, key, `${cause}. Write one, such as -12.5, or remove the row.`);
  }

  private cell({ cells }: Row, key: Key): Cell | undefined {
    const column = this.columns.get(key);
    return column && cells[column.index];
  }

  private place(row: Row, key: Key): string {
    const column = this.columns.get(key);
    return `Row ${row.number}${column ? `, column ${quoted(column.title)}` : ''}`;
  }

  private unitsStated({ title, unitText }: Column, underTitle: string): Unit[] {
    const [inTitle, below] = [findUnits(unitText), findUnits(underTitle)];
    if (inTitle.length === 0) return below;
    const other = below.find((unit) => !inTitle.includes(unit));
    if (!other) return inTitle;
    throw new InputError(
      `The column ${quoted(title)} has ${other.symbol} under its title. Correct one of the two.`,
    );
  }

  private unit(row: Row, key: Key, quantity: Quantity, inCell: Unit | null): Unit {
    const inColumn = this.statedUnits.get(key) ?? [];
    const stated = inColumn.find((unit) => unit.quantity === quantity);
    if (stated && inCell && stated !== inCell) {
      const cause = `the cell is in ${inCell.symbol}, but its column in ${stated.symbol}`;
      throw this.fault(row, key, `${cause}. Correct one of the two.`);
    }
    const answered = answeredUnit(this.table.answers, quantity);
    // A sliding joint's cell may say mm in a column of degrees.
    const unit = stated ?? inCell ?? inColumn.at(0) ?? answered;
    if (!unit) {
      throw new UnclearTable(
        `${this.place(row, key)}: neither the title nor the cell gives a known unit.`,
        unitQuestion(quantity),
      );
    }
    if (stated && answered && answered !== stated) {
      const warning = `Where the table says ${stated.symbol}, that was used in place of ${answered.symbol}.`;
      if (!this.warnings.includes(warning)) this.warnings.push(warning);
    }
    if (unit.quantity === quantity) return unit;
    const cure = `Give one of ${symbolsOf(quantity).join(', ')}.`;
    throw this.fault(row, key, `${unit.symbol} is no unit of ${quantity}. ${cure}`);
  }

  private findProofs({ index }: Column): void {
    for (const row of this.rows) {
      const cell = row.cells[index];
      if (typeof cell !== 'string') continue;
      const couldProve = (mark: DecimalMark, sign: string): boolean =>
        !this.proofs[mark] && cell.includes(sign);
      if (!couldProve('point', '.') && !couldProve('comma', ',')) continue;
      const numeral = parseNumeral(cellText(cell));
      if (numeral?.comma === null) this.proofs.point ??= row;
      if (numeral?.point === null) this.proofs.comma ??= row;
    }
  }

  private value(row: Row, key: Key, { point, comma }: Numeral): number {
    if (point !== null && point === comma) return point;
    const text = this.text(row, key);
    const { decimal } = this.table.answers;
    if (decimal === 'point' || decimal === 'comma') {
      const value = decimal === 'point' ? point : comma;
      if (value !== null) return value;
      const cause = `${quoted(text)} is not written with a decimal ${decimal}`;
      throw this.fault(row, key, `${cause}. Use one decimal mark throughout.`);
    }

    const { proofs } = this;
    if (proofs.point && proofs.comma) {
      throw new InputError(
        `Row ${proofs.point.number} has a decimal point, and row ${proofs.comma.number} a decimal ` +
          'comma. Use one decimal mark throughout.',
      );
    }
    if (point === null || comma === null) return point ?? comma ?? NaN;

    // The mark in 1,234 is taken for the decimal one if the table shows it to be, and is never
    // taken for a thousands mark unasked. Whoever separates cells by commas writes decimal points.
    const hasPoint = Math.abs(point) < Math.abs(comma);
    if (!hasPoint && proofs.comma) return comma;
    const isCommaSeparated = this.header.grid.separator === ',';
    if (hasPoint && (proofs.point || (isCommaSeparated && !proofs.comma))) return point;
    throw new UnclearTable(
      `${this.place(row, key)}: ${quoted(text)} could be ${point} or ${comma}.`,
      {
        key: 'decimal',
        prompt: 'Which is the table’s decimal mark?',
        choices: [
          { value: 'point', label: `A point: it is ${point}` },
          { value: 'comma', label: `A comma: it is ${comma}` },
        ],
      },
    );
  }
}
