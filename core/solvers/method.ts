import { z } from 'zod';
import type { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import type { Numbers } from '../math/vector';

/** One period's question to a solver. Task rows are free of units, as `Task` writes them. */
export interface SolverInput {
  readonly joints: Numbers;
  /** The joint speeds of the last period. */
  readonly speeds: Numbers;
  /** The tool's pose and Jacobian at `joints`, in SI units. */
  readonly kinematics: Kinematics;
  /** The wanted velocity of the tool, in task rows per second. */
  readonly twist: Numbers;
  /** The motion that would put the tool back on its line, in task rows. */
  readonly error: Numbers;
  /** The speeds that the guard allows. An answer outside them is scaled to fit. */
  readonly lowest: Numbers;
  readonly highest: Numbers;
  readonly period: number;
}

/** Made for one motion, so it may remember earlier periods. */
export interface Solver {
  /** Writes a speed for every joint, in rad/s or m/s. Allocates nothing. */
  step(input: SolverInput, speeds: Float64Array): void;
  /** Set once it can no longer keep its method's promise, though it goes on. */
  readonly warning?: Cause | null;
}

/** A published way to turn tool velocity into joint speeds. */
export interface Method<Parameters extends z.ZodObject = z.ZodObject> {
  readonly id: string;
  readonly paper: string;
  readonly purpose: string;
  /** The arms and tasks that it suits, in words. */
  readonly suits: string;
  /** Once the tool has strayed, `twist` still runs along the line, or heads for the line's end. */
  readonly heading: 'along-line' | 'at-target';
  /** True if it is for simulation only, and must never drive an arm. */
  readonly offline?: boolean;
  /** True if it leaves the line by design, however far from a singularity: it is no way to jog. */
  readonly leavesLine?: boolean;
  /** Why it does not suit this arm and task, to follow "it"; null if it does. */
  objection(task: Task): string | null;
  /** Each has a description, and a default for this arm. */
  parameters(task: Task): Parameters;
  /** Work on the arm that is too slow for the control thread, and is kept among the parameters. */
  readonly design?: {
    isDone(parameters: Record<string, unknown>): boolean;
    /** Gives the parameters with its result added, or throws an InputError. */
    run(task: Task, parameters: z.output<Parameters>): z.output<Parameters>;
  };
  createSolver(task: Task, parameters: z.output<Parameters>): Solver;
}

/** Lets `createSolver` take its parameters' types from their schema. */
export function defineMethod<Parameters extends z.ZodObject>(method: Method<Parameters>): Method {
  return method;
}

/** Yuan's K = 20. It also serves methods whose papers give no gain for a real arm. */
export const gainParameter = z
  .number()
  .min(0)
  .max(1000)
  .default(20)
  .describe('How fast the tool is pulled back to its line, in 1/s.');

/** Closed-loop inverse kinematics: ẋ + K·e. Any K above 1/period would overshoot the line. */
export function writeCommand(input: SolverInput, gain: number, out: Float64Array): void {
  const stableGain = Math.min(gain, 1 / input.period);
  for (let row = 0; row < out.length; row++) {
    out[row] = input.twist[row] + stableGain * input.error[row];
  }
}
