import { describe, expect, it } from 'vitest';
import { applyEdit } from '../../../core/job/edits';
import { PATH_TOLERANCE } from '../../../core/path/tool-path';
import { checkJob } from '../../../core/program/check/checker';
import { randomProgram, tryProgram } from './random-programs';

const PROGRAMS_PER_ARM = 340;

function expectWithinLimits(run, seed) {
  expect(run.stop, `seed ${seed}`).toBeNull();
  expect(run.overrun, `seed ${seed}`).toBe(0);
  expect(run.speed, `seed ${seed}`).toBeLessThanOrEqual(1);
  expect(run.acceleration, `seed ${seed}`).toBeLessThanOrEqual(1);
  expect(run.jerk, `seed ${seed}`).toBeLessThanOrEqual(1);
  expect(run.toolSpeed, `seed ${seed}`).toBeLessThanOrEqual(1);
  expect(run.offLine, `seed ${seed}`).toBeLessThan(PATH_TOLERANCE.position);
  expect(run.offTurn, `seed ${seed}`).toBeLessThan(PATH_TOLERANCE.angle);
  expect(run.offTarget, `seed ${seed}`).toBeLessThan(1e-8);
}

describe.each(['tlm', 'ur5e', 'panda'])('random programs on the %s', (armId) => {
  it('run to their end as predicted if they pass, and name a step and a cause if not', () => {
    const results = Array.from({ length: PROGRAMS_PER_ARM }, (_, seed) => {
      const job = randomProgram(armId, seed);
      const { report, run } = tryProgram(job);
      return { seed, job, report, run };
    });
    const passed = results.filter(({ run }) => run);
    for (const { seed, report, run } of passed) {
      expectWithinLimits(run, seed);
      expect(Math.abs(run.seconds / report.cycleSeconds - 1), `seed ${seed}`).toBeLessThan(0.02);
    }
    const refused = results.filter(({ run }) => !run);
    for (const { job, report } of refused) {
      const { step, stepId, message } = report.findings.find((one) => one.severity === 'error');
      expect(job.program[step - 1].id).toBe(stepId);
      expect(message).toMatch(/^[A-Z].*\. [A-Z].*\.$/);
      expect(message).not.toMatch(/NaN|undefined|report this/);
    }
    expect(passed.length).toBeGreaterThan(100);
    expect(refused.length).toBeGreaterThan(30);
    expect(passed.reduce((sum, { run }) => sum + run.onLines, 0)).toBeGreaterThan(10_000);
  });

  it('keep to their paths and limits however they are paused and overridden', () => {
    const runs = Array.from({ length: 50 }, (_, i) => 5000 + i)
      .map((seed) => ({ seed, run: tryProgram(randomProgram(armId, seed), true).run }))
      .filter(({ run }) => run);
    for (const { seed, run } of runs) expectWithinLimits(run, seed);
    expect(runs.length).toBeGreaterThan(10);
  });

  it('lose a finding with each of its cures', () => {
    let tried = 0;
    for (let seed = 7000; seed < 7025; seed++) {
      const random = randomProgram(armId, seed);
      // A loop gives a move a second way in, which is another finding's business.
      const job = { ...random, program: random.program.filter(({ kind }) => kind !== 'repeat') };
      for (const { step, kind, severity, cures } of checkJob(job).report.findings) {
        for (const { edit, label } of cures) {
          const { findings } = checkJob(applyEdit(job, edit, []).job).report;
          // Slowing down cures the uneven speed of a singular pass, not the pass.
          const cured = label.startsWith('Slow to') ? 'slowed' : kind;
          const remains = (one) =>
            one.step === step &&
            (one.severity === 'error' || (severity === 'warning' && one.kind === cured));
          expect(findings.filter(remains), `seed ${seed}: ${label}`).toEqual([]);
          tried++;
        }
      }
    }
    expect(tried).toBeGreaterThan(20);
  });
});
