import type { Command } from 'commander';
import { finish } from '../../../core/generators';
import { jobFor } from '../../../core/job/job';
import { importWaypoints } from '../../../core/waypoint-table/import-waypoints';
import { printPaced } from '../output';
import { addArmOptions, ARM_HELP, readArm, type ArmFlags } from '../read-arm';
import { addTableOptions, importTableFile } from '../table-file';

const FILE_HELP = 'a table of joints or poses as CSV, TSV or xlsx';

export function addWaypointsCommand(program: Command): void {
  addArmOptions(addTableOptions(program.command('waypoints'), ['angleUnit', 'rotation']))
    .description('print each waypoint of a table')
    .argument('<FILE>', FILE_HELP)
    .requiredOption('--arm <ARM>', ARM_HELP)
    .action(printWaypoints);
}

async function printWaypoints(path: string, options: ArmFlags & { arm: string }): Promise<void> {
  const arm = await readArm(options.arm, options, { hasOtherTable: true });
  // A job brings the tools and frames that the rows may name.
  const job = arm.job ?? jobFor(arm.description);
  const { waypoints } = await importTableFile(
    path,
    options,
    (table) => finish(importWaypoints(table, job)),
    FILE_HELP,
  );
  for (const { name, joints } of waypoints) {
    if (!(await printPaced({ name, joints }))) return;
  }
}
