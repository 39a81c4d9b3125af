import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { InputError } from '../../../../core/input-error';
import { parseInstrumentAddress } from '../../../../electron/host/instrument/address';
import { LineReader, MAX_LINE_BYTES } from '../../../../electron/host/instrument/lines';
import { missingSocat } from '../../../support/pty-pair';
import { describeIf } from '../../../support/requirements';
import { scratchFile } from '../../../support/scratch';
import { eventually, openLink, overSerial, overTcp, request } from './bench';

const READY = { type: 'ready', version: 1 };
const done = ({ seq, tube }, finding?) => ({ type: 'done', seq, tube, finding });

for (const { name, missing, wire } of [
  { name: 'TCP', missing: null, wire: overTcp },
  { name: 'a serial cable', missing: missingSocat, wire: overSerial },
]) {
  async function connected() {
    const far = await wire();
    const near = openLink(far.address);
    const { instrument } = far;
    async function greet() {
      expect(await instrument.next()).toEqual({ type: 'hello', version: 1 });
      instrument.say(READY);
      await eventually(() => near.link.problem === null);
    }
    await greet();
    return {
      ...far,
      ...near,
      ask: (tube: string) => {
        near.link.acquire(request(tube));
        return instrument.next();
      },
      drop: async () => {
        await far.unplug();
        await eventually(() => near.link.problem !== null);
      },
      mend: async () => {
        await far.plugIn();
        near.clock.advance(1);
        await greet();
      },
      heard: (count: number) =>
        eventually(() => near.events.length >= count).then(() => near.events),
    };
  }

  describeIf(missing, `the instrument link over ${name}`, () => {
    it('names the tube, and brings back its finding', async () => {
      const { ask, instrument, heard, clock } = await connected();
      const asked = await ask('Rohr "ä"\n1');
      const place = { row: 11, column: null, x_mm: 16.1, y_mm: -83.658 };
      expect(asked).toEqual({
        type: 'acquire',
        seq: expect.any(Number),
        tube: 'Rohr "ä"\n1',
        ...place,
      });
      instrument.say(done(asked, { code: 'IND', depth: 0, note: null, volts: 2.1 }));
      expect(await heard(1)).toEqual([['done', 'Rohr "ä"\n1', { code: 'IND', depth: 0 }]]);
      expect(clock.pendingTimers).toBe(0);
    });

    it('takes no late or repeated reply, even for the same tube', async () => {
      const { ask, link, instrument, heard } = await connected();
      const first = await ask('R3T4');
      link.cancel();
      expect(await instrument.next()).toEqual({ type: 'cancel', seq: first.seq, tube: 'R3T4' });
      const second = await ask('R3T4');
      instrument.say(done(first, { code: 'OLD' }), done(second), done(second, { code: 'TWICE' }));
      await heard(1);
      const third = await ask('R3T5');
      instrument.say(
        done(second),
        done({ ...third, seq: undefined }),
        done(third, { code: 'NDD' }),
      );
      expect(await heard(2)).toEqual([
        ['done', 'R3T4', null],
        ['done', 'R3T5', { code: 'NDD' }],
      ]);
    });

    it.each([
      ['another tube', { tube: 'R3T5' }, /asked for tube "R3T4", and named "R3T5"/],
      ['no tube', { tube: undefined }, /named none/],
      ['an impossible depth', { finding: { code: 'IND', depth: 140 } }, /faulty \(depth: /],
      ['a failure', { type: 'failed', message: 'Probe stuck' }, /"Probe stuck".*probe is out/],
    ])('fails the tube at a reply with %s', async (_, change, message) => {
      const { ask, instrument, heard } = await connected();
      const asked = await ask('R3T4');
      instrument.say({ ...done(asked), ...change }, done(asked));
      expect(await heard(1)).toEqual([['failed', 'R3T4', expect.stringMatching(message)]]);
    });

    it('gets past garbage, and asks again for a reply that was garbled', async () => {
      const { ask, instrument, heard, clock } = await connected();
      const asked = await ask('R3T4');
      instrument.write(Uint8Array.from({ length: 256 }, (_, value) => value));
      instrument.write(`\nnull\n[]\n${JSON.stringify(asked)}\n{"type":"done","se\n`);
      instrument.write(' '.repeat(MAX_LINE_BYTES));
      instrument.say(done(asked, { code: 'LONG' }));
      clock.advance(5);
      expect(await instrument.next()).toEqual({ type: 'query', seq: asked.seq, tube: 'R3T4' });
      instrument.write(`\uFEFF${JSON.stringify(done(asked, { code: 'NDD' }))}\r\n`);
      expect(await heard(1)).toEqual([['done', 'R3T4', { code: 'NDD' }]]);
    });

    it('asks after a tube when the link is back, and does not acquire it again', async () => {
      const { ask, drop, mend, instrument, heard, problems } = await connected();
      const asked = await ask('R3T4');
      instrument.write('{"type":"done",');
      await drop();
      await mend();
      expect(await instrument.next()).toEqual({ type: 'query', seq: asked.seq, tube: 'R3T4' });
      instrument.say(done(asked));
      expect(await heard(1)).toEqual([['done', 'R3T4', null]]);
      expect(problems).toEqual([null, expect.stringMatching(/closed the link|has gone/), null]);
    });

    it('says what it owes once the link is back, and nothing of a tube that it never sent', async () => {
      const { ask, drop, mend, link, instrument } = await connected();
      const asked = await ask('R3T4');
      await drop();
      link.acquire(request('R3T5'));
      link.acquire(request('R3T6'));
      await mend();
      expect(await instrument.next()).toEqual({ type: 'cancel', seq: asked.seq, tube: 'R3T4' });
      expect(await instrument.next()).toMatchObject({ type: 'acquire', tube: 'R3T6' });
    });

    it('cancels as it closes, and leaves no timer', async () => {
      const { ask, link, instrument, clock, problems } = await connected();
      const asked = await ask('R3T4');
      link.close();
      expect(await instrument.next()).toEqual({ type: 'cancel', seq: asked.seq, tube: 'R3T4' });
      link.acquire(request('R3T5'));
      expect([clock.pendingTimers, problems]).toEqual([0, [null]]);
    });

    it('asks nothing of an instrument that is silent, or speaks another version', async () => {
      const { address, instrument } = await wire();
      const { link, clock } = openLink(address);
      link.acquire(request('R3T4'));
      await instrument.next();
      clock.advance(2);
      expect(link.problem).toMatch(/does not answer/);
      expect(await instrument.next()).toMatchObject({ type: 'hello' });
      instrument.say({ ...READY, version: 2 });
      await eventually(() => link.problem.includes('gives 2 as the link’s version'));
      clock.advance(2);
      expect(await instrument.next()).toMatchObject({ type: 'hello' });
      instrument.say(READY);
      expect(await instrument.next()).toMatchObject({ type: 'acquire', tube: 'R3T4' });
    });
  });
}

describe('an instrument’s address', () => {
  it.each([
    'tcp://127.0.0.1:5020',
    'tcp://localhost:1',
    'tcp://[::1]:65535',
    'serial://COM3?baud=9600',
  ])('may be %s', (address) => expect(() => parseInstrumentAddress(address)).not.toThrow());

  it.each([
    ['tcp://192.0.2.1:5020', /only this computer/],
    ['tcp://127.0.0.1.invalid:5020', /only this computer/],
    ['tcp://127.0.0.1:70000', /no port 70000/],
    ['tcp://127.0.0.1', /Write tcp/],
    ['serial://COM3', /baud=N/],
    ['serial://COM3?baud=0', /Give a rate/],
  ])('may not be %s', (address, message) => {
    expect(() => parseInstrumentAddress(address)).toThrow(InputError);
    expect(() => parseInstrumentAddress(address)).toThrow(message);
  });

  it('is not tried if it is refused', async () => {
    const { address, sockets } = await overTcp();
    // The resolver would take this name for the test's own server.
    const { link } = openLink(address.replace('127.0.0.1', '127.1'));
    await eventually(() => link.problem.includes('only this computer'));
    expect(sockets).toEqual([]);
  });
});

it('reads the same lines however a stream is cut up', () => {
  const lines = fc.array(fc.string({ unit: 'grapheme' }));
  const property = fc.property(lines, fc.integer({ min: 1, max: 40 }), (sent, size) => {
    const bytes = Buffer.from(sent.map((line) => `${line}\n`).join(''));
    const reader = new LineReader();
    const read: string[] = [];
    for (let at = 0; at < bytes.length; at += size)
      read.push(...reader.push(bytes.subarray(at, at + size)));
    expect(read).toEqual(sent);
  });
  fc.assert(property, { seed: 5 });
});

it('works with the manual’s example instrument', async () => {
  const manual = readFileSync(
    new URL('../../../../docs/inspection/instrument-link.md', import.meta.url),
    'utf8',
  );
  const script = scratchFile('instrument.mjs', /```js\n(.*?)```/s.exec(manual)[1]);
  const child = spawn(process.execPath, [script, '0']);
  onTestFinished(() => void child.kill());
  const [port] = await once(child.stdout, 'data');

  const { link, events, clock } = openLink(`tcp://127.0.0.1:${parseInt(port, 10)}`);
  await eventually(() => link.problem === null);
  link.acquire(request('R3T4'));
  link.acquire(request('R3T5'));
  clock.advance(5);
  await eventually(() => events.length > 0);
  expect(events).toEqual([['done', 'R3T5', null]]);
});
