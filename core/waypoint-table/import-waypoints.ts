import type { Arm } from '../arm/arm';
import { toolPose } from '../arm/kinematics';
import { InputError } from '../input-error';
import { jobArm, jobArmDescription, jobTool, nameSchema, type Job } from '../job/job';
import { series } from '../job/series';
import { MAX_IMPORTED_WAYPOINTS, type ImportedWaypoint } from '../job/waypoint-edits';
import { composePoses } from '../math/pose';
import { formatMillimetres, MILLIMETRE } from '../math/units';
import { distance } from '../math/vector';
import { readColumns, type Columns, type Row } from '../tables/columns';
import { quoted, type Table } from '../tables/table';
import { radiansWarning } from '../tables/units';
import { AXES, waypointTableSpec } from './columns';
import { jointKeys, readJoints } from './joint-rows';
import { isInBase, PoseRows, readPosition, tableFrame } from './pose-rows';

/** Joints and a position that are further apart than this are not of the same place. */
const SAME_POSITION = 0.1 * MILLIMETRE;

export interface ImportedWaypoints {
  waypoints: ImportedWaypoint[];
  /** What the rows were taken for, such as "Joint positions". */
  reading: string;
  /** What was assumed or left out, for the operator to read before accepting them. */
  warnings: string[];
}

/**
 * Waypoints for a job from a table of joints or of poses, yielding the share that is done. A pose is
 * solved near the row before it, and the first near the arm's home. The job is not changed. Throws an
 * InputError that names the row at fault.
 */
export function* importWaypoints(
  table: Table,
  job: Job,
): Generator<number, ImportedWaypoints, void> {
  const arm = jobArm(job);
  const columns = readColumns(table, waypointTableSpec(table, arm));
  const keys = jointKeys(columns, arm);
  const source = keys ?? new PoseRows(columns, job, table.answers.rotation);
  const rows = keys ? withoutOtherSteps(columns, keys) : columns.rows;
  if (rows.length > MAX_IMPORTED_WAYPOINTS) {
    throw new InputError(`The table has more than ${MAX_IMPORTED_WAYPOINTS} waypoints. Divide it.`);
  }

  const names = readNames(columns, rows, job);
  const waypoints: ImportedWaypoint[] = [];
  for (const [i, row] of rows.entries()) {
    yield i / rows.length;
    const isPose = source instanceof PoseRows;
    const place = {
      tool: findNamed(columns, row, job, 'tool', isPose) ?? job.activeTool,
      frame: findNamed(columns, row, job, 'frame', isPose && !isInBase(columns)),
    };
    const joints = isPose
      ? source.solve(row, place, waypoints.at(-1)?.joints ?? jobArmDescription(job).home)
      : readJoints(columns, row, source, arm);
    waypoints.push({ name: names[i], joints, ...place });
  }

  const disagreement = keys ? positionWarning(columns, rows, waypoints, job) : [];
  const reading = source instanceof PoseRows ? source.reading : 'Joint positions';
  const turns = (_: number, joint: number): boolean => arm.joints[joint].type !== 'prismatic';
  const angles =
    source instanceof PoseRows
      ? source.angles
      : waypoints.flatMap(({ joints }) => joints.filter(turns));
  const warnings = [...new Set(columns.warnings), ...radiansWarning(angles), ...disagreement];
  return { waypoints, reading, warnings };
}

/** An exported program has rows for steps that go nowhere, and may go to one waypoint twice. */
function withoutOtherSteps(columns: Columns<string>, keys: string[]): readonly Row[] {
  if (!['step', 'kind'].every((key) => columns.has(key)) || !isInBase(columns)) return columns.rows;
  const places = new Map<string, Row>();
  for (const row of columns.rows) {
    if (keys.every((key) => columns.text(row, key) === '')) continue;
    const place = JSON.stringify(['name', 'tool', ...keys].map((key) => columns.text(row, key)));
    if (!places.has(place)) places.set(place, row);
  }
  if (places.size === 0) throw new InputError('This program has no move, and so no waypoint.');
  columns.warnings.push('This is a program. Only the waypoints that its moves end at were read.');
  return [...places.values()];
}

function readNames(columns: Columns<string>, rows: readonly Row[], job: Job): string[] {
  const given = rows.map((row) => columns.line(row, 'name'));
  const taken = new Set(job.waypoints.map(({ name }) => name));
  const nextName = series('P', [...taken, ...given]);
  const repeated: string[] = [];
  const names = given.map((text, i) => {
    const name = text || nextName();
    if (!nameSchema.safeParse(name).success) {
      const cure = `Give at most ${nameSchema.maxLength} characters.`;
      throw columns.fault(rows[i], 'name', `${quoted(name)} is too long for a name. ${cure}`);
    }
    if (taken.has(name)) repeated.push(`Row ${rows[i].number}: ${quoted(name)}`);
    taken.add(name);
    return name;
  });
  if (repeated.length > 0) {
    const more = repeated.length > 1 ? `, as are ${repeated.length - 1} more` : '';
    columns.warnings.push(`${repeated[0]} is the name of another waypoint${more}. All are kept.`);
  }
  return names;
}

/**
 * The id of the job's tool or frame that a row names, or null if it names none. One that the job
 * lacks is an error if it `decidesPlace`, and otherwise only a warning.
 */
function findNamed(
  columns: Columns<string>,
  row: Row,
  job: Job,
  key: 'tool' | 'frame',
  decidesPlace: boolean,
): string | null {
  const name = columns.line(row, key);
  const found = (key === 'tool' ? job.tools : job.frames).filter((item) => item.name === name);
  if (found.length === 1) return found[0].id;
  const meansBase = key === 'frame' && found.length === 0 && /^base( frame)?$/i.test(name);
  if (name === '' || meansBase) return null;
  const cause = `job has ${found.length > 1 ? 'more than one' : 'no'} ${key} ${quoted(name)}`;
  if (decidesPlace) {
    throw columns.fault(row, key, `the ${cause}. Give it one of that name, or change the cell.`);
  }
  const instead = key === 'tool' ? quoted(jobTool(job).name) : 'the base frame';
  columns.warnings.push(`The ${cause}, so ${instead} is used. The arm stands the same.`);
  return null;
}

/** The joints win over a pose beside them, which is a surprise to whoever has edited the pose. */
function positionWarning(
  columns: Columns<string>,
  rows: readonly Row[],
  waypoints: ImportedWaypoint[],
  job: Job,
): string[] {
  if (!AXES.some((axis) => columns.has(axis))) return [];
  const cure = 'To go by the poses, remove the joints’ columns.';
  const arms = new Map<string, Arm>(job.tools.map(({ id }) => [id, jobArm(job, id)]));
  try {
    for (const [i, { joints, tool, frame }] of waypoints.entries()) {
      const reached = toolPose(arms.get(tool) ?? jobArm(job), joints);
      const written = composePoses(tableFrame(columns, job, frame), {
        ...reached,
        position: readPosition(columns, rows[i]),
      });
      const gap = distance(reached.position, written.position);
      if (gap <= SAME_POSITION) continue;
      return [
        `The joints were used. In row ${rows[i].number} they put the tool ` +
          `${formatMillimetres(gap)} from its X, Y and Z. ${cure}`,
      ];
    }
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`The joints were used, and the poses beside them were not read. ${cure}`];
  }
}
