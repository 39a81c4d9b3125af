import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../../core/input-error';
import type { Keep } from '../../../core/job/arm-geometry';
import { SIMULATOR_ADDRESS } from '../../../core/pendant/messages';
import type { Player } from '../../../core/scenario/trace';
import { systemClock } from '../../../drivers/clock';
import { DriverError, type Driver } from '../../../drivers/driver';
import { startControlLoop } from '../../host/control-loop';
import { interruption } from '../input';
import { EXIT_REFUSED, outputClosed, print, tell } from '../output';
import { readPerformance } from '../performances';
import { addArmOptions, type ArmFlags } from '../read-arm';
import { PROFILE_HELP, readTarget, requireHomed } from '../target';

interface RunOptions extends ArmFlags {
  to?: string;
  profile?: string;
  yes?: boolean;
  speed: number;
  keep?: Keep;
}

/** The tick never waits for a slow reader, so the trace is held in memory, up to this much. */
const MAX_UNREAD_BYTES = 64 * 2 ** 20;
/** After one lag a servo is near its setpoint, and still creeping. */
const SETTLING_LAGS = 3;

export function addRunCommand(program: Command): void {
  addArmOptions(program.command('run'))
    .description(
      'play a scenario or a job’s program on an arm, from where it stands, and print its trace',
    )
    .argument('<SCENARIO|JOB>', 'a scenario or job file')
    .option('--to <ADDRESS>', 'the arm’s address, or "sim"; by default, the profile’s')
    .option('--profile <FILE>', PROFILE_HELP)
    .option('--yes', 'confirm that the arm may move')
    .option('--speed <PERCENT>', 'the share of its speeds', parsePercent, 100)
    .addOption(
      new Option(
        '--keep <WHAT>',
        'what waypoints keep if the arm’s calibration is not the job’s',
      ).choices(['joints', 'pose']),
    )
    .action(run);
}

function parsePercent(text: string): number {
  if (/^\d{1,3}$/.test(text) && Number(text) >= 1 && Number(text) <= 100) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 100.');
}

async function run(path: string, options: RunOptions): Promise<void> {
  const { yes, speed } = options;
  const { kind, address, profile } = await readTarget(options.to, options.profile, '--to ADDRESS');
  const performance = await readPerformance(path, speed / 100, options);
  const { description, whyNoRealArm } = performance;
  if (whyNoRealArm !== null && address !== SIMULATOR_ADDRESS) {
    throw new InputError(`${path}: Nothing was moved. ${whyNoRealArm}`);
  }
  if (!yes)
    throw new InputError(`This would move the arm at ${address}. Clear its space, and add --yes.`);
  const driver = await kind.connect(address, description, profile);
  try {
    const { armId, label } = driver.info;
    if (armId !== null && armId !== description.id) {
      throw new DriverError(
        `${path} is for the ${description.name}, but this is the ${label}. ` +
          `Check the address, or use a file whose arm is "${armId}".`,
      );
    }
    requireHomed(driver, description);
    // What does not fit the arm never enables it.
    const newPlayer = await performance.prepare(driver);
    await driver.enable();
    const failure = await play(newPlayer(), driver);
    if (failure === null) return;
    tell(failure);
    process.exitCode = EXIT_REFUSED;
  } finally {
    driver.disable();
    await driver.close();
  }
}

/** Resolves once the arm is at rest, with the reason if the play was not finished. */
function play(player: Player, driver: Driver): Promise<string | null> {
  let brakedBecause: string | null = null;
  const brake = (reason: string): void => {
    if (brakedBecause === null) player.stop();
    brakedBecause ??= reason;
  };
  void interruption().then(() => brake('Interrupted: the arm was braked.'));

  // A servo trails its setpoint, so the last one is held until the arm has caught up.
  const { maxLag, period } = driver.info.tracking;
  let settlingTicks = Math.ceil((SETTLING_LAGS * maxLag) / period);

  print(player.traceLine());
  return new Promise((resolve, reject) => {
    const stopLoop = startControlLoop(driver, systemClock, () => {
      try {
        if (outputClosed.aborted || process.stdout.writableLength > MAX_UNREAD_BYTES) {
          brake('Nothing is reading the trace, so the arm was braked.');
        }
        const setpoint = player.tick(systemClock.now(), driver.read());
        if (setpoint) driver.write(setpoint);
        print(player.traceLine());
        if (!player.done || (setpoint && settlingTicks-- > 0)) return;
        resolve(brakedBecause ?? player.failure?.message ?? null);
      } catch (error) {
        reject(error);
      }
      stopLoop();
    });
  });
}
