import type { Command } from 'commander';
import { buildArm } from '../../../core/arm/arm';
import { ArmQuestions } from '../../../core/library/arm-questions';
import { inputRecords } from '../input';
import { printPaced } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';

export function addReachCommand(program: Command): void {
  addArmOptions(program.command('reach'))
    .description('for each input line {joints}, print how far each jog can go, and what stops it')
    .argument('<ARM>', ARM_HELP)
    .action(reach);
}

async function reach(armName: string, flags: ArmFlags): Promise<void> {
  const questions = new ArmQuestions(buildArm(await resolveArm(armName, flags)));
  for await (const answer of inputRecords((line) => questions.reach(line))) {
    if (!(await printPaced(answer))) return;
  }
}
