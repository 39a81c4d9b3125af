import type { Command } from 'commander';
import { simulate } from '../../../core/scenario/simulate';
import { withPlace } from '../../host/files/json-file';
import { readScenario } from '../input';
import { EXIT_REFUSED, printPaced, tell } from '../output';
import { addArmOptions, type ArmFlags } from '../read-arm';

export function addSimulateCommand(program: Command): void {
  addArmOptions(program.command('simulate'))
    .description('play a scenario in virtual time, and print its trace')
    .argument('<SCENARIO>', 'a scenario file')
    .action(printTrace);
}

async function printTrace(path: string, flags: ArmFlags): Promise<void> {
  const { scenario, description } = await readScenario(path, flags);
  const trace = simulate(scenario, description);
  for (;;) {
    const next = withPlace(path, () => trace.next());
    if (!next.done) {
      if (await printPaced(next.value)) continue;
    } else if (next.value) {
      tell(next.value.message);
      process.exitCode = EXIT_REFUSED;
    }
    return;
  }
}
