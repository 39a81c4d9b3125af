import { builtInArm } from '../../../core/arm/built-in';
import { InputError } from '../../../core/input-error';
import type { Emulator, EmulatorOptions } from '../../driver';
import { MODELS } from '../models';
import { runCommand } from './commands';
import { Controller } from './controller';
import { LOOPBACK, Network } from './network';

const DEFAULT_MODEL = 'ur5e';

/**
 * The most time, in seconds, that is made up in one go. If this process is held up for longer, the
 * rest is dropped: its client could not have answered frames that were never sent.
 */
const MAX_CATCH_UP = 0.024;

/** An emulator whose time passes only when it is told to. */
interface SteppedEmulator extends Emulator {
  readonly controller: Controller;
  /** Gives the answer, if the line is a question. */
  command(line: string): string | null;
  /** Runs one of the controller's frames. */
  step(): void;
}

export async function startSteppedEmulator(options: EmulatorOptions): Promise<SteppedEmulator> {
  const { armId = DEFAULT_MODEL, port = 0 } = options;
  const model = MODELS.find((candidate) => candidate.armId === armId);
  if (!model) {
    const known = MODELS.map((candidate) => candidate.armId).join(', ');
    throw new InputError(`"${armId}" is not a Universal Robots arm. Use one of: ${known}.`);
  }
  const controller = new Controller(model, builtInArm(armId));
  const network = new Network(controller);
  return {
    address: `ur://${LOOPBACK}:${await network.listen(port)}`,
    armId,
    controller,
    step() {
      controller.step();
      network.step();
    },
    joints: () => [...controller.joints.positions],
    command: (line) => runCommand(line, controller, network),
    close: () => network.close(),
  };
}

/** An emulator in real time. It answers questions on standard error. */
export async function emulateUr(options: EmulatorOptions): Promise<Emulator> {
  const emulator = await startSteppedEmulator(options);
  const { stepTime } = emulator.controller;
  let steppedUntil = performance.now() / 1000;
  const timer = setInterval(() => {
    const now = performance.now() / 1000;
    steppedUntil = Math.max(steppedUntil, now - MAX_CATCH_UP);
    for (; steppedUntil + stepTime <= now; steppedUntil += stepTime) emulator.step();
  }, 2);
  return {
    ...emulator,
    command(line) {
      const answer = emulator.command(line);
      if (answer !== null) process.stderr.write(`${answer}\n`);
    },
    close() {
      clearInterval(timer);
      return emulator.close();
    },
  };
}
