import type { Command } from 'commander';
import { z } from 'zod';
import { buildArm, requireJointCount } from '../../../core/arm/arm';
import { Kinematics } from '../../../core/arm/kinematics';
import { parseInput } from '../../../core/input-error';
import { copyPose } from '../../../core/math/pose';
import { inputRecords } from '../input';
import { printPaced } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';

/** Other fields are passed over, so that a trace can be piped in. */
const lineSchema = z.object({ joints: z.array(z.number()) });

export function addFkCommand(program: Command): void {
  addArmOptions(program.command('fk'))
    .description('for each input line {joints}, print the tool’s pose and the Jacobian')
    .argument('<ARM>', ARM_HELP)
    .action(forwardKinematics);
}

async function forwardKinematics(armName: string, flags: ArmFlags): Promise<void> {
  const arm = buildArm(await resolveArm(armName, flags));
  const kinematics = new Kinematics(arm);
  const count = arm.joints.length;
  const lines = inputRecords((data) => {
    const { joints } = parseInput(lineSchema, data);
    requireJointCount(arm, joints, 'joints');
    return joints;
  });
  for await (const joints of lines) {
    const { pose, jacobian } = kinematics.update(joints);
    const rows = Array.from({ length: 6 }, (_, row) => [
      ...jacobian.subarray(row * count, (row + 1) * count),
    ]);
    if (!(await printPaced({ ...copyPose(pose), jacobian: rows }))) return;
  }
}
