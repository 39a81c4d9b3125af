import { describe, expect, it } from 'vitest';
import { runJogline } from '../../support/jogline-process';
import { scratchFile } from '../../support/scratch';

const steps = [{ jog: { twist: [0.05, 0, 0, 0, 0, 0] }, seconds: 0.5 }];

describe('jogline methods', () => {
  it('prints each method’s id and paper', async () => {
    const { code, records } = await runJogline(['methods']);
    expect(code).toBe(0);
    expect(records).toContainEqual(
      expect.objectContaining({ id: 'local-svd', paper: expect.stringContaining('Yuan') }),
    );
  });

  it('adds the parameters and their defaults on an arm', async () => {
    const { records } = await runJogline(['methods', '--arm', 'tlm']);
    expect(records.find(({ id }) => id === 'dls').parameters.damping.default).toBe(0.04);
  });
});

describe('jogline compare', () => {
  it('prints figures or a reason for the default and each method', async () => {
    const path = scratchFile('s.json', { arm: 'ur5e', steps });
    const { code, records } = await runJogline(['compare', path]);
    const number = expect.any(Number);
    const figures = {
      seconds: number,
      maxDeviation: number,
      peakJointSpeed: number,
      jointTravel: number,
      costPerStep: number,
    };
    expect(code).toBe(0);
    expect(records[0]).toMatchObject({ method: 'default', ...figures });
    expect(records.find(({ method }) => method === 'dls')).toMatchObject(figures);
    expect(records).toContainEqual({ method: 'local-svd', skipped: expect.any(String) });
  });

  it.each(['compare', 'simulate'])(
    '%s exits 2 on an unknown method, naming the file',
    async (command) => {
      const path = scratchFile('s.json', { arm: 'ur5e', method: 'magic', steps });
      const { code, records, errors } = await runJogline([command, path]);
      expect([code, records]).toEqual([2, []]);
      expect(errors).toContain(`${path}: method: there is no method "magic"`);
    },
  );
});
