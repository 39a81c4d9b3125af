import type { Arm } from '../arm/arm';
import { DH_TABLE } from '../arm/dh/columns';
import { SHEET_TABLE } from '../inspection/sheet/import-sheet';
import { jointKey, waypointTableSpec } from '../waypoint-table/columns';
import { keyword } from './cell-text';
import { headersIn } from './header';
import type { Table } from './table';

export type TableKind = 'dh' | 'waypoints' | 'tubes' | 'unknown';

/** What a table holds, by its header. Without `arm`, joints are known by their numbers alone. */
export function tableKind(
  table: Table,
  arm: Pick<Arm, 'family' | 'joints'> = { family: 'generic', joints: [] },
): TableKind {
  if (headersIn(table, DH_TABLE).length > 0) return 'dh';

  // One joint will do, so that a table for another arm gets the import's own explanation.
  const needs = [[jointKey(1)], ['x', 'y', 'z']];
  const [waypoints] = headersIn(table, { ...waypointTableSpec(table, arm), needs });
  const [tubes] = headersIn(table, SHEET_TABLE);
  if (!tubes) return waypoints ? 'waypoints' : 'unknown';
  if (!waypoints) return 'tubes';

  // Both can have a name, an X, a Y and a Z.
  const idTitle = keyword(tubes.matches.get('id')?.[0].title ?? '');
  const hasTubeColumn = (['row', 'plugged', 'diameter'] as const).some((key) =>
    tubes.matches.has(key),
  );
  return hasTubeColumn || /tube|rohr/.test(idTitle) ? 'tubes' : 'waypoints';
}
