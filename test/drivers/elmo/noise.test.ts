import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../core/math/random';
import { AXES, startArm, startPendant } from './rig';

/** Changes one digit, the `place`th, of the `nth` position reply from now. */
function damagePosition(nth: number, place: number) {
  let seen = 0;
  return (text: string) => {
    if (!text.startsWith('PX\r') || seen++ !== nth) return text;
    const at = 'PX\r'.length + place;
    return text.slice(0, at) + String(Number(text[at]) ^ 2) + text.slice(at + 1);
  };
}

describe('noise on the way to a drive', () => {
  it('never sets a damaged target off', async () => {
    const arm = await startPendant();
    const gauge = arm.jog(2);
    await arm.wait(0.5);
    arm.command('garble 3');
    await arm.wait(1, gauge.measure);
    expect(arm.bus.health().errors).toBe(3);
    expect(arm.control.fault).toBeNull();
    expect(gauge.worst).toBeLessThan(0.0005);
  });

  it('stops the arm if every target is damaged, though the polls are clean', async () => {
    const arm = await startPendant();
    const gauge = arm.jog(2);
    await arm.wait(0.5);
    arm.wires[1].outward = (text) => text.replace(/^PA=1/, 'PA=9');
    await arm.wait(1, gauge.measure);
    expect(arm.bus.read().fault).toMatchObject({ kind: 'stale-feedback', drive: 1 });
    expect(gauge.worst).toBeLessThan(0.002);
  });

  it('does not set off half a command that a dead host left behind', async () => {
    const arm = await startArm({ family: 'simpliq' });
    arm.wires[0].send('MO=1\rPA=900000\rBG');
    await arm.wait(0.1);
    await arm.open();
    expect(await arm.timeToRest(0.2)).toBe(0);
  });
});

describe('a damaged position', () => {
  it('is outvoted at rest, whichever reading and digit it is', async () => {
    const arm = await startArm();
    const bus = await arm.open();
    const seen = new Set<number>();
    for (let trial = 0; trial < 12; trial++) {
      arm.wires[1].inward = damagePosition(trial % 2, trial >> 1);
      await arm.wait(0.1, () => seen.add(bus.read().counts[1]));
    }
    expect([...seen]).toEqual([102400]);
    expect(bus.health().errors).toBeGreaterThanOrEqual(10);
  });

  it('gives way in motion to a place that the joint passed while it was read', async () => {
    const arm = await startPendant();
    arm.control.motion.press({ kind: 'joint-jog', joint: 1, speed: 0.09 });
    const recent: number[] = [];
    const strays: number[] = [];
    let { sequence } = arm.bus.read();
    const watch = () => {
      recent.push(Math.round(arm.counts()[1]));
      const feedback = arm.bus.read();
      if (feedback.sequence === sequence) return;
      sequence = feedback.sequence;
      const passed = recent.splice(0);
      const counts = feedback.counts[1];
      if (counts < Math.min(...passed) || counts > Math.max(...passed)) strays.push(counts);
    };
    for (let trial = 0; trial < 18; trial++) {
      arm.wires[1].inward = damagePosition(trial % 3, Math.floor(trial / 3));
      await arm.wait(0.1, watch);
    }
    expect(strays).toEqual([]);
    expect(arm.control.fault).toBeNull();
  });

  it('is not believed when no two readings agree', async () => {
    const arm = await startArm();
    const bus = await arm.open();
    const random = seededRandom(6);
    arm.wires[0].inward = (text) => text.replace(/^PX\r.*;/, `PX\r${Math.floor(random() * 1e6)};`);
    await arm.wait(0.15);
    expect(bus.read().counts[0]).toBe(-51200);
    expect(bus.read().fault).toMatchObject({ kind: 'stale-feedback', drive: 0 });
  });
});

it('jogs on through a damaged value and echo at any point of the cycle, and counts', async () => {
  const arm = await startPendant();
  arm.control.motion.press({ kind: 'joint-jog', joint: 1, speed: 0.05 });
  await arm.wait(0.3);
  for (let trial = 0; trial < 30; trial++) {
    const { errors } = arm.bus.health();
    const counts = arm.counts()[1];
    arm.command('corrupt 1');
    arm.command('garble 1');
    // No whole number of cycles, so that the damage falls on each reply in turn.
    await arm.wait(0.1535);
    expect(arm.control.fault).toBeNull();
    expect(arm.counts()[1]).toBeGreaterThan(counts);
    expect(arm.bus.health().errors).toBeGreaterThan(errors);
  }
});

it.each([1, 2])('does not stop the arm for %i statuses with the same damage', async (count) => {
  const arm = await startPendant();
  const lies = Array(count).fill('SR\r64;');
  arm.wires[0].inward = (text) => (text.startsWith('SR') && lies.pop()) || text;
  await arm.wait(0.2);
  expect([lies, arm.bus.read().fault, arm.bus.health().errors]).toEqual([[], null, 1]);
});

it('never takes a late reply for a later request’s', async () => {
  const arm = await startArm();
  const bus = await arm.open();
  await arm.wait(0.01);
  arm.command('late 0.3');
  await arm.wait(0.1);
  const { sequence } = bus.read();
  arm.devices[0].obey('PX=777');
  const seen = new Set<number>();
  await arm.wait(0.5, () => bus.read().sequence > sequence && seen.add(bus.read().counts[0]));
  expect([...seen]).toEqual([777]);
});

it('sends a stop even while no reply comes back', async () => {
  const arm = await startPendant();
  arm.jog(2);
  await arm.wait(0.5);
  arm.command('mute 5');
  await arm.wait(0.4);
  expect(arm.bus.read().fault?.message).toMatch(/wire0 has stopped answering/);
  expect(arm.devices.map((device) => device.motor.motion.kind)).toEqual(['stop', 'stop']);
});

it.each([1, 2, 3, 4, 5, 6])('never runs away under random noise both ways (%i)', async (seed) => {
  const arm = await startPendant({ family: seed % 2 ? 'gold' : 'simpliq' });
  const random = seededRandom(seed);
  const noise = (text: string) =>
    text.replace(/[^]/g, (character) => {
      if (random() > 0.0005 * seed) return character;
      const flipped = character.charCodeAt(0) ^ (1 << Math.floor(random() * 8));
      return random() < 0.2 ? '' : String.fromCharCode(flipped);
    });
  for (const wire of arm.wires) [wire.outward, wire.inward] = [noise, noise];
  const gauge = arm.jog(seed);
  await arm.wait(2, gauge.measure);
  expect(arm.bus.health().errors).toBeGreaterThan(0);
  expect(gauge.worst).toBeLessThan(0.002);
  expect(gauge.along).toBeLessThan(0.04);

  for (const wire of arm.wires) [wire.outward, wire.inward] = [String, String];
  arm.bus.disable();
  await arm.wait(0.3);
  await expect(arm.finish(arm.bus.enable(AXES))).resolves.toBeUndefined();
});
