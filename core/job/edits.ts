import { z } from 'zod';
import { applyArmEdit, armEditSchema } from './arm-edits';
import { applyProgramEdit, programEditSchema } from './program-edits';
import type { EditedJob } from './history';
import { applyInspectionEdit, inspectionEditSchema } from './inspection-edits';
import type { Job } from './job';
import { applySetupEdit, setupEditSchema } from './setup-edits';
import { applyWaypointEdit, waypointEditSchema } from './waypoint-edits';
import { applyZoneEdit, zoneEditSchema } from './zone-edits';

export const jobEditSchema = z.discriminatedUnion('kind', [
  ...waypointEditSchema.options,
  ...setupEditSchema.options,
  ...armEditSchema.options,
  ...zoneEditSchema.options,
  ...programEditSchema.options,
  ...inspectionEditSchema.options,
]);

export type JobEdit = z.infer<typeof jobEditSchema>;

/** True for the edits that need to know where the arm stands. */
export function teachesPosition({ kind }: JobEdit): boolean {
  return kind === 'record' || kind === 'touch-up' || kind === 'teach-move';
}

/** `joints` is where the arm stands, for the edits that teach a position. */
export function applyEdit(job: Job, edit: JobEdit, joints: readonly number[]): EditedJob {
  if (isOneOf(waypointEditSchema, edit)) return applyWaypointEdit(job, edit, joints);
  if (isOneOf(setupEditSchema, edit)) return applySetupEdit(job, edit);
  if (isOneOf(armEditSchema, edit)) return applyArmEdit(job, edit);
  if (isOneOf(zoneEditSchema, edit)) return applyZoneEdit(job, edit);
  if (isOneOf(inspectionEditSchema, edit)) return applyInspectionEdit(job, edit);
  return applyProgramEdit(job, edit, joints);
}

function isOneOf<
  Group extends
    | typeof waypointEditSchema
    | typeof setupEditSchema
    | typeof armEditSchema
    | typeof zoneEditSchema
    | typeof inspectionEditSchema,
>(group: Group, edit: JobEdit): edit is Extract<JobEdit, { kind: z.infer<Group>['kind'] }> {
  return group.options.some((option) => option.shape.kind.value === edit.kind);
}
