import { describe, expect, it } from 'vitest';
import { BUILT_IN_ARMS } from '../../../core/arm/built-in';
import { toolPose } from '../../../core/arm/kinematics';
import { Task } from '../../../core/arm/task';
import { seededRandom } from '../../../core/math/random';
import { rotationBetween } from '../../../core/math/rotation';
import { allFinite, distance, norm } from '../../../core/math/vector';
import { MotionController } from '../../../core/motion/controller';
import { MethodMotions } from '../../../core/solvers/motion/method-motions';
import { chooseMethod, METHODS } from '../../../core/solvers/registry';
import {
  awkwardJoints,
  deviation,
  jog,
  largest,
  limitUse,
  play,
  taskOf,
  toolSpeeds,
} from '../motion/trace';
import { spread } from './solve';

function expectWithinLimits(run) {
  const use = limitUse(run);
  expect(run.lines.every((line) => allFinite(line.joints))).toBe(true);
  expect(run.last.stop?.kind).not.toBe('internal');
  expect(use.overrun).toBe(0);
  expect(use.speed).toBeLessThan(1 + 1e-9);
  expect(use.acceleration).toBeLessThan(1 + 1e-6);
  expect(largest(toolSpeeds(run))).toBeLessThan(Math.min(0.25, run.arm.maxToolSpeed) + 1e-9);
}

function controllerFor(task, method, start) {
  const motions = new MethodMotions(task, method, 0.25);
  const makeMotion = (route, _, guard) => motions.make(route, guard);
  return new MotionController(task, start, { period: 0.004, maxToolSpeed: 0.25, makeMotion });
}

describe.each(METHODS)('$id', (method) => {
  const tasks = BUILT_IN_ARMS.map(({ id }) => taskOf(id))
    .map((task) => (method.objection(task) ? task.holding('position') : task))
    .map((task) => (method.objection(task) ? task.holding('axis') : task))
    .filter((task) => task.holdable && !method.objection(task));

  it.each(tasks.map((task) => [task.arm.id, task]))(
    'stays within limits and ends on the %s, from singularities and limits',
    (arm, task) => {
      const random = seededRandom(tasks.indexOf(task) + 1);
      const { joints } = task.arm;
      const starts = [
        joints.map(({ min, max }) => Math.min(Math.max(0, min), max)),
        joints.map(({ max }) => Math.min(max, Math.PI)),
        ...Array.from({ length: 3 }, () => awkwardJoints(task.arm, random)),
      ];
      // The URs differ only in size, so one gets every start and the others one each.
      const isSibling = task.arm.family === 'ur' && arm !== 'ur5e';
      for (const start of isSibling ? [starts[tasks.indexOf(task) % starts.length]] : starts) {
        const shift = spread(random, 3).map((value, i) =>
          i === 2 && task.rank < task.rows ? 0 : value,
        );
        const reach = 2 * Math.min(0.25, task.arm.maxToolSpeed);
        const position = toolPose(task.arm, start).position.map(
          (value, i) => value + reach * shift[i],
        );
        const steps = [
          jog(shift, 0.3),
          jog(
            shift.map((value) => -value),
            0.3,
          ),
          { line: { position } },
        ];
        const run = play({ arm, task: task.kind, method: method.id, start, steps });
        expectWithinLimits(run);
        expect(run.last.t).toBeLessThan(40);
        const arrived = distance(run.last.position, position) <= 1e-4;
        expect(run.failure?.kind ?? 'none').toMatch(
          arrived ? 'none' : /joint-limit|reach|singularity/,
        );
      }
    },
  );

  if (method.objection(taskOf('tlm'))) return;
  const onTlm = (steps, rest = {}) => play({ arm: 'tlm', method: method.id, steps, ...rest });

  it.each([0.001, 0.004, 0.1])('arrives and rests, at a period of %d s', (period) => {
    const position = [0.28, 0.03, 0.23];
    const run = onTlm([{ line: { position } }], { period });
    expect(run.failure).toBeNull();
    expect(distance(run.last.position, position)).toBeLessThan(2e-6);
    expectWithinLimits(run);
  });

  it('arrives on an arm that is far slower than the move asks', () => {
    const limits = { maxSpeed: [0.005, 0.005], maxAcceleration: [0.001, 0.001] };
    const run = onTlm([{ line: { position: [0.29, 0.01, 0.23] } }], { limits, period: 0.02 });
    expect(run.failure).toBeNull();
  });

  it('stops on a limit, names the joint, and can jog back', () => {
    const limits = { max: [7, 1.7] };
    const run = onTlm([jog([-0.02], 2.5), jog([0.02], 0.5)], { limits });
    const stopped = run.lines.findLast((line) => line.step === 0);
    expect(stopped.stop).toMatchObject({ kind: 'joint-limit', joint: 1 });
    expect(stopped.joints[1]).toBeCloseTo(1.7, 6);
    expect(run.last.joints[1]).toBeLessThan(1.66);
    expect(run.last.stop).toBeUndefined();
  });

  it('moves only inward from beyond a limit', () => {
    const limits = { max: [7, 1.5] };
    const outward = onTlm([jog([-0.02], 0.5)], { limits });
    expect(outward.last).toMatchObject({ joints: outward.first.joints, stop: { joint: 1 } });
    expect(onTlm([jog([0.02], 0.5)], { limits }).last.joints[1]).toBeLessThan(1.53);
  });

  it('ends a line that leaves the workspace at the rim, as out of reach', () => {
    const run = onTlm([{ line: { position: [0.5, 0, 0.23] } }], { start: [-0.3, 0.6] });
    expect(run.failure.kind).toBe('reach');
    expect(largest(run.lines.map((line) => norm(line.position.slice(0, 2))))).toBeCloseTo(0.42, 4);
    expectWithinLimits(run);
  });

  it('refuses a direction that the arm lacks, without moving', () => {
    const run = onTlm([jog([0.01, 0, 0.01], 0.2)]);
    expect(run.last).toMatchObject({ joints: run.first.joints, stop: { kind: 'direction' } });
  });

  it('leaves joint motions to the default', () => {
    const steps = [
      { jog: { joint: 0, speed: 0.05 }, seconds: 0.3 },
      { move: { joints: [-0.8, 1.5] } },
    ];
    expect(onTlm(steps).lines).toEqual(play({ arm: 'tlm', steps }).lines);
  });
});

describe('a motion by a method', () => {
  it.each(['svd', 'dls', 'local-svd'])(
    'blames %s, not the reach, when a straight arm will not come inward',
    (method) => {
      const steps = [{ line: { position: [0.3, 0, 0.23] } }];
      const { failure, last } = play({ arm: 'tlm', start: [0, 0], method, steps });
      expect(failure).toMatchObject({
        kind: 'singularity',
        message: expect.stringContaining(method),
      });
      expect(last.t).toBeLessThan(1);
    },
  );

  it('gives up on a method that only creeps', () => {
    const start = [-2.0212, 2 * Math.PI, Math.PI, 5.5964, 4.1258, 1.2258];
    const steps = [{ line: { position: [0.1632, -0.2022, -0.0989] } }];
    const run = play({ arm: 'ur5e', task: 'position', method: 'regularized', start, steps });
    expect(run.failure.kind).toBe('singularity');
    expect(run.last.t).toBeLessThan(30);
  });

  it('keeps the direction when a slow joint or a limit holds it back', () => {
    const { home } = taskOf('ur5e').arm;
    const limits = {
      maxAcceleration: [0.5, 9, 9, 9, 9, 9],
      min: home.map((value) => value - 0.3),
      max: home.map((value) => value + 0.3),
    };
    const twist = [0.1, 0.2, 0.05, 0, 0, 0];
    const run = play({ arm: 'ur5e', method: 'svd', limits, steps: [jog(twist, 3)] });
    expect(run.last.stop.kind).toBe('joint-limit');
    expect(deviation(run.lines, twist).position).toBeLessThan(1e-4);
  });

  it.each(['pose', 'axis'])('arrives at a turned target with the task "%s"', (kind) => {
    const task = new Task(taskOf('ur5e').arm, kind);
    const line = toolPose(
      task.arm,
      task.arm.home.map((value) => value + 0.2),
    );
    const run = play({ arm: 'ur5e', task: kind, method: 'svd', steps: [{ line }] });
    expect(run.failure).toBeNull();
    expect(norm(task.turnBetween(run.last, line))).toBeLessThan(2e-5);
  });

  const task = taskOf('ur5e');
  const turn = {
    kind: 'tool-jog',
    frame: 'tool',
    twist: { linear: [0, 0, 0], angular: [0, 0, 1] },
  };

  it('makes a step of more than half a turn the long way', () => {
    const controller = controllerFor(task, chooseMethod(task, 'dls'), task.arm.home);
    controller.press({ ...turn, step: 4 });
    while (controller.busy) controller.tick(1);
    const poses = [task.arm.home.with(5, task.arm.home[5] + 4), controller.joints].map((joints) =>
      toolPose(task.arm, joints),
    );
    expect(controller.joints[5] - task.arm.home[5]).toBeCloseTo(4, 3);
    expect(norm(rotationBetween(poses[0].rotation, poses[1].rotation))).toBeLessThan(2e-5);
  });

  it('waits at a pace of zero for any time, and goes on', () => {
    const controller = controllerFor(task, chooseMethod(task, 'svd'), task.arm.home);
    controller.press(turn);
    const speeds = [1, 0, 0.25].map((pace) => {
      for (let tick = 0; tick < 400; tick++) controller.tick(pace);
      return controller.speeds[5];
    });
    expect(speeds).toEqual([expect.closeTo(1, 6), 0, expect.closeTo(0.25, 6)]);
    expect(controller.stop).toBeNull();
  });

  it('brakes and reports a fault when a solver gives NaN', () => {
    let calls = 0;
    const step = (_, speeds) => speeds.fill(calls++ < 3 ? 0.1 : NaN);
    const broken = { id: 'broken', heading: 'along-line', createSolver: () => ({ step }) };
    const controller = controllerFor(task, broken, task.arm.home);
    controller.press(turn);
    while (controller.busy) controller.tick(1);
    expect(controller.stop.kind).toBe('internal');
    expect(allFinite(controller.joints)).toBe(true);
  });
});
