import type { Job } from '../../../core/job/job';
import {
  importWaypoints,
  type ImportedWaypoints,
} from '../../../core/waypoint-table/import-waypoints';
import { importTableInSteps, type Imported, type TableRequest } from '../../tables/imports';
import type { Work } from '../../worker/protocol';

export function waypointsFromTable(
  request: TableRequest & { job: Job },
): Work<Imported<ImportedWaypoints>> {
  return importTableInSteps(request, (table) => importWaypoints(table, request.job));
}
