import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { DEGREE } from '../../../core/math/units';
import { tlmProfile } from '../../core/commissioning/fixtures';
import { StandInBus } from '../../drivers/bus/stand-in-bus';
import { BASE_JOG, jobOnDisk, startHost } from './harness';

const joint = { type: 'revolute', min: -2, max: 2, maxSpeed: 0.1, maxAcceleration: 1 };
const link = { a: 0.3, alpha: 0, d: 0, theta: 0 };
const GIVEN = {
  formatVersion: 1,
  id: 'picker',
  name: 'Picker',
  family: 'generic',
  chain: { convention: 'standard-dh', links: [link, link] },
  joints: ['Swing', 'Reach'].map((name) => ({ name, ...joint })),
  home: [0, 1],
};
const GUESSED = { ...GIVEN, unconfirmed: [{ joint: 0, limit: 'maxSpeed' }] };
const LONGER = { ...GIVEN, chain: { ...GIVEN.chain, links: [link, { ...link, a: 0.4 }] } };
const PROFILE = { ...tlmProfile(), arm: 'picker' };

async function start(description, bus = new StandInBus([30_000, 60_000])) {
  const started = await startHost({ bus: bus.kind });
  const { screen } = started;
  const newJob = (arm) => screen.command({ type: 'new-job-with-arm', description: arm });
  await newJob(description);
  return {
    ...started,
    bus,
    newJob,
    edit: (edit) => screen.command({ type: 'edit-job', edit }),
    connect: () =>
      screen.command({ type: 'commission', command: { kind: 'create', profile: PROFILE } }),
    saved: () => jobOnDisk(screen.latest('job').view.path),
    isSimulated: () => screen.latest('connection').view.simulated,
  };
}

describe('default limits', () => {
  it('move the simulator, and a real arm only once they are confirmed', async () => {
    const { screen, bus, connect, edit, saved } = await start(GUESSED);
    screen.hold(BASE_JOG, 0.5);
    expect(screen.state.joints[0]).toBeGreaterThan(0);
    screen.send({ type: 'stop' });
    screen.keepHolding(1);

    await connect();
    const enable = () => screen.command({ type: 'enable' });
    await expect(enable()).rejects.toThrow(/speed of Swing.*Confirm limits/);
    await edit({ kind: 'set-limits', limits: { maxSpeed: [0.2, 0.2] } });
    await expect(enable()).rejects.toThrow(/Confirm limits/);

    await edit({ kind: 'confirm-limits', limits: { maxSpeed: [0.5, 0.1] } });
    expect(saved().arm.description).not.toHaveProperty('unconfirmed');
    const enabled = vi.spyOn(bus, 'enable');
    await enable();
    // The drives are given the confirmed speed, at 1000 counts a degree, and not the default.
    expect(enabled.mock.calls[0][0][0].maxSpeed).toBeCloseTo(500 / DEGREE, 6);
    screen.hold(BASE_JOG, 1);
    expect(bus.shafts[0]).toBeGreaterThan(30_500);
  });

  it('come back under an enabled arm neither by undo nor with another job', async () => {
    const { screen, connect, edit, newJob, isSimulated } = await start(GUESSED);
    await connect();
    await edit({ kind: 'confirm-limits' });
    await screen.command({ type: 'enable' });
    await expect(screen.command({ type: 'undo' })).rejects.toThrow(/not confirmed/);
    expect(screen.state.status).toBe('enabled');
    await newJob(GUESSED);
    expect([isSimulated(), screen.state.status]).toEqual([false, 'disabled']);
  });
});

describe('an own arm', () => {
  it('is disconnected for another that only has its name', async () => {
    const { connect, newJob, isSimulated } = await start(GIVEN);
    await connect();
    await newJob(LONGER);
    expect(isSimulated()).toBe(true);
  });

  it('is needed by its profile', async () => {
    const { screen, connect } = await start(GIVEN);
    await screen.command({ type: 'new-job', armId: 'tlm' });
    await expect(connect()).rejects.toThrow(/Open a job for that arm/);
  });

  it('is never taken for a built-in one, nor replaced by one that is connected', async () => {
    const { screen } = await startHost();
    await screen.command({ type: 'new-job-with-arm', description: { ...builtInArm('ur5e') } });
    const connect = screen.command({ type: 'connect', address: 'real:ur5e' });
    await expect(connect).rejects.toThrow(/is for your own UR5e/);
  });

  it('takes other dimensions on the simulator alone, and only with the same joints', async () => {
    const { edit, connect, saved } = await start({ ...GIVEN, home: [0, 0] });
    await edit({ kind: 'record' });
    const revise = (description) => edit({ kind: 'revise-arm', description, keep: 'joints' });
    await revise({ ...LONGER, id: 'renamed' });
    expect(saved().arm.id).toBe('picker');
    expect(saved().waypoints[0].pose.position[0]).toBeCloseTo(0.7, 9);
    const slide = { ...GIVEN.joints[1], type: 'prismatic' };
    await expect(revise({ ...GIVEN, joints: [GIVEN.joints[0], slide] })).rejects.toThrow(
      /other joints/,
    );
    await connect();
    await expect(revise(GIVEN)).rejects.toThrow(/Use the simulator/);
  });
});

it('keeps a dropped job among the others, whatever its name, and refuses a damaged one', async () => {
  const { screen, home } = await start(GIVEN);
  const text = readFileSync(screen.latest('job').view.path, 'utf8');
  await screen.command({ type: 'open-job-copy', name: '..\\Cell: 2.jogline', text });
  const copy = join(home, 'jobs', 'Cell 2 1.jogline');
  expect(readFileSync(copy, 'utf8')).toBe(text);
  const damaged = screen.command({
    type: 'open-job-copy',
    name: 'a.jogline',
    text: text.slice(0, 60),
  });
  await expect(damaged).rejects.toThrow(/^a\.jogline: line \d/);
  expect(screen.latest('job').view.path).toBe(copy);
});
