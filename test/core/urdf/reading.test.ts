import { describe, expect, it } from 'vitest';
import { buildArm } from '../../../core/arm/arm';
import { toolPose } from '../../../core/arm/kinematics';
import { jobFor } from '../../../core/job/job';
import { whyNoRealArm } from '../../../core/job/own-arm';
import { DEGREE } from '../../../core/math/units';
import { fixed, joint, limb, read, refusal, robot } from './robots';

const elbow = (options) => robot(joint('shoulder', 'root', 'a'), joint('elbow', 'a', 'b', options));

describe('a limit', () => {
  it.each([
    ['is missing', ''],
    ['is zero', '<limit lower="0" upper="0" velocity="0" effort="0"/>'],
    ['is blank', '<limit lower="" upper="" velocity=""/>'],
    ['is in degrees', '<limit lower="-170" upper="170" velocity="180"/>'],
  ])('that %s is named, has a cautious default, and keeps a real arm still', (_, limit) => {
    const { description } = read(elbow({ limit }));
    expect(description.joints[1]).toMatchObject({ min: -90 * DEGREE, max: 90 * DEGREE });
    expect(description.joints[1].maxSpeed).toBeLessThan(30 * DEGREE);
    expect(whyNoRealArm(jobFor(description))).toMatch(/range, speed and acceleration of elbow/);
  });

  it('that is given needs no confirming', () => {
    expect(whyNoRealArm(jobFor(read(elbow()).description))).toBeNull();
  });

  it('with one end is kept at that end, and asked about', () => {
    const { description } = read(
      elbow({ limit: '<limit upper="0.5" velocity="1" acceleration="1"/>' }),
    );
    expect(description.joints[1]).toMatchObject({ min: 0, max: 0.5 });
    expect(description.unconfirmed).toEqual([{ joint: 1, limit: 'range' }]);
  });

  it.each([
    ['continuous', '<limit lower="-1" upper="1" velocity="1"/>'],
    ['revolute', '<limit lower="-1e16" upper="1e16" velocity="1"/>'],
    ['revolute', '<limit lower="-inf" upper="inf" velocity="1"/>'],
  ])('is none on a %s joint with %s', (type, limit) => {
    const [, last] = read(elbow({ type, limit })).description.joints;
    expect(last).toMatchObject({ type: 'endless', min: null, max: null, maxSpeed: 1 });
  });
});

describe('a joint', () => {
  it('with no origin or axis turns about x where its parent is', () => {
    const bare =
      '<link name="a"/><joint name="j" type="continuous"><parent link="root"/><child link="a"/></joint>';
    const arm = buildArm(read(robot(bare, fixed('a', 'tip'))).description);
    const expected = [0, -0.2, 0].map((value) => expect.closeTo(value, 12));
    expect(toolPose(arm, [Math.PI / 2]).position).toEqual(expected);
  });

  it('may be turned by a quaternion', () => {
    const turned = elbow().replaceAll('rpy="0 0 0"', 'quat_xyzw="0 0 0.6 0.8"');
    const [, { rpy }] = read(turned).description.chain.links;
    expect(rpy[2]).toBeCloseTo(2 * Math.asin(0.6), 12);
  });

  it.each([
    ['<orgin xyz="1 0 0"/>', '<orgin> is passed over'],
    ['<origin xyz="1 0 0"/>', 'a second <origin> is passed over'],
    ['<mimic joint="shoulder" multipler="2"/>', '"multipler" of <mimic> is passed over'],
  ])('warns of %s', (more, warning) => {
    expect(read(elbow({ more })).warnings).toEqual([expect.stringContaining(warning)]);
  });
});

describe('the same file', () => {
  const text = elbow({ xyz: '0.25 0 -1e-1' }).replace('Trial', 'Größe');
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
  it.each([
    ['with a byte-order mark', `\uFEFF${text}`],
    ['with Windows’ line ends', text.replaceAll('\n', '\r\n')],
    ['with a zero byte after it', `${text}\n\0`],
    ['with a xacro call left in it', text.replace('</robot>', '<xacro:motors/></robot>')],
    ['in UTF-16', utf16],
    ['in big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['in UTF-16 with no mark', utf16.subarray(2)],
    [
      'in the code page that it declares',
      Buffer.from(text.replace('"1.0"', '"1.0" encoding="ISO-8859-1"'), 'latin1'),
    ],
    ['after a licence with dashes', `\n<!-- one -- two -->\n${text}`],
    ['with its numbers spaced out', text.replace('0.25 0 -1e-1', ' +.25\n\t0.  -1.0E-01 ')],
  ])('%s gives the same arm', (_, bytes) => {
    expect(read(bytes).description).toEqual(read(text).description);
  });
});

describe('a refusal names the file, the line and the cure', () => {
  const laughs = Array.from(
    { length: 9 },
    (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`,
  );
  const loop = [joint('a', 'y', 'x'), joint('b', 'x', 'y')];
  it.each([
    [
      elbow({ xyz: '0,5 0 0' }),
      /line 9: In <origin> of joint "elbow", xyz="0,5 0 0" has a comma. Write decimals with a point/,
    ],
    [elbow({ xyz: '0,5 0 0' }).replaceAll('\n', '\r\n'), /line 9: /],
    [elbow({ xyz: '0.5, 0, 0' }), /only spaces between/],
    [elbow({ xyz: '0.5 0' }), /count of numbers. Give 3/],
    [elbow({ xyz: '0.5m 0 0' }), /"0.5m", which is no number/],
    [elbow({ xyz: '−0.5 0 0' }), /"−0.5", which is no number/],
    [elbow({ xyz: '0x10 0 0' }), /no number/],
    [elbow({ xyz: '1e999 0 0' }), /no number/],
    [elbow({ xyz: '0 0 425' }), /metres, not millimetres/],
    [elbow({ rpy: '90 0 0' }), /radians, not degrees/],
    [elbow({ axis: '0 0 0' }), /<axis> of joint "elbow".*no direction/],
    [elbow({ limit: '<limit lower="-1,5" upper="1"/>' }), /lower="-1,5" has a comma/],
    [elbow({ limit: '<limit lower="1" upper="-1"/>' }), /above the upper limit/],
    [
      elbow({ shapes: '<collision><geometry><box size="0,1 1 1"/></geometry></collision>' }),
      /<box> of link "b"/,
    ],
    [elbow({ type: 'hinge' }), /type "hinge". Use revolute/],
    [
      elbow().replace('<link name="b">', '<link name="c">'),
      /names the link "b", which the robot does not have/,
    ],
    [elbow().replace('<parent link="a"/>', ''), /"elbow" has no parent/],
    [elbow().replace('"elbow"', '"shoulder"'), /second joint "shoulder"/],
    [robot(...loop), /loop through "x", "y"/],
    [robot(joint('a', 'x', 'x')), /loop through "x"/],
    [
      robot(limb('root', 'j', 2), joint('back', 'j_2', 'j_1').replace(/<link.*/, '')),
      /child of both/,
    ],
    [elbow().replace('</joint>', ''), /not valid XML/],
    [
      `<!DOCTYPE robot [<!ENTITY e0 "ha">${laughs.join('')}]><robot name="&e9;"/>`,
      /entities are not expanded/,
    ],
    [
      '<!DOCTYPE robot [<!ENTITY e SYSTEM "other.txt">]><robot>&e;</robot>',
      /entities are not expanded/,
    ],
    ['<a>'.repeat(100_000), /nested more than 400 deep/],
    [robot('<a/>'.repeat(200_001)), /more than 200000 elements/],
    [
      robot(...Array.from({ length: 5001 }, (_, i) => `<link name="l${i}"/>`)),
      /more than 5000 links/,
    ],
    ['<sdf><model/></sdf>', /<sdf>, not a <robot>/],
  ])('case %#', (text, message) => {
    expect(refusal(text).message).toMatch(/^arm\.urdf: line \d+: /);
    expect(refusal(text).message).toMatch(message);
  });
});

it.each([
  ['', {}, /is empty/],
  ['name,a,d', {}, /not XML/],
  [' '.repeat(2 ** 24 + 1), {}, /over 16 MB/],
  [robot(fixed('root', 'a')), {}, /No arm was found/],
  [robot(limb('root', 'j', 65)), {}, /More than 64 joints/],
  [elbow(), { tip: 'B' }, /no link "B". Use one of "b"/],
  [elbow(), { base: 'a', tip: 'a' }, /No joint moves between "a" and "a"/],
  [elbow({ type: 'planar' }), { base: 'root', tip: 'b' }, /is planar.*base beyond it/],
  [robot(limb('root', 'j', 1), '<link name="z"/>'), { base: 'z', tip: 'j_1' }, /No joints connect/],
])('refuses what holds no such arm, case %#', (text, options, message) => {
  expect(refusal(text, options).message).toMatch(message);
});

describe('a mesh', () => {
  const pathOf = (filename, files) => {
    const shapes = `<visual><geometry><mesh filename="${filename}"/></geometry></visual>`;
    return read({ 'ws/src/arm-main/urdf/arm.urdf': elbow({ shapes }), ...files }).shapes[0].geometry
      .path;
  };
  const manifest = (name) => `<package><name> ${name} </name></package>`;
  const own = { 'ws/src/arm-main/package.xml': manifest('arm') };

  it.each([
    ['package://arm/meshes/b.stl', 'ws/src/arm-main/meshes/b.stl', own],
    ['package://arm/meshes/b.STL', 'ws/src/arm-main/meshes/b.stl', own],
    ['file://$(find arm)/meshes/b.stl', 'ws/src/arm-main/meshes/b.stl', own],
    ['package://hand/b.stl', 'ws/src/hand/b.stl', own],
    [
      'package://hand/b.stl',
      'ws/src/tools/h/b.stl',
      { ...own, 'ws/src/tools/h/package.xml': manifest('hand') },
    ],
    ['package://renamed/meshes/b.stl', 'ws/src/arm-main/meshes/b.stl', {}],
    ['..\\meshes\\b.stl', 'ws/src/arm-main/meshes/b.stl', {}],
    ['C:/Export/arm/meshes/b.stl', 'ws/src/arm-main/meshes/b.stl', {}],
  ])('named %s is found at %s', (filename, path, others) => {
    expect(pathOf(filename, { ...others, [path]: '' })).toBe(path);
  });

  it('that is not there has no path', () => {
    expect(pathOf('package://arm/meshes/b.stl', own)).toBeNull();
  });
});

it('puts a gripper on the last link, and leaves the wheels out', () => {
  const shapes =
    '<collision><origin xyz="0.1 0 0"/><geometry><sphere radius="0.01"/></geometry></collision>';
  const limit = '<limit lower="0.02" upper="0.04"/>';
  const imported = read(
    robot(
      joint('wheel', 'root', 'tyre', { shapes }),
      limb('root', 'j', 2),
      joint('finger', 'j_2', 'pad', { type: 'prismatic', limit, shapes }),
    ),
  );
  const position = [0.1, 0.02, 0.6].map((value) => expect.closeTo(value, 12));
  expect(imported.shapes).toMatchObject([{ linkName: 'pad', link: 2, pose: { position } }]);
});
