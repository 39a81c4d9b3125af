import { describe, expect, it } from 'vitest';
import { buildArm } from '../../../core/arm/arm';
import { builtInArm } from '../../../core/arm/built-in';
import { toolPose } from '../../../core/arm/kinematics';
import { copyPose } from '../../../core/math/pose';
import { defaultTask } from '../../../core/arm/task';
import { rotationAxis } from '../../../core/math/rotation';
import { DEGREE, MILLIMETRE } from '../../../core/math/units';
import { distance, dot, subtract } from '../../../core/math/vector';
import { MotionController } from '../../../core/motion/controller';
import { ToolLine } from '../../../core/path/tool-path';
import {
  deviation,
  hold,
  jog,
  largest,
  limitUse,
  play,
  taskOf,
  toolJog,
  toolSpeeds,
} from './trace';

const ur = taskOf('ur5e');
const { home } = ur.arm;
const differences = (values, period) =>
  values.slice(1).map((value, k) => (value - values[k]) / period);

describe('a jog', () => {
  it('moves on the first tick after the press', () => {
    const { lines } = play({ arm: 'ur5e', steps: [jog([0.1], 0.1)] });
    expect(lines[1].position[0]).toBeGreaterThan(lines[0].position[0]);
  });

  it('starts and stops with its acceleration ramped over 60 ms', () => {
    const trace = play({ arm: 'ur5e', steps: [{ jog: { joint: 5, speed: 1 }, seconds: 1 }] });
    const positions = [0, 0, ...trace.lines.map(({ joints }) => joints[5])];
    const jerks = [1, 2, 3].reduce((values) => differences(values, trace.period), positions);
    const { maxAcceleration } = ur.arm.joints[5];
    expect(largest(jerks.map(Math.abs)) / (maxAcceleration / 0.06)).toBeCloseTo(1, 3);
  });

  it("follows the tool's own axes in the tool frame", () => {
    const start = [0.3, -1.2, 1.4, -1, -1, 0.5];
    const { first, last } = play({ arm: 'ur5e', start, steps: [jog([0, 0, 0.05], 1, 'tool')] });
    const shift = subtract(last.position, first.position);
    expect(dot(shift, rotationAxis(first.rotation, 2))).toBeCloseTo(0.05, 3);
    expect(distance(last.position, first.position)).toBeCloseTo(0.05, 3);
  });

  it('turns about the tool point, not the flange, and keeps that point under the cap', () => {
    const tool = { xyz: [0.1, 0, 0.6], rpy: [0, 0, 0] };
    const task = defaultTask(buildArm(builtInArm('ur5e'), { tool }));
    const turn = hold(task, home, toolJog([0, 0, 0, 0.5, 0, 0], 10 * DEGREE));
    expect(deviation(turn.lines, [0, 0, 0, 1, 0, 0]).position).toBeLessThan(1e-6);
    const swing = hold(task, home, { kind: 'joint-jog', joint: 4, speed: 3, step: 1 });
    expect(largest(toolSpeeds(swing))).toBeGreaterThan(0.249);
    expect(largest(toolSpeeds(swing))).toBeLessThanOrEqual(0.25);
  });

  it.each([0.01, 0.1, 1, 10])(
    'steps by %d mm to within the 0.2 µm of interpolation',
    (millimetres) => {
      const trace = hold('ur5e', home, toolJog([0, 0.1, 0], millimetres * MILLIMETRE));
      const shift = subtract(trace.last.position, trace.first.position);
      expect(distance(shift, [0, millimetres * MILLIMETRE, 0])).toBeLessThan(2e-7);
    },
  );

  it('goes on round an endless joint for as long as it is held, with its turns kept', () => {
    const limits = { min: Array(6).fill(null), max: Array(6).fill(null) };
    const trace = play({
      arm: 'ur5e',
      limits,
      period: 0.02,
      steps: [jog([0, 0, 0, 0, 0, -2], 20)],
    });
    expect(trace.last.joints[5]).toBeCloseTo(40, 1);
  });
});

describe('the stop feel', () => {
  const [late, even, gentle] = ['late', 'even', 'gentle'].map((stopFeel) =>
    hold('ur5e', home.with(0, 5), { kind: 'joint-jog', joint: 0, speed: 0.4 }, { stopFeel }),
  );

  it('changes how long the stop takes, and never where it ends', () => {
    expect(even.lines.length).toBeGreaterThan(late.lines.length + 10);
    expect(gentle.lines.length).toBeGreaterThan(even.lines.length + 50);
    for (const trace of [late, even, gentle]) {
      expect(trace.last.joints[0]).toBeCloseTo(2 * Math.PI, 12);
      expect(limitUse(trace).overrun).toBe(0);
      expect(trace.stop).toMatchObject({ kind: 'joint-limit', joint: 0 });
    }
  });

  it.each(['even', 'gentle'])('keeps the %s stop at full stretch on the line', (stopFeel) => {
    const trace = hold('ur5e', home, toolJog([-0.25, 0, 0]), { stopFeel });
    expect(trace.stop.kind).toBe('reach');
    expect(deviation(trace.lines, [1, 0, 0]).position).toBeLessThan(1e-6);
  });
});

describe('a fault of our own', () => {
  const faults = {
    NaN: (setpoint) => setpoint.fill(NaN),
    'a jump': (setpoint) => setpoint.fill(1),
    'an exception': () => {
      throw new Error('Broken.');
    },
  };

  it.each(Object.keys(faults))('such as %s gives a controlled stop', (name) => {
    let ticks = 0;
    const advance = (_, setpoint) => {
      if (++ticks > 50) faults[name](setpoint);
      else setpoint[0] = (ticks * 0.004) ** 2;
    };
    const makeMotion = () => ({
      advance,
      resting: false,
      travelled: 0,
      ahead: null,
      outcome: null,
    });
    const controller = new MotionController(ur, home, {
      period: 0.004,
      maxToolSpeed: 1,
      makeMotion,
    });
    const lines = [{ joints: home }];
    controller.press(toolJog([1, 0, 0]));
    while (controller.busy) {
      controller.tick(1);
      lines.push({ joints: [...controller.joints] });
    }
    expect(controller.stop.kind).toBe('internal');
    expect(lines.length).toBeLessThan(75);
    expect(limitUse({ lines, arm: ur.arm, period: 0.004 }).acceleration).toBeCloseTo(1, 6);
  });
});

describe('faults that other pendants have had', () => {
  it('the TLM jogs out until it stops, and retreats along the same line on the same branch', () => {
    const steps = [jog([0.016, 0.012], 12), jog([-0.016, -0.012], 5)];
    const trace = play({ arm: 'tlm', steps });
    expect(trace.lines.findLast(({ step }) => step === 0).stop.kind).toBe('reach');
    expect(deviation(trace.lines, [4, 3, 0]).position).toBeLessThan(1e-6);
    expect(trace.last.joints[1]).toBeGreaterThan(1);
  });

  it('a UR at all zeros moves towards its base, and the warning names both singularities', () => {
    const trace = play({ arm: 'ur5e', start: [0, 0, 0, 0, 0, 0], steps: [jog([0.05], 1)] });
    expect(trace.first.warning.message).toMatch(/elbow/i);
    expect(trace.first.warning.message).toMatch(/wrist/i);
    expect(trace.last.position[0] - trace.first.position[0]).toBeGreaterThan(0.04);
  });

  it.each([
    ['tlm', [0, Math.PI / 2]],
    ['so101', [0, 0, 0, 0, 0]],
  ])('the %s with its elbow at a right angle gives no warning', (arm, start) => {
    const { lines } = play({ arm, start, steps: [jog([0.01], 0.5)] });
    expect(lines.filter((line) => line.warning)).toEqual([]);
  });

  it("a Cartesian jog into the base's limit names it before and at the stop", () => {
    const limits = { max: [0.4, 6, 3, 6, 6, 6] };
    const trace = play({ arm: 'ur5e', limits, steps: [jog([0, -0.1], 4)] });
    const warned = trace.lines.find((line) => line.warning);
    const stopped = trace.lines.find((line) => line.stop);
    for (const cause of [warned.warning, stopped.stop]) {
      expect(cause).toMatchObject({
        kind: 'joint-limit',
        joint: 0,
        message: expect.stringMatching(/^Base/),
      });
    }
    expect(stopped.t - warned.t).toBeGreaterThan(0.5);
    expect(trace.last.joints[0]).toBeCloseTo(0.4, 9);
  });

  it('a joint that starts 1° past its limit jogs only inward', () => {
    const start = home.with(0, 361 * DEGREE);
    const moved = (step) => play({ arm: 'ur5e', start, steps: [step] }).last.joints[0] - start[0];
    expect(moved({ jog: { joint: 0, speed: 0.1 }, seconds: 0.5 })).toBe(0);
    expect(moved(jog([0, -0.05], 0.5))).toBe(0);
    expect(moved({ jog: { joint: 0, speed: -0.1 }, seconds: 0.5 })).toBeCloseTo(-0.05, 3);
    expect(moved(jog([0, 0.05], 0.5))).toBeLessThan(-0.04);
    const { first, last } = play({ arm: 'ur5e', start, steps: [jog([0, 0, 0.05], 0.5)] });
    expect(last.position[2] - first.position[2]).toBeCloseTo(0.025, 3);
    expect(first.warning.message).toMatch(/1° past its limit/);
  });

  it('a line that would turn Wrist 3 from 350° by 21° is refused before it moves', () => {
    const start = home.with(5, 350 * DEGREE);
    const { rotation } = toolPose(ur.arm, home.with(5, 371 * DEGREE));
    const position = toolPose(ur.arm, start).position.with(2, 0.4);
    const trace = play({ arm: 'ur5e', start, steps: [{ line: { position, rotation } }] });
    expect(trace.last.joints).toEqual(start);
    expect(trace.failure).toMatchObject({ kind: 'joint-limit', joint: 5 });
    expect(trace.failure.message).toMatch(
      /Wrist 3 would reach its limit of 360°.*Use a joint move/,
    );
  });

  it("a UR's X and Y have the signs of its own pendant: at zeros, −817.2 and −232.9 mm", () => {
    const { position } = toolPose(ur.arm, [0, 0, 0, 0, 0, 0]);
    expect(distance(position, [-0.8172, -0.2329, 0.0628])).toBeLessThan(1e-9);
  });
});

it('a line arrives with the position and rotation that were asked for', () => {
  const from = toolPose(ur.arm, home);
  const line = new ToolLine(from, { linear: [0.1, -0.2, -0.1], angular: [0.3, 0, 0.6] });
  const target = copyPose(line.poseAt(0.2));
  const trace = play({ arm: 'ur5e', steps: [{ line: target, speed: 0.1 }] });
  expect(distance(trace.last.position, target.position)).toBeLessThan(1e-6);
  expect(distance(trace.last.rotation, target.rotation)).toBeLessThan(1e-6);
  expect(trace.last.t).toBeCloseTo(2.1, 1);
});
