import type { Jog } from '../../core/compare/exercise';
import type { MotionIntent, PendantIntent } from '../../core/pendant/intents';
import { manualRequest } from '../../core/pendant/requests';
import { describePress } from '../../core/recording/press-words';
import type { Host } from '../host/store';
import { hostTask } from '../worker/driven-task';

export interface LastJog extends Jog {
  armId: string;
  /** "Jog along base X +". */
  name: string;
}

interface Held {
  jog: Omit<LastJog, 'seconds' | 'pace' | 'end'>;
  /** The time for which the pace was above zero, and the same weighted by the pace. */
  seconds: number;
  fullPaceSeconds: number;
  pace: number;
  heardAt: number;
}

/** Turns a press, its renewals and its release into a jog at one steady pace. */
export class JogRecorder {
  private held: Held | null = null;

  /** Gives a jog of the tool as it is let go. `now` is in seconds. */
  hear(intent: PendantIntent, host: Host, now: number): LastJog | null {
    if (intent.type === 'press') this.held = heldFor(intent.motion, host, now);
    const { held } = this;
    if (!held) return null;

    if (held.pace > 0) held.seconds += now - held.heardAt;
    held.fullPaceSeconds += held.pace * (now - held.heardAt);
    held.heardAt = now;
    if (intent.type === 'press' || intent.type === 'renew') {
      held.pace = host.state.speedFraction * (intent.pace ?? 1);
      return null;
    }
    this.held = null;
    const { jog, seconds, fullPaceSeconds } = held;
    if (fullPaceSeconds === 0) return null;
    return { ...jog, seconds, pace: fullPaceSeconds / seconds, end: host.state.pose.position };
  }
}

function heldFor(motion: MotionIntent, host: Host, now: number): Held | null {
  if (motion.kind !== 'cartesian') return null;
  const { job } = host.job;
  const request = manualRequest(hostTask(host), job, motion);
  if (request.kind !== 'tool-jog') return null;
  const { joints: start, jogOptions: style } = host.state;
  const jog = { armId: job.arm.id, name: describePress(motion, job), start, request, style };
  return { jog, seconds: 0, fullPaceSeconds: 0, pace: 0, heardAt: now };
}
