import { inMillimetres } from '../../math/units';
import type { Point } from '../sheet/point-grid';
import type { Sheet, Tube } from '../sheet/sheet';
import { drawMarks, MARK_RADIUS, markOf, MARKS, type Mark } from './marks';
import { markup, type Markup } from './markup';
import type { Summary } from './summary';
import { whole } from './wording';

/** The map's units, in which marks leave room between the rows for a name. */
const PITCH = 3.8 * MARK_RADIUS;
const RING_RADIUS = 1.6 * MARK_RADIUS;
/** As shares of the map's span: the height of its lettering, and the least radius that shows. */
const LETTERING = 1 / 75;
const VISIBLE_RADIUS = 1 / 170;
/** More would hide the tubes, or each other. */
const MOST_ENLARGED = 400;
const MOST_NAMED = 40;
const MOST_ROWS_NUMBERED = 40;
const LONGEST_NAME = 12;

/** The sheet as it is drawn: x to the right, y up, and its top left at the origin. */
class Drawing {
  readonly unitsPerMetre: number;
  readonly width: number;
  readonly height: number;
  readonly span: number;
  readonly lettering: number;
  /** The factor by which a mark must grow to be seen. */
  readonly enlargement: number;

  private readonly left: number;
  private readonly top: number;

  constructor({ tubes, pitch, diameter }: Sheet) {
    const most = (measure: (tube: Tube) => number): number =>
      tubes.reduce((found, tube) => Math.max(found, measure(tube)), -Infinity);
    // A table may have tubes on top of each other, and so no pitch.
    this.unitsPerMetre = PITCH / (pitch > 0 ? pitch : diameter);
    this.left = -most(({ x }) => -x);
    this.top = most(({ y }) => y);
    [this.width, this.height] = this.place({ x: most(({ x }) => x), y: -most(({ y }) => -y) });
    this.span = Math.max(this.width, this.height, 16 * PITCH);
    this.lettering = Math.round(LETTERING * this.span);
    this.enlargement = Math.max(
      1,
      Math.round((10 * VISIBLE_RADIUS * this.span) / MARK_RADIUS) / 10,
    );
  }

  place({ x, y }: Point): [number, number] {
    const { left, top, unitsPerMetre } = this;
    return [Math.round((x - left) * unitsPerMetre), Math.round((top - y) * unitsPerMetre)];
  }
}

/** The sheet with a mark on every tube, and its legend. */
export function mapFigure({ record, tubes }: Summary): Markup {
  const drawing = new Drawing(record.sheet);
  const groups = new Map<Mark, Tube[]>(Object.values(MARKS).map((mark) => [mark, []]));
  for (const tube of tubes) groups.get(markOf(tube))?.push(tube.tube);
  const used = [...groups].filter(([, marked]) => marked.length > 0);

  const layers = used.map(([mark, marked]) => {
    const scale = !mark.isBackground && marked.length <= MOST_ENLARGED ? drawing.enlargement : 1;
    const centres = marked.map((tube) => drawing.place(tube));
    return markup`<g aria-label="${mark.name}">${drawMarks(mark, centres, scale)}</g>\n`;
  });
  const landmarks = [...new Set(record.checks.map(({ entry }) => entry.landmark))]
    .filter((id) => record.sheet.has(id))
    .map((id) => record.sheet.tube(id));
  const exceptions = groups.get(MARKS.exception) ?? [];
  const named = new Set([...landmarks, ...(exceptions.length <= MOST_NAMED ? exceptions : [])]);

  const { width, height, span, lettering } = drawing;
  const margin = 4 * lettering + PITCH;
  const box = [(width - span) / 2 - margin, -margin / 2, span + 2 * margin, height + 1.5 * margin];
  const key = (drawn: Markup, text: string): Markup =>
    markup`<li><svg viewBox="-18 -18 36 36" aria-hidden="true">${drawn}</svg>${text}</li>`;
  const legend = used.map(([mark, { length }]) =>
    key(drawMarks(mark, [[0, 0]]), `${mark.name}: ${whole(length)}`),
  );
  if (landmarks.length > 0) legend.push(key(ring([0, 0], 1), 'Landmark'));

  return markup`<figure>
<svg class="map" role="img" aria-label="Map of the tube sheet" viewBox="${box.join(' ')}" font-size="${lettering}">
${layers}${landmarks.map((tube) => ring(drawing.place(tube), drawing.enlargement))}
${rowNumbers(record.sheet, drawing)}${[...named].map((tube) => name(tube, drawing, landmarks.includes(tube)))}
${scaleBar(drawing, height + 0.8 * margin)}</svg>
<figcaption><ul class="legend">${legend}</ul><p class="quiet">Each tube has one mark, and a finding or a plug takes the place of its state.</p></figcaption></figure>`;
}

function ring([x, y]: [number, number], scale: number): Markup {
  const radius = Math.round(RING_RADIUS * scale);
  return markup`<circle cx="${x}" cy="${y}" r="${radius}" fill="none" stroke="#19202a" stroke-width="${2 * scale}" pathLength="24" stroke-dasharray="2 1"/>`;
}

function name(tube: Tube, drawing: Drawing, isRinged: boolean): Markup | null {
  if (tube.id.length > LONGEST_NAME) return null;
  const [x, y] = drawing.place(tube);
  const radius = (isRinged ? RING_RADIUS + 2 : MARK_RADIUS + 1) * drawing.enlargement;
  const below = Math.round(y + radius + 0.8 * drawing.lettering);
  return markup`<text class="name" x="${x}" y="${below}" stroke-width="${drawing.lettering / 4}">${tube.id}</text>`;
}

/** Down the left edge, if the rows run across the page. */
function rowNumbers({ tubes }: Sheet, drawing: Drawing): Markup[] {
  const heights = new Map<number, number>();
  for (const tube of tubes) {
    if (tube.row === null) continue;
    const [, y] = drawing.place(tube);
    if (Math.abs((heights.get(tube.row) ?? y) - y) > MARK_RADIUS) return [];
    if (!heights.has(tube.row)) heights.set(tube.row, y);
  }
  const every = roundNumber(Math.max(1, (2.5 * heights.size) / MOST_ROWS_NUMBERED));
  const x = -MARK_RADIUS - drawing.lettering;
  return [...heights]
    .filter(([row]) => row % every === 0)
    .map(([row, y]) => markup`<text class="row" x="${x}" y="${y}">Row ${row}</text>`);
}

function scaleBar({ width, span, lettering, unitsPerMetre }: Drawing, y: number): Markup {
  const metres = roundNumber(span / 5 / unitsPerMetre);
  const length = Math.round(metres * unitsPerMetre);
  const left = (width - span) / 2;
  const tick = lettering / 2;
  return markup`<path d="M${left} ${y - tick}v${tick}h${length}v${-tick}" fill="none" stroke="#19202a" stroke-width="${lettering / 10}"/>
<text x="${left + length + lettering}" y="${y}">${inMillimetres(metres)} mm. The sheet’s X is to the right, and its Y is up.</text>`;
}

/** The greatest of 1, 2 and 5 times a power of ten that is not above `most`. */
function roundNumber(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}
