import type { Command } from 'commander';
import { print, tell } from '../output';
import { addArmOptions, ARM_HELP, missingMeshWords, readArm, type ArmFlags } from '../read-arm';

export function addArmCommand(program: Command): void {
  addArmOptions(program.command('arm'))
    .description('print an arm’s joints and their limits')
    .argument('<ARM>', ARM_HELP)
    .action(printArm);
}

async function printArm(armName: string, flags: ArmFlags): Promise<void> {
  const { description, urdf } = await readArm(armName, flags);
  const missing = urdf && missingMeshWords(urdf);
  if (missing) tell(`${armName}: ${missing}`);
  const { id, name, joints, home, maxToolSpeed, assumed, unconfirmed } = description;
  const ends = urdf && { base: urdf.base, tip: urdf.tip };
  print({ name, id, joints, home, maxToolSpeed, assumed, unconfirmed, ...ends });
}
