import { linkRange, type Arm } from '../arm/arm';
import { Task } from '../arm/task';
import type { Cause } from '../cause';
import { InputError } from '../input-error';
import { drivenTask } from '../job/driven-task';
import type { Job } from '../job/job';
import { DEGREE, FULL_TURN, MILLIMETRE } from '../math/units';
import { norm } from '../math/vector';
import type { MotionRequest } from '../motion/request';
import type { Feedback } from '../pendant/feedback';
import type { MotionIntent } from '../pendant/intents';
import { manualJointSpeed, manualToolSpeed } from '../pendant/manual-speed';

type JointIntent = Extract<MotionIntent, { kind: 'joint' }>;

/** With the slider at 100%, in rad/s and m/s. */
const SLOW_TURN = 10 * DEGREE;
const SLOW_SLIDE = 20 * MILLIMETRE;

export const HOMING_CHANGED: Cause = {
  kind: 'drive-fault',
  message: 'A drive’s homing changed while the arm was enabled. Home it on the Setup screen.',
};

/** "Base and Elbow are not homed". */
export function notHomedWords(arm: Arm, unhomed: readonly number[]): string {
  const names = unhomed.map((joint) => arm.joints.at(joint)?.name);
  if (names.length === 1) return `${names[0]} is not homed`;
  return `${names.slice(0, -1).join(', ')} and ${names.at(-1)} are not homed`;
}

/**
 * A jog's speed while the pose is unknown or unproven. It keeps the tool's cap (safety rule 8) even
 * if every link beyond the joint is stretched out.
 */
export function slowJointSpeed(arm: Arm, index: number): number {
  const joint = arm.joints[index];
  const cap = manualToolSpeed(arm);
  let lever = norm(arm.flange.position) + norm(arm.tool.position);
  let toolSpeed = 0;
  for (const link of [...arm.links].reverse()) {
    if (link.joint === index) toolSpeed += Math.abs(link.ratio) * (link.slides ? 1 : lever);
    const [min, max] = linkRange(arm, link);
    lever += norm(link.origin.position) + (link.slides ? Math.max(-min, max) : 0);
  }
  const slow = joint.type === 'prismatic' ? SLOW_SLIDE : SLOW_TURN;
  return Math.min(slow, manualJointSpeed(joint), cap / toolSpeed);
}

/** What the pendant knows of where its joints' counts come from, and what that allows. */
export class Homing {
  /** The joints whose positions mean nothing. Replaced at each change. */
  unhomed: number[] = [];
  /** False while the arm is not reporting its position. */
  fresh = true;

  private atSwitch: readonly boolean[] = [];
  private sequence: number | null = null;
  private heardAt = 0;

  constructor(private readonly staleAfter: number) {}

  /** Gives true if a joint has gained or lost its homing. */
  observe({ homed, atHomeSwitch }: Feedback): boolean {
    if (atHomeSwitch) this.atSwitch = atHomeSwitch;
    if (!homed?.some((isHomed, joint) => isHomed === this.unhomed.includes(joint))) return false;
    this.unhomed = homed.flatMap((isHomed, joint) => (isHomed ? [] : [joint]));
    return true;
  }

  noteAge(now: number, { sequence }: Feedback): void {
    if (sequence !== this.sequence) this.heardAt = now;
    this.sequence = sequence;
    this.fresh = now - this.heardAt <= this.staleAfter;
  }

  /** The job's task, less the position limits of joints that are not homed: they would only trap. */
  task(job: Job): Task {
    const task = drivenTask(job);
    if (this.unhomed.length === 0) return task;
    const joints = task.arm.joints.map((joint, i) =>
      this.unhomed.includes(i) ? { ...joint, min: -Infinity, max: Infinity } : joint,
    );
    // Nor can they tell where the arm is among the zones.
    return new Task({ ...task.arm, joints, keepOut: undefined }, task.kind);
  }

  require(arm: Arm, consequence: string): void {
    if (this.unhomed.length === 0) return;
    throw new InputError(
      `${notHomedWords(arm, this.unhomed)}, so ${consequence}. Home the arm on the Setup screen.`,
    );
  }

  /** Null for a press that needs no slowing. Throws an InputError for one that needs a homed arm. */
  slowRequest(job: Job, intent: MotionIntent): MotionRequest | null {
    const { arm } = drivenTask(job);
    if (intent.kind !== 'joint') this.require(arm, 'only slow joint jogs work');
    if (intent.kind !== 'joint' || intent.joint >= arm.joints.length) return null;
    if (this.unhomed.length === 0 && intent.purpose === undefined) return null;
    const { joint, direction } = intent;
    const step = intent.purpose === 'find-switch' ? this.searchLength(arm, intent) : intent.step;
    return { kind: 'joint-jog', joint, speed: direction * slowJointSpeed(arm, joint), step };
  }

  /** True once a press that looks for a home switch has found it. */
  hasFoundSwitch(pressed: MotionIntent | null): boolean {
    if (pressed?.kind !== 'joint' || pressed.purpose !== 'find-switch') return false;
    return this.atSwitch.at(pressed.joint) === true;
  }

  /** A switch that is not met in the joint's whole travel is not there. */
  private searchLength(arm: Arm, { joint }: JointIntent): number {
    const { name, type, min, max } = arm.joints[joint];
    if (this.atSwitch.at(joint)) {
      throw new InputError(
        `${name} is on its home switch. To find its edge, jog clear of it first.`,
      );
    }
    return type === 'prismatic' ? max - min : Math.min(max - min, FULL_TURN);
  }
}
