import { z } from 'zod';
import { parseInput } from '../input-error';
import { parseScenario, requireShape } from '../scenario/scenario';
import { simulate } from '../scenario/simulate';
import { describeArm } from './arms';
import type { Simulation, TraceLine } from './types';

const withArmSchema = z.looseObject({ arm: z.union([z.string(), z.looseObject({})]) });

/** Plays a scenario to its end. Its `arm` is a built-in id or a whole arm. */
export function playScenario(data: unknown): Simulation {
  const { arm, ...rest } = parseInput(withArmSchema, data);
  const description = describeArm(arm);
  const scenario = parseScenario({ ...rest, arm: description.id });
  requireShape(scenario, description);

  const trace: TraceLine[] = [];
  const lines = simulate(scenario, description);
  for (;;) {
    const next = lines.next();
    if (next.done) return { trace, refusal: next.value && { ...next.value } };
    trace.push(copyOf(next.value));
  }
}

/** The player shares its lists between lines, and with the arm's home. */
function copyOf(line: TraceLine): TraceLine {
  const { joints, position, rotation } = line;
  return { ...line, joints: [...joints], position: [...position], rotation: [...rotation] };
}
