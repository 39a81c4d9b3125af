import type { Command } from 'commander';
import { z } from 'zod';
import { buildArm, requireJointCount } from '../../../core/arm/arm';
import { defaultTask, type Task } from '../../../core/arm/task';
import { parseInput } from '../../../core/input-error';
import { measureTravel } from '../../../core/motion/travel';
import { CARTESIAN_AXES } from '../../../core/handling/handling';
import { manualTwist } from '../../../core/pendant/requests';
import { SingularityMonitor } from '../../../core/singularity/monitor';
import { inputRecords } from '../input';
import { printPaced } from '../output';
import { addArmOptions, ARM_HELP, resolveArm, type ArmFlags } from '../read-arm';

const lineSchema = z.object({ joints: z.array(z.number()) });

export function addReachCommand(program: Command): void {
  addArmOptions(program.command('reach'))
    .description('for each input line {joints}, print how far each jog can go, and what stops it')
    .argument('<ARM>', ARM_HELP)
    .action(reach);
}

async function reach(armName: string, flags: ArmFlags): Promise<void> {
  const task = defaultTask(buildArm(await resolveArm(armName, flags)));
  const monitor = new SingularityMonitor(task);
  const lines = inputRecords((data) => {
    const { joints } = parseInput(lineSchema, data);
    requireJointCount(task.arm, joints, 'joints');
    return joints;
  });
  for await (const joints of lines) {
    const singularity = monitor.reset().update(joints).report();
    if (!(await printPaced({ travel: travelFrom(task, joints), singularity }))) return;
  }
}

function travelFrom(task: Task, joints: number[]): object {
  const entries = CARTESIAN_AXES.flatMap((axis) =>
    ([1, -1] as const).map((direction) => {
      const twist = manualTwist(task.arm, axis, direction);
      const { distance, stop } = measureTravel(task, joints, {
        kind: 'tool-jog',
        frame: 'base',
        twist,
      });
      return [`${direction > 0 ? '+' : '-'}${axis}`, { distance, stop }];
    }),
  );
  return Object.fromEntries(entries);
}
