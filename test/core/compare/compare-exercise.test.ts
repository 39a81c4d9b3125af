import { describe, expect, it } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { toolPose } from '../../../core/arm/kinematics';
import { Task } from '../../../core/arm/task';
import { compareMethods } from '../../../core/compare/compare';
import { compareOnExercise } from '../../../core/compare/compare-exercise';
import { EXAMPLES } from '../../../core/compare/examples';
import { subjectOfJog, subjectOfMove } from '../../../core/compare/exercise';
import { Stopwatch } from '../../../core/compare/stopwatch';
import { guardedTrial } from '../../../core/compare/trials';
import { finish } from '../../../core/generators';
import { DEGREE } from '../../../core/math/units';
import { add, distance, norm } from '../../../core/math/vector';
import { parseScenario } from '../../../core/scenario/scenario';
import { chooseMethod, METHODS } from '../../../core/solvers/registry';
import { armOf, taskOf } from '../arm/fixtures';
import { deviation, jog, largest, play } from '../motion/trace';

const byMethod = (trials) => Object.fromEntries(trials.map((trial) => [trial.method, trial]));
const compare = ({ task, exercise }) =>
  byMethod(finish(compareOnExercise(task, exercise, () => 0)));
const trialOf = ({ task, exercise }, id?) =>
  finish(guardedTrial(task, exercise, id && chooseMethod(task, id)));

const jogOf = (task, linear, angular = [0, 0, 0], style = {}) => ({
  start: task.arm.home,
  request: { kind: 'tool-jog', frame: 'base', twist: { linear, angular } },
  seconds: 0.4,
  pace: 0.5,
  style,
  end: add(toolPose(task.arm, task.arm.home).position, linear),
});

describe('comparing on an exercise', () => {
  it('gives the figures of `jogline compare`, with progress that only rises', () => {
    const task = taskOf('tlm');
    const target = { position: [0.29, 0.01, 0.23] };
    const { exercise } = subjectOfMove(task, { start: task.arm.home, target, speed: 0.02 });
    const scenario = parseScenario({ arm: 'tlm', steps: [{ line: target, speed: 0.02 }] });
    const sameFigures = ({ method, seconds, maxDeviation, peakJointSpeed, jointTravel }) => ({
      method,
      arrived: true,
      seconds: expect.closeTo(seconds, 1),
      maxDeviation: expect.closeTo(maxDeviation, 6),
      peakJointSpeed: expect.closeTo(peakJointSpeed, 6),
      jointTravel: expect.closeTo(jointTravel, 6),
    });
    const expected = Array.from(
      compareMethods(scenario, builtInArm('tlm'), () => 0),
      (played) => ('skipped' in played ? played : sameFigures(played)),
    );

    const work = compareOnExercise(task, exercise, () => 0);
    const shares = [];
    let next = work.next();
    for (; !next.done; next = work.next()) shares.push(next.value);
    expect(structuredClone(next.value)).toMatchObject(expected);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it('repeats a jog at its pace, without the methods that leave the line', () => {
    const task = taskOf('tlm');
    const trials = compare(subjectOfJog(task, jogOf(task, [0.02, 0, 0])));
    const twist = [0.01, 0, 0, 0, 0, 0];
    const { lines } = play({ arm: 'tlm', method: 'dls', steps: [jog(twist, 0.4)] });
    expect(Object.keys(trials)).toEqual(['default', ...METHODS.map(({ id }) => id)]);
    expect(trials.dls.maxDeviation).toBeCloseTo(deviation(lines, twist).position, 9);
    expect(distance(trials.dls.joints, lines.at(-1).joints)).toBeLessThan(1e-9);
    expect(trials.dls.choice).toEqual({ id: 'dls', parameters: { damping: 0.04 } });
    expect(trials.qp12.skipped).toContain('only for go-to moves');
    expect(trials.lc3.skipped).toContain('only for go-to moves');
    expect(trials.wgpm.skipped).toContain('needs more joints');
  });

  it('frees for every method what the operator has freed, and has nothing to tune in a turn', () => {
    const task = taskOf('ur5e');
    const style = { hold: 'axis' };
    const sliding = subjectOfJog(task, jogOf(task, [0.1, 0, 0], [0, 0, 0], style));
    expect(sliding).toMatchObject({ task: { kind: 'axis' }, move: { speed: 0.05 } });
    const turning = subjectOfJog(task, jogOf(task, [0, 0, 0], [0, 0, 0.5], style));
    expect(turning).toMatchObject({ task: { kind: 'pose' }, move: null });
    expect(trialOf(turning, 'svd').maxTilt).toBeLessThan(1e-4);
  });

  it('ends a method’s trial where it would meet a zone, which the default refuses', () => {
    const { home } = armOf('ur5e');
    const { position } = toolPose(armOf('ur5e'), home);
    const centre = add(position, [0, 0, -0.15]);
    const keepOut = { zones: [{ name: 'Lamp', shape: 'sphere', centre, radius: 0.02 }] };
    const task = new Task(armOf('ur5e', { keepOut }), 'pose');
    const target = { position: add(position, [0, 0, -0.2]) };
    const subject = subjectOfMove(task, { start: home, target, speed: 0.25 });
    expect(trialOf(subject)).toMatchObject({ jointTravel: 0, stop: { kind: 'zone' } });
    const { arrived, stop, samples } = trialOf(subject, 'svd');
    expect([arrived, stop.message]).toEqual([false, expect.stringContaining('Lamp')]);
    expect(samples.at(-1).position[2]).toBeGreaterThan(centre[2] + 0.02);
  });

  it('times the ticks alone', () => {
    let now = 0;
    const stopwatch = new Stopwatch(() => now);
    for (const cost of [1, 3]) {
      stopwatch.time(() => (now += cost));
      now += 100;
    }
    expect(stopwatch.costPerStep).toBe(2);
  });
});

describe('each example shows what it says:', () => {
  /** The default's trial, and then the featured methods'. */
  function featured(id) {
    const example = EXAMPLES.find((one) => one.id === id);
    const subject = example.subject();
    return [undefined, ...example.featured].map((method) => trialOf(subject, method));
  }

  it('damping strays 13.8 mm on the diameter, and a few hundred samples keep the peaks', () => {
    const [byDefault, dls] = featured('tlm-diameter');
    expect(byDefault.maxDeviation).toBeLessThan(1e-6);
    expect(dls.maxDeviation).toBeCloseTo(0.0138, 4);
    expect(dls.samples.length).toBeLessThan(303);
    expect(largest(dls.samples.map(({ offset }) => norm(offset)))).toBe(dls.maxDeviation);
    expect(largest(dls.samples.map(({ jointSpeed }) => jointSpeed))).toBe(dls.peakJointSpeed);
    expect(dls.samples.at(-1).time).toBe(dls.seconds);
  });

  it('damping cannot leave full stretch', () => {
    expect(featured('tlm-stretched').map(({ arrived }) => arrived)).toEqual([true, true, false]);
  });

  it('a flat wrist costs speed or tilt', () => {
    const [byDefault, , dls] = featured('ur-wrist');
    expect(byDefault).toMatchObject({ arrived: true, peakJointSpeed: expect.closeTo(Math.PI, 2) });
    expect(byDefault.maxTilt).toBeLessThan(0.05 * DEGREE);
    expect(dls.maxTilt).toBeGreaterThan(2 * DEGREE);
    expect(dls.peakJointSpeed).toBeLessThan(0.2);
  });

  it('the elbow drifts round a square, unless the inverse is repeatable', () => {
    const [, svd, repeatable] = featured('panda-square');
    expect(svd.drift).toBeGreaterThan(0.01);
    expect(repeatable.drift).toBeLessThan(1e-6);
  });

  it('a spare joint takes over at a limit', () => {
    const [, svd, wgpm, lexls] = featured('panda-limit');
    expect(svd).toMatchObject({ drift: null, stop: { kind: 'joint-limit', joint: 0 } });
    expect([wgpm.arrived, lexls.arrived]).toEqual([true, true]);
  });

  it('a joint that lands a hair short of its limit does not end the motion', () => {
    const subject = EXAMPLES.find(({ id }) => id === 'panda-limit').subject();
    const { arrived, joints } = trialOf(subject, 'ecgi');
    expect([arrived, joints[0]]).toEqual([true, expect.closeTo(9 * DEGREE, 4)]);
  });

  it('the other joints do a slow one’s work', () => {
    const [, plain, cascaded] = featured('panda-slow-joint');
    expect(cascaded.seconds).toBeLessThan(plain.seconds / 2);
  });

  it('few joints travel less', () => {
    const [, svd, parsimonious] = featured('planar-few-joints');
    expect(parsimonious.jointTravel).toBeLessThan(0.9 * svd.jointTravel);
  });
});
