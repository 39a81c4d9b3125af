import { z } from 'zod';
import { buildArm, requireJointCount, type Arm } from '../arm/arm';
import { BUILT_IN_ARMS, builtInArm } from '../arm/built-in';
import {
  armDescriptionSchema,
  limitOverridesSchema,
  MAX_JOINTS,
  type ArmDescription,
} from '../arm/description';
import { keepOutSchema, toolRadiusSchema } from '../collision/keep-out';
import { InputError, parseInput } from '../input-error';
import { checkInspection, inspectionSchema } from '../inspection/setup';
import { identityPose, type Pose } from '../math/pose';
import { offsetSchema, poseSchema, vectorSchema } from '../math/schemas';
import { methodChoiceSchema, requireSavable } from '../solvers/saved-method';
import { stepSchema, waypointsOf } from './steps';

const JOB_FORMAT_VERSION = 1;

export const nameSchema = z.string().trim().min(1).max(120);
export const jointsSchema = z.array(z.number()).max(MAX_JOINTS);

const named = { id: z.string().min(1), name: nameSchema };

/** In kilograms. No arm of this kind carries more, so a larger figure is one in grams. */
export const MAX_PAYLOAD = 100;

/** All that hangs on the flange: its mass, and its centre of gravity in the flange's frame. */
export const payloadSchema = z.strictObject({
  mass: z.number().min(0).max(MAX_PAYLOAD),
  centre: vectorSchema,
});

/** `offset` is the tool point in the flange's frame. */
const toolSchema = z.strictObject({
  ...named,
  offset: offsetSchema,
  payload: payloadSchema.optional(),
  /** Of the capsule from the flange to the tool point that is kept out of zones. */
  radius: toolRadiusSchema.optional(),
});

/** `pose` is the frame in the base frame. */
const frameSchema = z.strictObject({ ...named, pose: poseSchema });

const waypointSchema = z.strictObject({
  ...named,
  /** As taught. Once the frame has moved, they say only which branch and which turns to keep. */
  joints: jointsSchema,
  /** The pose of `tool` in `frame`. */
  pose: poseSchema,
  tool: z.string(),
  /** Null for the base frame. */
  frame: z.string().nullable(),
});

const jobSchema = z.strictObject({
  format: z.literal('jogline-job'),
  formatVersion: z.literal(JOB_FORMAT_VERSION),
  arm: z.strictObject({
    id: z.string(),
    /** Present unless the arm is a built-in one as it ships, so that the job opens anywhere. */
    description: armDescriptionSchema.optional(),
    limits: limitOverridesSchema.optional(),
  }),
  tools: z.array(toolSchema).min(1),
  /** The tool that is jogged and taught with. */
  activeTool: z.string(),
  frames: z.array(frameSchema),
  /** The frame that new waypoints are kept in, and that can be jogged in. Null for the base. */
  activeFrame: z.string().nullable(),
  waypoints: z.array(waypointSchema),
  program: z.array(stepSchema),
  inspection: inspectionSchema.optional(),
  keepOut: keepOutSchema.optional(),
  /** Offered as one more path for go-to moves by hand. Nothing else uses it. */
  method: methodChoiceSchema.optional(),
});

export type Tool = z.infer<typeof toolSchema>;
export type Frame = z.infer<typeof frameSchema>;
export type Waypoint = z.infer<typeof waypointSchema>;

/** All that the operator has taught, in SI units. Never changed in place. */
export type Job = z.infer<typeof jobSchema>;

export function newJob(armId: string): Job {
  return jobFor(builtInArm(armId));
}

export function jobFor(description: ArmDescription): Job {
  const { id } = description;
  return {
    format: 'jogline-job',
    formatVersion: JOB_FORMAT_VERSION,
    arm: BUILT_IN_ARMS.includes(description) ? { id } : { id, description },
    tools: [{ id: 't1', name: 'Flange', offset: { xyz: [0, 0, 0], rpy: [0, 0, 0] } }],
    activeTool: 't1',
    frames: [],
    activeFrame: null,
    waypoints: [],
    program: [],
  };
}

/** Throws an InputError if it is gone, as it can be once another edit has overtaken this one. */
export function findById<Item extends { id: string }>(
  items: readonly Item[],
  id: string,
  what: 'tool' | 'frame' | 'waypoint' | 'step',
): Item {
  const item = items.find((candidate) => candidate.id === id);
  if (item) return item;
  throw new InputError(`That ${what} is no longer in the job. Choose another.`);
}

/** An edit of several is refused as a whole if one is gone. */
export function requireIds(
  items: readonly { id: string }[],
  ids: readonly string[],
  what: 'waypoint' | 'step',
): void {
  const known = new Set(items.map(({ id }) => id));
  for (const id of ids) if (!known.has(id)) findById(items, id, what);
}

export function jobTool(job: Job, toolId = job.activeTool): Tool {
  return findById(job.tools, toolId, 'tool');
}

/** A frame in the base frame. */
export function framePose(job: Job, frameId: string | null): Pose {
  return frameId === null ? identityPose() : findById(job.frames, frameId, 'frame').pose;
}

export function jobArmDescription(job: Job): ArmDescription {
  return job.arm.description ?? builtInArm(job.arm.id);
}

/** The job's arm with its limits and zones, and with the active tool unless another is named. */
export function jobArm(job: Job, toolId = job.activeTool): Arm {
  const { offset: tool, radius: toolRadius } = jobTool(job, toolId);
  const { arm, keepOut } = job;
  return buildArm(jobArmDescription(job), { tool, toolRadius, limits: arm.limits, keepOut });
}

/** Equal for two jobs if `jobArm` is. */
export function jobArmKey(job: Job, toolId = job.activeTool): string {
  const { offset, radius } = jobTool(job, toolId);
  return JSON.stringify([job.arm, offset, radius, job.keepOut]);
}

const headerSchema = z.object({ format: z.literal('jogline-job'), formatVersion: z.number() });

/** Checks parsed JSON, and throws an InputError that names the first fault. */
export function parseJob(data: unknown): Job {
  const header = headerSchema.safeParse(data);
  if (!header.success) {
    throw new InputError(
      'This is not a Jogline job: it needs "format": "jogline-job" and a number as its ' +
        '"formatVersion".',
    );
  }
  if (header.data.formatVersion > JOB_FORMAT_VERSION) {
    throw new InputError(
      `This job has format version ${header.data.formatVersion}, and this Jogline reads up to ` +
        `${JOB_FORMAT_VERSION}. Update Jogline to open it.`,
    );
  }
  const job = parseInput(jobSchema, data);
  checkReferences(job);
  if (job.inspection) checkInspection(job.inspection);
  // Whether it suits the arm is asked when it is used: a job must open, so that it can be cleared.
  if (job.method) requireSavable(job.method);
  const arm = jobArm(job);
  job.waypoints.forEach(({ joints }, i) =>
    requireJointCount(arm, joints, `waypoints[${i}].joints`),
  );
  return job;
}

function checkReferences(job: Job): void {
  const requireTool = referenceChecker(job, 'tools');
  const requireFrame = referenceChecker(job, 'frames');
  const requireWaypoint = referenceChecker(job, 'waypoints');
  const requireStep = referenceChecker(job, 'program');
  requireTool(job.activeTool, 'activeTool');
  requireFrame(job.activeFrame, 'activeFrame');
  job.waypoints.forEach(({ tool, frame }, i) => {
    requireTool(tool, `waypoints[${i}].tool`);
    requireFrame(frame, `waypoints[${i}].frame`);
  });
  job.program.forEach((step, i) => {
    for (const id of waypointsOf(step)) requireWaypoint(id, `program[${i}]`);
    if (step.kind === 'repeat') requireStep(step.from, `program[${i}].from`);
  });
}

/** Refuses a list that has an id twice, and gives a check that an id is one of its own. */
function referenceChecker(
  job: Job,
  list: 'tools' | 'frames' | 'waypoints' | 'program',
): (id: string | null, place: string) => void {
  const ids = new Set<string>();
  job[list].forEach(({ id }, i) => {
    if (ids.has(id)) throw new InputError(`${list}[${i}].id: "${id}" is used twice. Change one.`);
    ids.add(id);
  });
  return (id, place) => {
    if (id === null || ids.has(id)) return;
    throw new InputError(`${place}: "${list}" has no id "${id}". Name one that it has.`);
  };
}
