import { describe, expect, it } from 'vitest';
import {
  draggedTo,
  facingOf,
  formOf,
  newForm,
  sideOf,
  sizedTo,
  zoneOf,
} from '../../../renderer/zones/form';

const blank = newForm('Zone 1', [0.4, 0.1, 0.3], 1);
const near = (values) => values.map((value) => expect.closeTo(value, 9));
const box = {
  name: 'Press',
  shape: 'box',
  centre: [1, 0, 0],
  size: [0.4, 0.2, 0.2],
  rpy: [0, 0, Math.PI / 2],
};

describe('the zone form', () => {
  it('gives back each shape as it was saved, off or on', () => {
    const sphere = { name: 'Lamp', shape: 'sphere', centre: [1, 2, 3], radius: 0.1, off: true };
    const wall = { name: 'Wall', shape: 'plane', point: [1, 0, 0], normal: [0, -0.6, 0.8] };
    for (const zone of [box, sphere, wall]) expect(zoneOf(formOf(zone, blank))).toEqual(zone);
    expect(sideOf(facingOf([0, 0, -3])).label).toBe('Below');
    expect(sideOf(facingOf(wall.normal))).toBeUndefined();
  });

  it('is held up only by the fields of its own shape', () => {
    const form = { ...blank, size: [null, 1, 1] };
    expect(zoneOf(form)).toBeNull();
    expect(zoneOf({ ...form, shape: 'sphere' })).toMatchObject({ radius: 0.1 });
  });

  it('grows a turned box to a point outside it, and keeps its other faces', () => {
    expect(sizedTo(box, [1, 0.5, -0.3])).toEqual({
      place: near([1, 0.15, -0.1]),
      size: near([0.7, 0.2, 0.4]),
    });
  });

  it('draws in the nearest face to a point inside it', () => {
    expect(sizedTo(box, [1, 0, 0.06])).toEqual({
      place: near([1, 0, -0.02]),
      size: near([0.4, 0.2, 0.16]),
    });
  });
});

describe('a drag of the handles', () => {
  const handles = {
    position: [0.30049, -0.0004, 500],
    scale: [0.2, 0.2512, -1],
    rpy: [0, 0, 0.79],
  };

  it('changes only its own figures, to whole and allowed ones', () => {
    expect(draggedTo(blank, 'translate', handles)).toEqual({ ...blank, place: [0.3, 0, 100] });
    expect(draggedTo(blank, 'scale', handles)).toEqual({ ...blank, size: [0.2, 0.251, 0.001] });
    const turned = { ...blank, rpy: near([0, 0, Math.PI / 4]) };
    expect(draggedTo(blank, 'rotate', handles)).toEqual(turned);
  });

  it.each([
    [0.3, 0.1, 0.1],
    [0.1, 0.3, 0.1],
    [0.5, 0.5, 0.3],
    [0.3, 0.3, 0.3],
  ])('gives a sphere the radius of the handle that moved, of %f, %f and %f', (...scale) => {
    const sphere = { ...blank, shape: 'sphere' };
    expect(draggedTo(sphere, 'scale', { ...handles, scale }).radius).toEqual([0.3]);
  });
});
