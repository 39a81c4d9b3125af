import { z } from 'zod';
import type { Task } from '../arm/task';
import { InputError } from '../input-error';
import { chooseMethod, findMethod, type ChosenMethod } from './registry';

export const methodChoiceSchema = z.strictObject({
  id: z.string(),
  /** The method's own, by name. It checks them. */
  parameters: z.record(z.string(), z.unknown()).optional(),
});

/** A method as a job keeps it. */
export type MethodChoice = z.infer<typeof methodChoiceSchema>;

/** Throws an InputError for a choice that no job may keep, whatever its arm. */
export function requireSavable({ id, parameters = {} }: MethodChoice): void {
  const { offline, design } = findMethod(id);
  if (offline) {
    throw new InputError(`method: "${id}" must not drive an arm. Use another, or the default.`);
  }
  if (design && !design.isDone(parameters)) {
    throw new InputError(
      `method: "${id}" has to be designed for the arm. Leave it out, and choose it on Compare.`,
    );
  }
}

/** As `chooseMethod`, but only for what may drive an arm, and never slow. */
export function savedMethod(task: Task, choice: MethodChoice): ChosenMethod {
  requireSavable(choice);
  return chooseMethod(task, choice.id, choice.parameters);
}
