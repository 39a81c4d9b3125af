import type { Command } from 'commander';
import { z } from 'zod';
import { buildArm } from '../../../core/arm/arm';
import { defaultTask, type Task } from '../../../core/arm/task';
import type { Method } from '../../../core/solvers/method';
import { METHODS } from '../../../core/solvers/registry';
import { print } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';

export function addMethodsCommand(program: Command): void {
  addArmOptions(program.command('methods'))
    .description('list the methods that a scenario can name')
    .option('--arm <ARM>', `add each method’s parameters on this arm: ${ARM_HELP}`)
    .action(async ({ arm, ...flags }: ArmFlags & { arm?: string }) => {
      const task = arm === undefined ? null : defaultTask(buildArm(await resolveArm(arm, flags)));
      for (const method of METHODS) {
        const { id, paper, purpose, suits, leavesLine = false, offline = false } = method;
        print({ id, paper, purpose, suits, leavesLine, offline, ...(task && onArm(method, task)) });
      }
    });
}

function onArm(method: Method, task: Task): object {
  const objection = method.objection(task);
  const parameters = z.toJSONSchema(method.parameters(task)).properties;
  return objection ? { parameters, skipped: `It ${objection}.` } : { parameters };
}
