import { z } from 'zod';
import { armDescriptionSchema, limitOverridesSchema } from '../arm/description';
import { InputError } from '../input-error';
import { composePoses, invertPose, poseFromOffset } from '../math/pose';
import { offsetSchema, poseSchema } from '../math/schemas';
import { methodChoiceSchema, savedMethod } from '../solvers/saved-method';
import { withGeometry, type Keep } from './arm-geometry';
import { drivenTask } from './driven-task';
import type { EditedJob } from './history';
import {
  findById,
  framePose,
  jobArm,
  jobTool,
  nameSchema,
  payloadSchema,
  type Job,
  type Tool,
} from './job';
import { newIds } from './series';
import { inFrame } from './waypoint-edits';

const id = z.string();
const keep = z.enum(['joints', 'pose']);

export const setupEditSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('set-limits'), limits: limitOverridesSchema.optional() }),
  /** Takes the chain and the flange of a calibration of the same model. */
  z.strictObject({ kind: z.literal('set-geometry'), description: armDescriptionSchema, keep }),
  /** A new tool or frame becomes the active one. */
  z.strictObject({ kind: z.literal('add-tool'), name: nameSchema, offset: offsetSchema }),
  z.strictObject({
    kind: z.literal('set-tool'),
    id,
    name: nameSchema,
    offset: offsetSchema,
    /**
     * What this tool's waypoints keep. `joints`: the arm goes where it went, as the same tool was
     * only measured better. `pose`: the new tool point goes where the old one went.
     */
    keep,
  }),
  z.strictObject({ kind: z.literal('set-payload'), id, payload: payloadSchema.optional() }),
  z.strictObject({ kind: z.literal('use-tool'), id }),
  z.strictObject({ kind: z.literal('delete-tool'), id }),
  z.strictObject({ kind: z.literal('add-frame'), name: nameSchema, pose: poseSchema }),
  /** Its waypoints move with it. */
  z.strictObject({ kind: z.literal('set-frame'), id, name: nameSchema, pose: poseSchema }),
  z.strictObject({ kind: z.literal('use-frame'), id: id.nullable() }),
  /** Its waypoints stay where they are, in the base frame. */
  z.strictObject({ kind: z.literal('delete-frame'), id }),
  /** Without a method, the saved one is removed. */
  z.strictObject({ kind: z.literal('set-method'), method: methodChoiceSchema.optional() }),
]);

type SetupEdit = z.infer<typeof setupEditSchema>;

export function applySetupEdit(job: Job, edit: SetupEdit): EditedJob {
  switch (edit.kind) {
    case 'set-limits': {
      const edited = { ...job, arm: { ...job.arm, limits: edit.limits } };
      jobArm(edited); // Throws if the limits do not fit the arm.
      return { job: edited, label: 'change the limits' };
    }
    case 'set-geometry':
      return {
        job: withGeometry(job, edit.description, edit.keep),
        label: 'take the arm’s calibration',
      };
    case 'add-tool': {
      const tool = { id: newIds('t', job.tools)(), name: edit.name, offset: edit.offset };
      const edited = { ...job, tools: [...job.tools, tool], activeTool: tool.id };
      return { job: edited, label: `add the tool ${tool.name}` };
    }
    case 'set-tool': {
      const { name, offset } = edit;
      return setTool(job, { ...jobTool(job, edit.id), name, offset }, edit.keep);
    }
    case 'set-payload':
      return setTool(job, { ...jobTool(job, edit.id), payload: edit.payload }, 'pose');
    case 'use-tool':
      return { job: { ...job, activeTool: edit.id }, label: `use ${jobTool(job, edit.id).name}` };
    case 'delete-tool':
      return deleteTool(job, jobTool(job, edit.id));
    case 'add-frame': {
      const frame = { id: newIds('f', job.frames)(), name: edit.name, pose: edit.pose };
      const edited = { ...job, frames: [...job.frames, frame], activeFrame: frame.id };
      return { job: edited, label: `add the frame ${frame.name}` };
    }
    case 'set-frame': {
      const old = findById(job.frames, edit.id, 'frame');
      const frame = { id: old.id, name: edit.name, pose: edit.pose };
      const frames = job.frames.map((other) => (other === old ? frame : other));
      return { job: { ...job, frames }, label: `change the frame ${old.name}` };
    }
    case 'use-frame':
      framePose(job, edit.id); // Throws if it is gone.
      return { job: { ...job, activeFrame: edit.id }, label: 'choose the frame' };
    case 'delete-frame': {
      const old = findById(job.frames, edit.id, 'frame');
      const edited = {
        ...job,
        frames: job.frames.filter((other) => other !== old),
        activeFrame: job.activeFrame === old.id ? null : job.activeFrame,
        waypoints: job.waypoints.map((one) =>
          one.frame === old.id ? inFrame(job, one, null) : one,
        ),
      };
      return { job: edited, label: `delete the frame ${old.name}` };
    }
    case 'set-method': {
      const { method } = edit;
      if (method) savedMethod(drivenTask(job), method); // Throws if it does not suit the arm.
      const label = method ? `save the method ${method.id}` : 'remove the saved method';
      return { job: { ...job, method }, label };
    }
  }
}

function setTool(job: Job, tool: Tool, kept: Keep): EditedJob {
  const old = jobTool(job, tool.id);
  const tools = job.tools.map((other) => (other === old ? tool : other));
  const newInOld = composePoses(
    invertPose(poseFromOffset(old.offset)),
    poseFromOffset(tool.offset),
  );
  const waypoints = job.waypoints.map((one) =>
    kept === 'joints' && one.tool === tool.id
      ? { ...one, pose: composePoses(one.pose, newInOld) }
      : one,
  );
  return { job: { ...job, tools, waypoints }, label: `change the tool ${old.name}` };
}

function deleteTool(job: Job, tool: Tool): EditedJob {
  const user = job.waypoints.find((waypoint) => waypoint.tool === tool.id);
  if (user) {
    throw new InputError(`${user.name} was taught with ${tool.name}. Delete that waypoint first.`);
  }
  const tools = job.tools.filter((other) => other !== tool);
  if (tools.length === 0) throw new InputError('A job needs a tool. Add another one first.');
  const activeTool = job.activeTool === tool.id ? tools[0].id : job.activeTool;
  return { job: { ...job, tools, activeTool }, label: `delete the tool ${tool.name}` };
}
