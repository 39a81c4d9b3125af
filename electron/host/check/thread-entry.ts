// The thread that checks programs, so that no check ever delays a control tick.
import { setImmediate as letOrdersIn } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import type { Job } from '../../../core/job/job';
import { patchJob } from '../../../core/job/patch';
import { Checker } from '../../../core/program/check/checker';
import type { Plan } from '../../../core/program/plan';
import { yieldToControl } from '../background-thread';
import type { CheckNews, CheckOrder } from './protocol';

/** In milliseconds. */
const WORK_BETWEEN_ORDERS = 20;
const BETWEEN_PROGRESS_NEWS = 150;

const checker = new Checker();
let job: Job | null = null;
let latestSerial = 0;

function tell(news: CheckNews, transfer: ArrayBuffer[] = []): void {
  parentPort?.postMessage(news, transfer);
}

async function check({ serial, patch, conditions }: CheckOrder): Promise<void> {
  latestSerial = serial;
  job = patchJob(job, patch);
  const work = checker.check(job, conditions);
  let pausedAt = performance.now();
  let toldAt = pausedAt;
  let next = work.next();
  for (; !next.done; next = work.next()) {
    if (performance.now() - pausedAt < WORK_BETWEEN_ORDERS) continue;
    await letOrdersIn();
    if (serial !== latestSerial) return;
    pausedAt = performance.now();
    if (pausedAt - toldAt < BETWEEN_PROGRESS_NEWS) continue;
    toldAt = pausedAt;
    tell({ serial, type: 'progress', progress: next.value });
  }
  const { plan, buffer } = inOneBuffer(next.value.plan);
  tell({ serial, type: 'done', report: JSON.stringify(next.value.report), plan }, [buffer]);
}

/** A buffer can be handed over, where the control thread would have to copy each path in. */
function inOneBuffer(plan: Plan): { plan: Plan; buffer: ArrayBuffer } {
  const length = [...plan.legs.values()].reduce((sum, leg) => sum + leg.path.length, 0);
  const all = new Float64Array(length);
  let start = 0;
  const legs = new Map(plan.legs);
  for (const [key, leg] of plan.legs) {
    all.set(leg.path, start);
    legs.set(key, { ...leg, path: all.subarray(start, start + leg.path.length) });
    start += leg.path.length;
  }
  return { plan: { ...plan, legs }, buffer: all.buffer };
}

yieldToControl();
// A rejection ends the thread, and the host hears why.
parentPort?.on('message', (order: CheckOrder) => void check(order));
