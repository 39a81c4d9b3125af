import { describe, expect, it } from 'vitest';
import { Kinematics } from '../../../core/arm/kinematics';
import { finish } from '../../../core/generators';
import { applyEdit } from '../../../core/job/edits';
import { identityPose } from '../../../core/math/pose';
import { DEGREE } from '../../../core/math/units';
import { Checker, checkJob, NOMINAL_CONDITIONS } from '../../../core/program/check/checker';
import { arc, homeOf, jobWith, joint, line, repeat, shifted, spiral } from './programs';

const HOME = homeOf('ur5e');
const withJoint = (joints, index, degrees) => joints.with(index, degrees * DEGREE);
const edited = (job, edit) => applyEdit(job, edit, []).job;
const reportOf = (job) => checkJob(job).report;
const errorsOf = (job) => reportOf(job).findings.filter(({ severity }) => severity === 'error');
const lineBetween = (from, to, armId = 'ur5e') => jobWith(armId, [from, to], [joint(0), line(1)]);
const WAIT = { kind: 'wait-time', seconds: 1 };

describe('findings', () => {
  it('wrist 3 at 350° with a line that turns it 21° further is refused, with cause and cure', () => {
    const job = lineBetween(withJoint(HOME, 5, 350), withJoint(HOME, 5, 11));
    const [finding] = errorsOf(job);
    expect(finding).toMatchObject({ step: 2, kind: 'unwinding', joint: 5 });
    expect(finding.message).toContain('Wrist 3 would reach its limit of 358°, 38% of the way');
    const cured = edited(job, finding.cures[0].edit);
    expect(cured.waypoints.map(({ joints }) => joints[5] / DEGREE)).toEqual([
      expect.closeTo(-10, 6),
      expect.closeTo(11, 6),
    ]);
    expect(reportOf(cured)).toMatchObject({ passed: true, findings: [] });
  });

  it('a line that would arrive a turn from what was taught', () => {
    const job = lineBetween(withJoint(HOME, 5, 170), withJoint(HOME, 5, -170));
    expect(errorsOf(job)).toMatchObject([
      { kind: 'unwinding', message: expect.stringContaining('at 190°, not at −170°') },
    ]);
  });

  it('two reachable points whose line crosses wrist 2 = 0 are flagged', () => {
    const from = withJoint(HOME, 4, 25);
    const { findings } = reportOf(
      lineBetween(from, withJoint(from, 4, -25).with(0, from[0] + 0.3)),
    );
    expect(findings[0]).toMatchObject({ step: 2, severity: 'error', kind: 'flip' });
    expect(findings[0].cures.map(({ label }) => label)).toContain('Use a joint move');
  });

  it('a pass through a singularity that has a way through is only a warning', () => {
    const [from, to] = [
      [0, 150],
      [0, 210],
    ].map((joints) => joints.map((value) => value * DEGREE));
    const mirrored = [from[0] - Math.PI / 6, to[1]];
    const job = jobWith('tlm', [from, mirrored], [joint(0), line(1, { speed: 0.02 })]);
    expect(reportOf(job)).toMatchObject({
      passed: true,
      findings: [{ kind: 'singularity', message: expect.stringContaining('folded-elbow') }],
    });
  });

  it('a waypoint that its frame has carried out of reach, or that new limits rule out', () => {
    let job = edited(lineBetween(HOME, shifted('ur5e', HOME, [0, 0, 0.1])), {
      kind: 'add-frame',
      name: 'Table',
      pose: identityPose(),
    });
    job = edited(job, { kind: 'reframe', ids: ['w2'], frame: 'f1' });
    const pose = { ...identityPose(), position: [3, 0, 0] };
    expect(
      errorsOf(edited(job, { kind: 'set-frame', id: 'f1', name: 'Table', pose })),
    ).toMatchObject([
      { step: 2, kind: 'reach', message: expect.stringContaining('P2 has moved with its frame') },
    ]);
    const limits = { max: HOME.map((value, i) => (i === 0 ? value - 0.1 : 6)) };
    expect(errorsOf(edited(job, { kind: 'set-limits', limits }))).toMatchObject([
      { step: 1, kind: 'joint-limit', joint: 0 },
      { step: 2, kind: 'joint-limit', joint: 0 },
    ]);
  });

  it('a joint move that turns the long way round, or changes posture', () => {
    const kindsOf = (to) =>
      reportOf(jobWith('ur5e', [HOME, to], [joint(0), joint(1)])).findings.map(({ kind }) => kind);
    expect(kindsOf(HOME.with(5, HOME[5] + 5))).toEqual(['unwinding']);
    expect(kindsOf(HOME.with(4, -HOME[4] / 2))).toEqual(['flip']);
    expect(kindsOf(HOME.with(0, HOME[0] + 2))).toEqual([]);
  });

  it('a fault that only a loop’s way back has', () => {
    const turns = [0, 120, 240].map((degrees) => withJoint(HOME, 5, degrees));
    const steps = [line(0), line(1), line(2)];
    expect(errorsOf(jobWith('ur5e', turns, [...steps, repeat(0, 1)]))).toEqual([]);
    expect(errorsOf(jobWith('ur5e', turns, [...steps, repeat(0, 2)]))).toMatchObject([
      { step: 1, message: expect.stringMatching(/^When step 4 repeats: Wrist 3 would reach/) },
    ]);
  });

  const inLine = [0, 0.05, 0.1].map((z) => shifted('ur5e', HOME, [0, 0, z]));
  it.each([
    [[joint(0), arc(1, 2)], 'lie on one line'],
    [[arc(1, 2)], 'needs a move before it'],
    [[repeat(1, 2), WAIT], 'nothing to repeat'],
    [[WAIT, WAIT, repeat(0, 2), repeat(1, 2)], 'starts inside the one that ends at step 3'],
    [[WAIT, ...Array(9).fill(repeat(0, 2))], 'More than 8 repeats'],
  ])('a step that makes no sense %#', (steps, message) => {
    expect(errorsOf(jobWith('ur5e', inLine, steps))).toMatchObject([
      { kind: 'structure', message: expect.stringContaining(message) },
    ]);
  });

  it('a signal that the arm lacks', () => {
    const job = jobWith('ur5e', [], [{ kind: 'set-output', output: 8, on: true }]);
    const { findings } = checkJob(job, { ...NOMINAL_CONDITIONS, outputs: 8 }).report;
    expect(findings[0].message).toBe('This arm has no output 8. Choose one from 0 to 7.');
  });

  it('passes no program that has nothing to run', () => {
    expect(reportOf(jobWith('ur5e', [], [{ ...WAIT, disabled: true }])).passed).toBe(false);
  });
});

describe('times', () => {
  it('counts every pass of nested loops without playing them', () => {
    const { cycleSeconds, timeline } = reportOf(
      jobWith('ur5e', [], [WAIT, WAIT, repeat(1, 1000), repeat(0, 1000)]),
    );
    const tick = NOMINAL_CONDITIONS.period;
    expect(cycleSeconds).toBeCloseTo(1000 * (1 + 1000 * (1 + tick) + tick), 3);
    expect(timeline.times).toEqual([]);
  });

  it('gives one pass of an endless loop, and warns of steps after it', () => {
    const report = reportOf(jobWith('ur5e', [], [WAIT, WAIT, repeat(1, null), WAIT]));
    expect(report).toMatchObject({ endless: true, findings: [{ step: 4, severity: 'warning' }] });
    expect(report.cycleSeconds).toBeCloseTo(1, 2);
  });

  it('has a timeline that follows the line, and is quicker with a blend', () => {
    const corners = [
      [0, 0, 0],
      [0, 0, 0.1],
      [0.1, 0, 0.1],
    ].map((by) => shifted('ur5e', HOME, by));
    const by = (blend) =>
      reportOf(jobWith('ur5e', corners, [joint(0), line(1, { blend }), line(2)]));
    const { timeline, cycleSeconds } = by(0);
    const [, , z] = timeline.positions;
    const middle = timeline.times.findIndex((time) => time > 0.25);
    const speed =
      (z[middle] - z[middle - 1]) / (timeline.times[middle] - timeline.times[middle - 1]);
    expect(speed).toBeCloseTo(0.2, 2);
    expect(timeline.times.at(-1)).toBeCloseTo(cycleSeconds, 4);
    expect(by(0.03).cycleSeconds).toBeLessThan(cycleSeconds - 0.05);
  });
});

describe('the work of a check', () => {
  /** Forward kinematics is in every loop that a check has, so its calls stand for the work. */
  function workOf(checker, job) {
    const update = Reflect.get(Kinematics.prototype, 'update');
    let calls = 0;
    Kinematics.prototype.update = function (joints) {
      calls++;
      return update.call(this, joints);
    };
    try {
      expect(finish(checker.check(job, NOMINAL_CONDITIONS)).report.passed).toBe(true);
    } finally {
      Kinematics.prototype.update = update;
    }
    return calls;
  }

  it.each([0, 0.002])('grows in step with the program, with a blend of %f m', (blend) => {
    checkJob(spiral(2, blend));
    const [short, long] = [500, 5000].map((count) => workOf(new Checker(), spiral(count, blend)));
    expect(long / short).toBeGreaterThan(9);
    expect(long / short).toBeLessThan(11);
  });

  it('is, after an edit, only for the moves that it changed', () => {
    const job = spiral(300, 0);
    const checker = new Checker();
    const first = workOf(checker, job);
    const touched = applyEdit(job, { kind: 'touch-up', id: 'w100' }, job.waypoints[101].joints).job;
    expect(workOf(checker, touched)).toBeLessThan(first / 50);
    expect(finish(checker.check(touched, NOMINAL_CONDITIONS))).toEqual(checkJob(touched));
  });
});
