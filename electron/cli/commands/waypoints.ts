import type { Command } from 'commander';
import { finish } from '../../../core/generators';
import { jobFor } from '../../../core/job/job';
import type { TableAnswers } from '../../../core/tables/table';
import { importWaypoints } from '../../../core/waypoint-table/import-waypoints';
import { ARM_HELP, resolveArm } from '../input';
import { printPaced } from '../output';
import { addTableOptions, importTableFile } from '../table-file';

const FILE_HELP = 'a table of joints or poses as CSV, TSV or xlsx';

export function addWaypointsCommand(program: Command): void {
  addTableOptions(program.command('waypoints'), ['angleUnit', 'rotation'])
    .description('print each waypoint of a table')
    .argument('<FILE>', FILE_HELP)
    .requiredOption('--arm <ARM>', ARM_HELP)
    .action(printWaypoints);
}

async function printWaypoints(
  path: string,
  options: TableAnswers & { arm: string },
): Promise<void> {
  const job = jobFor(await resolveArm(options.arm));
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
