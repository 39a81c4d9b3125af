import { z } from 'zod';
import { requireJointCount, type Arm } from '../arm/arm';
import { toolPose } from '../arm/kinematics';
import { InputError } from '../input-error';
import { composePoses, invertPose } from '../math/pose';
import type { EditedJob } from './history';
import {
  findById,
  framePose,
  jobArm,
  jointsSchema,
  nameSchema,
  requireIds,
  type Job,
  type Waypoint,
} from './job';
import { newIds, series } from './series';
import { waypointsOf } from './steps';
import { waypointPose } from './waypoint-places';

const id = z.string();

export const MAX_IMPORTED_WAYPOINTS = 5000;

const importedWaypointSchema = z.strictObject({
  name: nameSchema,
  joints: jointsSchema,
  tool: id,
  frame: id.nullable(),
});

export type ImportedWaypoint = z.infer<typeof importedWaypointSchema>;

export const waypointEditSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('record'), name: nameSchema.optional() }),
  /** Adds them all, or none. */
  z.strictObject({
    kind: z.literal('import-waypoints'),
    waypoints: z.array(importedWaypointSchema).min(1).max(MAX_IMPORTED_WAYPOINTS),
  }),
  z.strictObject({ kind: z.literal('touch-up'), id }),
  z.strictObject({ kind: z.literal('rename'), id, name: nameSchema }),
  z.strictObject({ kind: z.literal('reorder'), id, toIndex: z.int().nonnegative() }),
  z.strictObject({ kind: z.literal('delete'), id }),
  /** Keeps them where they are, but in another frame. */
  z.strictObject({ kind: z.literal('reframe'), ids: z.array(id).min(1), frame: id.nullable() }),
  /** Other branches or turns for the same poses. */
  z.strictObject({
    kind: z.literal('set-postures'),
    postures: z.array(z.strictObject({ id, joints: jointsSchema })).min(1),
  }),
]);

type WaypointEdit = z.infer<typeof waypointEditSchema>;

export function applyWaypointEdit(
  job: Job,
  edit: WaypointEdit,
  joints: readonly number[],
): EditedJob {
  switch (edit.kind) {
    case 'record': {
      const [taught] = newWaypoints(job, [joints]);
      const waypoint = { ...taught, name: edit.name ?? taught.name };
      const waypoints = [...job.waypoints, waypoint];
      return { job: { ...job, waypoints }, label: `record ${waypoint.name}` };
    }
    case 'import-waypoints': {
      const added = placeImported(job, edit.waypoints);
      const label = `import ${added.length === 1 ? added[0].name : `${added.length} waypoints`}`;
      return { job: { ...job, waypoints: [...job.waypoints, ...added] }, label };
    }
    case 'touch-up':
      return change(job, [edit.id], 'touch up', ({ tool, frame }) =>
        taughtAt(job, jobArm(job, tool), frame, joints),
      );
    case 'rename':
      return change(job, [edit.id], 'rename', () => ({ name: edit.name }));
    case 'reorder':
    case 'delete': {
      const waypoint = findById(job.waypoints, edit.id, 'waypoint');
      if (edit.kind === 'delete') requireUnused(job, waypoint);
      const waypoints = job.waypoints.filter((other) => other !== waypoint);
      if (edit.kind === 'reorder') waypoints.splice(edit.toIndex, 0, waypoint);
      return { job: { ...job, waypoints }, label: `${edit.kind} ${waypoint.name}` };
    }
    case 'reframe':
      return change(job, edit.ids, 'change the frame of', (old) => inFrame(job, old, edit.frame));
    case 'set-postures': {
      const arm = jobArm(job);
      const postures = new Map(edit.postures.map((posture) => [posture.id, posture.joints]));
      for (const posture of postures.values()) requireJointCount(arm, posture, 'The posture');
      return change(job, [...postures.keys()], 'change the posture of', (old) => ({
        joints: postures.get(old.id),
      }));
    }
  }
}

/** A waypoint for each position, with the active tool and in the active frame. */
export function newWaypoints(job: Job, positions: readonly (readonly number[])[]): Waypoint[] {
  const arm = jobArm(job);
  const nextId = newIds('w', job.waypoints);
  const nextName = series(
    'P',
    job.waypoints.map(({ name }) => name),
  );
  return positions.map((joints) => ({
    id: nextId(),
    name: nextName(),
    ...taughtAt(job, arm, job.activeFrame, joints),
    tool: job.activeTool,
    frame: job.activeFrame,
  }));
}

/** The same place, kept in another frame. */
export function inFrame(job: Job, waypoint: Waypoint, frame: string | null): Waypoint {
  const pose = composePoses(invertPose(framePose(job, frame)), waypointPose(job, waypoint));
  return { ...waypoint, frame, pose };
}

/** With an id and a pose each, as if they had been taught. */
export function placeImported(job: Job, imported: readonly ImportedWaypoint[]): Waypoint[] {
  const arms = new Map(job.tools.map((tool) => [tool.id, jobArm(job, tool.id)]));
  const nextId = newIds('w', job.waypoints);
  return imported.map(({ name, joints, tool, frame }) => ({
    id: nextId(),
    name,
    ...taughtAt(job, arms.get(tool) ?? jobArm(job, tool), frame, joints),
    tool,
    frame,
  }));
}

function taughtAt(
  job: Job,
  arm: Arm,
  frame: string | null,
  joints: readonly number[],
): Pick<Waypoint, 'joints' | 'pose'> {
  requireJointCount(arm, joints, 'The position');
  const pose = composePoses(invertPose(framePose(job, frame)), toolPose(arm, joints));
  return { joints: [...joints], pose };
}

function requireUnused(job: Job, { id: waypointId, name }: Waypoint): void {
  const index = job.program.findIndex((step) => waypointsOf(step).includes(waypointId));
  if (index < 0) return;
  throw new InputError(
    `Step ${index + 1} of the program uses ${name}. Change or delete that step first.`,
  );
}

function change(
  job: Job,
  ids: string[],
  verb: string,
  changeOf: (old: Waypoint) => Partial<Waypoint>,
): EditedJob {
  requireIds(job.waypoints, ids, 'waypoint');
  const { name } = findById(job.waypoints, ids[0], 'waypoint');
  const chosen = new Set(ids);
  const waypoints = job.waypoints.map((old) =>
    chosen.has(old.id) ? { ...old, ...changeOf(old) } : old,
  );
  const label = `${verb} ${chosen.size === 1 ? name : `${chosen.size} waypoints`}`;
  return { job: { ...job, waypoints }, label };
}
