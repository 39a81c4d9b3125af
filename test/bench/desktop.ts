/** The desktop app as it is built, on the simulator. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { toolPose } from '../../core/arm/kinematics';
import { distance } from '../../core/math/vector';
import { Recording } from '../../core/recording/recording';
import { spiral } from '../core/program/programs';
import { missingForDesktop, openDesktop } from '../e2e/shells';
import { startHost } from '../electron/host/harness';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFile, scratchFolder } from '../support/scratch';
import { percentile } from './measures';

const PERIOD = 0.008;
const PRESSES = 40;
const IDLE_SECONDS = 10;
/** The first setpoint of a stop is this much slower than the one before, at the least. */
const BRAKING = 0.005;

const milliseconds = (seconds) => `${(1000 * seconds).toFixed(1)} ms`;

/** Each process's share of one core since the last call, in percent, by its kind. */
function processorShares(electron) {
  return electron.evaluate(({ app }) =>
    app.getAppMetrics().map(({ type, name, cpu }) => [name ?? type, cpu.percentCPUUsage]),
  );
}

/** The host's timer with nothing to do, in a utility process too. Stopping it gives its times. */
async function startEmptyLoop(electron) {
  const contents = `
    import { every, systemClock } from '../../drivers/clock';
    const times = [];
    every(systemClock, ${PERIOD}, () => times.push(systemClock.now()));
    process.parentPort.on('message', () => process.parentPort.postMessage(times));`;
  const outfile = join(scratchFolder(), 'empty-loop.cjs');
  buildSync({ stdin: { contents, resolveDir: import.meta.dirname }, bundle: true, outfile });
  const loop = await electron.evaluateHandle(
    ({ utilityProcess }, path) => utilityProcess.fork(path, [], { serviceName: 'Empty loop' }),
    outfile,
  );
  return () =>
    loop.evaluate((child) => {
      child.postMessage('stop');
      return new Promise((resolve) => child.once('message', resolve));
    });
}

/** By how much each tick came more than a period after the one before. */
const lateness = (times) => times.slice(1).map((time, k) => Math.max(0, time - times[k] - PERIOD));

/** The flight recorder's ticks: the time of day, and how far each setpoint moved the tool. */
async function recordedTicks(pendant, home) {
  const folder = join(home, 'log');
  const saved = () => readdirSync(folder).find((name) => name.endsWith('request.jogrec'));
  await pendant.button('Log').click();
  await pendant.button('Save the last minute').click();
  const recording = new Recording(readFileSync(join(folder, await until(saved))));
  const toolAt = (row) => toolPose(recording.arm, recording.joints('setpoint', row)).position;
  const rows = Array.from({ length: recording.rows }, (_, row) => row);
  return rows
    .filter((row) => row > 0 && recording.joints('setpoint', row - 1))
    .map((row) => ({
      time: recording.summary.startedAt + recording.time(row),
      stride: distance(toolAt(row), toolAt(row - 1)),
    }));
}

/** Presses and lets go, and gives the times of day that the window system put on both events. */
async function pressRepeatedly({ pendant, page }, eachPress) {
  await page.evaluate(() => {
    window.pointerTimes = [];
    window.pointerWaits = [];
    const note = ({ target, timeStamp }) => {
      if (!target.closest('.hold-button')) return;
      window.pointerTimes.push((performance.timeOrigin + timeStamp) / 1000);
      window.pointerWaits.push((performance.now() - timeStamp) / 1000);
    };
    for (const type of ['pointerdown', 'pointerup']) addEventListener(type, note, true);
  });
  for (let press = 0; press < PRESSES; press++) {
    await eachPress(press);
    await pendant.press(press % 2 === 0 ? 'Jog Y plus' : 'Jog Y minus');
    await page.waitForTimeout(300);
    await page.mouse.up();
    await page.waitForTimeout(200);
  }
  const times = await page.evaluate(() => window.pointerTimes);
  return Array.from({ length: times.length / 2 }, (_, i) => times.slice(2 * i, 2 * i + 2));
}

async function measureJogs(title, { home = scratchFolder(), webgl, eachPress }) {
  const desktop = await openDesktop({ home, webgl });
  const stopEmptyLoop = await startEmptyLoop(desktop.electron);
  await processorShares(desktop.electron);
  const presses = await pressRepeatedly(desktop, (press) => eachPress?.(desktop.pendant, press));
  const shares = await processorShares(desktop.electron);
  const empty = lateness(await stopEmptyLoop());
  const waits = await desktop.page.evaluate(() => window.pointerWaits);
  const ticks = await recordedTicks(desktop.pendant, home);

  const recorded = presses.filter(([down]) => down > ticks[0].time);
  const after = (time, matches) =>
    ticks.find((tick, k) => tick.time > time && matches(tick, ticks[k - 1])).time - time;
  const starts = recorded.map(([down]) => after(down, (tick, last) => tick.stride > last.stride));
  const stops = recorded.map(([, up]) =>
    after(up, (tick, last) => tick.stride < (1 - BRAKING) * last.stride),
  );
  const [from, to] = [presses[0][0], presses.at(-1)[1]];
  const late = lateness(ticks.map(({ time }) => time).filter((time) => time > from && time < to));
  const spread = (values) =>
    `median ${milliseconds(percentile(values, 0.5))}, 95% ${milliseconds(percentile(values, 0.95))}`;
  const [ours, bare] = [late, empty].map((values) => percentile(values, 0.99));
  console.log(`${title}, ${recorded.length} presses at a period of ${milliseconds(PERIOD)}:
  press to first setpoint: ${spread(starts)}
  release to first braking setpoint: ${spread(stops)}
  of which before the page hears of either: ${spread(waits)}
  99% of ticks within ${milliseconds(ours)}, of an empty loop's ${milliseconds(bare)}: ${(ours / bare).toFixed(2)} times
  the latest tick: ${milliseconds(Math.max(...late))}, and the empty loop's: ${milliseconds(Math.max(...empty))}
  processor: ${formatShares(shares)}`);
  return presses.length;
}

const formatShares = (shares) =>
  shares.map(([name, percent]) => `${name} ${percent.toFixed(1)}%`).join(', ');

describeIf(missingForDesktop, 'the desktop app', () => {
  it('starts, and then idles', async () => {
    const began = performance.now();
    const { pendant, page, electron } = await openDesktop({ webgl: true });
    const before = await pendant.poseText();
    await pendant.press('Jog Y plus');
    await until(async () => (await pendant.poseText()) !== before);
    console.log(`Start to first jog: ${((performance.now() - began) / 1000).toFixed(2)} s`);
    await page.mouse.up();
    await pendant.rest();
    await page.waitForTimeout(3000);

    await page.evaluate(() => {
      const { prototype } = WebGL2RenderingContext;
      const clear = Object.getOwnPropertyDescriptor(prototype, 'clear').value;
      window.changes = 0;
      prototype.clear = function (mask) {
        window.changes++;
        clear.call(this, mask);
      };
      const everything = { subtree: true, childList: true, attributes: true, characterData: true };
      new MutationObserver(() => window.changes++).observe(document, everything);
    });
    await processorShares(electron);
    await page.waitForTimeout(1000 * IDLE_SECONDS);
    console.log(`Idle for ${IDLE_SECONDS} s: ${formatShares(await processorShares(electron))}`);
    expect(await page.evaluate(() => window.changes), 'drawn while idle').toBe(0);
  });

  const VIEWS = [
    { view: 'with no 3D view', webgl: false },
    { view: 'with 3D drawn in software', webgl: true },
  ];

  it.each(VIEWS)('jogs $view', async ({ view, webgl }) => {
    expect(await measureJogs(`Jogging ${view}`, { webgl })).toBe(PRESSES);
  });

  it.each(VIEWS)('jogs $view while a long program is checked', async ({ view, webgl }) => {
    const jobPath = scratchFile('long.jogline', spiral(5000, 0.002));
    const { host, home } = await startHost({ jobPath });
    await host.close();
    // Each new waypoint starts the check again.
    const eachPress = (pendant, press) =>
      press % 4 === 0 && pendant.button('Record waypoint').click();
    const title = `Jogging ${view} while 5,000 steps are checked`;
    expect(await measureJogs(title, { home, webgl, eachPress })).toBe(PRESSES);
  });
});
