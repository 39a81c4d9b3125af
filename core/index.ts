// `jogline/core`: the command line's calculations, as functions over plain data. Whatever is
// exported here is promised to every later version, so nothing internal may show through.
import { BUILT_IN_ARMS } from './arm/built-in';
import { InputError as InternalInputError } from './input-error';
import { parseJob } from './job/job';
import { frozenArm, questionsAbout } from './library/arms';
import { playScenario } from './library/scenarios';
import type * as Data from './library/types';
import { checkJob as checkParsedJob } from './program/check/checker';
import { METHODS } from './solvers/registry';

export type * from './library/types';

/** Thrown for bad input. The message names the place, the cause and the cure. */
export const InputError: new (message: string) => InputError = InternalInputError;

export interface InputError extends Error {
  readonly name: 'InputError';
}

/** The ids of the built-in arms. */
export function listArms(): string[] {
  return BUILT_IN_ARMS.map(({ id }) => id);
}

/** Takes a built-in id, or the parsed JSON of an arm description or a job. The arm is frozen. */
export function loadArm(source: string | object): Data.Arm {
  return frozenArm(source);
}

/** Where the flange is with these joints, and how it moves with each of them. */
export function forwardKinematics(arm: Data.Arm, joints: readonly number[]): Data.PoseAndJacobian {
  return questionsAbout(arm).forward({ joints });
}

/** Joints within the limits that put the flange at the target, or why there are none. */
export function inverseKinematics(arm: Data.Arm, target: Data.Target): Data.Solution {
  return questionsAbout(arm).inverse(target);
}

/** How far each Cartesian jog can go from these joints, and what stops it. */
export function reach(arm: Data.Arm, joints: readonly number[]): Data.Reach {
  const { travel, singularity: near } = questionsAbout(arm).reach({ joints });
  const singularity = near && { kind: near.kind, message: near.message, joints: [...near.joints] };
  return { travel, singularity };
}

/** Plays a scenario through the pendant's control tick, in virtual time, on an ideal arm. */
export function simulate(scenario: Data.Scenario): Data.Simulation {
  return playScenario(scenario);
}

/** The published methods that a scenario can name. */
export function listMethods(): Data.Method[] {
  return METHODS.map(({ id, paper }) => ({ id, paper }));
}

/** Checks the program of a job, which is given as parsed JSON. */
export function checkJob(job: object): Data.JobCheck {
  const { passed, findings, cycleSeconds } = checkParsedJob(parseJob(job)).report;
  return { passed, findings: findings.map(promisedFields), cycleSeconds };
}

function promisedFields({ step, severity, kind, message, joint }: Data.Finding): Data.Finding {
  return { step, severity, kind, message, ...(joint !== undefined && { joint }) };
}
