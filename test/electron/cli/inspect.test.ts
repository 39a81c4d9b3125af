import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { sheetOf } from '../../../core/inspection/sheet/sheet';
import { seededRandom } from '../../../core/math/random';
import { armOf, largest, limitUse, toolSpeeds } from '../../core/motion/trace';
import { runJogline, startJogline } from '../../support/jogline-process';
import { scratchFile, scratchFolder } from '../../support/scratch';

const { tubes } = sheetOf({ kind: 'hex547' });
const PITCHES = 546 * 0.0322;
/** Each kill costs a start of the program, so the suite has few. */
const KILLS = Number(process.env.JOGLINE_KILLS ?? 8);

const byText = (a, b) => a.localeCompare(b);
const linesOf = (path) =>
  readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const inspect = (folder, sheet = 'hex547') => [
  'inspect',
  '--arm',
  'tlm',
  '--sheet',
  sheet,
  '--journal',
  folder,
];

async function tracedRun(sheet?) {
  const folder = scratchFolder();
  const [tracePath, report] = [join(folder, 'trace.jsonl'), join(folder, 'report.html')];
  const run = await runJogline([
    ...inspect(folder, sheet),
    '--trace',
    tracePath,
    '--report',
    report,
  ]);
  const trace = { lines: linesOf(tracePath), arm: armOf('tlm'), period: 0.004 };
  return { ...run, folder, trace, report: readFileSync(report, 'utf8') };
}

describe('jogline inspect', () => {
  it('takes the TLM to all 547 tubes, by a short way and within its limits', async () => {
    const { code, records, trace, report, folder } = await tracedRun();
    expect(code).toBe(0);
    expect(records.map(({ tube }) => tube).sort(byText)).toEqual(
      tubes.map(({ id }) => id).sort(byText),
    );
    const misses = records.map(({ tube, x, y }) => {
      const { x: trueX, y: trueY } = tubes.find(({ id }) => id === tube);
      return Math.hypot(x - trueX, y - trueY);
    });
    expect(largest(misses)).toBeLessThan(5e-5);

    const speeds = toolSpeeds(trace);
    const { overrun, speed, acceleration } = limitUse(trace);
    expect(overrun).toBe(0);
    expect(Math.max(speed, acceleration, largest(speeds) / 0.02)).toBeLessThanOrEqual(1);
    expect(speeds.reduce((sum, one) => sum + one * trace.period, 0)).toBeLessThan(1.02 * PITCHES);
    expect(trace.lines.at(-1).t).toBeLessThan((1.2 * PITCHES) / 0.02);
    expect(report).toMatch(/dry run/i);
    expect(await runJogline(inspect(folder))).toMatchObject({ code: 0, records: [] });
  });

  it('keeps clear of 30 plugs on every tick, and says why it skips them', async () => {
    const random = seededRandom(3);
    const plugs = new Set();
    while (plugs.size < 30) plugs.add(tubes[Math.floor(random() * tubes.length)]);
    const rows = tubes.map(
      (tube) => `${tube.id},${tube.x},${tube.y},${plugs.has(tube) ? 'plugged' : 'open'}`,
    );
    const { records, trace } = await tracedRun(
      scratchFile('sheet.csv', ['Tube,X (m),Y (m),Status', ...rows].join('\n')),
    );

    expect(new Set(records.map(({ tube }) => tube)).size).toBe(547);
    const skipped = records.filter((record) => 'skipped' in record).map(({ tube }) => tube);
    expect(skipped.sort(byText)).toEqual([...plugs].map(({ id }) => id).sort(byText));
    expect(records).toHaveLength(547);
    for (const plug of plugs) {
      const nearness = trace.lines.map(
        ({ position: [x, y] }) => 1 / Math.hypot(x - plug.x, y - plug.y),
      );
      expect(1 / largest(nearness)).toBeGreaterThanOrEqual(0.02);
    }
  });

  it('loses no confirmed tube and repeats none, however it is killed', async () => {
    const folder = scratchFolder();
    const random = seededRandom(5);
    const printed = [];
    for (let kill = 0; kill < KILLS; kill++) {
      const run = startJogline(inspect(folder));
      if (kill > 0)
        await new Promise((resolve) => run.child.stdout.once('data', resolve).once('end', resolve));
      await sleep(kill > 0 ? 8 * random() : 400 * random());
      await run.end('SIGKILL');
      expect(run.errors).toBe('');
      printed.push(...run.records());
    }
    printed.push(...(await runJogline(inspect(folder))).records);

    const journalled = linesOf(join(folder, 'journal.jsonl'))
      .slice(1)
      .map(({ tube }) => tube);
    expect([...journalled].sort(byText)).toEqual(tubes.map(({ id }) => id).sort(byText));
    const confirmed = printed.map(({ tube }) => tube);
    expect(journalled.filter((tube) => confirmed.includes(tube))).toEqual(confirmed);
  }, 600_000);

  it('visits only the tubes of a list, and goes on with no other list', async () => {
    const folder = scratchFolder();
    const run = (list) => runJogline([...inspect(folder), '--list', scratchFile('list.txt', list)]);
    const { records } = await run('Row;Col\r\n14;15\r\n14;16\r\n');
    expect(records.map(({ tube }) => tube).toSorted(byText)).toEqual(['R1T0', 'R2T0']);
    const { code, errors } = await run('R1T0');
    expect([code, errors]).toEqual([2, expect.stringContaining('journal of another run')]);
  });

  it('does not go on with the journal of another sheet', async () => {
    const folder = scratchFolder();
    const sheetAt = (x) => scratchFile('sheet.csv', `Tube,X (mm),Y (mm)\nA,${x},0\nB,250,0\n`);
    expect((await runJogline(inspect(folder, sheetAt(200)))).records).toHaveLength(2);
    const { code, errors } = await runJogline(inspect(folder, sheetAt(210)));
    expect([code, errors]).toEqual([2, expect.stringContaining('journal of another run')]);
  });
});
