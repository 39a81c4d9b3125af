import type { Command } from 'commander';
import { buildArm } from '../../../core/arm/arm';
import { ArmQuestions } from '../../../core/library/arm-questions';
import { inputRecords } from '../input';
import { printPaced } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';

export function addFkCommand(program: Command): void {
  addArmOptions(program.command('fk'))
    .description('for each input line {joints}, print the tool’s pose and the Jacobian')
    .argument('<ARM>', ARM_HELP)
    .action(forwardKinematics);
}

async function forwardKinematics(armName: string, flags: ArmFlags): Promise<void> {
  const questions = new ArmQuestions(buildArm(await resolveArm(armName, flags)));
  for await (const answer of inputRecords((line) => questions.forward(line))) {
    if (!(await printPaced(answer))) return;
  }
}
