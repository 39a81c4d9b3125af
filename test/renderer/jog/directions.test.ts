import { expect, test } from 'vitest';
import { jobArm, newJob } from '../../../core/job/job';
import { CARTESIAN_AXES } from '../../../core/handling/handling';
import { missingDirections } from '../../../renderer/jog/directions';
import { armOf } from '../../core/arm/fixtures';

test.each([
  ['ur5e', 'x y z rx ry rz'],
  ['panda', 'x y z rx ry rz'],
  ['so101', 'x y z'],
  ['tlm', 'x y'],
  ['planar8', 'x y rz'],
])('the %s is offered %s', (armId, offered) => {
  for (const frame of ['base', 'tool'] as const) {
    const missing = missingDirections(jobArm(newJob(armId)), frame);
    expect(CARTESIAN_AXES.filter((_, i) => !missing[i]).join(' ')).toBe(offered);
  }
});

test('tilting the TLM’s tool moves the missing direction in the tool frame only', () => {
  const arm = armOf('tlm', { tool: { xyz: [0, 0, 0], rpy: [Math.PI / 2, 0, 0] } });
  const reasons = (frame) =>
    missingDirections(arm, frame)
      .slice(0, 3)
      .map((one) => one?.reason);
  expect(reasons('tool')).toEqual([undefined, expect.stringContaining('along tool Y'), undefined]);
  expect(reasons('base')).toEqual([undefined, undefined, expect.stringContaining('along base Z')]);
});
