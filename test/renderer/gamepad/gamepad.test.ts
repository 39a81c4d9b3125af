import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { drivenTask } from '../../../core/job/driven-task';
import { newJob } from '../../../core/job/job';
import { pendantIntentSchema } from '../../../core/pendant/intents';
import { readControls, rowMotion } from '../../../renderer/gamepad/layout';
import { PadHold } from '../../../renderer/gamepad/pad-hold';
import { Hold } from '../../../renderer/hold/hold';
import { pendantBench, WATCHER } from '../../core/pendant/bench';

const POLL = 0.012;
const UR = drivenTask(newJob('ur5e'));
const AT_REST = { x: 0, y: 0, across: 0, z: 0, trigger: 0, stop: false };

/** A pad as a browser shows it, wired through the page's hold to a pendant, in virtual time. */
function padBench(first = {}) {
  const host = pendantBench();
  const sent = [];
  let held = null;
  let values = { ...AT_REST, ...first };
  let timestamp = 0;
  const hold = new Hold({
    send(intent) {
      sent.push(pendantIntentSchema.parse(intent));
      host.send(intent);
    },
    changed: (control) => (held = control),
    crowded: () => {},
  });
  const padHold = new PadHold(hold);
  const gamepad = () => ({
    id: bench.id,
    index: 0,
    timestamp,
    axes: [values.x, -values.y, values.across, -values.z],
    buttons: Array.from({ length: 17 }, (_, i) => ({
      value: i === 7 ? values.trigger : 0,
      pressed: i === 1 && values.stop,
    })),
  });

  const bench = {
    host,
    hold,
    sent,
    id: 'Pad',
    connected: true,
    mayJog: true,
    state: () => padHold.state,
    presses: () => sent.filter(({ type }) => type === 'press').map(({ motion }) => motion),
    pace: () => sent.findLast(({ pace }) => pace !== undefined).pace,
    isHeld: () => host.pendant.snapshot().pressId !== null,
    wait(seconds) {
      for (let poll = 0; poll < Math.round(seconds / POLL); poll++) {
        vi.advanceTimersByTime(POLL * 1000);
        const state = host.run(POLL);
        padHold.poll(host.now, bench.connected ? readControls(gamepad()) : null, {
          mayJog: bench.mayJog,
          held,
          host: state,
          motionFor: (jog) => rowMotion(UR, { frame: 'base', firstRow: 0, step: undefined }, jog),
        });
      }
    },
    /** One report. */
    report(change) {
      values = { ...values, ...change };
      timestamp++;
      bench.wait(POLL);
    },
    /** A thumb is never quite still. */
    push(axis, value, seconds = 0.12) {
      for (let i = Math.round(seconds / POLL); i > 0; i--) {
        bench.report({ [axis]: value * (i % 2 === 0 ? 0.99 : 1) });
      }
    },
    pull() {
      bench.report(AT_REST);
      bench.report({ trigger: 1 });
    },
  };
  bench.wait(0.06);
  return bench;
}

function jogging() {
  const bench = padBench();
  bench.pull();
  bench.push('x', 0.6);
  expect(bench.isHeld()).toBe(true);
  return bench;
}

const axesOf = (bench) => bench.presses().map(({ axis, direction }) => `${axis} ${direction}`);

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('jogging by gamepad', () => {
  it('moves along the dominant axis alone', () => {
    const bench = padBench();
    const before = bench.host.pendant.snapshot().pose.position;
    bench.pull();
    bench.report({ x: 0.5, y: 0.8 });
    bench.push('y', 0.9, 0.6);
    const [x, y, z] = bench.host.pendant.snapshot().pose.position.map((v, i) => v - before[i]);
    expect(y).toBeGreaterThan(0.01);
    expect(Math.hypot(x, z)).toBeLessThan(1e-5);
  });

  it('needs the trigger, and a stick outside the dead zone', () => {
    const bench = padBench();
    bench.push('x', 1);
    bench.report({ x: 0, trigger: 0.6 });
    bench.push('x', 1);
    bench.pull();
    bench.push('x', 0.19);
    expect(bench.sent).toEqual([]);
  });

  it.each(['x', 'across'])('ignores a pull with %s off centre, even once it is centred', (axis) => {
    const bench = padBench({ [axis]: 0.5 });
    bench.report({ trigger: 1 });
    bench.report({ [axis]: 0 });
    bench.push('y', 1);
    expect([bench.sent, bench.state().why]).toEqual([[], 'off-centre']);
  });

  it('ignores a trigger that was down when the pad appeared', () => {
    const bench = padBench({ trigger: 1 });
    bench.push('x', 1);
    expect(bench.sent).toEqual([]);
  });

  it('paces the jog by the stick, up to the slider’s speed', () => {
    const bench = jogging();
    const paces = [0.16, 0.6, 1].map((value) => {
      bench.push('x', value);
      bench.wait(0.048);
      return bench.pace();
    });
    expect(paces).toEqual([expect.closeTo(0, 3), expect.closeTo(0.28, 2), 1]);
    expect(bench.presses()).toHaveLength(1);
  });

  it('keeps its axis across the diagonal, until another is clearly further over', () => {
    const bench = jogging();
    bench.push('y', 0.85);
    expect(axesOf(bench)).toEqual(['x 1']);
    bench.push('y', -1);
    expect(axesOf(bench)).toEqual(['x 1', 'y -1']);
  });

  it('lets go at the centre, and goes on under the same pull', () => {
    const bench = jogging();
    bench.report({ x: 0.1 });
    expect(bench.isHeld()).toBe(false);
    bench.wait(3);
    bench.push('z', -0.5);
    expect(axesOf(bench)).toEqual(['x 1', 'z -1']);
  });

  it('lets go with the trigger', () => {
    const bench = jogging();
    bench.report({ trigger: 0.4 });
    expect(bench.sent.at(-1)).toMatchObject({ type: 'release', reason: 'let-go' });
  });

  it('works joints and turns by their rows, with steps in their own units', () => {
    const motion = (frame, firstRow, axis) =>
      rowMotion(UR, { frame, firstRow, step: 10 }, { axis, direction: -1, pace: 1 });
    const degrees = { direction: -1, step: expect.closeTo(Math.PI / 18, 12) };
    expect(motion('joint', 3, 1)).toEqual({ kind: 'joint', joint: 4, ...degrees });
    expect(motion('tool', 3, 2)).toMatchObject({ frame: 'tool', axis: 'rz', ...degrees });
    expect(motion('base', 0, 1)).toMatchObject({ axis: 'y', step: 0.01 });
    expect([motion('joint', 6, 0), motion('base', 6, 0)]).toEqual([null, null]);
    const seventh = { frame: 'base', firstRow: 6, step: 10 } as const;
    expect(
      rowMotion(drivenTask(newJob('panda')), seventh, { axis: 0, direction: -1, pace: 1 }),
    ).toEqual({ kind: 'elbow', ...degrees });
  });
});

const STOPS = {
  'the pad’s STOP': (bench) => [true, false].forEach((stop) => bench.report({ stop })),
  'another screen’s STOP': (bench) => bench.host.send({ type: 'stop' }, WATCHER),
  'a control on the screen': (bench) => bench.hold.latch('run'),
  'a frozen page': (bench) => bench.host.run(0.2),
  'a reading that is no number': (bench) => bench.report({ x: NaN }),
  'a change of pad': (bench) => (bench.id = 'Another'),
  'a moment unplugged': (bench) => briefly(bench, 'connected'),
  'a moment without the jog panel': (bench) => briefly(bench, 'mayJog'),
};

function briefly(bench, condition) {
  bench[condition] = false;
  bench.wait(POLL);
  bench[condition] = true;
}

describe.each([
  ['a jog', 0.6],
  ['a pull with the sticks centred', 0],
])('after %s, only a fresh pull moves the arm', (_name, deflection) => {
  it.each(Object.keys(STOPS))('past %s', (stop) => {
    const bench = jogging();
    bench.push('x', deflection);
    STOPS[stop](bench);
    bench.wait(0.024);
    bench.hold.end('let-go');
    const presses = bench.presses().length;
    bench.push('x', 0);
    bench.push('x', 0.7, 0.36);
    expect([bench.presses().length, bench.isHeld()]).toEqual([presses, false]);
    bench.pull();
    bench.push('x', 0.7);
    expect(bench.isHeld()).toBe(true);
  });
});

it('needs a fresh pull after each refusal, though the message is the same', () => {
  const bench = padBench();
  bench.host.pendant.disable();
  for (let attempt = 1; attempt <= 2; attempt++) {
    bench.pull();
    bench.push('x', 0.7, 0.36);
    expect([bench.presses().length, bench.state().phase]).toEqual([attempt, 'locked']);
  }
});

describe('a pad that times out, sends a stray value and disconnects', () => {
  const axis = fc.oneof(fc.constantFrom(-1, 0, 1), fc.double({ min: -1, max: 1, noNaN: true }));
  const trigger = fc.constantFrom(0, 0.5, 1);
  const stray = fc.record({ x: axis, y: axis, z: axis, trigger });

  it('causes no motion, whatever the value, and even with the trigger held', () => {
    const property = fc.property(fc.boolean(), stray, fc.nat(3), (pulled, values, repeats) => {
      const bench = padBench();
      const { joints } = bench.host.pendant.snapshot();
      if (pulled) bench.pull();
      bench.wait(1.2);
      for (let i = 0; i <= repeats; i++) bench.report(values);
      bench.wait(0.36);
      bench.connected = false;
      bench.wait(0.12);
      expect([bench.sent, bench.host.pendant.snapshot().joints]).toEqual([[], joints]);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('ends a jog after a second of silence, and nothing takes it up again', () => {
    const bench = jogging();
    bench.wait(0.96);
    expect(bench.isHeld()).toBe(true);
    bench.wait(0.06);
    expect(bench.host.pendant.snapshot().stop.message).toContain('gamepad stopped answering');
    bench.push('x', 1);
    expect(bench.presses()).toHaveLength(1);
  });

  it('neither speeds up nor turns a jog that is under way', () => {
    const bench = jogging();
    bench.wait(0.3);
    const pace = bench.pace();
    bench.report({ x: 1, y: -1, z: -1 });
    bench.wait(0.12);
    expect([bench.pace(), axesOf(bench)]).toEqual([pace, ['x 1']]);
    bench.connected = false;
    bench.wait(POLL);
    expect(bench.sent.at(-1)).toMatchObject({ type: 'release', reason: 'gamepad-lost' });
  });
});
