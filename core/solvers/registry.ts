import { z } from 'zod';
import type { Task } from '../arm/task';
import { InputError, parseInput } from '../input-error';
import type { Method, Solver } from './method';
import { cascade } from './methods/cascade';
import { discreteTime } from './methods/discrete-time';
import { dls } from './methods/dls';
import { ecgi } from './methods/ecgi';
import { lc3 } from './methods/lc3';
import { lexls } from './methods/lexls';
import { localSvd } from './methods/local-svd';
import { loik } from './methods/loik';
import { parsimonious } from './methods/parsimonious';
import { priorityLq } from './methods/priority-lq';
import { qp12 } from './methods/qp12';
import { regularized } from './methods/regularized';
import { repeatable } from './methods/repeatable';
import { svd } from './methods/svd';
import { transformed } from './methods/transformed';
import { weightedQp } from './methods/weighted-qp';
import { wgpm } from './methods/wgpm';

export const METHODS: readonly Method[] = [
  svd,
  dls,
  localSvd,
  regularized,
  cascade,
  lexls,
  weightedQp,
  priorityLq,
  discreteTime,
  wgpm,
  repeatable,
  ecgi,
  transformed,
  parsimonious,
  lc3,
  qp12,
  loik,
];

/** A method that suits its task, with its parameters settled. */
export interface ChosenMethod {
  readonly id: string;
  readonly heading: Method['heading'];
  /** All of them, as plain data. To choose the method with these again takes no slow work. */
  readonly parameters: Record<string, unknown>;
  createSolver(): Solver;
}

/** Throws an InputError for an unknown method, one that does not suit, or a bad parameter. */
export function chooseMethod(task: Task, id: string, given: object = {}): ChosenMethod {
  const method = findMethod(id);
  const objection = method.objection(task);
  if (objection) {
    const others = METHODS.filter((other) => !other.objection(task));
    throw new InputError(
      `method: "${id}" does not suit the ${task.arm.name}: it ${objection}. ${cure(others)}`,
    );
  }
  const schema = method.parameters(task);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(schema.shape, name));
  if (unknown !== undefined) {
    const known = Object.keys(schema.shape).join(', ');
    throw new InputError(`parameters: "${id}" has no "${unknown}". It takes: ${known}.`);
  }
  const checked = parseInput(z.object({ parameters: schema }), { parameters: given }).parameters;
  const { design, heading } = method;
  const parameters = design && !design.isDone(checked) ? design.run(task, checked) : checked;
  return { id, heading, parameters, createSolver: () => method.createSolver(task, parameters) };
}

export function findMethod(id: string): Method {
  const method = METHODS.find((known) => known.id === id);
  if (method) return method;
  throw new InputError(`method: there is no method "${id}". ${cure(METHODS)}`);
}

function cure(methods: readonly Method[]): string {
  return `Leave it out for the default, or use one of: ${methods.map(({ id }) => id).join(', ')}.`;
}
