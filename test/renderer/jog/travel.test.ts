import { describe, expect, it } from 'vitest';
import { drivenTask } from '../../../core/job/driven-task';
import { newJob } from '../../../core/job/job';
import { identityRotation, rotationAbout } from '../../../core/math/rotation';
import { distance } from '../../../core/math/vector';
import { surveyTravel } from '../../../core/motion/travel';
import { axesToSurvey, jogAxes, travelLeft } from '../../../renderer/jog/travel/survey';
import { travelWords } from '../../../renderer/jog/travel/travel-words';
import { degrees } from '../../core/arm/fixtures';
import { pendantBench } from '../../core/pendant/bench';
import { finish } from '../../../core/generators';

const BASE = identityRotation();
const plus = (row) => ({ row, direction: 1 });
const minus = (row) => ({ row, direction: -1 });

/** A pendant at full speed, and surveys of it that are all stamped with the time 0. */
function rig(armId, start?) {
  const job = newJob(armId);
  const task = drivenTask(job);
  const bench = pendantBench(job, start);
  bench.send({ type: 'set-speed', fraction: 1 });
  const survey = (frame, atRest = null) => {
    const from = bench.pendant.snapshot();
    const axes = axesToSurvey(jogAxes(task, frame), atRest, from);
    return {
      task,
      from,
      origin: atRest?.from ?? from,
      time: 0,
      axes,
      travels: finish(surveyTravel(task, from.joints, axes, {})),
    };
  };
  return { bench, survey };
}

describe('the figure on a held button', () => {
  it.each([
    ['ur5e', 'base', 'z', 2, 4],
    ['panda', 'tool', 'x', 0, 4],
    // The TLM's tool turns as it goes, so its axes leave the line that the jog keeps to.
    ['tlm', 'tool', 'x', 0, 12],
  ])('counts down to where the %s stops in the %s frame', (armId, frame, axis, row, seconds) => {
    const { bench, survey } = rig(armId);
    const axes = () => (frame === 'base' ? BASE : bench.pendant.snapshot().pose.rotation);
    const atRest = survey(axes());
    bench.press({ kind: 'cartesian', frame, axis, direction: 1 });
    bench.run(seconds / 10);
    const underWay = survey(axes(), atRest);
    const now = bench.run(seconds / 10);
    const end = bench.run(seconds);

    const left = travelLeft(underWay, plus(row), now, 500);
    expect(left).toMatchObject({ rough: false, stop: end.stop });
    expect(left.distance).toBeCloseTo(distance(now.pose.position, end.pose.position), 4);
  });

  it('counts down a turn, and a joint', () => {
    for (const { frame, motion } of [
      { frame: BASE, motion: { kind: 'cartesian', frame: 'base', axis: 'rz' } },
      { frame: null, motion: { kind: 'joint', joint: 5 } },
    ]) {
      const { bench, survey } = rig('ur5e');
      const atRest = survey(frame);
      bench.press({ ...motion, direction: 1 });
      const now = bench.run(0.5);
      const left = travelLeft(atRest, plus(5), now, 500);
      expect(left.distance).toBeCloseTo(degrees(358)[0] - Math.abs(now.joints[5]), 4);
    }
  });
});

it('marks a figure from an earlier place as rough, and then drops it', () => {
  const { bench, survey } = rig('ur5e');
  const atRest = survey(BASE);
  const amount = (from, button, now, time) =>
    travelWords(travelLeft(from, button, now, time)).amount;
  expect(amount(atRest, minus(0), bench.run(1), 60_000)).toBe('306 mm');

  bench.press({ kind: 'cartesian', frame: 'base', axis: 'z', direction: 1 });
  const moving = bench.run(0.5);
  expect(amount(atRest, minus(0), moving, 500)).toBe('≈306 mm');
  expect(amount(atRest, minus(0), moving, 1500)).toBe('…');
  expect(amount(atRest, plus(2), moving, 1500)).toBe('…');

  const underWay = survey(BASE, atRest);
  bench.release();
  expect(amount(underWay, plus(2), bench.run(1), 500)).toMatch(/^≈/);
});

it('does not flicker between rough and exact during a slow jog', () => {
  const { bench, survey } = rig('tlm');
  const atRest = survey(BASE);
  bench.send({ type: 'set-speed', fraction: 0.1 });
  bench.press({ kind: 'cartesian', frame: 'base', axis: 'x', direction: 1 });
  bench.run(0.2);
  const underWay = survey(BASE, atRest);
  for (const seconds of [0, 0.02, 0.2, 0.6]) {
    const now = bench.run(seconds);
    expect([0, 1].map((row) => travelLeft(underWay, plus(row), now, 0).rough)).toEqual([
      false,
      true,
    ]);
  }
});

it('surveys any frame that is given as a rotation', () => {
  const { survey } = rig('ur5e');
  const quarterTurned = survey(rotationAbout([0, 0, 1], Math.PI / 2)).travels;
  const base = survey(BASE).travels;
  expect(quarterTurned[0].plus.distance).toBeCloseTo(base[1].plus.distance, 6);
  expect(quarterTurned[1].plus.distance).toBeCloseTo(base[0].minus.distance, 6);
});

it('says what ends each jog, and why one is blocked', () => {
  const { survey } = rig('tlm', degrees(358, 0));
  const words = (frame, button, ownJoint?) => {
    const made = survey(frame);
    const { kind, amount, cause } = travelWords(travelLeft(made, button, made.from, 0), ownJoint);
    return [kind, amount, cause];
  };
  expect(words(null, plus(0), 0)).toEqual(['blocked', 'Blocked', 'at limit']);
  expect(words(null, minus(0), 0)).toEqual(['open', '716°', 'to limit']);
  expect(words(BASE, plus(0))).toEqual(['blocked', 'Blocked', 'out of reach']);
});
