import { z } from 'zod';
import type { Arm } from '../arm/arm';
import { limitOverridesSchema, MAX_JOINTS, type ArmDescription } from '../arm/description';
import { defaultTask, Task, TASK_KINDS } from '../arm/task';
import { keepOutSchema, keepsOutOfAnything } from '../collision/keep-out';
import { handlingFields } from '../handling/handling';
import { InputError, parseInput } from '../input-error';
import { rotationSchema } from '../math/schemas';

/** A day: past that, a figure is a mistake rather than a plan. */
const seconds = z.number().min(0).max(86_400);
const TOO_LARGE = 'is too large. Give it in metres and radians.';
/** Far beyond any arm, and far from where squares overflow. */
const number = z.number().min(-1e6, TOO_LARGE).max(1e6, TOO_LARGE);
const joints = z.array(number).max(MAX_JOINTS);
const ignored = z.unknown().optional();

const jointJogSchema = z.strictObject({
  jog: z.strictObject({ joint: z.int().nonnegative(), speed: number }),
  seconds,
});

const toolJogSchema = z.strictObject({
  jog: z.strictObject({
    frame: z.enum(['base', 'tool']).default('base'),
    twist: z.tuple([number, number, number, number, number, number]),
  }),
  seconds,
});

const elbowJogSchema = z.strictObject({ jog: z.strictObject({ elbow: number }), seconds });

const waitSchema = z.strictObject({ wait: seconds });

const lineSchema = z.strictObject({
  line: z.strictObject({
    position: z.tuple([number, number, number]),
    rotation: rotationSchema.optional(),
    // A line of `fk` or of a trace can be pasted whole, while a misspelt "rotation" is caught.
    jacobian: ignored,
    joints: ignored,
    t: ignored,
    step: ignored,
    warning: ignored,
    stop: ignored,
  }),
  /** Of the tool point, in m/s. */
  speed: z.number().positive().optional(),
});

const moveSchema = z.strictObject({
  move: z.strictObject({ joints }),
  /** Of the fastest joint, in rad/s. */
  speed: z.number().positive().optional(),
});

type StepSchema =
  | typeof jointJogSchema
  | typeof toolJogSchema
  | typeof elbowJogSchema
  | typeof waitSchema
  | typeof lineSchema
  | typeof moveSchema;

export type ScenarioStep = z.output<StepSchema>;

const scenarioSchema = z.strictObject({
  formatVersion: z.literal(1, 'is newer than this Jogline reads. Update Jogline.').optional(),
  arm: z.string().min(1),
  /** For an arm in a URDF or xacro. */
  base: z.string().optional(),
  tip: z.string().optional(),
  args: z.record(z.string(), z.string()).optional(),
  start: joints.optional(),
  period: z.number().min(1e-4).max(1).default(0.004),
  limits: limitOverridesSchema.optional(),
  keepOut: keepOutSchema.optional(),
  task: z.enum(TASK_KINDS).optional(),
  handling: z.strictObject(handlingFields).omit({ hold: true }).optional(),
  method: z.string().optional(),
  /** The method's own, by name. It checks them. */
  parameters: z.record(z.string(), z.unknown()).optional(),
  steps: z.array(z.record(z.string(), z.unknown())),
});

/** A script of presses, in SI units. */
export type Scenario = Omit<z.output<typeof scenarioSchema>, 'steps'> & { steps: ScenarioStep[] };

/** Checks parsed JSON, and throws an InputError that names the first fault. */
export function parseScenario(data: unknown): Scenario {
  const scenario = parseInput(scenarioSchema, data);
  if (scenario.parameters && scenario.method === undefined) {
    throw new InputError('parameters: the default takes none. Name a "method", or leave them out.');
  }
  if (scenario.method !== undefined && keepsOutOfAnything(scenario.keepOut)) {
    throw new InputError(
      'keepOut: a method runs as published, and sees no zones. Leave out "method" or "keepOut".',
    );
  }
  if (scenario.method !== undefined && scenario.handling) {
    throw new InputError('handling: a method runs as published. Leave out "method" or "handling".');
  }
  return { ...scenario, steps: scenario.steps.map(parseStep) };
}

export function requireShape(scenario: Scenario, description: ArmDescription): void {
  if (!scenario.keepOut?.selfCollision || description.parts) return;
  throw new InputError(
    'Its shape is not known here, so self-collision cannot be checked. Import it with its ' +
      'meshes in the pendant, and name that job as the arm.',
  );
}

export function taskFor(scenario: Scenario, arm: Arm): Task {
  return scenario.task ? new Task(arm, scenario.task) : defaultTask(arm);
}

/** Choosing the schema by the step's key gives a message about that kind of step alone. */
function parseStep(step: Record<string, unknown>, index: number): ScenarioStep {
  const place = `steps[${index}]`;
  const schema = schemaFor(step);
  if (!schema) throw new InputError(`${place}: needs one of "jog", "wait", "line" or "move".`);
  return parseInput(z.object({ [place]: schema }), { [place]: step })[place];
}

function schemaFor(step: Record<string, unknown>): StepSchema | null {
  if ('jog' in step) {
    const { jog } = step;
    if (typeof jog !== 'object' || jog === null) return toolJogSchema;
    if ('elbow' in jog) return elbowJogSchema;
    return 'joint' in jog ? jointJogSchema : toolJogSchema;
  }
  if ('wait' in step) return waitSchema;
  if ('line' in step) return lineSchema;
  return 'move' in step ? moveSchema : null;
}
