import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeJson } from '../../../../electron/host/files/encode-json';

const text = async (value) => new TextDecoder().decode(await encodeJson(value));

describe('writing JSON', () => {
  it('keeps a list of numbers on one line, and users’ text as it is', async () => {
    expect(await text({ joints: [1e-7, -2, null], limits: undefined, name: '[1,2]' })).toBe(
      '{\n  "joints": [1e-7, -2, null],\n  "name": "[1,2]"\n}\n',
    );
  });

  it('changes no value', async () => {
    const property = fc.asyncProperty(fc.jsonValue(), async (value) => {
      expect(JSON.stringify(JSON.parse(await text(value)))).toBe(JSON.stringify(value));
    });
    await fc.assert(property, { seed: 1 });
  });

  it('lets the control loop run all through a long list, at every save', async () => {
    const list = Array.from({ length: 5000 }, (_, i) => ({ name: `𝄞 ${i}`.padEnd(200, '.') }));
    for (let save = 0; save < 2; save++) {
      let turns = 0;
      let next = setImmediate(function count() {
        turns++;
        next = setImmediate(count);
      });
      const written = await text(list);
      clearImmediate(next);
      expect(JSON.parse(written)).toEqual(list);
      expect(written.length / turns).toBeLessThan(40_000);
    }
  });
});
