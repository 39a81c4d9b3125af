import type { Command } from 'commander';
import { z } from 'zod';
import { buildArm, requireJointCount, type Arm } from '../../../core/arm/arm';
import { Task } from '../../../core/arm/task';
import type { Cause } from '../../../core/cause';
import { parseInput } from '../../../core/input-error';
import { InverseKinematics } from '../../../core/inverse/inverse-kinematics';
import { identityRotation } from '../../../core/math/rotation';
import { rotationSchema, vectorSchema } from '../../../core/math/schemas';
import { inputRecords } from '../input';
import { EXIT_REFUSED, printPaced } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';

/** Other fields are passed over, so that the output of `fk` can be piped in. */
const lineSchema = z.object({
  position: vectorSchema,
  rotation: rotationSchema.optional(),
  near: z.array(z.number()).optional(),
});

type Line = z.infer<typeof lineSchema>;
type Answer = { joints: number[] } | { cause: Cause };

export function addIkCommand(program: Command): void {
  addArmOptions(program.command('ik'))
    .description('for each input line {position, rotation?, near?}, print {joints} or {error}')
    .argument('<ARM>', ARM_HELP)
    .action(inverseKinematics);
}

async function inverseKinematics(armName: string, flags: ArmFlags): Promise<void> {
  const arm = buildArm(await resolveArm(armName, flags));
  const solve = solverFor(arm);
  const lines = inputRecords((data) => {
    const line = parseInput(lineSchema, data);
    if (line.near) requireJointCount(arm, line.near, 'near');
    return line;
  });
  for await (const line of lines) {
    const answer = solve(line);
    if ('cause' in answer) process.exitCode = EXIT_REFUSED;
    if (!(await printPaced('cause' in answer ? asError(answer.cause) : answer))) return;
  }
}

/** A rotation that is given is always held, even on an arm that can hold it only by coincidence. */
function solverFor(arm: Arm): (line: Line) => Answer {
  const forPose = new InverseKinematics(new Task(arm, 'pose'));
  const forPosition = new InverseKinematics(new Task(arm, 'position'));

  return ({ position, rotation, near = arm.home }) => {
    const target = { position, rotation: rotation ?? identityRotation() };
    if (!rotation) return forPosition.solve(target, near);
    const answer = forPose.solve(target, near);
    if ('joints' in answer || answer.cause.kind !== 'reach') return answer;
    if ('cause' in forPosition.solve(target, near)) return answer;
    const message =
      `The ${arm.name} can reach this position, but not with this rotation. ` +
      'Give another, or leave "rotation" out.';
    return { cause: { kind: 'reach', message } };
  };
}

function asError({ message, ...details }: Cause): object {
  return { error: message, ...details };
}
