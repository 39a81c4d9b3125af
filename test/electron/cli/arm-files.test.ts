import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { jobFor } from '../../../core/job/job';
import { readScenario } from '../../../electron/cli/input';
import { resolveArm } from '../../../electron/cli/read-arm';
import { joint, limb, robot } from '../../core/urdf/robots';
import { runJogline } from '../../support/jogline-process';
import { scratchFile } from '../../support/scratch';

const XACRO = robot(
  limb('root', 'j', 2),
  joint('last', 'j_2', 'end', { xyz: '$(arg x) 0 $(arg z)', limit: '' }),
);
const DH = 'a,alpha (deg),d,theta (deg)\n300,0,0,0\n200,0,0,0';

function quietly() {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
}

describe('the built command', () => {
  it('reads a xacro between two links, and names what it assumed', async () => {
    const flags = ['--base', 'j_1', '--tip', 'end', '--arg', 'x:=0.5', '--arg', 'z:=0.25'];
    const path = scratchFile('arm.xacro', XACRO);
    const { code, records, errors } = await runJogline(['fk', path, ...flags], '{"joints":[0,0]}');
    expect(code).toBe(0);
    expect(records[0].position).toEqual([0.5, 0, 0.45].map((value) => expect.closeTo(value, 12)));
    expect(errors).toMatch(/defaults stand in for the range.* of last/);
  });

  it('exits 2 with one line that names the missing argument', async () => {
    const { code, errors } = await runJogline(['arm', scratchFile('arm.xacro', XACRO)]);
    expect(code).toBe(2);
    expect(errors).toMatch(/^[^\n]*arm.xacro: [^\n]*Add --arg x:=VALUE.\n$/);
  });
});

describe('an ARM', () => {
  it('is known by its contents if its name says nothing', async () => {
    quietly();
    const urdf = Buffer.from(`\uFEFF${robot(limb('root', 'j', 3))}`, 'utf16le');
    expect((await resolveArm(scratchFile('robot_description', urdf), {})).joints).toHaveLength(3);
  });

  it('may be a DH table, whose unit is asked for, and never takes a built-in id', async () => {
    quietly();
    const path = scratchFile('ur5e.csv', DH);
    await expect(resolveArm(path, { convention: 'standard' })).rejects.toThrow(/Add --unit mm/);
    const { id, chain } = await resolveArm(path, { unit: 'mm', convention: 'standard' });
    expect(chain.links.map(({ a }) => a)).toEqual([0.3, 0.2]);
    expect(id).not.toBe('ur5e');
  });

  it('does not take the unit that was given for another table', async () => {
    const flags = { unit: 'mm', convention: 'standard' };
    const reading = resolveArm(scratchFile('arm.csv', DH), flags, { hasOtherTable: true });
    await expect(reading).rejects.toThrow(/unit/);
    await expect(reading).rejects.not.toThrow(/--unit/);
  });

  it('may be a job, with the limits that were set in it', async () => {
    const job = {
      ...jobFor(builtInArm('tlm')),
      arm: { id: 'tlm', limits: { maxSpeed: [0.1, 0.2] } },
    };
    const { joints } = await resolveArm(scratchFile('Cell.jogline', job), {});
    expect(joints.map(({ maxSpeed }) => maxSpeed)).toEqual([0.1, 0.2]);
  });

  it('refuses a tip that it cannot have', async () => {
    await expect(resolveArm('ur5e', { tip: 'tool0' })).rejects.toThrow(/--tip is for a URDF/);
  });
});

describe('a scenario', () => {
  function scenarioWith(fields) {
    const path = scratchFile('moves.json', {
      arm: 'arm.xacro',
      args: { x: '1', z: '2' },
      steps: [],
      ...fields,
    });
    writeFileSync(join(dirname(path), 'arm.xacro'), XACRO);
    quietly();
    return path;
  }

  it('finds its xacro beside it, and flags stand in for its own fields', async () => {
    const { description } = await readScenario(scenarioWith({ base: 'j_2' }), { arg: { z: '3' } });
    expect(description.chain.links.map(({ xyz }) => xyz)).toEqual([[1, 0, 3]]);
  });

  it('is refused if it counts on self-collision that cannot be checked', async () => {
    const path = scenarioWith({ keepOut: { selfCollision: true } });
    await expect(readScenario(path, {})).rejects.toThrow(/self-collision cannot be checked/);
  });
});
