import { describe, expect, it } from 'vitest';
import { toolPose } from '../../../core/arm/kinematics';
import { jointBounds } from '../../../core/tasks/constraints/joint-bounds';
import { jointRange } from '../../../core/tasks/constraints/joint-range';
import { jointSpeed } from '../../../core/tasks/constraints/joint-speed';
import { keepInPolygon } from '../../../core/tasks/constraints/keep-in-polygon';
import { toolFrame } from '../../../core/tasks/frames';
import { position } from '../../../core/tasks/goals/position';
import { posture } from '../../../core/tasks/goals/posture';
import { weighted } from '../../../core/tasks/stack';
import { armOf, mixedArm, randomJoints } from '../arm/fixtures';
import { largestGap } from '../math/matrices';
import { iterate, jacobianGap } from './rows';

const arm = armOf('panda');
const start = toolPose(arm, arm.home).position;

describe.each([
  ['in rows of their own', [jointRange(arm), jointSpeed(arm)]],
  ['in one row', [jointBounds(arm)]],
])('joint range and speed, %s', (_, hard) => {
  it('hold for a target that is out of reach', () => {
    const soft = [position(toolFrame, [-3, 0.5, -2])];
    const path = iterate(arm, arm.home, { hard, soft, steps: 300 });
    const overruns = path.slice(1).flatMap((joints, step) =>
      arm.joints.map(({ min, max, maxSpeed }, i) => ({
        range: Math.max(joints[i] - max, min - joints[i]),
        speed: Math.abs(joints[i] - path[step][i]) / 0.01 - maxSpeed,
      })),
    );
    expect(Math.max(...overruns.map(({ range }) => range))).toBeCloseTo(0, 10);
    expect(Math.max(...overruns.map(({ speed }) => speed))).toBeCloseTo(0, 10);
  });

  it('let a joint that is far beyond its limit stay or come in, but not go on', () => {
    const beyond = arm.home.with(0, arm.joints[0].max + 0.5);
    const stepTo = (value) =>
      iterate(arm, beyond, { hard, soft: [posture(arm, beyond.with(0, value))], steps: 1 })[1][0];
    expect(stepTo(9)).toBe(beyond[0]);
    expect(stepTo(0)).toBeCloseTo(beyond[0] - 0.01 * arm.joints[0].maxSpeed, 12);
  });
});

describe('a keep-in polygon', () => {
  const square = (half, [x, y] = start): [number, number][] => [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ];
  const pull = position(toolFrame, [start[0] + 0.15, start[1] + 0.02, start[2]]);
  const shiftOf = (path) => toolPose(arm, path.at(-1)).position.map((value, i) => value - start[i]);

  it('matches finite differences', () => {
    const triangle = square(9).slice(1).with(0, [20, -30]);
    for (const joints of randomJoints(mixedArm(), 4)) {
      expect(jacobianGap(keepInPolygon(toolFrame, triangle), mixedArm(), joints)).toBeLessThan(
        1e-7,
      );
    }
  });

  it('holds the tool a margin inside, whichever way its corners run', () => {
    for (const corners of [square(0.06), square(0.06).reverse()]) {
      const hard = [keepInPolygon(toolFrame, corners, 0.01), jointSpeed(arm)];
      const shift = shiftOf(iterate(arm, arm.home, { hard, soft: [pull], steps: 60 }));
      expect(largestGap(shift, [0.05, 0.02, 0])).toBeLessThan(1e-4);
    }
  });

  it('costs its weight times the squared violation when soft, and nothing inside', () => {
    const firstStep = (half) => {
      const soft = [weighted(keepInPolygon(toolFrame, square(half)), 3), nudge];
      return shiftOf(iterate(arm, arm.home, { soft, steps: 1 }))[0];
    };
    const nudge = position(toolFrame, start.with(0, start[0] + 5e-5));
    expect(firstStep(1e-5)).toBeCloseTo((3 * 1e-5 + 5e-5) / 4, 7);
    expect(firstStep(1)).toBeCloseTo(5e-5, 7);
  });

  it('refuses corners that are too few, repeated, in line, crossed or not convex', () => {
    const corners = square(1);
    const faulty: [number, number][][] = [
      corners.slice(2),
      [...corners, corners[0]],
      [0, 1, 2].map((value) => [value, value]),
      [0, 2, 1, 3].map((i) => corners[i]),
      [...corners, [start[0], start[1]]],
    ];
    for (const polygon of faulty) expect(() => keepInPolygon(toolFrame, polygon)).toThrow('convex');
  });
});
