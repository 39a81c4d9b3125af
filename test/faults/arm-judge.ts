import { MotionJudge } from './motion-judge';
import type { Rig } from './rig';

/** The cause that the screens must show for each fault. A driver that throws gets a notice. */
const CAUSES = {
  'drive-fault': 'drive-fault',
  unreadable: 'drive-fault',
  'stale-feedback': 'stale-feedback',
  'jammed-joint': 'following-error',
};

/** Hears all that is done to one arm. It judges rule 6, and passes the setpoints on. */
export class ArmJudge {
  /** Present while the arm is enabled. */
  motion: MotionJudge | null = null;
  /** When each fault that the arm has began. */
  readonly faults = new Map<string, number>();

  private wasEverEnabled = false;
  private pressBeforeEnabling = null;
  /** A press that had ended by the last tick. */
  private endedPress = undefined;
  /** The setpoints for as long as a servo may trail them, as a ring. */
  private sent: Float64Array[] = [];
  private writes = 0;
  /** When it was disabled, until the screens have shown why. */
  private stoppedAt: number | null = null;

  constructor(
    readonly arm,
    private readonly rig: Rig,
  ) {}

  enable() {
    const { arm, rig } = this;
    const isNewSimulator = arm.info.simulated && !this.wasEverEnabled;
    if (!isNewSimulator && !rig.isAwaiting('enable')) {
      rig.evidence.broken(6, 'the arm was enabled, and the operator had not asked.');
    }
    const { joints, speedScale } = arm.read();
    const { period, maxLag } = arm.info.tracking;
    this.wasEverEnabled = true;
    this.faults.clear();
    this.stoppedAt = null;
    this.pressBeforeEnabling = rig.hands.press;
    const remembered = Math.ceil((maxLag / period + 2) / speedScale);
    this.sent = Array.from({ length: remembered }, () => joints.slice());
    this.motion = new MotionJudge(rig.evidence, joints, period, speedScale);
    rig.evidence.count('enablings');
    if (joints.some((joint) => Math.abs(joint) > Math.PI)) {
      rig.evidence.count('enablings beyond half a turn');
    }
  }

  disable() {
    if (this.motion) this.stoppedAt = this.rig.clock.now();
    this.motion = null;
  }

  injectFault(fault: string) {
    if (!this.faults.has(fault)) this.faults.set(fault, this.rig.clock.now());
  }

  write(setpoint: Float64Array) {
    const { evidence } = this.rig;
    evidence.count('setpoints');
    if (!this.motion) return evidence.broken(6, 'a setpoint was sent to an arm that is disabled.');
    if (this.faults.size > 0) this.judgeFaults();
    this.sent[this.writes++ % this.sent.length].set(setpoint);
    this.follow();
    this.motion.judge(setpoint);
    if (this.rig.hands.press?.endedBy) this.endedPress = this.rig.hands.press;
  }

  /** Call it whenever the job or the press may have changed. */
  follow() {
    const { rig, motion } = this;
    if (!motion) return;
    const isCurrent = rig.arm === this.arm;
    if (isCurrent) motion.follow(rig.jobInForce);
    const press = isCurrent ? rig.hands.held(rig.clock.now()) : null;
    motion.hold(press === this.pressBeforeEnabling ? null : press);
  }

  /** Takes each state that the screens are sent while this arm is the connected one. */
  see({ status, stop, mode, pressId }) {
    const { evidence } = this.rig;
    const causes = [...this.faults.keys()].map((fault) => CAUSES[fault]);
    if (pressId !== null && this.rig.hands.press === this.endedPress) {
      evidence.broken(1, `a press lives on after ${this.endedPress.endedBy}.`);
    }
    if (status === 'fault' && this.motion && !this.rig.isAwaiting('enable')) {
      evidence.broken(6, 'a fault is shown, and the arm is still enabled.');
    }
    if (status !== 'enabled' && mode === 'automatic') {
      evidence.broken(8, 'automatic mode outlasts the arm being enabled.');
    }
    if (this.rig.isAwaiting('disable') || this.faults.has('throwing')) this.stoppedAt = null;
    // A drive disables itself, and the host learns of it in the next tick.
    const tickedBy = Math.max(this.stoppedAt, this.rig.stalledUntil) + 2 * this.rig.period;
    if (this.stoppedAt === null || this.rig.clock.now() < tickedBy) return;
    this.stoppedAt = null;
    if (status === 'fault' && causes.includes(stop.kind)) evidence.count(`stops for ${stop.kind}`);
    else evidence.broken(6, `the arm had [${causes.join()}], and shows ${status}: ${stop?.kind}.`);
  }

  private judgeFaults() {
    const { evidence, clock } = this.rig;
    const { period, staleAfter, maxError } = this.arm.info.tracking;
    // A host that has stalled hears of the last fresh reading late.
    const age = (fault) => clock.now() - Math.max(this.faults.get(fault), this.rig.stalledUntil);
    if (age('stale-feedback') > staleAfter + 2 * period) {
      evidence.broken(6, 'setpoints go on with no feedback.');
    }
    if (this.faults.has('stale-feedback')) return;
    if (age('unreadable') > period) evidence.broken(6, 'setpoints go on with NaN for feedback.');
    this.arm.read().joints.forEach((measured, i) => {
      const isBelow = this.sent.every((setpoint) => measured < setpoint[i] - maxError);
      const isAbove = this.sent.every((setpoint) => measured > setpoint[i] + maxError);
      if (isBelow || isAbove) evidence.broken(6, `setpoints go on, and joint ${i} is stuck.`);
    });
  }
}
