import { describe, expect, it } from 'vitest';
import { drivenTask } from '../../../core/job/driven-task';
import { seededRandom } from '../../../core/math/random';
import { checkJob } from '../../../core/program/check/checker';
import { Stroke } from '../../../core/program/stroke';
import { jerkUse, limitUse } from '../motion/trace';
import { randomPace } from '../timing/moves';
import { homeOf, jobWith, joint, line, shifted } from './programs';

/** Plays a job's moves one stroke after another, and measures the setpoints. */
function play(job, period, maxToolSpeed = Infinity, paceAt = (_tick) => 1) {
  const task = drivenTask(job);
  const { plan } = checkJob(job, { period, settleTime: 0, inputs: 0, outputs: 0 });
  const legs = [...plan.legs.values()].filter(({ path }) => path.length > 0);
  const next = (leg) => (leg.span > 0 ? legs[legs.indexOf(leg) + 1] : null);
  const setpoint = Float64Array.from(job.waypoints[0].joints);
  const lines = [{ joints: [...setpoint] }];
  for (let leg = legs[0]; leg;) {
    const stroke = new Stroke(task, { leg, offset: 0, lead: [] }, { period, maxToolSpeed, next });
    while (!stroke.motion.outcome) {
      stroke.motion.advance(paceAt(lines.length - 1), setpoint);
      lines.push({ joints: [...setpoint] });
    }
    leg = legs[legs.indexOf(stroke.leg) + 1];
  }
  const trace = { lines, arm: task.arm, period };
  return { lines, jerk: jerkUse(trace), ...limitUse(trace) };
}

describe.each(['ur5e', 'panda'])('jerk on the %s', (armId) => {
  const home = homeOf(armId);
  const shifts = [
    [0.1, 0, 0],
    [0.1, 0.1, 0],
    [0.1, 0.1, 0.003],
  ];
  const corners = [home, ...shifts.map((by) => shifted(armId, home, by))];
  const tour = (blend) =>
    jobWith(armId, corners, [
      joint(0),
      ...[1, 2, 3].map((to) => line(to, { speed: 1, blend })),
      joint(0),
      joint(2),
    ]);

  it.each([0, 0.0002, 0.002, 0.03])('is used, but not passed, with a blend of %f m', (blend) => {
    const { jerk, lines } = play(tour(blend), 0.004);
    expect(lines.at(-1).joints).toEqual(corners[2].map((value) => expect.closeTo(value, 9)));
    expect(jerk).toBeLessThanOrEqual(1);
    expect(jerk).toBeGreaterThan(0.99);
  });

  it.each([0.002, 0.008, 0.02])('holds whatever the pace does, at a period of %f s', (period) => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 12; trial++) {
      const job = tour([0, 0.002, 0.03][trial % 3]);
      const run = play(job, period, trial % 2 ? 0.25 : Infinity, randomPace(random, 4 / period));
      expect(run.jerk).toBeLessThanOrEqual(1);
      expect(run.acceleration).toBeLessThanOrEqual(1);
    }
  });
});

describe('a pause', () => {
  const home = homeOf('ur5e');
  const far = shifted('ur5e', home, [0, 0.3, 0]);
  const job = jobWith('ur5e', [home, far], [joint(0), line(1, { speed: 0.1 })]);

  it('slows a cruising arm at once', () => {
    const free = play(job, 0.004).lines;
    const paused = play(job, 0.004, Infinity, (tick) => (tick >= 200 && tick < 300 ? 0 : 1)).lines;
    expect(paused[200]).toEqual(free[200]);
    expect(paused[201]).not.toEqual(free[201]);
    // Of these 100 ms, smoothing takes 60.
    expect(paused[225]).toEqual(paused[300]);
  });
});
