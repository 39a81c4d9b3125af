import { describe, expect, it } from 'vitest';
import { Homing } from '../../../core/commissioning/homing';
import { drivenTask } from '../../../core/job/driven-task';
import { newJob } from '../../../core/job/job';
import { distance } from '../../../core/math/vector';
import { beginPress } from '../../../core/pendant/press';
import { startCell, startEnabledCell } from './cell';

const FREEDRIVE = { kind: 'freedrive' };
const BASE_JOG = { kind: 'joint', joint: 0, direction: 1 };

/** A hand turns the base at 0.2 rad/s, and goes on pushing whatever happens. */
async function startGuiding(armId = 'ur5e') {
  const cell = await startEnabledCell(armId);
  cell.robot.command('push 0 0.2');
  await cell.hold(FREEDRIVE, 0.6);
  expect(cell.robot.speeds.at(-1)).toBeCloseTo(0.2, 2);
  return cell;
}

describe('freedrive', () => {
  it.each(['ur5e', 'ur5'])(
    'lets a %s be guided, and then holds it where it was left',
    async (armId) => {
      const cell = await startGuiding(armId);
      const { robot, screen } = cell;
      expect(screen.state).toMatchObject({ freedrive: 'held', moving: true, stop: null });
      expect(distance(screen.state.joints, robot.joints())).toBeLessThan(0.02);
      cell.release();
      await robot.wait(0.12);
      const left = robot.joints();
      await robot.wait(0.6);
      expect(distance(robot.joints(), left)).toBeLessThan(1e-4);
      expect(screen.state).toMatchObject({
        status: 'enabled',
        freedrive: null,
        moving: false,
        stop: null,
      });

      robot.speeds.length = 0;
      await cell.hold({ ...BASE_JOG, step: 0.02 }, 1);
      expect(robot.joints()[0] - left[0]).toBeCloseTo(0.02, 4);
      expect(Math.min(...robot.speeds)).toBeGreaterThan(-1e-6);
    },
  );

  it.each([
    ['a lapse', () => {}, 'enabled'],
    ['STOP', ({ screen }) => screen.send({ type: 'stop' }), 'enabled'],
    ['Disable', ({ screen }) => screen.command({ type: 'disable' }), 'disabled'],
    ['a closed link', ({ robot }) => robot.command('drop'), 'fault'],
    ['a pulled cable', ({ robot }) => robot.command('stall 1e9'), 'fault'],
    ['a frozen host', ({ robot }) => robot.blockHost(0.3), 'fault'],
  ])('ends within 0.3 s of %s', async (_, happen, status) => {
    const cell = await startGuiding();
    const { robot, screen } = cell;
    const start = robot.controller.time;
    await happen(cell);
    await robot.until(() => robot.controller.time >= start + 0.3);
    expect(robot.controller.inFreedrive).toBe(false);
    expect(robot.speeds.at(-1)).toBeCloseTo(0, 3);
    await robot.until(() => screen.state.status === status && screen.state.freedrive === null);
    robot.command('drop');
  });

  it('survives taps and presses that overlap a jog, with the robot’s slider low', async () => {
    const cell = await startEnabledCell();
    const { robot, screen } = cell;
    robot.command('speed 0.3');
    for (const seconds of [0, 0.01, 0.05, 0.4]) {
      await cell.hold(BASE_JOG, 0.3);
      await cell.hold(FREEDRIVE, seconds);
      cell.release();
      await robot.wait(seconds / 2);
      await cell.hold(FREEDRIVE, 1);
      expect(robot.controller.inFreedrive).toBe(true);
    }
    await cell.hold(BASE_JOG, 1.5);
    expect(screen.state).toMatchObject({ status: 'enabled', freedrive: null, stop: null });
    expect(robot.speeds.at(-1)).toBeGreaterThan(0.01);
  });

  it('records a waypoint where the hand has stopped', async () => {
    const { robot, screen, keepHolding } = await startGuiding();
    robot.command('push 0 0');
    await keepHolding(0.8);
    expect(screen.state).toMatchObject({ freedrive: 'held', moving: false });
    await screen.record();
    expect(distance(screen.job.job.waypoints[0].joints, robot.joints())).toBeLessThan(1e-4);
  });

  it('ends at a joint’s limit, and then only guides back', async () => {
    const cell = await startEnabledCell();
    const { robot, screen } = cell;
    const limit = robot.joints()[0] + 0.1;
    await cell.edit({ kind: 'set-limits', limits: { max: [limit, 6, 3, 6, 6, 6] } });
    robot.command('push 0 0.2');
    await cell.hold(FREEDRIVE, 1);
    expect(screen.state.stop).toMatchObject({ kind: 'joint-limit', joint: 0 });
    expect(robot.joints()[0]).toBeLessThan(limit);
    robot.command('push 0 -0.2');
    await cell.hold(FREEDRIVE, 0.6);
    expect(robot.joints()[0]).toBeLessThan(limit - 0.1);
  });

  it('catches an arm that falls under an untold load, which its payload cures', async () => {
    const cell = await startEnabledCell();
    const { robot, screen } = cell;
    robot.command('load 4');
    await cell.hold(FREEDRIVE, 0.8);
    expect(screen.state.stop?.message).toMatch(/faster than 250 mm\/s.*payload/);
    expect(robot.controller.inFreedrive).toBe(false);

    await cell.edit({ kind: 'set-payload', id: 't1', payload: { mass: 4, centre: [0, 0, 0] } });
    await robot.wait(0.3);
    const caught = robot.joints();
    await cell.hold(FREEDRIVE, 0.5);
    expect(robot.controller.inFreedrive).toBe(true);
    expect(distance(robot.joints(), caught)).toBeLessThan(1e-4);
  });

  it('is refused by an arm that has none', async () => {
    const { screen, hold } = await startCell();
    await hold(FREEDRIVE, 0.1);
    expect(screen.state.stop?.message).toMatch(/cannot be guided by hand/);
  });

  it.each([
    [{ mode: 'automatic', inspector: null }, /Automatic mode is only for running/],
    [{ mode: 'manual', inspector: { probeIn: () => 'R1C1' } }, /probe may be in tube R1C1/],
  ])('is refused in automatic mode, and with a probe in a tube (%#)', (state, words) => {
    const job = newJob('ur5e');
    const context = {
      job,
      task: drivenTask(job),
      homing: new Homing(1),
      motion: {},
      jogOptions: {},
      ...state,
    };
    expect(() => beginPress(FREEDRIVE, context)).toThrow(words);
  });
});
