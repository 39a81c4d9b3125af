import type { Command } from 'commander';
import { buildArm } from '../../../core/arm/arm';
import { ArmQuestions } from '../../../core/library/arm-questions';
import { inputRecords } from '../input';
import { EXIT_REFUSED, printPaced } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';

export function addIkCommand(program: Command): void {
  addArmOptions(program.command('ik'))
    .description('for each input line {position, rotation?, near?}, print {joints} or {error}')
    .argument('<ARM>', ARM_HELP)
    .action(inverseKinematics);
}

async function inverseKinematics(armName: string, flags: ArmFlags): Promise<void> {
  const questions = new ArmQuestions(buildArm(await resolveArm(armName, flags)));
  for await (const answer of inputRecords((line) => questions.inverse(line))) {
    if ('error' in answer) process.exitCode = EXIT_REFUSED;
    if (!(await printPaced(answer))) return;
  }
}
