import { describe, expect, it, vi } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { BASE_JOG, gate, jobOnDisk, startHost } from './harness';

async function startOnRealArm() {
  const rig = await startHost();
  await rig.screen.command({ type: 'connect', address: 'real:ur5e' });
  return { ...rig, arm: rig.arms[0] };
}

describe('connecting', () => {
  it('shows the measured position, and moves nothing until the arm is enabled', async () => {
    const { screen, arm } = await startOnRealArm();
    const joints = builtInArm('ur5e').home.map((joint) => joint + 0.1);
    screen.hold(BASE_JOG, 1);
    expect(screen.state).toMatchObject({ status: 'disabled', joints });
    expect(arm.log).toEqual([]);
    await screen.command({ type: 'enable' });
    screen.keepHolding(1);
    expect(screen.state).toMatchObject({ status: 'enabled', joints });
  });

  it('keeps the speed, and who has control', async () => {
    const { screen, addScreen } = await startHost();
    const second = addScreen();
    second.send({ type: 'take-control' });
    second.send({ type: 'set-speed', fraction: 0.07 });
    await second.command({ type: 'connect', address: 'real:ur5e' });
    expect(screen.state).toMatchObject({ controller: second.id, speedFraction: 0.07 });
  });

  it('takes no press from before the connection for a fresh one', async () => {
    const { screen, clock } = await startHost();
    screen.hold(BASE_JOG, 0.1);
    clock.advance(1);
    await screen.command({ type: 'connect', address: 'real:ur5e' });
    await screen.command({ type: 'enable' });
    const { joints } = screen.state;
    screen.send({ type: 'press', pressId: 1, motion: BASE_JOG });
    screen.keepHolding(0.5);
    expect(screen.state).toMatchObject({ status: 'enabled', joints });
  });

  it('still passes control to the screen that has been there longest', async () => {
    const { screen, addScreen, clock } = await startHost();
    const [second, third] = [addScreen(), addScreen()];
    second.send({ type: 'take-control' });
    await second.command({ type: 'connect', address: 'real:ur5e' });
    third.send({ type: 'take-control' });
    third.leave();
    clock.advance(0.1);
    expect(screen.state.controller).toBe(screen.id);
  });

  it('stays as it was when nothing answers', async () => {
    const { screen } = await startHost();
    await expect(screen.command({ type: 'connect', address: 'nowhere' })).rejects.toThrow(
      'Nothing',
    );
    expect(screen.all('connection').map(({ view }) => view.busy)).toEqual([
      null,
      'connecting',
      null,
    ]);
    expect(screen.state.status).toBe('enabled');
  });

  it('lets go of a real arm before connecting again, and says where a failure leaves it', async () => {
    const { screen, arm } = await startOnRealArm();
    await expect(screen.command({ type: 'connect', address: 'nowhere' })).rejects.toThrow(
      'now on the simulator',
    );
    expect(arm.log.at(-1)).toBe('close');
    expect(screen.connection.simulated).toBe(true);
  });

  it('switches an empty job to the arm’s model, with no undo back to the other', async () => {
    const { screen } = await startHost();
    await screen.record();
    await screen.command({ type: 'edit-job', edit: { kind: 'delete', id: 'w1' } });
    await screen.command({ type: 'connect', address: 'real:ur10e' });
    expect(jobOnDisk(screen.job.path).arm.id).toBe('ur10e');
    expect(screen.job.undo).toBeNull();
  });

  it('refuses another model once there are waypoints', async () => {
    const { screen, arms } = await startHost();
    await screen.record();
    await expect(screen.command({ type: 'connect', address: 'real:ur10e' })).rejects.toThrow(
      'That arm is a UR10e, but this job was taught on a UR5e. Start a new job',
    );
    expect(arms[0].log.at(-1)).toBe('close');
    expect([screen.connection.simulated, screen.job.job.arm.id]).toEqual([true, 'ur5e']);
  });

  it('keeps a real arm for a job of its model, and drops it for any other', async () => {
    const { screen, arm } = await startOnRealArm();
    await screen.command({ type: 'enable' });
    await screen.command({ type: 'new-job', armId: 'ur5e' });
    expect(screen.connection.simulated).toBe(false);
    await screen.command({ type: 'new-job', armId: 'panda' });
    expect(arm.log.slice(-2)).toEqual(['disable', 'close']);
    expect(screen.latest('notice').message).toContain('Real UR5e was disconnected');
    expect(screen.state.joints).toEqual(builtInArm('panda').home);
  });

  it('changes neither arm, job nor tool in mid-move', async () => {
    const { screen } = await startHost();
    screen.hold(BASE_JOG, 0.5);
    const { job } = screen;
    const tool = { xyz: [0, 0, 0.1], rpy: [0, 0, 0] };
    for (const command of [
      { type: 'connect', address: 'real:ur5e' },
      { type: 'new-job', armId: 'tlm' },
      { type: 'edit-job', edit: { kind: 'add-tool', name: 'Probe', offset: tool } },
    ]) {
      expect((await screen.request(command)).error).not.toBeNull();
    }
    expect([screen.job, screen.connection.simulated]).toEqual([job, true]);
  });

  it('starts on the simulator the next time, and only remembers the address', async () => {
    const { host, home } = await startOnRealArm();
    await host.close();
    const { screen, arms } = await startHost({ home });
    expect([screen.connection.simulated, arms]).toEqual([true, []]);
    expect(screen.latest('settings').view.recentAddresses).toEqual(['real:ur5e']);
  });
});

describe('driving an arm', () => {
  it('lets a disable cancel an enable that is under way', async () => {
    const { screen, arm } = await startOnRealArm();
    const handshake = gate();
    arm.handshake = handshake.opened;
    const enabling = screen.request({ type: 'enable' });
    expect(screen.connection.busy).toBe('enabling');
    await screen.command({ type: 'disable' });
    handshake.open();
    expect((await enabling).error).toContain('cancelled');
    expect([screen.state.status, arm.log.at(-1)]).toEqual(['disabled', 'disable']);
  });

  it.each([
    ['drive-fault', 'drive-fault'],
    ['stale-feedback', 'stale-feedback'],
    ['jammed-joint', 'following-error'],
  ])('disables the driver on a %s, until the operator enables it', async (fault, kind) => {
    const { screen, arm } = await startOnRealArm();
    await screen.command({ type: 'enable' });
    screen.hold(BASE_JOG, 0.5);
    await screen.command({ type: 'inject-fault', fault });
    screen.keepHolding(3);
    expect(screen.state).toMatchObject({ status: 'fault', moving: false, stop: { kind } });
    expect(arm.log.at(-1)).toBe('disable');
    await screen.command({ type: 'enable' });
    screen.keepHolding(1);
    expect(screen.state).toMatchObject({ status: 'enabled', moving: false });
  });

  it('disables a driver that throws, and says why', async () => {
    const { screen, arm, clock } = await startOnRealArm();
    await screen.command({ type: 'enable' });
    arm.write = () => expect.fail('broken pipe');
    clock.advance(1);
    expect(screen.all('notice')).toEqual([
      { type: 'notice', message: expect.stringMatching(/pipe/) },
    ]);
    expect([screen.state.status, arm.log.at(-1)]).toEqual(['disabled', 'disable']);
  });

  it('brakes before it lets go, when it is closed in mid-move', async () => {
    const { host, screen, arm, clock } = await startOnRealArm();
    await screen.command({ type: 'enable' });
    const write = vi.spyOn(arm, 'write');
    const base = [];
    write.mockImplementation((joints) => {
      base.push(joints[0]);
      Object.getPrototypeOf(arm).write.call(arm, joints);
    });
    screen.hold(BASE_JOG, 1);
    const cruisingStep = base.at(-1) - base.at(-2);
    const closed = host.close();
    while (!arm.log.includes('close')) await Promise.resolve(clock.advance(0.008));
    await closed;
    expect(base.at(-1) - base.at(-2)).toBeLessThan(cruisingStep / 4);
  });

  it('records the measured joints, and only while they are fresh', async () => {
    const { screen, arm, clock } = await startOnRealArm();
    await screen.record();
    expect(screen.job.job.waypoints[0].joints).toEqual([...arm.read().joints]);
    arm.injectFault('stale-feedback');
    clock.advance(0.2);
    await expect(screen.record()).rejects.toThrow('not reporting its position');
    await screen.command({ type: 'edit-job', edit: { kind: 'rename', id: 'w1', name: 'Pick' } });
    expect(screen.waypointNames).toEqual(['Pick']);
  });

  it('records no reading that is not a number, with which the job would never open again', async () => {
    const { screen, arm } = await startOnRealArm();
    arm.read().joints[2] = NaN;
    await expect(screen.record()).rejects.toThrow('not reporting its position');
    expect(jobOnDisk(screen.job.path).waypoints).toEqual([]);
  });
});
