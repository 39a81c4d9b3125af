import type { Command } from 'commander';
import { compareMethods } from '../../../core/compare/compare';
import { withPlace } from '../../host/files/json-file';
import { readScenario } from '../input';
import { printPaced } from '../output';
import { addArmOptions, type ArmFlags } from '../read-arm';

export function addCompareCommand(program: Command): void {
  addArmOptions(program.command('compare'))
    .description('play a scenario with the default and every method, and print their figures')
    .argument('<SCENARIO>', 'a scenario file')
    .action(printComparison);
}

async function printComparison(path: string, flags: ArmFlags): Promise<void> {
  const { scenario, description } = await readScenario(path, flags);
  const results = compareMethods(scenario, description, () => performance.now() / 1000);
  for (;;) {
    const next = withPlace(path, () => results.next());
    if (next.done || !(await printPaced(next.value))) return;
  }
}
