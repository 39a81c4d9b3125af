import { z } from 'zod';
import { InputError } from '../../input-error';
import { defineMethod, gainParameter } from '../method';
import { designRow, rowSpace } from '../redundancy/augmenting-row';
import { RepeatableSolver, type Anchor } from '../redundancy/repeatable-solver';
import { DESIGNS } from '../redundancy/row-design';
import { spareJoints } from '../redundancy/spare-joints';

/** What the motions of one choice of this method share, by its settled parameters. */
const anchors = new WeakMap<object, Anchor>();

/** Keeps a function h of the joints constant, so that a closed tool path closes in joint space. */
export const repeatable = defineMethod({
  id: 'repeatable',
  paper: 'Roberts and Maciejewski (1991, 1995), repeatable inverses by NUSAM and NORCS',
  purpose: 'Returns to the same posture whenever the tool returns to the same place.',
  suits: 'Arms with exactly one spare joint: a Panda, or a UR with the task "axis".',
  heading: 'along-line',
  objection: (task) => (spareJoints(task) === 1 ? null : 'needs exactly one spare joint'),

  parameters: (task) =>
    z
      .object({
        design: z
          .enum(DESIGNS)
          .default('combined')
          .describe(
            'Match the null vector, match the pseudoinverse, or the second from the first.',
          ),
        centre: z
          .array(z.number().min(-1e6).max(1e6))
          .length(
            task.arm.joints.length,
            `must have ${task.arm.joints.length} values, one for each joint.`,
          )
          .default([...task.arm.home])
          .describe('The joints in the middle of the region to work in.'),
        halfWidth: z
          .number()
          .min(0.01)
          .max(Math.PI)
          .optional()
          .describe('How far each joint may go from there, in radians. Up to π/4 if left out.'),
        harmonics: z
          .int()
          .min(0)
          .max(2)
          .default(0)
          .describe('How many harmonics of each joint the row may use, besides a constant.'),
        row: z
          .array(z.number().min(-1e6).max(1e6))
          .optional()
          .describe(
            'The coefficients of a row that has been designed. It is designed if left out.',
          ),
        gain: gainParameter,
      })
      .refine(
        ({ row, halfWidth, harmonics }) =>
          !row || (halfWidth && row.length === task.arm.joints.length * (1 + 2 * harmonics)),
        {
          path: ['row'],
          error: 'does not go with this "halfWidth" and these "harmonics". Leave it out.',
        },
      ),

  design: {
    isDone: ({ row }) => row !== undefined,
    run(task, request) {
      const { region, coefficients, regular } = designRow(task, request);
      // The defaults must run on any arm. There it is left to the live monitor.
      if (!regular && request.halfWidth !== undefined) {
        throw new InputError(
          'parameters.halfWidth: takes in postures where this design is singular. ' +
            'Make it smaller, or move "centre".',
        );
      }
      return { ...request, halfWidth: region.halfWidths[0], row: [...coefficients] };
    },
  },

  createSolver(task, parameters) {
    const { row: coefficients, halfWidth, gain } = parameters;
    if (!coefficients || !halfWidth) throw new Error('"repeatable" has not been designed.');
    const joints = new Float64Array(task.arm.joints.length);
    const anchor = anchors.get(parameters) ?? { level: NaN, joints };
    anchors.set(parameters, anchor);
    const row = { ...rowSpace(task, parameters, halfWidth), coefficients };
    return new RepeatableSolver(task, row, anchor, gain);
  },
});
