import { FURTHEST, type Zone } from '../../core/collision/keep-out';
import { rotate, rotationFromRollPitchYaw, transposeRotation } from '../../core/math/rotation';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { add, clamp, distance, scale, subtract, unit, type Vector3 } from '../../core/math/vector';
import { allNumbers } from '../parts/numbers';

export const SMALLEST = 0.1 * MILLIMETRE;

/** Null while a field holds no acceptable number. */
export type Typed = (number | null)[];

/** A zone as it is typed. It has the figures of every shape, so that changing shape loses none. */
export interface ZoneForm {
  /** The name of the zone that it will replace. */
  replaces: string | null;
  name: string;
  off?: boolean;
  shape: Zone['shape'];
  /** The centre, or a point on the wall. */
  place: Typed;
  size: Typed;
  rpy: Typed;
  radius: Typed;
  /** Where a wall faces: the bearing about Z from +X, and the tilt up from level. */
  facing: Typed;
}

/** The sides on which an arm usually stays, as `facing`. */
export const SIDES = [
  { label: '+X', facing: [0, 0] },
  { label: '−X', facing: [180 * DEGREE, 0] },
  { label: '+Y', facing: [90 * DEGREE, 0] },
  { label: '−Y', facing: [-90 * DEGREE, 0] },
  { label: 'Above', facing: [0, 90 * DEGREE] },
  { label: 'Below', facing: [0, -90 * DEGREE] },
];

/** A box in round figures, beside the tool and in scale with an arm of this size. */
export function newForm(name: string, tool: Vector3, armSize: number): ZoneForm {
  const round = (value: number): number => Math.round(value * 100) / 100;
  const side = round(armSize / 5);
  const outward = tool[1] < 0 ? -1 : 1;
  return {
    replaces: null,
    name,
    shape: 'box',
    place: add(tool, [0, outward * 1.5 * side, -side / 2]).map(round),
    size: [side, side, side],
    rpy: [0, 0, 0],
    radius: [side / 2],
    facing: [-outward * 90 * DEGREE, 0],
  };
}

export function formOf(zone: Zone, rest: ZoneForm): ZoneForm {
  const { name, off, shape } = zone;
  const form = { ...rest, replaces: name, name, off, shape };
  switch (zone.shape) {
    case 'box':
      return { ...form, place: zone.centre, size: zone.size, rpy: zone.rpy ?? [0, 0, 0] };
    case 'sphere':
      return { ...form, place: zone.centre, radius: [zone.radius] };
    case 'plane':
      return { ...form, place: zone.point, facing: facingOf(zone.normal) };
  }
}

export function facingOf(normal: Vector3): number[] {
  const [x, y, z] = unit(normal);
  return [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))];
}

export function sideOf(facing: Typed): (typeof SIDES)[number] | undefined {
  if (!allNumbers(facing)) return undefined;
  return SIDES.find((side) => distance(normalOf(side.facing), normalOf(facing)) < 1e-9);
}

/** Rounded, so that a wall square to an axis is exactly so in the file. */
function normalOf([bearing, tilt]: number[]): Vector3 {
  const tidy = (value: number): number => Number(value.toFixed(12)) + 0;
  const level = Math.cos(tilt);
  return [tidy(level * Math.cos(bearing)), tidy(level * Math.sin(bearing)), tidy(Math.sin(tilt))];
}

function vector(values: Typed): Vector3 | null {
  return allNumbers(values) ? [values[0], values[1], values[2]] : null;
}

/** Null while one of the shape's own fields is at fault. */
export function zoneOf(form: ZoneForm): Zone | null {
  const { shape, facing } = form;
  const common = { name: form.name.trim(), ...(form.off && { off: true }) };
  const [centre, size, rpy] = [form.place, form.size, form.rpy].map(vector);
  const [radius] = form.radius;
  if (!centre) return null;
  switch (shape) {
    case 'box':
      return size && rpy && { ...common, shape, centre, size, rpy };
    case 'sphere':
      return radius === null ? null : { ...common, shape, centre, radius };
    case 'plane':
      return allNumbers(facing)
        ? { ...common, shape, point: centre, normal: normalOf(facing) }
        : null;
  }
}

/**
 * Sizes a zone so that its surface passes through a point. A sphere keeps its centre. A box grows
 * to take in a point outside it, or else draws in its nearest face; its other faces stay.
 */
export function sizedTo(zone: Zone, point: Vector3): Partial<ZoneForm> {
  if (zone.shape === 'plane') return { place: point };
  if (zone.shape === 'sphere')
    return { radius: [Math.max(SMALLEST, distance(zone.centre, point))] };

  const rotation = rotationFromRollPitchYaw(zone.rpy ?? [0, 0, 0]);
  const local = rotate(transposeRotation(rotation), subtract(point, zone.centre));
  const past = local.map((value, axis) => Math.abs(value) - zone.size[axis] / 2);
  const nearest = past.indexOf(Math.max(...past));
  const growth = past.map((value, axis) => (value > 0 || axis === nearest ? value : 0));
  const shift = growth.map((value, axis) => (local[axis] < 0 ? -value : value));
  return {
    place: add(zone.centre, rotate(rotation, scale(shift, 0.5))),
    size: add(zone.size, growth),
  };
}

export type Drag = 'translate' | 'scale' | 'rotate';

/** The form after a drag of its handles in the 3D view, in whole millimetres and degrees. */
export function draggedTo(
  form: ZoneForm,
  drag: Drag,
  handles: Record<'position' | 'scale' | 'rpy', number[]>,
): ZoneForm {
  const whole = (value: number, step: number): number =>
    Number((Math.round(value / step) * step).toFixed(12)) + 0;
  const length = (value: number): number => whole(clamp(value, -FURTHEST, FURTHEST), MILLIMETRE);
  if (drag === 'translate') return { ...form, place: handles.position.map(length) };
  if (drag === 'rotate') return { ...form, rpy: handles.rpy.map((angle) => whole(angle, DEGREE)) };
  const size = handles.scale.map((value) => Math.max(MILLIMETRE, length(value)));
  if (form.shape === 'box') return { ...form, size };
  // A sphere's handles start alike, so the one that was dragged is the odd one out.
  const [x, y, z] = size;
  if (x === y) return { ...form, radius: [z] };
  return { ...form, radius: [x === z ? y : x] };
}
