/** Measures what the flight recorder costs the host's thread: `npm run bench -- recorder`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { builtInArm } from '../../core/arm/built-in';
import { newJob } from '../../core/job/job';
import { writeMcap } from '../../core/recording/mcap';
import { Recording } from '../../core/recording/recording';
import { Simulator } from '../../drivers/simulator/simulator';
import { ArmLink } from '../../electron/host/arm-link';
import { systemFiles } from '../../electron/host/files/file-system';
import { logFolder } from '../../electron/host/recorder/log-folder';
import { Recorder } from '../../electron/host/recorder/recorder';
import { VirtualClock } from '../support/virtual-clock';

/** The fastest that any driver ticks. */
const PERIOD = 0.001;
const TICKS = 100_000;
const ROUNDS = 21;

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

const path = mkdtempSync(join(tmpdir(), 'jogline-bench-'));
const folder = logFolder(systemFiles, path);
const clock = new VirtualClock();
const job = newJob('ur5e');
const simulator = new Simulator(builtInArm('ur5e'), clock);
simulator.info.tracking.period = PERIOD;
const link = new ArmLink('sim', simulator, job, clock, console.error);
const environment = { clock, wallTime: () => Date.now() / 1000, logFolder: folder };
const recorder = new Recorder(environment, { broadcast() {}, notify: console.error });
recorder.follow({ job, name: 'Bench', path: '', saveError: null, undo: null, redo: null }, link);
await link.enable();
link.pendant.join(1);
link.pendant.handle(
  1,
  { type: 'press', pressId: 1, motion: { kind: 'joint', joint: 0, direction: 1 } },
  0,
);

const joints = Float64Array.from(builtInArm('ur5e').home);

/** Each time is made beforehand, as the control loop has read its clock already. */
function nextTimes() {
  const times = [null];
  for (let tick = 0; tick < TICKS; tick++) {
    clock.stall(PERIOD);
    times[tick] = clock.now();
  }
  return times;
}

function tickAt(times) {
  for (let tick = 0; tick < TICKS; tick++) {
    link.observer.ticked(times[tick], joints, joints, times[tick]);
  }
}

const [nanoseconds, garbage] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  const times = nextTimes();
  globalThis.gc();
  const heap = process.memoryUsage().heapUsed;
  const began = performance.now();
  tickAt(times);
  nanoseconds.push((1e6 * (performance.now() - began)) / TICKS);
  garbage.push((process.memoryUsage().heapUsed - heap) / TICKS);
}

/** The longest that the thread was kept from other work, in milliseconds. */
async function longestHold(work) {
  let [longest, last, done] = [0, performance.now(), false];
  void work().finally(() => (done = true));
  while (!done) {
    await letOthersRun();
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }
  return longest;
}

const holds = [];
for (let round = 0; round < ROUNDS; round++) {
  tickAt(nextTimes());
  holds.push(await longestHold(() => recorder.obey({ kind: 'save-last-minute' })));
}

const [{ name, bytes }] = (await recorder.obey({ kind: 'catch-up' })).shelf.recordings;
const writing = writeMcap(new Recording((await folder.read(name, 0, bytes)).bytes));
const began = performance.now();
let step = await writing.next();
while (!step.done) step = await writing.next();

console.table({
  'tick, ns (median)': median(nanoseconds),
  'tick, bytes of heap (median)': median(garbage),
  'saving a minute, longest hold, ms (best)': Math.min(...holds),
  'saving a minute, longest hold, ms (median)': median(holds),
  'saving a minute, longest hold, ms (worst)': Math.max(...holds),
  'a minute, MB': bytes / 1e6,
  'its MCAP, MB': Buffer.concat(step.value).length / 1e6,
  'its MCAP, s': (performance.now() - began) / 1000,
});
await recorder.close();
rmSync(path, { recursive: true });
