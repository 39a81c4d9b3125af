import { RouteActivity } from '../../core/motion/activity';
import { Simulator } from '../../drivers/simulator/simulator';

/** The simulator as a real arm: it stands anywhere, has a period of its own, and more can go wrong. */
export class WiredArm extends Simulator {
  private unreadable = false;
  private throws = false;

  constructor(description, clock, { joints, period, pace, handshake }) {
    super({ ...description, home: joints }, clock);
    const tracking = { ...this.info.tracking, period };
    Object.assign(this.info, { simulated: false, label: 'Wired arm', tracking });
    super.read().speedScale = pace;
    this.handshake = () => new Promise<void>((done) => clock.after(handshake, done));
  }

  override async enable() {
    await this.handshake();
    this.unreadable = false;
    this.throws = false;
    await super.enable();
  }

  override read() {
    const feedback = super.read();
    return this.unreadable ? { ...feedback, joints: feedback.joints.map(() => NaN) } : feedback;
  }

  override write(joints) {
    if (this.throws) throw new Error('The port has gone.');
    super.write(joints);
  }

  override injectFault(fault) {
    this.unreadable ||= fault === 'unreadable';
    this.throws ||= fault === 'throwing';
    super.injectFault(fault);
  }

  /** As by hand, with the brakes off. */
  push(joint: number, angle: number) {
    this.positions[joint] += angle;
    this.setpoints[joint] += angle;
  }
}

/** By the clock that an arm runs on: whoever hears of all that is done to it. */
export const listeners = new WeakMap();

/** Spoils the next step of a jog or a go-to, once. */
export const sabotage: { next: ((setpoint: Float64Array) => void) | null } = { next: null };

function tap(prototype, name: string, after) {
  const original = prototype[name];
  prototype[name] = function tapped(first, second) {
    const result = original.call(this, first, second);
    after(this, first, second);
    return result;
  };
}

/** The host makes its simulators itself, so their class is tapped. A spy would keep every call. */
export function tapArms() {
  for (const name of ['enable', 'disable', 'write', 'injectFault']) {
    tap(Simulator.prototype, name, (arm, argument) =>
      listeners.get(arm.clock)(arm)[name](argument),
    );
  }
  tap(RouteActivity.prototype, 'advance', (_activity, _pace, setpoint) => {
    const spoil = sabotage.next;
    sabotage.next = null;
    spoil?.(setpoint);
  });
}
