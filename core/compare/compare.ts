import { buildArm, requireJointCount } from '../arm/arm';
import type { ArmDescription } from '../arm/description';
import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import { keepsOutOfAnything } from '../collision/keep-out';
import { taskFor, type Scenario } from '../scenario/scenario';
import { simulate } from '../scenario/simulate';
import { chooseMethod, findMethod, METHODS } from '../solvers/registry';
import { FigureMeter, type Figures } from './figures';
import { Stopwatch, type Clock } from './stopwatch';

interface Played extends Figures {
  /** The mean time to work out one control tick and its line of the trace, in seconds. */
  costPerStep: number;
  /** Why it fell short: what ended it, or else the first jog that was stopped. */
  stop?: Cause;
}

type Comparison = { method: string } & (Played | { skipped: string });

/**
 * Plays a scenario with the default and then with every method. Its own `parameters` go to the
 * method that it names. Bad input throws before the first result.
 */
export function* compareMethods(
  scenario: Scenario,
  description: ArmDescription,
  clock: Clock,
): Generator<Comparison, void, void> {
  const { method: named, parameters, ...plain } = scenario;
  const task = taskFor(scenario, buildArm(description, { limits: scenario.limits }));
  requireJointCount(task.arm, scenario.start ?? description.home, 'start');
  if (named !== undefined && !findMethod(named).objection(task)) {
    chooseMethod(task, named, parameters);
  }
  const measure = (one: Scenario): Played => {
    const stopwatch = new Stopwatch(clock);
    const played = play(one, description, task, stopwatch);
    return stopwatch.wasWarm ? played : play(one, description, task, new Stopwatch(clock));
  };

  yield { method: 'default', ...measure(plain) };
  for (const method of METHODS) {
    const { id } = method;
    const objection = objectionToAll(scenario) ?? method.objection(task);
    if (objection) {
      yield { method: id, skipped: `It ${objection}.` };
      continue;
    }
    // With its parameters settled, no design is timed as a tick or made twice.
    const chosen = chooseMethod(task, id, id === named ? parameters : {});
    yield { method: id, ...measure({ ...plain, method: id, parameters: chosen.parameters }) };
  }
}

function objectionToAll({ keepOut, handling }: Scenario): string | null {
  if (keepsOutOfAnything(keepOut)) return 'sees no zones';
  return handling ? 'knows no "handling"' : null;
}

function play(
  scenario: Scenario,
  description: ArmDescription,
  task: Task,
  stopwatch: Stopwatch,
): Played {
  const { period, start = description.home } = scenario;
  const meter = new FigureMeter(task, period, start, toolPose(task.arm, start));
  const trace = simulate(scenario, description, (route) => meter.follow(route.line));
  let firstStop: Cause | undefined;
  // The line for the start is no tick.
  trace.next();
  for (;;) {
    const next = stopwatch.time(() => trace.next());
    if (next.done) {
      const stop = next.value ?? firstStop;
      return { ...meter.figures, costPerStep: stopwatch.costPerStep, ...(stop && { stop }) };
    }
    meter.add(next.value.joints, next.value);
    firstStop ??= next.value.stop;
  }
}
