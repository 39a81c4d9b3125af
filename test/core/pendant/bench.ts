import { jobArm, newJob } from '../../../core/job/job';
import { LEASE_RENEWAL } from '../../../core/pendant/intents';
import { Pendant } from '../../../core/pendant/pendant';

export const PERIOD = 0.004;
export const [OPERATOR, WATCHER] = [1, 2];
export const JOG_X = { kind: 'cartesian', frame: 'base', axis: 'x', direction: -1 };

/** An enabled pendant with two screens, on an arm that follows exactly, in virtual time. */
export function pendantBench(job = newJob('ur5e'), start = jobArm(job).home, period = PERIOD) {
  const tracking = { period, staleAfter: 0.05, maxLag: 0.1, maxError: 0.02 };
  const signals = { inputs: Array(4).fill(false), outputs: Array(4).fill(false) };
  const feedback = { sequence: 0, joints: [...start], fault: null, speedScale: 1, signals };
  const pendant = new Pendant(job, tracking, feedback);
  let pressId = 0;
  let renewedAt = 0;

  const bench = {
    pendant,
    feedback,
    now: 0,
    /** Every setpoint so far. */
    sent: [],
    /** Whether the operator's screen is renewing its last press. */
    renewing: false,
    /** What the arm does with a setpoint. */
    follow: (setpoint) => {
      feedback.sequence++;
      feedback.joints = setpoint ? [...setpoint] : feedback.joints;
    },
    send: (intent, screen = OPERATOR) => pendant.handle(screen, intent, bench.now),
    press(motion) {
      bench.send({ type: 'press', pressId: ++pressId, motion });
      bench.renewing = true;
      return pressId;
    },
    release(reason = 'let-go') {
      bench.send({ type: 'release', pressId, reason });
      bench.renewing = false;
    },
    tick() {
      if (bench.renewing && bench.now - renewedAt >= LEASE_RENEWAL) {
        bench.send({ type: 'renew', pressId });
        renewedAt = bench.now;
      }
      bench.now += period;
      const setpoint = pendant.tick(bench.now, feedback);
      if (setpoint) bench.sent.push([...setpoint]);
      bench.follow(setpoint);
      const { outputChange } = pendant;
      if (outputChange) signals.outputs[outputChange.index] = outputChange.on;
    },
    run(seconds) {
      for (let tick = 0; tick < Math.round(seconds / period); tick++) bench.tick();
      return pendant.snapshot();
    },
  };
  pendant.join(OPERATOR);
  pendant.join(WATCHER);
  pendant.enable(0, feedback);
  return bench;
}
