/** The host's memory over an eight-hour shift in virtual time, with its log on a real disk. */
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { systemFiles } from '../../electron/host/files/file-system';
import { logFolder } from '../../electron/host/recorder/log-folder';
import { CHECK_TIME, startHost } from '../electron/host/harness';
import { scratchFolder } from '../support/scratch';

const HOURS = 8;
const AXES = ['x', 'y', 'z', 'rx', 'ry', 'rz'];

function megabytesInUse() {
  // Buffers are freed by the collection after the one that finds them dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** About a minute of an operator's work: jogs, a waypoint, STOP in motion, and the program. */
async function work(screen, clock) {
  for (const axis of AXES) {
    for (const direction of [1, -1]) {
      screen.hold({ kind: 'cartesian', frame: 'base', axis, direction }, 0.5);
      clock.advance(1);
    }
  }
  screen.hold({ kind: 'joint', joint: 0, direction: 1 }, 0.5);
  screen.send({ type: 'stop' });
  clock.advance(1);
  await screen.record();
  await screen.command({ type: 'undo' });
  clock.advance(2 * CHECK_TIME);
  screen.send({ type: 'start-from', step: null });
  screen.hold({ kind: 'program', action: 'return' }, 10);
  screen.hold({ kind: 'program', action: 'run' }, 30);
}

it('keeps its memory flat', async () => {
  const home = scratchFolder();
  const log = logFolder(systemFiles, join(home, 'log'));
  const { host, clock, screen } = await startHost({ home, logFolder: log });
  await screen.command({ type: 'open-example', id: 'pick-and-place' });
  await screen.command({ type: 'enable' });
  screen.send({ type: 'set-speed', fraction: 1 });

  const seen = { states: 0, moving: 0, running: 0 };
  const megabytes = [];
  for (let hour = 1; hour <= HOURS; hour++) {
    while (clock.now() < 3600 * hour) {
      await work(screen, clock);
      for (const { state } of screen.all('state')) {
        seen.states++;
        if (state.moving) seen.moving++;
        if (state.run.status === 'running') seen.running++;
      }
      screen.messages.length = 0;
    }
    megabytes.push(megabytesInUse());
  }
  // The host waits for the arm to rest before it closes.
  clock.advance(2);
  await host.close();

  console.log(
    `In use after each hour, in MB: ${megabytes.map((one) => one.toFixed(1)).join(', ')}`,
  );
  console.log(
    `Of ${seen.states} states, ${seen.moving} were in motion and ${seen.running} in a run.`,
  );
  expect(seen.running).toBeGreaterThan(seen.states / 10);
  expect(megabytes.at(-1) - megabytes[0]).toBeLessThan(0.05 * megabytes[0]);
});
