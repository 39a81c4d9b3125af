import { Matrix4 } from 'three';
import { describe, expect, it } from 'vitest';
import { buildArm } from '../../../core/arm/arm';
import { Kinematics, linkPoses, toolPose } from '../../../core/arm/kinematics';
import { defaultTask, Task } from '../../../core/arm/task';
import { nearestContact } from '../../../core/collision/pairs';
import { slowJointSpeed } from '../../../core/commissioning/homing';
import { InverseKinematics } from '../../../core/inverse/inverse-kinematics';
import { seededRandom } from '../../../core/math/random';
import { rotationBetween } from '../../../core/math/rotation';
import { distance, scale, subtract } from '../../../core/math/vector';
import { deviation, hold, limitUse, toolJog } from '../motion/trace';
import { fixed, joint, limb, miss, read, refusal, robot, transformOf } from './robots';

const mimic = (leader, multiplier = 1, offset = 0) =>
  `<mimic joint="${leader}" multiplier="${multiplier}" offset="${offset}"/>`;
const namesOf = ({ description }) => description.joints.map(({ name }) => name);

describe('a random chain', () => {
  const random = seededRandom(8);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const triple = (value) => [value(), value(), value()].join(' ');
  // Right angles as people round them are where roll, pitch and yaw are worst to recover.
  const angle = () => pick([0, 1.57079633, -1.570796327, 1.5707963, Math.PI / 2, 6 * random() - 3]);
  const chains = Array.from({ length: 25 }, () =>
    Array.from({ length: 6 }, (_, i) => ({
      type: i === 2 ? 'revolute' : pick(['revolute', 'continuous', 'prismatic', 'fixed']),
      xyz: triple(() => random() - 0.5),
      rpy: triple(angle),
      axis: pick(['0 0 -1', '1 0 0', '0 -2 0', triple(() => random() - 0.5)]),
      value: 2 * random() - 1,
      follows: i !== 2 && random() < 0.3 ? [3 * random() - 1.5, random()] : null,
    })),
  );

  it.each([
    ['from its root', false],
    ['from its leaf', true],
  ])('has the pose of its definition and the Jacobian of that pose, %s', (_, backwards) => {
    for (const links of chains) {
      const text = links.map((link, i) => {
        const more = link.follows ? mimic('j2', ...link.follows) : '';
        return joint(`j${i}`, i === 0 ? 'root' : `l${i - 1}`, `l${i}`, { ...link, more });
      });
      const ends = backwards ? { base: 'l5', tip: 'root' } : { base: 'root', tip: 'l5' };
      const arm = buildArm(read(robot(...text), ends).description);
      const expected = links.reduce((matrix, { follows, ...link }) => {
        const value = follows ? follows[0] * links[2].value + follows[1] : link.value;
        return matrix.multiply(transformOf(link, value));
      }, new Matrix4());
      const joints = arm.joints.map(({ name }) => links[Number(name[1])].value);
      const { pose, jacobian } = new Kinematics(arm).update(joints);
      expect(miss(pose, backwards ? expected.invert() : expected)).toBeLessThan(1e-12);

      joints.forEach((_value, i) => {
        const [before, after] = [-1e-6, 1e-6].map((step) =>
          toolPose(arm, joints.with(i, joints[i] + step)),
        );
        const change = [
          ...subtract(after.position, before.position),
          ...rotationBetween(before.rotation, after.rotation),
        ];
        const column = change.map((__, row) => jacobian[row * joints.length + i]);
        expect(
          distance(
            column,
            change.map((value) => value / 2e-6),
          ),
        ).toBeLessThan(1e-7);
      });
    }
  });
});

describe('the likeliest base and tip', () => {
  const fingers = (palm) => [limb(palm, 'a', 2), limb(palm, 'b', 2)];
  it.each([
    ['a bare chain', [limb('root', 'j', 3)], 'root', 'j_3'],
    ['a hand with nameless fingers', [limb('root', 'j', 6), ...fingers('j_6')], 'root', 'j_6'],
    ['one jaw', [limb('root', 'j', 4), joint('gripper', 'j_4', 'x')], 'root', 'j_4'],
    [
      'a flange, a camera and a tool',
      [
        limb('root', 'j', 3),
        fixed('j_3', 'flange'),
        fixed('flange', 'tool0'),
        fixed('tool0', 'camera'),
      ],
      'root',
      'tool0',
    ],
    [
      'a long hand beyond the tool',
      [limb('root', 'j', 6), fixed('j_6', 'arm_tool_link'), limb('j_6', 'h', 7)],
      'root',
      'arm_tool_link',
    ],
    [
      'a controller’s own frame',
      [fixed('root', 'r_base_link'), fixed('r_base_link', 'r_base'), limb('r_base_link', 'j', 3)],
      'r_base',
      'j_3',
    ],
    [
      'a floating body with wheels and a head',
      [
        joint('free', 'root', 'body', { type: 'floating' }),
        joint('wheel', 'body', 'tyre'),
        limb('body', 'head', 2),
        limb('body', 'j', 4),
      ],
      'body',
      'j_4',
    ],
  ])('are found on %s', (_, parts, base, tip) => {
    expect(read(robot(...parts))).toMatchObject({ base, tip, warnings: [] });
  });

  const twoArms = robot(limb('root', 'waist', 1), limb('waist_1', 'l', 4), limb('waist_1', 'r', 4));

  it('are of the first of two arms, and the other is named', () => {
    const { tip, warnings, tips, bases } = read(twoArms);
    expect(tip).toBe('l_4');
    expect(warnings).toEqual([expect.stringContaining('"r_4"')]);
    expect(tips).toContain('r_4');
    expect(bases).toEqual(['root', 'waist_1', 'l_1', 'l_2', 'l_3']);
  });

  it('give way to either that is named', () => {
    expect(namesOf(read(twoArms, { base: 'r_1' }))).toEqual(['r2', 'r3', 'r4']);
    expect(namesOf(read(twoArms, { tip: 'r_2' }))).toEqual(['waist1', 'r1', 'r2']);
    expect(namesOf(read(twoArms, { base: 'l_1', tip: 'r_1' }))).toEqual(['l1', 'r1']);
  });
});

describe('mimic joints', () => {
  const free = { type: 'continuous', limit: '' };
  /** Parallel bars keep the flange level, whatever the shoulder and elbow do. */
  const palletiser = read(
    robot(
      joint('waist', 'root', 'column', { axis: '0 0 1' }),
      joint('shoulder', 'column', 'boom'),
      joint('bar1', 'boom', 'corner', { ...free, xyz: '0 0 0.6', more: mimic('shoulder', -1) }),
      joint('elbow', 'corner', 'jib', { xyz: '0 0 0' }),
      joint('bar2', 'jib', 'wrist', { ...free, xyz: '0.7 0 0', more: mimic('elbow', -1) }),
      joint('roll', 'wrist', 'flange', { xyz: '0.1 0 -0.1', axis: '0 0 1' }),
    ),
  );

  it('are no joints of the arm, and keep a palletiser level along a straight jog', () => {
    expect(namesOf(palletiser)).toEqual(['waist', 'shoulder', 'elbow', 'roll']);
    const arm = buildArm(palletiser.description);
    expect(linkPoses(arm, arm.home)).toHaveLength(6);
    const run = hold(defaultTask(arm), arm.home, toolJog([-0.1, 0.1, 0.1], 0.2));
    expect(distance(run.first.position, run.last.position)).toBeCloseTo(0.2, 6);
    expect(deviation(run.lines, [-1, 1, 1, 0, 0, 0]).position).toBeLessThan(1e-4);
    expect(run.last.rotation[8]).toBeCloseTo(1, 12);
    expect(limitUse(run).acceleration).toBeLessThan(1 + 1e-6);
  });

  const stage = (i) =>
    joint(`s${i}`, i === 1 ? 'root' : `tube${i - 1}`, `tube${i}`, {
      type: 'prismatic',
      xyz: '0 0 0',
      axis: '1 0 0',
      limit: '<limit lower="0" upper="0.2" velocity="0.2" acceleration="2"/>',
      more: i < 4 ? mimic(`s${i + 1}`) : '',
    });
  const telescope = read(robot(...[1, 2, 3, 4].map(stage))).description;

  it('stop a telescope short of a zone, though it moves four times as fast as its joint', () => {
    const foil = { name: 'Foil', shape: 'box', centre: [0.6, 0, 0], size: [1e-4, 1, 1] };
    const parts = [
      { name: 'the end', link: 4, capsules: [{ from: [0, 0, 0], to: [0, 0, 0], radius: 0.001 }] },
    ];
    const arm = buildArm({ ...telescope, parts }, { keepOut: { zones: [foil], margin: 0 } });
    const run = hold(defaultTask(arm), [0.01], { kind: 'joint-jog', joint: 0, speed: 0.2 });
    expect(run.stop.kind).toBe('zone');
    expect(run.last.position[0]).toBeCloseTo(0.599, 3);
    expect(nearestContact(arm, run.last.joints).room).toBeGreaterThanOrEqual(0);
    expect(4 * slowJointSpeed({ ...arm, maxToolSpeed: 0.01 }, 0)).toBeCloseTo(0.01, 12);
  });

  it('may follow a joint beside the chain', () => {
    const slide = { type: 'prismatic', xyz: '0 0 0' };
    const hand = robot(
      joint('left', 'root', 'a', slide),
      joint('right', 'root', 'b', { ...slide, more: mimic('left', -1, 0.5) }),
    );
    const imported = read(hand, { tip: 'b' });
    expect(namesOf(imported)).toEqual(['left']);
    expect(toolPose(buildArm(imported.description), [0.2]).position[1]).toBeCloseTo(0.3, 12);
  });

  it('narrow their leader to where, and how fast, they can follow', () => {
    const { description, warnings } = read(
      robot(joint('a', 'root', 'x'), joint('b', 'x', 'y', { more: mimic('a', -2, 1) })),
    );
    expect(description.joints).toEqual([
      { name: 'a', type: 'revolute', min: -1, max: 2, maxSpeed: 1, maxAcceleration: 2.5 },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/"a" runs only from −57.3° to 114.6°/)]);
  });

  it('keep inverse kinematics from taking a turn off a geared joint', () => {
    const geared = robot(
      joint('motor', 'root', 'x', { ...free, axis: '0 0 1' }),
      joint('gear', 'x', 'y', { ...free, axis: '0 0 1', more: mimic('motor', -0.75) }),
      fixed('y', 'tip', { xyz: '1 0 0' }),
    );
    const arm = buildArm(read(geared).description);
    const { joints } = new InverseKinematics(new Task(arm, 'position')).solve(
      toolPose(arm, [5]),
      [0],
    );
    expect(distance(toolPose(arm, joints).position, toolPose(arm, [5]).position)).toBeLessThan(
      1e-6,
    );
  });

  it.each([
    ['b', /"b" mimics "b", so in the end itself/],
    ['nobody', /"b" mimics "nobody", which the robot does not have/],
  ])('are refused if they follow %s', (leader, message) => {
    const text = robot(joint('a', 'root', 'x'), joint('b', 'x', 'y', { more: mimic(leader) }));
    expect(refusal(text).message).toMatch(message);
  });
});

it('jogs a gantry on a slant, and stops on the line at the end of a slide', () => {
  const limit = '<limit lower="0" upper="1" velocity="0.5"/>';
  const slides = ['1 0 0', '0 1 0', '0 0 -1'].map((axis, i) =>
    joint('xyz'[i], i === 0 ? 'root' : `l${i - 1}`, `l${i}`, { type: 'prismatic', axis, limit }),
  );
  const arm = buildArm(read(robot(...slides)).description);
  const run = hold(defaultTask(arm), arm.home, toolJog([0.05, 0, 0.2]));
  expect(run.stop).toMatchObject({ kind: 'joint-limit', joint: 2 });
  const travel = subtract(run.last.position, run.first.position);
  expect(distance(travel, scale([0.25, 0, 1], 0.5))).toBeLessThan(1e-4);
});
