import type { Job } from '../../job/job';
import type { Numbers } from '../../math/vector';
import { MotionController } from '../../motion/controller';
import { Readout } from '../../pendant/readout';
import { traceLineOf, type TraceLine } from '../../scenario/trace';
import { planHopInPlace } from './hops-in-place';
import { InspectionRun, type Journal } from './inspection-run';
import { Inspector } from './inspector';

const DRY_RUN_PERIOD = 0.004;

const NO_INSTRUMENT = { problem: null, acquire(): void {}, cancel(): void {} };

/**
 * Works through a dry run's journal on an ideal arm, in virtual time, which stands still while the
 * journal is written. Nobody is there to confirm a landmark, so its tubes end visited, not verified.
 * Resolves with the reason if it could not go on. `trace` is called for the start and each tick.
 */
export async function playDryRun(
  job: Job,
  journal: Journal,
  start: Numbers,
  trace: ((line: TraceLine) => void) | null,
): Promise<string | null> {
  const pending: Promise<unknown>[] = [];
  const watched = <Result>(work: Promise<Result>): Promise<Result> => {
    pending.push(work);
    return work;
  };
  const { record } = journal;
  const inspector = new Inspector(job, true, (place, request) =>
    watched(planHopInPlace(place, request)),
  );
  const written: Journal = { record, append: (make) => watched(journal.append(make)) };
  inspector.open(
    job,
    new InspectionRun(written, NO_INSTRUMENT, { interrupted: false, checksPosition: false }),
  );

  const { task } = inspector.calibratedPlace();
  const options = { period: DRY_RUN_PERIOD, maxToolSpeed: task.arm.maxToolSpeed };
  const motion = new MotionController(task, start, options);
  const readout = new Readout(task);
  motion.hold(inspector.runStarter({ task, measured: motion.joints, ...options }, true));
  for (let tick = 0; ; tick++) {
    const step = record.counts.visited;
    trace?.(
      traceLineOf(tick * DRY_RUN_PERIOD, step, readout.read(motion.joints, motion), motion.stop),
    );
    if (!motion.busy) return motion.stop?.message ?? null;
    motion.tick(1);
    if (pending.length > 0) await Promise.allSettled(pending.splice(0));
  }
}
