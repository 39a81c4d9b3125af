import { describe, expect, it } from 'vitest';
import { linkPoses } from '../../../core/arm/kinematics';
import { seededRandom } from '../../../core/math/random';
import { rotationBetween } from '../../../core/math/rotation';
import { distance, norm } from '../../../core/math/vector';
import { measureTravel } from '../../../core/motion/travel';
import { hold, largest, limitUse, taskOf } from '../motion/trace';
import { jointsWithin, tracePath } from './paths';

const swing = (speed, step?) => ({ kind: 'elbow-jog', speed, step });

describe.each(['panda', 'planar8', 'so101'])('the elbow of the %s', (id) => {
  const task = taskOf(id);
  const { arm } = task;

  it('moves either way while the tool stays put', () => {
    const middle = Math.ceil(arm.joints.length / 2) - 1;
    const elbowAt = ({ joints }) => linkPoses(arm, joints)[middle].position;
    const ends = [0.5, -0.5].map((speed) => {
      const { first, last, lines, stop } = hold(id, arm.home, swing(speed, 0.4));
      const shift = largest(lines.map((line) => distance(line.position, first.position)));
      const turn = largest(lines.map((line) => norm(task.turnBetween(first, line))));
      expect(stop).toBeNull();
      expect(shift).toBeLessThan(2e-6);
      expect(turn).toBeLessThan(1e-5);
      expect(distance(elbowAt(last), elbowAt(first))).toBeGreaterThan(0.005);
      return elbowAt(last);
    });
    expect(distance(ends[0], ends[1])).toBeGreaterThan(0.01);
  });

  it('goes no further from the end of its swing, and can be jogged back', () => {
    const random = seededRandom(2);
    for (let run = 0; run < 12; run++) {
      const speed = run % 2 ? 1 : -1;
      const out = tracePath(task, jointsWithin(arm, 0.6, random), swing(speed));
      expect(tracePath(task, out.joints, swing(speed)).distance).toBeLessThan(0.01);
      const back = Math.min(0.1, out.distance);
      expect(tracePath(task, out.joints, swing(-speed, back)).end.kind).toBe('arrived');
    }
  });
});

describe('the elbow', () => {
  const panda = taskOf('panda');
  const { home } = panda.arm;

  it('of a Panda swings to a limit that it names, and back to where it was', () => {
    const travel = measureTravel(panda, home, swing(1));
    const out = hold(panda, home, swing(0.5));
    expect(out.stop).toMatchObject({ kind: 'joint-limit', joint: travel.stop.joint });
    expect(limitUse(out).overrun).toBe(0);
    expect(norm(rotationBetween(out.first.rotation, out.last.rotation))).toBeLessThan(1e-5);
    const back = hold(panda, out.last.joints, swing(-0.5, travel.distance));
    expect(distance(back.last.joints, home)).toBeLessThan(1e-4);
  });

  it('says why it cannot move, with no joint to spare or with that one locked', () => {
    const ur = taskOf('ur5e');
    expect(measureTravel(ur, ur.arm.home, swing(1))).toMatchObject({
      distance: 0,
      stop: { message: expect.stringContaining('no joint to spare') },
    });
    expect(measureTravel(panda, home, swing(1), { lockedJoints: [2] })).toMatchObject({
      distance: 0,
      label: 'Upper arm lock',
    });
  });
});
