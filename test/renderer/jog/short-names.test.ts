import { expect, it } from 'vitest';
import { shortNames } from '../../../renderer/jog/short-names';

it.each([
  [
    ['Base', 'Wrist 1'],
    ['Base', 'Wrist 1'],
  ],
  [
    ['r_shoulder_pan_joint', 'r_elbow_joint'],
    ['shoulder pan', 'elbow'],
  ],
  [
    ['j2s6_joint_1', 'j2s6_joint_2'],
    ['joint 1', 'joint 2'],
  ],
  [
    ['arm_1_joint', 'arm_2_joint'],
    ['arm 1', 'arm 2'],
  ],
  [
    ['left/panda_joint1', 'left/panda_joint2'],
    ['joint1', 'joint2'],
  ],
])('shortens %j to %j', (names, short) => {
  expect(shortNames(names.map((name) => ({ name })))).toEqual(short);
});
