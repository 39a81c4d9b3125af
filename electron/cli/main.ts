#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { errorMessage, InputError } from '../../core/input-error';
import { description, version } from '../../package.json';
import { addArmCommand } from './commands/arm';
import { addCheckCommand } from './commands/check';
import { addCompareCommand } from './commands/compare';
import { addEmulateCommand } from './commands/emulate';
import { addExportCommand } from './commands/export';
import { addFkCommand } from './commands/fk';
import { addIkCommand } from './commands/ik';
import { addInspectCommand } from './commands/inspect';
import { addMethodsCommand } from './commands/methods';
import { addOpenCommand } from './commands/open';
import { addProbeCommand } from './commands/probe';
import { addReachCommand } from './commands/reach';
import { addRunCommand } from './commands/run';
import { addServeCommand } from './commands/serve';
import { addSimulateCommand } from './commands/simulate';
import { addTubesCommand } from './commands/tubes';
import { addWaypointsCommand } from './commands/waypoints';
import { EXIT_BAD_INPUT, EXIT_REFUSED, tell, watchOutput } from './output';

const COMMANDS = [
  addOpenCommand,
  addServeCommand,
  addArmCommand,
  addFkCommand,
  addIkCommand,
  addReachCommand,
  addSimulateCommand,
  addMethodsCommand,
  addCompareCommand,
  addWaypointsCommand,
  addCheckCommand,
  addRunCommand,
  addExportCommand,
  addTubesCommand,
  addInspectCommand,
  addEmulateCommand,
  addProbeCommand,
];

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed its message, or the help.
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    return;
  }
  tell(errorMessage(error));
  process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_REFUSED;
}

watchOutput();
process.on('uncaughtException', (error) => {
  tell(`A fault in Jogline ended it: ${errorMessage(error)}`);
  process.exit(EXIT_REFUSED);
});

const program = new Command('jogline').description(description).version(version).exitOverride();
for (const addCommand of COMMANDS) addCommand(program);
// Left to guess, Commander would misread the arguments when a packaged app's Electron acts as Node.
program.parseAsync(process.argv, { from: 'node' }).catch(fail);
