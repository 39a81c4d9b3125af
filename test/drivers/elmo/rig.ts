import { setImmediate as nextTurn } from 'node:timers/promises';
import { buildArm } from '../../../core/arm/arm';
import { builtInArm } from '../../../core/arm/built-in';
import { defaultTask } from '../../../core/arm/task';
import { Control } from '../../../core/pendant/control';
import { DriverError } from '../../../drivers/driver';
import { emulateElmo, type ElmoEmulatorOptions } from '../../../drivers/elmo/emulator/emulator';
import { COUNTS_PER_JOINT_TURN } from '../../../drivers/elmo/emulator/motor';
import { openElmoBus } from '../../../drivers/elmo/open';
import type { PortListener } from '../../../drivers/serial/port';
import { VirtualClock } from '../../support/virtual-clock';

export const COUNTS_PER_RADIAN = COUNTS_PER_JOINT_TURN / (2 * Math.PI);
const STEP = 0.0005;
const TLM = builtInArm('tlm');
export const AXES = TLM.joints.map(({ maxSpeed, maxAcceleration }, drive) => ({
  drive,
  maxSpeed: maxSpeed * COUNTS_PER_RADIAN,
  maxAcceleration: maxAcceleration * COUNTS_PER_RADIAN,
}));

/** A serial cable in memory, through an adapter that takes a step's time each way. */
class Wire {
  /** What the host has written. */
  readonly sent: string[] = [];
  /** Noise, on the way to the drive and on the way back. */
  outward = (text: string) => text;
  inward = (text: string) => text;
  host: PortListener | null = null;
  private drive: (chunk: Buffer) => void = () => {};

  constructor(
    readonly path: string,
    private readonly clock: VirtualClock,
  ) {}

  onData(listener: (chunk: Buffer) => void) {
    this.drive = listener;
  }

  write(bytes: Uint8Array) {
    const text = this.inward(Buffer.from(bytes).toString('latin1'));
    this.clock.after(STEP, () => this.host?.data(Buffer.from(text, 'latin1')));
  }

  send(text: string) {
    this.sent.push(text);
    this.clock.after(STEP, () => this.drive(Buffer.from(this.outward(text), 'latin1')));
  }

  close() {}
}

/** An emulated TLM in virtual time. */
export async function startArm(options: ElmoEmulatorOptions = {}) {
  const clock = new VirtualClock();
  const wires: Wire[] = [];
  const emulator = await emulateElmo(options, clock, async () => {
    wires.push(new Wire(`wire${wires.length}`, clock));
    return wires[wires.length - 1];
  });

  async function openPort(path: string, _: number, listener: PortListener) {
    const wire = wires.find((candidate) => candidate.path === path);
    if (!wire) throw new DriverError(`There is no serial port ${path}.`);
    wire.host = listener;
    return {
      write(text: Uint8Array | string) {
        if (wire.host === listener) wire.send(String(text));
      },
      close: async () => void (wire.host = null),
    };
  }

  /** `watch` is called at every step. */
  async function wait(seconds: number, watch = () => {}) {
    for (let step = 0; step < Math.round(seconds / STEP); step++) {
      clock.advance(STEP);
      await nextTurn();
      watch();
    }
  }

  /** Lets time pass until the promise settles. */
  async function finish<Value>(promise: Promise<Value>) {
    const state = { settled: false };
    void Promise.allSettled([promise]).then(() => (state.settled = true));
    for (const deadline = clock.now() + 20; !state.settled; await wait(STEP)) {
      if (clock.now() > deadline) throw new Error('It never settled.');
    }
    return promise;
  }

  return {
    ...emulator,
    command: (line: string) => emulator.command(line),
    clock,
    wires,
    wait,
    finish,
    open: (address = emulator.address) => finish(openElmoBus(address, { clock, openPort })),
    counts: () => emulator.devices.map((device) => device.trueCounts()),
    /** Nothing more leaves the host, not even a stop. */
    killHost: () => wires.forEach((wire) => (wire.host = null)),
    /** The seconds until no joint moves by another count, judged over the time given. */
    timeToRest: async (seconds = 1, watch = () => {}) => {
      const start = clock.now();
      let [place, since] = [emulator.joints(), start];
      await wait(seconds, () => {
        watch();
        const now = emulator.joints();
        const moved = now.some((angle, i) => Math.abs(angle - place[i]) * COUNTS_PER_RADIAN > 1);
        if (moved) [place, since] = [now, clock.now()];
      });
      return since - start;
    },
  };
}

/** The TLM, enabled, under the pendant's own control tick. */
export async function startPendant(options: ElmoEmulatorOptions = {}, maxToolSpeed = 0.02) {
  const arm = await startArm(options);
  const bus = await arm.open();
  await arm.finish(bus.enable(AXES));
  const feedback = () => {
    const { sequence, counts, fault } = bus.read();
    const joints = Array.from(counts, (value) => value / COUNTS_PER_RADIAN);
    return { sequence, joints, fault, speedScale: 1 };
  };
  const task = defaultTask(buildArm(TLM));
  const control = new Control(task, bus.tracking, arm.clock.now(), feedback(), { maxToolSpeed });
  bus.onCycle(() => {
    const setpoint = control.tick(arm.clock.now(), feedback(), 1);
    if (setpoint) bus.write(Array.from(setpoint, (angle) => angle * COUNTS_PER_RADIAN));
  });
  return {
    ...arm,
    bus,
    control,
    /** Starts a straight jog at 20 mm/s. Gives a gauge of the tool's true distance from its line. */
    jog(heading: number) {
      const [dx, dy] = [Math.cos(heading), Math.sin(heading)];
      const [x0, y0] = toolAt(arm.joints());
      const twist = { linear: [0.02 * dx, 0.02 * dy, 0], angular: [0, 0, 0] } as const;
      control.motion.press({ kind: 'tool-jog', frame: 'base', twist });
      const gauge = {
        worst: 0,
        along: 0,
        measure: () => {
          const [x, y] = toolAt(arm.joints());
          gauge.worst = Math.max(gauge.worst, Math.abs((x - x0) * dy - (y - y0) * dx));
          gauge.along = (x - x0) * dx + (y - y0) * dy;
        },
      };
      return gauge;
    },
  };
}

/** The TLM's two links of 210 mm, worked out apart from the product's kinematics. */
function toolAt([base, elbow]: number[]) {
  return [
    0.21 * (Math.cos(base) + Math.cos(base + elbow)),
    0.21 * (Math.sin(base) + Math.sin(base + elbow)),
  ];
}
