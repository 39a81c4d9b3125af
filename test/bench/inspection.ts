/** Times the planning of an inspection on sheets of growing size: `npm run bench -- inspection`. */
import { buildArm } from '../../core/arm/arm';
import { builtInArm } from '../../core/arm/built-in';
import { defaultTask, type Task } from '../../core/arm/task';
import type { Site } from '../../core/inspection/route/hop';
import { HopPlanner } from '../../core/inspection/route/hop-planner';
import { planRoute } from '../../core/inspection/route/plan-route';
import { floorSite, idsOf, randomTubes, roundSheet, tlmSite } from '../core/inspection/route/sites';

const SIZES = [4_000, 40_000];
/** Every sheet fills the same part of the arm's reach, so more tubes are closer together. */
const RADIUS = 0.4;
const HOPS_TIMED = 500;
/** Memory is read at each of this many steps of progress. */
const MEMORY_READINGS = 10;

const tlm = defaultTask(buildArm(builtInArm('tlm')));
const ur5e = defaultTask(buildArm(builtInArm('ur5e')));

/** The processor time of this process in seconds, which other work on the machine hardly changes. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function heldBytes() {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function siteOf(task: Task, tubes: number, plugShare: number): Site {
  const pitch = RADIUS * Math.sqrt((2 * Math.PI) / (Math.sqrt(3) * tubes));
  const sheet = roundSheet(RADIUS, pitch);
  const site = task === tlm ? tlmSite() : floorSite(task, sheet, [-0.3, -0.1, 0.2]);
  // The clearance is the same share of the pitch as on hex547, margin included.
  const settings = { ...site.settings, clearance: 0.627 * pitch - 0.0002 };
  return { ...site, sheet, settings, plugs: randomTubes(sheet, plugShare * tubes, 1) };
}

function measure(task: Task, site: Site) {
  const tubes = idsOf(site.sheet);
  const before = heldBytes();
  const work = planRoute(task, site, [...task.arm.home], tubes);
  let [seconds, held, readings, longestStep] = [0, 0, 0, 0];
  for (;;) {
    const [started, startedByClock] = [processorTime(), performance.now()];
    const next = work.next();
    seconds += processorTime() - started;
    longestStep = Math.max(longestStep, performance.now() - startedByClock);
    if (!next.done) {
      if (next.value * MEMORY_READINGS < readings) continue;
      held = Math.max(held, heldBytes() - before);
      readings++;
      continue;
    }
    const { worklist, length } = next.value;
    const pitch = site.sheet.kind === 'grid' ? site.sheet.pitch : 0.0322;
    return {
      arm: task.arm.name,
      tubes: tubes.length,
      plugs: site.plugs.length,
      unreachable: worklist.unreachable.length,
      seconds: Number(seconds.toFixed(1)),
      'µs a tube': Math.round((1e6 * seconds) / tubes.length),
      MB: Math.round(held / 1e6),
      'longest step, ms': Math.round(longestStep),
      'over the bound, %': Number(
        (100 * (length / ((worklist.order.length - 1) * pitch) - 1)).toFixed(2),
      ),
      'hop, ms': Number(medianHop(task, site, worklist.order).toFixed(2)),
    };
  }
}

function medianHop(task: Task, site: Site, order: string[]) {
  const planner = new HopPlanner(task, site);
  let from = [...task.arm.home];
  const times = order.slice(0, HOPS_TIMED).map((tube) => {
    const started = performance.now();
    const hop = planner.plan({ from, tube, depth: site.settings.depth });
    if ('legs' in hop) from = hop.joints;
    return performance.now() - started;
  });
  return times.sort((a, b) => a - b)[times.length >> 1];
}

measure(tlm, tlmSite());
const rows = [measure(tlm, tlmSite())];
for (const [task, plugShare] of [
  [tlm, 0],
  [tlm, 0.05],
  [ur5e, 0.05],
] as const) {
  for (const tubes of SIZES) rows.push(measure(task, siteOf(task, tubes, plugShare)));
}
console.table(rows);
