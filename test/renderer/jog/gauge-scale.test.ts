import { expect, test } from 'vitest';
import { DEGREE } from '../../../core/math/units';
import { gaugeScale, marksInView } from '../../../renderer/jog/gauge-scale';

test.each([
  ['inside a range', -90, 270, 0, 0.25],
  ['beyond a limit', -90, 270, 280, 1],
  ['endless, at zero', -Infinity, Infinity, 0, 0.5],
  ['endless, ten turns on', -Infinity, Infinity, 3690, 0.75],
  ['near its only limit, a min', 10, Infinity, 46, 0.1],
  ['beyond its only limit, a min', 10, Infinity, 5, 0],
  ['on its only limit, a max', -Infinity, 10, 10, 1],
])('the needle of a joint that is %s', (_name, min, max, position, place) => {
  const joint = { type: 'revolute', min: min * DEGREE, max: max * DEGREE };
  expect(gaugeScale(joint, position * DEGREE)(position * DEGREE)).toBeCloseTo(place, 9);
});

test('a slide is shown over its travel', () => {
  expect(gaugeScale({ type: 'prismatic', min: 0, max: 0.4 }, 0.1)(0.1)).toBeCloseTo(0.25, 9);
});

test.each([
  ['limited', -360, 360, 0, [-180, 0, 180], [-180, 0, 180]],
  ['endless', -Infinity, Infinity, 10, [-180, 0, 180], [-180, 0, 180]],
  ['endless, ten turns on', -Infinity, Infinity, 3690, [-180, 30, 180], [3420, 3630, 3780]],
  ['endless, and never singular', -Infinity, Infinity, 0, [], []],
])('the marks of a joint that is %s', (_name, min, max, position, marks, shown) => {
  const joint = { type: 'revolute', periodic: true, min: min * DEGREE, max: max * DEGREE };
  const inRadians = marks.map((mark) => mark * DEGREE);
  const found = marksInView(joint, position * DEGREE, inRadians).sort((a, b) => a - b);
  expect(found).toEqual(shown.map((mark) => expect.closeTo(mark * DEGREE, 9)));
});
