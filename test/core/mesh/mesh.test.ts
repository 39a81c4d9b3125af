import { BoxGeometry, Matrix4, PlaneGeometry, SphereGeometry, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { finish } from '../../../core/generators';
import { seededRandom } from '../../../core/math/random';
import { extentOf, placed, triangleCount } from '../../../core/mesh/mesh';
import { packedMeshSchema, packMesh, unpackMesh } from '../../../core/mesh/packing';
import { simplified } from '../../../core/mesh/simplify';
import { solid, trianglesOf, volumeOf } from './shapes';

it('welds a box to its eight corners, and keeps its mirror image right side out', () => {
  const box = solid(new BoxGeometry(1, 2, 3).toNonIndexed());
  expect(box.positions).toHaveLength(8 * 3);
  expect(volumeOf(placed(box, new Matrix4().makeScale(-2, 1, 1).elements))).toBeCloseTo(12, 6);
});

describe('simplifying', () => {
  it('takes triangles from flat faces, and leaves them to a ball', () => {
    const given = [new BoxGeometry(0.2, 0.3, 0.4, 10, 10, 10), new SphereGeometry(0.1, 56, 36)];
    const [box, ball] = finish(simplified(given.map(solid), 1000));
    expect(triangleCount([box, ball])).toBeLessThanOrEqual(1000);
    expect(triangleCount([box])).toBeLessThan(40);
    expect(volumeOf(box)).toBeCloseTo(0.024, 7);
    // An even mesh of 1000 triangles sags by 0.5 mm on this ball.
    const sags = trianglesOf(ball).map((one) => 0.1 - one.getMidpoint(new Vector3()).length());
    expect(Math.max(...sags)).toBeLessThan(0.0015);
  });

  it('keeps the outline of an open surface', () => {
    const [sheet] = finish(simplified([solid(new PlaneGeometry(1, 2, 30, 30))], 20));
    expect(trianglesOf(sheet).reduce((area, one) => area + one.getArea(), 0)).toBeCloseTo(2, 5);
  });

  it('meets its budget on a tangle, too', () => {
    const random = seededRandom(1);
    const positions = new Float32Array(450).map(random);
    const triangles = new Uint32Array(1200).map(() => 150 * random());
    expect(triangleCount(finish(simplified([{ positions, triangles }], 50)))).toBeLessThanOrEqual(
      50,
    );
  });
});

describe('a packed mesh', () => {
  const ball = solid(new SphereGeometry(0.25, 40, 30).translate(-3, 0.5, 1));

  it('comes back from JSON within half a step, in under 12 characters a triangle', () => {
    const text = JSON.stringify(packMesh(ball));
    const back = unpackMesh(packedMeshSchema.parse(JSON.parse(text)));
    expect(back.triangles).toEqual(ball.triangles);
    const errors = back.positions.map((value, i) => Math.abs(value - ball.positions[i]));
    expect(Math.max(...errors)).toBeLessThan(extentOf(ball).size / 16_000);
    expect(text.length / triangleCount([ball])).toBeLessThan(12);
  });

  it.each([
    ['no whole Base64', 'AAAAA'],
    ['a corner before the first vertex', btoa('\x05\x05\x05')],
    ['a vertex that is cut short', btoa('\0\x02\x80')],
    ['half a triangle', btoa('\0\0\0\0\x01')],
  ])('is null with %s', (_, data) => {
    expect(unpackMesh({ ...packMesh(ball), data })).toBeNull();
  });
});
