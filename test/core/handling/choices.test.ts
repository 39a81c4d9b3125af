import { describe, expect, it } from 'vitest';
import { buildArm } from '../../../core/arm/arm';
import { builtInArm } from '../../../core/arm/built-in';
import { toolPose } from '../../../core/arm/kinematics';
import { defaultTask } from '../../../core/arm/task';
import { InverseKinematics } from '../../../core/inverse/inverse-kinematics';
import { rotationAxis, rotationBetween } from '../../../core/math/rotation';
import { DEGREE } from '../../../core/math/units';
import { distance, norm, subtract } from '../../../core/math/vector';
import { MotionController } from '../../../core/motion/controller';
import { measureTravel } from '../../../core/motion/travel';
import { ToolLine } from '../../../core/path/tool-path';
import { deviation, hold, largest, limitUse, play, taskOf, toolJog } from '../motion/trace';

const ur = taskOf('ur5e');
const { home } = ur.arm;
const tilted = [0.3, -1.2, 1.4, -1.2, -1.1, 0.4];

const turned = ({ first, last }) => norm(rotationBetween(first.rotation, last.rotation));
const tilt = ({ first, lines }) =>
  largest(
    lines.map((line) => distance(rotationAxis(line.rotation, 2), rotationAxis(first.rotation, 2))),
  );
const moved = ({ first, lines }, joint) =>
  largest(lines.map((line) => Math.abs(line.joints[joint] - first.joints[joint])));

/** A UR5e with one joint confined to this much either side of home. */
function confined(joint, room) {
  const bound = (sign) => home.map((value, i) => (i === joint ? value + sign * room : sign * 6));
  return defaultTask(buildArm(builtInArm('ur5e'), { limits: { min: bound(-1), max: bound(1) } }));
}

describe('what a jog holds', () => {
  const jog = toolJog([0, 0.2, 0], 0.3);

  it('is the pose, the axis or the position, each with less joint motion than the last', () => {
    const [pose, axis, position] = ['pose', 'axis', 'position'].map((kind) =>
      hold(ur, home, jog, { hold: kind }),
    );
    for (const trace of [pose, axis, position]) {
      expect(subtract(trace.last.position, trace.first.position)[1]).toBeCloseTo(0.3, 6);
      expect(deviation(trace.lines, [0, 1, 0, 0, 0, 0]).position).toBeLessThan(1e-6);
    }
    expect(turned(pose)).toBeLessThan(1e-6);
    expect(tilt(axis)).toBeLessThan(1e-5);
    expect(turned(axis)).toBeGreaterThan(10 * DEGREE);
    expect(tilt(position)).toBeGreaterThan(DEGREE);
    const travel = ({ first, last }) => distance(first.joints, last.joints);
    expect(travel(axis)).toBeLessThan(travel(pose));
    expect(travel(position)).toBeLessThan(travel(axis));
  });

  it('does not stop a turn that is asked for, nor a straight move from arriving', () => {
    const turn = hold(ur, home, toolJog([0, 0, 0, 0.5], 0.3), { hold: 'position' });
    expect(turned(turn)).toBeCloseTo(0.3, 6);
    const target = { position: hold(ur, home, jog).last.position };
    const line = { kind: 'line', target, speed: 0.2, turnSpeed: 1 };
    expect(turned(hold(ur, home, line, { hold: 'position' }))).toBeLessThan(1e-6);
  });
});

describe('a turn under a looser hold', () => {
  const nearlyUpright = home.map((value, i) => (i === 4 ? value + DEGREE : value));
  const turn = toolJog([0, 0, 0, 0, 0, 0.5], 0.3);

  it('is made in full if it is all but a roll, which the hold would leave undone', () => {
    expect(turned(hold(ur, nearlyUpright, turn, { hold: 'axis' }))).toBeCloseTo(0.3, 6);
  });

  it('stops at its limit if it is all but a roll, though the roll may yield', () => {
    const trace = hold(confined(5, 0.1), nearlyUpright, turn, { yields: 'roll' });
    expect(trace.stop).toMatchObject({ kind: 'joint-limit', joint: 5 });
  });
});

describe('a locked joint', () => {
  it('stays exactly still while a spare one takes over', () => {
    const panda = taskOf('panda');
    const trace = hold(panda, panda.arm.home, toolJog([0, 0.2, 0], 0.2), { lockedJoints: [2] });
    expect(trace.stop).toBeNull();
    expect(moved(trace, 2)).toBe(0);
    expect(deviation(trace.lines, [0, 1, 0, 0, 0, 0]).position).toBeLessThan(1e-6);
    expect(turned(trace)).toBeLessThan(1e-6);
  });

  it('leaves a UR the jogs that do not need it, and is named for those that do', () => {
    const locked = { lockedJoints: [0] };
    expect(measureTravel(ur, home, toolJog([0, 0, 1]), locked)).toMatchObject({
      distance: expect.closeTo(measureTravel(ur, home, toolJog([0, 0, 1])).distance, 5),
      label: 'reach',
    });
    const sideways = hold(ur, home, toolJog([0, 0.1, 0]), locked);
    expect(sideways.last.joints).toEqual(home);
    expect(sideways.stop).toMatchObject({
      joint: 0,
      message: expect.stringContaining('Base is locked'),
    });
  });

  it('refuses its own jog and a joint move that needs it, but not one that does not', () => {
    const locked = { lockedJoints: [1] };
    const jog = { kind: 'joint-jog', joint: 1, speed: 0.3 };
    expect(measureTravel(ur, home, jog, locked)).toMatchObject({
      distance: 0,
      label: 'Shoulder lock',
    });
    const to = (change) => ({
      kind: 'joint-move',
      joints: home.map((value, i) => value + (change[i] ?? 0)),
      speeds: home.map(() => 1),
    });
    expect(hold(ur, home, to([0.2, 0.2]), locked).last.joints).toEqual(home);
    const other = hold(ur, home, to([0.2, 1e-4]), locked);
    expect([moved(other, 0), moved(other, 1)]).toEqual([expect.closeTo(0.2, 9), 0]);
  });

  it('is not blamed for a direction that the arm never had', () => {
    const tlm = taskOf('tlm');
    const label = (twist) =>
      measureTravel(tlm, tlm.arm.home, toolJog(twist), { lockedJoints: [0, 1] }).label;
    expect([label([0, 0, 1]), label([1, 0, 0])]).toEqual(['not on this arm', 'locked joints']);
  });
});

describe('a locked axis', () => {
  const locked = { lockedAxes: ['z'] };

  it('keeps the height of a tool that is jogged along its own tilted axis', () => {
    const trace = hold(ur, tilted, { ...toolJog([0, 0, 0.1], 0.05), frame: 'tool' }, locked);
    const [x, y] = rotationAxis(trace.first.rotation, 2);
    expect(deviation(trace.lines, [x, y, 0, 0, 0, 0]).position).toBeLessThan(1e-6);
    expect(distance(trace.first.position, trace.last.position)).toBeCloseTo(0.05, 6);
  });

  it('refuses a jog along it, a line that leaves it, and any joint jog', () => {
    const here = hold(ur, home, toolJog([0.1, 0, 0], 0.05), locked);
    expect(here.stop).toBeNull();
    const position = subtract(here.last.position, [0, 0, 0.001]);
    for (const request of [
      toolJog([0, 0, 0.1]),
      { kind: 'line', target: { position }, speed: 0.1, turnSpeed: 1 },
      { kind: 'joint-jog', joint: 1, speed: 0.1 },
    ]) {
      const trace = hold(ur, home, request, locked);
      expect(trace.last.joints).toEqual(home);
      expect(trace.stop.message).toContain('Z is locked');
    }
  });

  it('of turning overrules a looser hold and a leave to yield', () => {
    const handling = { lockedAxes: ['rz'], hold: 'position', yields: 'orientation' };
    const trace = hold(confined(5, 0.1), home, toolJog([0, 0.2, 0]), handling);
    expect(trace.stop.kind).toBe('joint-limit');
    expect(turned(trace)).toBeLessThan(1e-6);
  });

  it('of turning overrules the leave to tilt past a wrist singularity', () => {
    const flat = [0, -1.2, 1.6, -0.5, 0, 0.3];
    const tilting = new ToolLine(toolPose(ur.arm, flat), { linear: [0, 0, 0], angular: [1, 0, 0] });
    const line = new ToolLine(tilting.poseAt(DEGREE), { linear: [0, 1, 0], angular: [0, 0, 0] });
    const start = new InverseKinematics(ur).solve(line.poseAt(-0.3), flat).joints;
    const tiltWith = (lockedAxes) =>
      tilt(hold(ur, start, toolJog([0, 0.2, 0], 0.6), { yieldAngle: 2 * DEGREE, lockedAxes }));
    expect(tiltWith([])).toBeGreaterThan(0.5 * DEGREE);
    expect(tiltWith(['rx'])).toBeLessThan(1e-5);
  });

  it('of turning stops an arm that cannot hold its turn from moving at all', () => {
    const small = taskOf('so101');
    for (const request of [toolJog([0, 0.1, 0]), { kind: 'elbow-jog', speed: 1 }]) {
      expect(measureTravel(small, small.arm.home, request, { lockedAxes: ['rz'] })).toMatchObject({
        distance: 0,
        label: 'RZ lock',
      });
    }
  });
});

describe('what yields', () => {
  const sideways = toolJog([0, 0.2, 0], 0.3);

  it('is the roll, and only from where the wrist meets its limit', () => {
    const task = confined(5, 0.1);
    const plain = hold(task, home, sideways);
    expect(plain.stop).toMatchObject({ kind: 'joint-limit', joint: 5 });
    const trace = hold(task, home, sideways, { yields: 'roll' });
    expect(trace.stop).toBeNull();
    const before = trace.lines.filter(({ position }) => position[1] < plain.last.position[1]);
    expect(deviation(before, [0, 1, 0, 0, 0, 0]).angle).toBeLessThan(1e-5);
    expect(deviation(trace.lines, [0, 1, 0, 0, 0, 0]).position).toBeLessThan(1e-6);
    expect(tilt(trace)).toBeLessThan(1e-5);
    expect(turned(trace)).toBeGreaterThan(10 * DEGREE);
    expect(limitUse(trace).overrun).toBe(0);
  });

  it('is said before it happens, and while it does', () => {
    const controller = new MotionController(confined(5, 0.1), home, {
      period: 0.008,
      maxToolSpeed: 0.25,
    });
    controller.press(sideways, { yields: 'roll' });
    const said = new Set();
    while (controller.busy) {
      controller.tick(1);
      if (controller.warning()) said.add(controller.warning().message.replace(/[\d.]+ mm/, 'N mm'));
    }
    expect([...said]).toEqual([
      'In N mm the tool starts to roll about its own axis, to get past the Wrist 3 limit.',
      'The tool is free to roll about its own axis, to get past the Wrist 3 limit.',
    ]);
  });

  it('is the tilt at the end of the reach, where a free roll would gain nothing', () => {
    const outward = toolJog([-0.25, 0, 0]);
    const [nothing, roll, orientation] = ['nothing', 'roll', 'orientation'].map((yields) =>
      measureTravel(ur, home, outward, { yields }),
    );
    expect(roll.distance).toBeCloseTo(nothing.distance, 5);
    expect(orientation.distance).toBeGreaterThan(nothing.distance + 0.05);
    const trace = hold(ur, home, outward, { yields: 'orientation' });
    expect(trace.stop.kind).toBe('reach');
    expect(distance(trace.first.position, trace.last.position)).toBeCloseTo(
      orientation.distance,
      6,
    );
    expect(deviation(trace.lines, [1, 0, 0, 0, 0, 0]).position).toBeLessThan(1e-4);
  });

  it('is the position for a turn, which keeps to its axis', () => {
    const task = confined(5, 0.1);
    const turn = toolJog([0, 0, 0, 0, 0, 0.5], 0.6);
    expect(hold(task, home, turn).stop.kind).toBe('joint-limit');
    const trace = hold(task, home, turn, { yields: 'position' });
    expect(turned(trace)).toBeCloseTo(0.6, 6);
    expect(deviation(trace.lines, [0, 0, 0, 0, 0, 1]).angle).toBeLessThan(1e-5);
    expect(distance(trace.first.position, trace.last.position)).toBeGreaterThan(0.05);
  });
});

describe('a scenario', () => {
  it('takes the same choices, and refuses a joint that the arm lacks', () => {
    const steps = [{ jog: { elbow: 0.3 }, seconds: 0.5 }];
    const free = play({ arm: 'planar8', steps });
    const locked = play({ arm: 'planar8', handling: { lockedJoints: [1] }, steps });
    expect([moved(free, 1) > 0, moved(locked, 1), moved(locked, 2) > 0]).toEqual([true, 0, true]);
    expect(() => play({ arm: 'tlm', handling: { lockedJoints: [2] }, steps })).toThrow(
      'handling.lockedJoints: the TLM has no joint 2',
    );
  });
});
