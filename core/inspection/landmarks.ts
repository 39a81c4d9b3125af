import { DEGREE, FULL_TURN, MILLIMETRE } from '../math/units';
import { PointGrid, separation, type Point } from './sheet/point-grid';
import type { Sheet, Tube } from './sheet/sheet';

/** A straight edge leaves 180° round a tube empty, and the bluntest corner of a lattice 225°. */
const CORNER_OPENING = 200 * DEGREE;
/** Places that are nearer than this share of the pitch look the same. */
const SAME_PLACE = 0.25;
/** The short list has the best plug and corner of each of this many zones across, and down. */
const ZONES = 4;
const SPOTS_PER_LISTED_PLUG = 2;
const DIRECTIONS = [
  'to the right',
  'up and to the right',
  'straight up',
  'up and to the left',
  'to the left',
  'down and to the left',
  'straight down',
  'down and to the right',
];

/** A position check puts the probe on `tube`, from where the operator looks for `landmark`. */
interface CheckSpot {
  landmark: string;
  tube: string;
}

type Plugs = Iterable<string>;

/** True for a plug or a corner at which an error of a whole pitch, in any direction, would show. */
export function isLandmark(sheet: Sheet, plugs: Plugs, id: string): boolean {
  return sheet.has(id) && new Survey(sheet, plugs).isLandmark(sheet.tube(id));
}

/** The ids of all landmarks: plugs, the loneliest first, and then corners, the sharpest first. */
export function landmarks(sheet: Sheet, plugs: Plugs): string[] {
  const survey = new Survey(sheet, plugs);
  return [...survey.plugLandmarks(), ...survey.cornerLandmarks()].map(({ id }) => id);
}

/**
 * Where the probe can stand for a position check, best first: on a corner, or on an open tube
 * beside a plug, and outside every clearance. With none `chosen`, a few from all over the sheet,
 * so that an arm finds one in its reach. Plugs lead, as a sheet's corners resemble each other.
 */
export function checkSpots(
  sheet: Sheet,
  plugs: Plugs,
  clearance: number,
  chosen: string | null,
): CheckSpot[] {
  const survey = new Survey(sheet, plugs);
  if (chosen !== null) {
    const landmark = sheet.tube(chosen);
    return survey.isLandmark(landmark) ? survey.spots(landmark, clearance) : [];
  }
  const zoneOf = zoning(sheet.tubes);
  return [survey.plugLandmarks(), survey.cornerLandmarks()].flatMap((ranked) => {
    const served = new Set<number>();
    return ranked.flatMap((landmark) => {
      if (served.has(zoneOf(landmark))) return [];
      const spots = survey.spots(landmark, clearance);
      if (spots.length > 0) served.add(zoneOf(landmark));
      return spots.slice(0, SPOTS_PER_LISTED_PLUG);
    });
  });
}

/** What the operator should see at a spot, if the arm is where it is believed to be. */
export function describeSpot(sheet: Sheet, plugs: Plugs, spot: CheckSpot): string {
  const tube = sheet.tube(spot.tube);
  if (spot.landmark === spot.tube) {
    const { middle } = widestOpening(tube, neighbours(sheet, tube));
    const count = sheet.grid.within(tube, (1 + SAME_PLACE) * sheet.pitch).length - 1;
    return (
      `The probe should be centred on corner tube ${tube.id}, which has ` +
      `${count === 1 ? '1 tube' : `${count} tubes`} right next to it, and none beyond it ` +
      `(${directionName(middle)} on the map).`
    );
  }
  const landmark = sheet.tube(spot.landmark);
  const inSight = new Survey(sheet, plugs).plugsAround(tube, sight(sheet, tube, landmark));
  const places = [landmark, ...inSight.filter((plug) => plug !== landmark)].map((plug) => {
    const gap = separation(tube, plug);
    const where =
      gap < (1 + SAME_PLACE) * sheet.pitch
        ? 'next to it'
        : `${Math.round(gap / MILLIMETRE)} mm away`;
    return `plug ${plug.id} ${where} (${directionName(bearing(tube, plug))} on the map)`;
  });
  return (
    `The probe should be centred on open tube ${tube.id}, with ${places.join(', ')}, ` +
    'and no other plug as near.'
  );
}

/** A sheet with its plugs. */
class Survey {
  private readonly plugs: Set<Tube>;
  private readonly plugGrid: PointGrid<Tube>;

  constructor(
    private readonly sheet: Sheet,
    plugs: Plugs,
  ) {
    this.plugs = new Set(Array.from(plugs, (id) => sheet.tube(id)));
    this.plugGrid = new PointGrid([...this.plugs], 2 * sheet.neighbourhood);
  }

  plugsAround(place: Point, radius: number): Tube[] {
    return this.plugGrid.within(place, radius);
  }

  /** A plug amid a row or a block of plugs is none: the next one looks the same. */
  isLandmark(tube: Tube): boolean {
    if (!this.plugs.has(tube)) return isCorner(this.sheet, tube);
    return this.standsOut(tube, this.sheet.neighbourhood);
  }

  plugLandmarks(): Tube[] {
    const crowd = (plug: Tube, reach: number): number =>
      this.plugsAround(plug, reach * this.sheet.neighbourhood).length;
    return [...this.plugs]
      .filter((plug) => this.isLandmark(plug))
      .map((plug) => ({ plug, near: crowd(plug, 1), far: crowd(plug, 3) }))
      .sort((a, b) => a.near - b.near || a.far - b.far)
      .map(({ plug }) => plug);
  }

  cornerLandmarks(): Tube[] {
    return corners(this.sheet).filter((corner) => !this.plugs.has(corner));
  }

  spots(landmark: Tube, clearance: number): CheckSpot[] {
    const { sheet } = this;
    const isClear = (tube: Tube): boolean => this.plugsAround(tube, clearance).length === 0;
    if (!this.plugs.has(landmark)) {
      return isClear(landmark) ? [{ landmark: landmark.id, tube: landmark.id }] : [];
    }
    const steps = (tube: Tube): number =>
      Math.round((4 * separation(tube, landmark)) / sheet.pitch);
    return sheet.grid
      .within(landmark, Math.max(sheet.neighbourhood, clearance + sheet.pitch))
      .filter((tube) => isClear(tube) && this.standsOut(tube, sight(sheet, tube, landmark)))
      .map((tube) => ({ tube, seen: this.plugsAround(tube, sight(sheet, tube, landmark)).length }))
      .sort((a, b) => steps(a.tube) - steps(b.tube) || a.seen - b.seen)
      .map(({ tube }) => ({ landmark: landmark.id, tube: tube.id }));
  }

  /** True if the plugs within `radius` lie otherwise from this tube than from each next to it. */
  private standsOut(tube: Tube, radius: number): boolean {
    return neighbours(this.sheet, tube).every(
      (other) => !looksAlike(this.sheet, this.plugGrid, radius, tube, other),
    );
  }
}

/** How far round a spot the operator is asked to look. */
function sight(sheet: Sheet, spot: Tube, landmark: Tube): number {
  return separation(spot, landmark) + SAME_PLACE * sheet.pitch;
}

const cornersOfSheets = new WeakMap<Sheet, Tube[]>();

function corners(sheet: Sheet): Tube[] {
  const sharpness = (tube: Tube): number =>
    Math.round(widestOpening(tube, neighbours(sheet, tube)).angle / DEGREE);
  const found =
    cornersOfSheets.get(sheet) ??
    sheet.tubes.filter((tube) => isCorner(sheet, tube)).sort((a, b) => sharpness(b) - sharpness(a));
  cornersOfSheets.set(sheet, found);
  return found;
}

/** The teeth of a jagged edge are sharp too, but the next tooth, two rows on, looks the same. */
function isCorner(sheet: Sheet, tube: Tube): boolean {
  if (widestOpening(tube, neighbours(sheet, tube)).angle < CORNER_OPENING) return false;
  const { grid, neighbourhood } = sheet;
  return grid
    .within(tube, 2 * neighbourhood)
    .every((other) => other === tube || !looksAlike(sheet, grid, neighbourhood, tube, other));
}

/** True if the `marks` within `radius` of `a` lie as those round `b` do. */
function looksAlike(
  { pitch }: Sheet,
  marks: PointGrid<Tube>,
  radius: number,
  a: Point,
  b: Point,
): boolean {
  const repeats = (from: Point, to: Point): boolean =>
    marks.within(from, radius).every(({ x, y }) => {
      const twin = { x: x + to.x - from.x, y: y + to.y - from.y };
      return marks.within(twin, SAME_PLACE * pitch).length > 0;
    });
  return repeats(a, b) && repeats(b, a);
}

function neighbours(sheet: Sheet, tube: Tube): Tube[] {
  return sheet.grid.within(tube, sheet.neighbourhood).filter((other) => other !== tube);
}

/** The widest sector round a tube that holds none of `others`, and the bearing of its middle. */
function widestOpening(tube: Tube, others: Tube[]): { angle: number; middle: number } {
  const bearings = others.map((other) => bearing(tube, other)).sort((a, b) => a - b);
  let widest = { angle: others.length === 0 ? FULL_TURN : 0, middle: 0 };
  bearings.forEach((from, i) => {
    const angle = (bearings[i + 1] ?? bearings[0] + FULL_TURN) - from;
    if (angle > widest.angle) widest = { angle, middle: from + angle / 2 };
  });
  return widest;
}

function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

function directionName(angle: number): string {
  const count = DIRECTIONS.length;
  return DIRECTIONS[(Math.round((count * angle) / FULL_TURN) + count) % count];
}

/** Numbers the zones of the box that the tubes fill. */
function zoning(tubes: readonly Tube[]): (place: Point) => number {
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const low = tubes.reduce((least, tube) => Math.min(least, tube[axis]), Infinity);
    const high = tubes.reduce((most, tube) => Math.max(most, tube[axis]), -Infinity);
    return (place: Point) => Math.floor((ZONES * (place[axis] - low)) / (high - low + MILLIMETRE));
  });
  return (place) => ZONES * across(place) + down(place);
}
