import { describe, expect, it } from 'vitest';
import pickAndPlace from '../../assets/examples/pick-and-place.json';
import withFindings from '../../assets/examples/findings-and-cures.json';
import * as library from '../../core';
import { newJob } from '../../core/job/job';

const { checkJob, forwardKinematics, InputError, inverseKinematics, loadArm, reach, simulate } =
  library;

/** Of each of the TLM's two links, in metres. */
const LINK = 0.21;
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));

describe('jogline/core', () => {
  it('exports these, which every later version must keep, and no more', () => {
    expect(Object.keys(library).sort()).toEqual([
      'InputError',
      'checkJob',
      'forwardKinematics',
      'inverseKinematics',
      'listArms',
      'listMethods',
      'loadArm',
      'reach',
      'simulate',
    ]);
  });

  it('lists arms that load, and methods by their papers', () => {
    expect(library.listArms().map((id) => loadArm(id).id)).toContain('ur5e');
    expect(library.listMethods()).toContainEqual({ id: 'lexls', paper: expect.any(String) });
  });

  it('solves the TLM both ways, as its two links require', () => {
    const arm = loadArm('tlm');
    const { position, jacobian } = forwardKinematics(arm, [0, Math.PI / 2]);
    expect(position.slice(0, 2)).toEqual(near([LINK, LINK]));
    expect(jacobian.slice(0, 2)).toEqual([near([-LINK, -LINK]), near([LINK, 0])]);
    expect(inverseKinematics(arm, { position, near: [0.2, 1] })).toEqual({
      joints: near([0, Math.PI / 2]),
    });
    expect(inverseKinematics(arm, { position: [1, 0, position[2]] })).toEqual({
      error: expect.any(String),
      kind: 'reach',
    });
  });

  it('stops a simulated jog where `reach` says that it will', () => {
    const arm = loadArm('tlm');
    const start = [-0.3, 0.6];
    const { distance, stop } = reach(arm, start).travel['+x'];
    expect(distance).toBeCloseTo(2 * LINK * (1 - Math.cos(0.3)), 3);
    const steps = [{ jog: { twist: [0.02, 0, 0, 0, 0, 0] }, seconds: 4 }];
    const { trace, refusal } = simulate({ arm, start, steps, period: 0.02 });
    expect(trace.at(-1).position[0] - trace[0].position[0]).toBeCloseTo(distance, 4);
    expect(trace.map((line) => line.stop?.kind)).toContain(stop.kind);
    expect(refusal).toBeNull();
    expect(Object.keys(reach(arm, [0, 0]).singularity)).toEqual(['kind', 'message', 'joints']);
  });

  it('gives a refused line as an answer', () => {
    const { refusal } = simulate({ arm: 'ur5e', steps: [{ line: { position: [5, 0, 0] } }] });
    expect(refusal).toMatchObject({ message: expect.any(String) });
  });

  it('checks a job, and shows none of its internal edits', () => {
    expect(checkJob(pickAndPlace)).toMatchObject({
      passed: true,
      cycleSeconds: expect.any(Number),
    });
    const { passed, findings, cycleSeconds } = checkJob(withFindings);
    expect([passed, cycleSeconds]).toEqual([false, null]);
    expect(new Set(findings.flatMap(Object.keys))).toEqual(
      new Set(['step', 'severity', 'kind', 'message', 'joint']),
    );
  });

  it('takes a job’s arm with its limits, and a changed copy of an arm as it now is', () => {
    const job = { ...newJob('tlm'), arm: { id: 'tlm', limits: { maxSpeed: [0.01, 0.02] } } };
    expect(loadArm(job).joints.map(({ maxSpeed }) => maxSpeed)).toEqual([0.01, 0.02]);

    const copy = structuredClone(loadArm('tlm'));
    expect(forwardKinematics(copy, [0, 0]).position[0]).toBeCloseTo(2 * LINK, 9);
    copy.chain.links[0].a += 0.1;
    expect(forwardKinematics(copy, [0, 0]).position[0]).toBeCloseTo(2 * LINK + 0.1, 9);
  });

  it('shares nothing that a caller could change', () => {
    const arm = loadArm('ur5e');
    expect(() => arm.home.fill(0)).toThrow(TypeError);
    const first = forwardKinematics(arm, arm.home);
    const kept = structuredClone(first);
    forwardKinematics(arm, [0, 0, 0, 0, 0, 0]);
    expect(first).toEqual(kept);

    const { trace } = simulate({ arm: 'ur5e', steps: [{ wait: 0.02 }] });
    trace[0].joints.fill(0);
    expect([trace[1].joints, loadArm('ur5e').home]).toEqual([arm.home, arm.home]);
  });

  it.each([
    ['no built-in arm "ur99"', () => loadArm('ur99')],
    ['Give one value per joint', () => forwardKinematics(loadArm('tlm'), [0])],
    ['joints[1]', () => reach(loadArm('tlm'), [0, NaN])],
    [
      'near has 1 values',
      () => inverseKinematics(loadArm('tlm'), { position: [0, 0, 0], near: [0] }),
    ],
    ['position', () => inverseKinematics(loadArm('tlm'), { position: [0, 0] })],
    ['steps[0]', () => simulate({ arm: 'tlm', steps: [{ dance: 1 }] })],
    ['arm', () => simulate({ steps: [] })],
    ['not a Jogline job', () => checkJob('cell.jogline')],
  ])('throws an InputError that says "%s"', (words, call) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(words);
  });
});
