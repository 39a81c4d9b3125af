import { Kinematics } from '../../arm/kinematics';
import type { Task } from '../../arm/task';
import type { Cause } from '../../cause';
import { errorMessage } from '../../input-error';
import { formatMillimetres } from '../../math/units';
import { distance, type Numbers } from '../../math/vector';
import type { Activity } from '../../motion/activity';
import type { Motion } from '../../motion/motion';
import { ticksIn } from '../../program/plan';
import { Stroke } from '../../program/stroke';
import type { Hop, HopLeg } from '../route/hop';

/** An arm that has not settled within this many seconds never will. */
const SETTLING_PATIENCE = 3;

/** The arm as a journey drives it. */
export interface Drive {
  task: Task;
  period: number;
  maxToolSpeed: number;
  /** Overwritten by each tick. */
  measured: Numbers;
}

type Arrival = { kind: 'arrived' } | { kind: 'no-way'; blame: 'tube' | 'arm'; reason: string };

/**
 * Makes the moves of one hop, once it has been planned. After each it waits until the probe is
 * measured to be there, so that a lagging servo cuts no corner, at a plug or at a tube's mouth.
 */
export class Journey implements Activity {
  readonly progress = null;
  outcome: Arrival | null = null;

  private readonly kinematics: Kinematics;
  /** Null until the hop is planned. */
  private legs: HopLeg[] | null = null;
  private motion: Motion | null = null;
  private unsettledTicks = 0;

  /** `tolerance` is in metres. The arm must rest where the hop starts. */
  constructor(
    private readonly drive: Drive,
    hop: Promise<Hop>,
    private readonly tolerance: number,
  ) {
    this.kinematics = new Kinematics(drive.task.arm);
    hop.then(
      (planned) => {
        if ('legs' in planned) this.legs = [...planned.legs];
        else this.outcome = { kind: 'no-way', ...planned };
      },
      (error: unknown) => {
        const reason = `A fault in Jogline left the way unplanned: ${errorMessage(error)} Press again, and please report this.`;
        this.outcome = { kind: 'no-way', blame: 'arm', reason };
      },
    );
  }

  get resting(): boolean {
    return this.motion?.resting ?? true;
  }

  get ended(): boolean {
    return this.outcome !== null;
  }

  advance(pace: number, setpoint: Float64Array): void {
    if (this.ended || !this.legs) return;
    if (!this.motion && pace > 0 && this.hasSettled(setpoint)) {
      const leg = this.legs.shift();
      if (leg) this.motion = this.motionAlong(leg);
      else this.outcome = { kind: 'arrived' };
    }
    this.motion?.advance(pace, setpoint);
    if (this.motion?.outcome) this.motion = null;
  }

  stop(): Cause | null {
    return this.outcome?.kind === 'no-way'
      ? { kind: 'refused', message: this.outcome.reason }
      : null;
  }

  warning(): null {
    return null;
  }

  private motionAlong(hopLeg: HopLeg): Motion {
    const { task, period, maxToolSpeed } = this.drive;
    const leg = { ...hopLeg, step: 0, tool: '', span: 0, trajectory: null };
    const options = { period, maxToolSpeed, next: () => null };
    return new Stroke(task, { leg, offset: 0, lead: [] }, options).motion;
  }

  private hasSettled(setpoint: Numbers): boolean {
    const { kinematics, drive } = this;
    const commanded = [...kinematics.update(setpoint).pose.position];
    const error = distance(kinematics.update(drive.measured).pose.position, commanded);
    this.unsettledTicks = error <= this.tolerance ? 0 : this.unsettledTicks + 1;
    if (this.unsettledTicks > ticksIn(SETTLING_PATIENCE, drive.period)) {
      const reason = `The probe stays ${formatMillimetres(error, 2)} from where it was sent. Check that nothing holds it, or widen the inspection’s tolerance.`;
      this.outcome = { kind: 'no-way', blame: 'arm', reason };
    }
    return this.unsettledTicks === 0;
  }
}
