import { Box3, BoxGeometry, Mesh } from 'three';
import { OBJExporter } from 'three/addons/exporters/OBJExporter.js';
import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import { describe, expect, it } from 'vitest';
import { armDescriptionSchema } from '../../../core/arm/description';
import { finish } from '../../../core/generators';
import { poseFromOffset } from '../../../core/math/pose';
import { unpackMesh } from '../../../core/mesh/packing';
import { listedFiles } from '../../../core/urdf/file-source';
import { dressArm } from '../../../renderer/import-arm/meshes/dress-arm';
import { volumeOf } from '../../core/mesh/shapes';
import { collada } from './collada-file';

/** One joint at the origin, with the flange 0.5 m above it. */
const POST = {
  formatVersion: 1,
  id: 'post',
  name: 'Post',
  family: 'generic',
  chain: { convention: 'standard-dh', links: [{ a: 0, alpha: 0, d: 0.5, theta: 0 }] },
  joints: [
    { name: 'Turn', type: 'endless', min: null, max: null, maxSpeed: 1, maxAcceleration: 1 },
  ],
  home: [0],
};
const POST_BOX = [-0.02, -0.03, 0, 0.02, 0.03, 0.5];

/** The post in millimetres. */
const post = () => new BoxGeometry(40, 60, 500).translate(0, 0, 250);
const textStl = new STLExporter().parse(new Mesh(post()));
const binaryStl = () =>
  new Uint8Array(new STLExporter().parse(new Mesh(post()), { binary: true }).buffer);

function shape(geometry, more = {}) {
  const pose = poseFromOffset({ xyz: [0, 0, 0], rpy: [0, 0, 0] });
  const joints = [0, 0.5].map((z) => [0, 0, z]);
  return { role: 'visual', linkName: 'post', link: 1, pose, joints, geometry, ...more };
}

const mesh = (path, size = 1) => ({
  kind: 'mesh',
  filename: path,
  path,
  scale: [size, size, size],
});

function dress(shapes, contents = {}, upright?: boolean) {
  const bytes = (path) =>
    typeof contents[path] === 'string' ? Buffer.from(contents[path]) : contents[path];
  const dressed = finish(
    dressArm(POST, shapes, listedFiles(Object.keys(contents), bytes), upright),
  );
  const [surface] = armDescriptionSchema.parse(dressed.description).looks ?? [];
  const drawn = surface && unpackMesh(surface.mesh);
  const { min, max } = new Box3().setFromArray(drawn?.positions ?? []);
  return { ...dressed, drawn, colour: surface?.colour, box: [...min, ...max] };
}

const near = (values) => values.map((value) => expect.closeTo(value, 4));

describe('a link’s mesh', () => {
  const solidHeader = binaryStl();
  solidHeader.set(Buffer.from('solid, says the header'));
  const obj = `mtllib post.mtl\nusemtl paint\n${new OBJExporter().parse(new Mesh(post()))}`;

  it.each([
    ['binary STL', 'post.STL', binaryStl(), 0.001, '#0000ff'],
    ['binary STL that begins as text does', 'post.stl', solidHeader, 0.001, '#0000ff'],
    [
      'text STL from Windows',
      'post.stl',
      `\uFEFF${textStl.replaceAll('\n', '\r\n')}`,
      0.001,
      '#0000ff',
    ],
    ['OBJ', 'post.obj', obj, 0.001, '#00ff00'],
    [
      'COLLADA with bytes after its end',
      'post.dae',
      `${collada(post(), 'Z_UP')}\0\0`,
      1,
      '#ff0000',
    ],
    [
      'COLLADA with an empty bump map',
      'post.dae',
      collada(post(), 'Z_UP').replace('</phong>', '<bump/></phong>'),
      1,
      expect.any(String),
    ],
    ['Z-up COLLADA', 'post.dae', collada(post(), 'Z_UP'), 1, '#ff0000'],
    ['Y-up COLLADA', 'post.dae', collada(post().rotateX(-Math.PI / 2), 'Y_UP'), 1, '#ff0000'],
    ['COLLADA that only claims to be Y-up', 'post.dae', collada(post(), 'Y_UP'), 1, '#ff0000'],
    [
      'textured COLLADA',
      'post.dae',
      collada(post(), 'Z_UP', { paint: '<texture texture="picture"/>' }),
      1,
      '#ffffff',
    ],
  ])('stands upright at its size in %s', (_, path, content, scale, colour) => {
    const files = { [path]: content, 'post.mtl': 'newmtl paint\nKd 0 1 0' };
    const dressed = dress([shape(mesh(path, scale), { colour: [0, 0, 1, 1] })], files);
    expect(dressed).toMatchObject({ problems: [], colour, box: near(POST_BOX) });
    expect(volumeOf(dressed.drawn)).toBeCloseTo(0.04 * 0.06 * 0.5, 5);
  });

  it('is turned as the operator says, whatever the joints suggest', () => {
    const { box } = dress([shape(mesh('a.dae'))], { 'a.dae': collada(post(), 'Y_UP') }, true);
    expect(box).toEqual(near([-0.02, -0.5, -0.03, 0.02, 0, 0.03]));
  });

  it('goes by its collision shape where its joints cannot tell', () => {
    const beam = () => new BoxGeometry(500, 40, 100);
    const joints = [[0, 0, 0]];
    const shapes = [
      shape(mesh('a.dae'), { joints }),
      shape({ kind: 'box', size: [0.5, 0.04, 0.1] }, { joints, role: 'collision' }),
    ];
    for (const stored of [beam(), beam().rotateX(-Math.PI / 2)]) {
      const { box } = dress(shapes, { 'a.dae': collada(stored, 'Y_UP') });
      expect(box.slice(3)).toEqual(near([0.25, 0.02, 0.05]));
    }
  });

  const loop = '<node id="a"><instance_node url="#a"/></node>';
  it.each([
    ['a.stl', binaryStl().slice(0, 300), /cut short/],
    ['a.stl', textStl.slice(0, 900), /cut short/],
    ['a.stl', '', /damaged/],
    ['a.stl', textStl.replaceAll('vertex 20', 'vertex 20,5'), /decimal commas/],
    ['a.stl', binaryStl(), /500 m long.*scale="0.001/],
    ['a.obj', obj.replaceAll('v 20', 'v 20,5'), /decimal commas/],
    ['a.obj', 'v 0 0 0\nv 1 0 0\nf 1 2 9', /no numbers/],
    ['a.dae', collada(post(), 'Z_UP').slice(0, 900), /cut short/],
    ['a.dae', collada(post(), 'Z_UP', { nodes: loop }), /more than 100000 nodes/],
    ['a.glb', 'glTF', /STL, COLLADA or OBJ/],
  ])('is left out and named if it is bad: %s, case %#', (filename, content, reason) => {
    const { problems, description } = dress([shape(mesh(filename))], { [filename]: content });
    expect(problems).toEqual([{ filename, reason: expect.stringMatching(reason) }]);
    expect(description).toEqual(POST);
  });

  it('gives way to the link’s collision shape if it is missing', () => {
    const pose = poseFromOffset({ xyz: [0, 0, 0.25], rpy: [0, 0, 0] });
    const cylinder = shape(
      { kind: 'cylinder', radius: 0.05, length: 0.5 },
      { role: 'collision', pose },
    );
    const { problems, box, description } = dress([
      shape({ ...mesh('gone.dae'), path: null }),
      cylinder,
    ]);
    expect(problems).toEqual([{ filename: 'gone.dae', reason: null }]);
    expect([box[2], box[5]]).toEqual(near([0, 0.5]));
    expect(description.parts[0].capsules[0].radius).toBeGreaterThan(0.05);
  });

  it('is not replaced by the fingertips that ride on the link', () => {
    const gone = shape({ ...mesh('gone.dae'), path: null });
    const fingertip = shape({ kind: 'sphere', radius: 0.01 }, { linkName: 'finger' });
    expect(dress([gone, fingertip]).description.looks).toBeUndefined();
    const withOneMesh = dress([gone, shape(mesh('post.stl', 0.001))], { 'post.stl': textStl });
    expect(withOneMesh.box).toEqual(near(POST_BOX));
  });
});
