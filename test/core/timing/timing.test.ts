import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/input-error';
import { seededRandom } from '../../../core/math/random';
import { planMove, TIMINGS } from '../../../core/timing/timing';
import { largest, taskOf } from '../motion/trace';
import { play, randomMove, randomPace, sCurveSeconds } from './moves';

const PERIODS = [0.002, 0.004, 0.008, 0.013, 0.02];
const uncapped = { period: 0.008, maxToolSpeed: Infinity };

/** How far the setpoints stray from the joint line, or go back along it. */
function offLine(rows, { from, to }) {
  const change = to.map((value, i) => value - from[i]);
  const lead = change.map(Math.abs).indexOf(largest(change.map(Math.abs)));
  const shares = rows.map((row) => (row[lead] - from[lead]) / change[lead] || 0);
  return largest(
    rows.flatMap((row, k) => [
      ((shares[k - 1] ?? 0) - shares[k]) * Math.abs(change[lead]),
      ...row.map((value, i) => Math.abs(value - from[i] - shares[k] * change[i])),
    ]),
  );
}

function expectWithinLimits(run, move) {
  expect(run.refusals).toBe(0);
  expect(run.overrun).toBeLessThan(1e-12);
  expect(run.speed).toBeLessThanOrEqual(move.speedShare);
  expect(run.acceleration).toBeLessThanOrEqual(1);
  expect(offLine(run.rows, move)).toBeLessThan(1e-12);
  expect(run.rows.at(-1)).toEqual(move.to);
}

describe.each(TIMINGS)('%s timing', (timing) => {
  describe.each(['tlm', 'ur10', 'panda'])('of random moves on the %s', (id) => {
    const task = taskOf(id);
    const random = seededRandom(id.length);
    let planned;
    const moves = () =>
      (planned ??= Array.from({ length: 15 }, (_, i) => {
        const move = randomMove(task.arm, random);
        const trajectory = planMove(timing, task.arm, move.from, move.to, move.speedShare);
        return { ...move, trajectory: structuredClone(trajectory), period: PERIODS[i % 5] };
      }));

    it('takes the time that it says, within every limit and that of jerk', () => {
      for (const move of moves()) {
        const run = play(task, move.trajectory, { ...uncapped, period: move.period });
        expectWithinLimits(run, move);
        expect(run.jerk).toBeLessThanOrEqual(1);
        expect(Math.abs(run.seconds - move.trajectory.seconds)).toBeLessThanOrEqual(move.period);
      }
    });

    it('is no quicker than the S-curve, which is the optimum, and not much slower', () => {
      const [share, seconds] = timing === 'time-optimal' ? [1.01, 0.02] : [1.11, 0.03];
      for (const move of moves().filter(({ trajectory }) => trajectory.seconds > 0)) {
        const optimum = sCurveSeconds(task.arm, move, 0.002);
        expect(move.trajectory.seconds).toBeGreaterThanOrEqual(optimum);
        expect(move.trajectory.seconds).toBeLessThan(share * optimum + seconds);
      }
    });

    it("keeps its line, its limits and the tool's cap whatever the pace does", () => {
      const paces = seededRandom(11);
      for (const move of moves()) {
        for (const maxToolSpeed of [Infinity, 0.25 + paces() ** 2]) {
          const { trajectory, period } = move;
          const pace = randomPace(paces, (3 * trajectory.seconds) / period);
          const run = play(task, trajectory, { period, maxToolSpeed }, pace);
          expectWithinLimits(run, move);
          expect(run.jerk).toBeLessThanOrEqual(1);
          expect(largest(run.toolSpeeds)).toBeLessThanOrEqual(maxToolSpeed);
        }
      }
    });
  });

  const task = taskOf('ur5e');
  const { arm } = task;
  const target = arm.home.map((value, i) => value + [3, 0.4, -0.6, 1, 0.5, -2][i]);
  const swing = planMove(timing, arm, arm.home, target, 1);

  it('brakes as hard as it may at pace 0, rests, and goes on from there', () => {
    const run = play(task, swing, uncapped, (tick) => (tick >= 50 && tick < 200 ? 0 : 1));
    // After 50 ticks of speeding up it needs 50 of braking, and 8 each to coast and to smooth.
    expect(run.rows[108]).not.toEqual(run.rows[200]);
    expect(run.rows[116]).toEqual(run.rows[200]);
    expect(run.rows.at(-1)).toEqual(target);
  });

  it('does not set off at pace 0', () => {
    const run = play(task, swing, uncapped, (tick) => (tick < 30 ? 0 : 1));
    expect(run.rows[30]).toEqual(arm.home);
  });

  it('takes twice as long at half pace', () => {
    const { seconds } = play(task, swing, uncapped, () => 0.5);
    expect(seconds).toBeCloseTo(2 * swing.seconds - swing.smoothingTime, 1);
  });

  it.each([1, 0.5])('rides a cap on the tool, scaled by a pace of %f', (pace) => {
    const { toolSpeeds } = play(task, swing, { ...uncapped, maxToolSpeed: 0.25 }, () => pace);
    expect(largest(toolSpeeds)).toBeLessThanOrEqual(0.25 * pace);
    expect(toolSpeeds[toolSpeeds.length >> 1]).toBeGreaterThan(0.245 * pace);
  });

  it('is not slowed by a cap that it never meets', () => {
    const free = play(task, swing, uncapped);
    const maxToolSpeed = 1.2 * largest(free.toolSpeeds);
    expect(play(task, swing, { ...uncapped, maxToolSpeed }).rows).toEqual(free.rows);
  });

  it.each([0, 1e-12, 2e-9, 1e-6])('ends exactly on a target %f rad away', (change) => {
    const to = arm.home.map((value) => value + change);
    const trajectory = planMove(timing, arm, arm.home, to, 1);
    const run = play(task, trajectory, { period: 0.02, maxToolSpeed: 0.25 });
    expectWithinLimits(run, { from: arm.home, to, speedShare: 1 });
    expect(run.seconds).toBeLessThan(0.05);
  });

  it('takes distance over speed at the slowest share', () => {
    const { seconds } = planMove(timing, arm, arm.home, target, 1e-4);
    expect((seconds * 1e-4 * arm.joints[0].maxSpeed) / 3).toBeCloseTo(1, 4);
  });

  it('comes inward from beyond a limit, and refuses to go past one', () => {
    const beyond = arm.home.with(2, arm.joints[2].max + 0.02);
    const run = play(task, planMove(timing, arm, beyond, arm.home, 1), uncapped);
    expectWithinLimits(run, { from: beyond, to: arm.home, speedShare: 1 });
    expect(() => planMove(timing, arm, arm.home, beyond, 1)).toThrow(/Elbow to 181.1°.*180°/);
  });

  it('refuses a speed share or joints that make no sense', () => {
    for (const share of [0, 1e-9, -1, 1.1, NaN]) {
      expect(() => planMove(timing, arm, arm.home, target, share)).toThrow(/speed share/);
    }
    for (const to of [target.slice(1), target.with(0, NaN)]) {
      expect(() => planMove(timing, arm, arm.home, to, 1)).toThrow(InputError);
    }
  });
});
