import { describe, expect, it } from 'vitest';
import { drivenTask } from '../../../core/job/driven-task';
import { newJob } from '../../../core/job/job';
import { seededRandom } from '../../../core/math/random';
import { clamp } from '../../../core/math/vector';
import { maxJerk } from '../../../core/limits/jerk';
import { compareTimings } from '../../../core/program/timing-choice';
import { jerkUse, largest } from '../motion/trace';
import { PERIOD } from '../pendant/bench';
import { homeOf, jobWith, joint, programBench, RUN } from './programs';

/** The least time from rest to rest within a speed, an acceleration and a jerk: the double-S profile. */
function leastTime(distance, speed, acceleration, jerk) {
  const peak = Math.min(acceleration, Math.sqrt(speed * jerk));
  const speedingUp = speed / peak + peak / jerk;
  if (distance >= speed * speedingUp) return speedingUp + distance / speed;
  const ramp = acceleration / jerk;
  if (distance < 2 * acceleration * ramp ** 2) return 4 * Math.cbrt(distance / (2 * jerk));
  return ramp + Math.sqrt(ramp ** 2 + (4 * distance) / acceleration);
}

function runAutomatic(job) {
  const bench = programBench(job);
  bench.send({ type: 'set-mode', mode: 'automatic' });
  expect(bench.complete(RUN).run.status).toBe('finished');
  return bench;
}

describe.each(['ur5e', 'ur20', 'panda', 'so101'])('an unblended joint move on the %s', (armId) => {
  it('keeps its joints in step, within their jerk, and takes the least time that allows', () => {
    const random = seededRandom(4);
    const { joints } = drivenTask(newJob(armId)).arm;
    for (let trial = 0; trial < 40; trial++) {
      const from = homeOf(armId);
      const stride = 4 * 10 ** (-4 * random() * random());
      const to = joints.map(({ min, max }, i) =>
        clamp(from[i] + stride * (2 * random() - 1), min, max),
      );
      const trace = runAutomatic(jobWith(armId, [from, to], [joint(0), joint(1)])).trace();

      const lowest = (limit) =>
        Math.min(...joints.map((limits, i) => limit(limits) / Math.abs(to[i] - from[i])));
      const least = leastTime(
        1,
        lowest(({ maxSpeed }) => maxSpeed),
        lowest(({ maxAcceleration }) => maxAcceleration),
        lowest(maxJerk),
      );
      const shares = trace.lines.map((one) =>
        one.joints.map((q, i) => (q - from[i]) / (to[i] - from[i])),
      );
      const moving = shares.filter((row, k) => k > 0 && row[0] !== shares[k - 1][0]).length;
      expect(moving * PERIOD - least).toBeLessThanOrEqual(Math.max(0.01 * least, PERIOD));
      expect(largest(shares.map((row) => Math.max(...row) - Math.min(...row)))).toBeLessThan(1e-6);
      expect(jerkUse(trace)).toBeLessThanOrEqual(1);
    }
  });
});

describe('the three timings', () => {
  const far = homeOf('ur5e').map((value) => value + 0.8);
  const jobBy = (timing) =>
    jobWith('ur5e', [homeOf('ur5e'), far], [joint(0), joint(1, { timing })]);

  it.each(['s-curve', 'look-ahead', 'time-optimal'])('%s takes the time that is shown', (name) => {
    const shown = compareTimings(jobBy(undefined), 's2');
    const bench = runAutomatic(jobBy(name === 's-curve' ? undefined : name));
    // The first step takes a period to find that the arm is there.
    expect((bench.sent.length - 1) * PERIOD).toBeCloseTo(shown[name], 9);
    expect(shown['look-ahead']).toBeGreaterThan(shown['s-curve']);
  });
});
