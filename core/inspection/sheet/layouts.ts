import { InputError } from '../../input-error';
import { inMillimetres } from '../../math/units';
import { MAX_TUBES, type SheetDescription } from './description';

/** In metres. The paper gives neither. With this pitch, 13 rings just fit the TLM's reach. */
const HEX_PITCH = 0.0322;
const HEX_DIAMETER = 0.0172;
const HEX_RINGS = 13;
/** The distance between the rows of a triangular pitch, as a share of the pitch. */
const ROW_HEIGHT = Math.sqrt(3) / 2;

export interface Tube {
  id: string;
  /** Counted from 1 at the top and at the left, unless a table says otherwise. */
  row: number | null;
  column: number | null;
  /** Counted from 0 at the centre, on a sheet that has rings. */
  ring: number | null;
  x: number;
  y: number;
}

interface Layout {
  name: string;
  diameter: number;
  tubes: Tube[];
}

export function layOut(description: SheetDescription): Layout {
  switch (description.kind) {
    case 'hex547':
      return { name: 'hex547', diameter: HEX_DIAMETER, tubes: hexagon() };
    case 'grid': {
      const { pattern, pitch, diameter } = description;
      const name = `${pattern} pitch of ${inMillimetres(pitch)} mm`;
      return { name, diameter, tubes: grid(description) };
    }
    case 'table': {
      const { name, diameter, ids, rows, columns, x, y } = description;
      if ([rows, columns, x, y].some((list) => list.length !== ids.length)) {
        throw new InputError('The sheet’s lists differ in length. Give each an entry per tube.');
      }
      const tubes = ids.map((id, i) => ({
        id,
        row: rows[i],
        column: columns[i],
        ring: null,
        x: x[i],
        y: y[i],
      }));
      return { name, diameter, tubes };
    }
  }
}

/**
 * Tube h of ring n is "RnTh", which no spreadsheet takes for a date.
 * The paper's (1) and (2) place 0 ≤ h < n, at n − h/2 pitches along x
 * and h rows up. The other five sectors are that one turned by 60° each, and h counts on round.
 */
function hexagon(): Tube[] {
  const tubes: Tube[] = [];
  for (let ring = 0; ring <= HEX_RINGS; ring++) {
    for (let number = 0; number < Math.max(1, 6 * ring); number++) {
      // Whole steps along x and along 60°, in which a turn by 60° is exact.
      let up = ring && number % ring;
      let along = ring - up;
      for (let sector = ring && Math.floor(number / ring); sector > 0; sector--) {
        [along, up] = [0 - up, along + up];
      }
      tubes.push({
        id: `R${ring}T${number}`,
        row: HEX_RINGS + 1 - up,
        column: along + HEX_RINGS + 1 + Math.min(0, up),
        ring,
        x: HEX_PITCH * (along + up / 2),
        y: HEX_PITCH * ROW_HEIGHT * up,
      });
    }
  }
  return tubes;
}

function grid(description: Extract<SheetDescription, { kind: 'grid' }>): Tube[] {
  const { pattern, pitch, diameter, outline } = description;
  if (diameter >= pitch)
    throw new InputError('The tubes would overlap. Give a pitch above their diameter.');
  const height = pattern === 'square' ? pitch : ROW_HEIGHT * pitch;
  const isCircle = outline.shape === 'circle';
  const across = (spacing: number): number =>
    isCircle ? 2 * Math.floor(outline.radius / spacing + 1e-9) + 1 : 0;
  const rows = isCircle ? across(height) : outline.rows;
  const columns = isCircle ? across(pitch) + 2 : outline.columns;
  if ((isCircle ? Math.PI / 4 : 1) * rows * columns > MAX_TUBES) {
    throw new InputError(
      `That would be more than ${MAX_TUBES} tubes. Give a wider pitch or a smaller sheet.`,
    );
  }

  // A circle has a tube at its centre. A rectangle's shifted rows jut out, and count in its width.
  const middle = (columns - 1) / 2 + (pattern === 'triangular' && !isCircle && rows > 1 ? 0.25 : 0);
  const tubes: Tube[] = [];
  let row = 0;
  for (let line = 0; line < rows; line++) {
    const y = ((rows - 1) / 2 - line) * height;
    const isShifted = pattern === 'triangular' && (line + Math.floor(rows / 2)) % 2 === 1;
    const places = Array.from(
      { length: columns },
      (_, i) => (i - middle + (isShifted ? 0.5 : 0)) * pitch,
    );
    const inside = places.filter((x) => !isCircle || Math.hypot(x, y) <= outline.radius + 1e-9);
    if (inside.length > 0) row++;
    inside.forEach((x, i) =>
      tubes.push({ id: rowColumnId(row, i + 1), row, column: i + 1, ring: null, x, y }),
    );
  }
  return tubes;
}

export function rowColumnId(row: number, column: number): string {
  return `R${row}C${column}`;
}
