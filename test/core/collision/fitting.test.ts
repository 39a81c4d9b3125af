import { BoxGeometry, CapsuleGeometry, CylinderGeometry, Line3, PlaneGeometry } from 'three';
import { TorusKnotGeometry, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { buildArm } from '../../../core/arm/arm';
import { builtInArm } from '../../../core/arm/built-in';
import { armDescriptionSchema } from '../../../core/arm/description';
import { fitCapsules } from '../../../core/collision/fit-capsules';
import { fitParts } from '../../../core/collision/fit-parts';
import { nearestContact } from '../../../core/collision/pairs';
import { finish } from '../../../core/generators';
import { distance } from '../../../core/math/vector';
import { joined } from '../../../core/mesh/mesh';
import { solid, trianglesOf } from '../mesh/shapes';

function isHeld(point: Vector3, capsules) {
  return capsules.some(({ from, to, radius }) => {
    const axis = new Line3(new Vector3(...from), new Vector3(...to));
    const nearest = axis.distance()
      ? axis.closestPointToPoint(point, true, new Vector3())
      : axis.start;
    return nearest.distanceTo(point) <= radius;
  });
}

const dumbbell = joined([
  solid(new CylinderGeometry(0.03, 0.03, 0.8)),
  solid(new BoxGeometry(0.15, 0.15, 0.15).translate(0, 0.4, 0)),
  solid(new BoxGeometry(0.15, 0.15, 0.15).translate(0, -0.4, 0)),
]);

describe('capsules that are fitted to a surface', () => {
  it.each([
    ['a slanting beam', solid(new BoxGeometry(0.05, 0.1, 0.9).rotateX(0.7).rotateZ(2))],
    ['a dumbbell, whose bar has no vertex along it', dumbbell],
    ['a knot', solid(new TorusKnotGeometry(0.2, 0.03).translate(5, -2, 1))],
    ['a flat sheet', solid(new PlaneGeometry(0.3, 0.2))],
  ])('hold every vertex and every edge of %s', (_, mesh) => {
    const capsules = fitCapsules(mesh);
    const points = trianglesOf(mesh).flatMap(({ a, b, c }) => [
      ...[0, 0.2, 0.4, 0.6, 0.8, 1].map((share) => a.clone().lerp(b, share)),
      c,
      b.clone().lerp(c, 0.5),
      a.clone().lerp(c, 0.5),
    ]);
    expect(points.filter((point) => !isHeld(point, capsules))).toEqual([]);
  });

  it('find a capsule again', () => {
    const capsules = fitCapsules(solid(new CapsuleGeometry(0.05, 0.4).rotateX(1).rotateY(0.4)));
    expect(capsules).toHaveLength(1);
    expect(capsules[0].radius).toBeLessThan(0.052);
    expect(distance(capsules[0].from, capsules[0].to)).toBeCloseTo(0.4, 2);
  });

  it('are thin where a link is thin', () => {
    expect(isHeld(new Vector3(0.04, 0, 0), fitCapsules(dumbbell))).toBe(false);
  });
});

describe('the parts of an arm', () => {
  const joint = { type: 'revolute', min: -3, max: 3, maxSpeed: 1, maxAcceleration: 1 };
  /** Three links of 0.4 m in a plane, on a post. */
  const planar = {
    ...builtInArm('planar8'),
    parts: undefined,
    chain: {
      convention: 'standard-dh',
      links: Array(3).fill({ a: 0.4, alpha: 0, d: 0, theta: 0 }),
    },
    joints: ['A', 'B', 'C'].map((name) => ({ name, ...joint })),
    home: [0, 0.5, 0.5],
  };
  const box = (length, centre) => ({
    mesh: solid(new BoxGeometry(length, 0.04, 0.04).translate(centre, 0, 0)),
    isWhole: true,
  });
  const surfaces = [box(0.1, 0), box(0.4, 0.2), box(0.4, 0.6), box(0.4, 1)];

  it('are free at home, and meet where the arm folds onto itself', () => {
    const parts = finish(fitParts(planar, surfaces));
    const description = armDescriptionSchema.parse({ ...planar, parts });
    const arm = buildArm(description, { keepOut: { selfCollision: true } });
    expect(nearestContact(arm, arm.home).room).toBeGreaterThan(0.2);
    const crossed = nearestContact(arm, [0, 2.5, 2.5]);
    expect(crossed).toMatchObject({ part: 'the link after C', other: 'the link after A' });
    expect(crossed.room).toBeLessThan(0);
  });

  it('are not paired if they touch at home', () => {
    const parts = finish(fitParts({ ...planar, home: [0, 2.5, 2.5] }, surfaces));
    expect(parts[3].canHit).toEqual(['the base']);
  });

  it('keep a link whose mesh is missing out of zones, and pair it with none', () => {
    const parts = finish(fitParts(planar, [...surfaces.slice(0, 3), null]));
    expect(isHeld(new Vector3(1.2, 0, 0.05), parts[3].capsules)).toBe(true);
    expect(parts[3].canHit).toBeUndefined();
  });
});
