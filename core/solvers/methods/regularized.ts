import { z } from 'zod';
import { hasMimicJoints } from '../../arm/arm';
import { Kinematics } from '../../arm/kinematics';
import type { Task } from '../../arm/task';
import { seededRandom } from '../../math/random';
import { JacobiSvd } from '../../math/svd';
import { dot, norm, type Vector3 } from '../../math/vector';
import { addCross, Columns } from '../columns';
import { defineMethod, gainParameter, writeCommand } from '../method';

/** The defaults of (92) on an arm of size 1: γ falls to a third within about 5° of the elbow. */
const OFFSET = 0.05;
const FADE = 50;
/** Jreg has singularities of its own. Below this σ, on an arm of size 1, its inverse is damped. */
const WEAKEST_VALUE = 1e-3;
/** Determinants that differ by less than this share are equal but for rounding. */
const TIE = 1e-9;
const SAMPLE_POSES = 20;

interface Regularization {
  /** k₁ and k₂ of (92). */
  offset: number;
  fade: number;
  branch: 'present' | 'positive' | 'negative';
}

/** Drexler's Jreg: the position Jacobian of a point at γ·r from the tool, (21) and (25). */
export class RegularizedJacobian {
  /** Three rows, with a value for each of the first two or three joints. */
  readonly matrix: Float64Array;

  private readonly columns: Columns;
  private readonly direction: Vector3 = [0, 0, 0];

  constructor(
    private readonly count: number,
    private readonly regularization: Regularization,
  ) {
    this.matrix = new Float64Array(3 * count);
    this.columns = new Columns(count);
  }

  update(kinematics: Kinematics): this {
    const { columns, count, direction } = this;
    const { offset, fade, branch } = this.regularization;
    const last = columns.read(kinematics).linear[count - 1];
    const length = norm(last) || 1;
    for (let row = 0; row < 3; row++) direction[row] = last[row] / length; // (91)
    const gamma = offset * Math.exp(-fade * volume(columns)); // (92)

    // With the wrong sign, the singularity is only moved to a pose on this side of the elbow.
    const ahead = volume(columns.shift(direction, gamma));
    const behind = volume(columns.shift(direction, -2 * gamma));
    const positive = branch === 'present' ? ahead >= behind * (1 - TIE) : branch === 'positive';
    columns.read(kinematics).shift(direction, positive ? gamma : -gamma);

    for (let at = 0; at < 3 * count; at++) {
      this.matrix[at] = columns.linear[at % count][Math.floor(at / count)];
    }
    return this;
  }
}

const normal: Vector3 = [0, 0, 0];

/** |det| of the position Jacobian; of two joints, within their plane. */
function volume({ linear }: Columns): number {
  addCross(normal.fill(0), 1, linear[0], linear[1]);
  return linear.length === 2 ? norm(normal) : Math.abs(dot(normal, linear[2]));
}

function drivenJoints(task: Task): number {
  return Math.min(3, task.arm.joints.length);
}

/** Theorem 5 excludes planar and spherical arms, and a tool on the last axis: there det J ≡ 0. */
function placesTool(task: Task): boolean {
  const { arm, size } = task;
  const count = drivenJoints(task);
  if (count < 2 || arm.joints.slice(0, count).some(({ type }) => type === 'prismatic')) {
    return false;
  }
  const random = seededRandom(1);
  const kinematics = new Kinematics(arm);
  const columns = new Columns(count);
  const poses = Array.from({ length: SAMPLE_POSES }, () =>
    arm.home.map((home, i) => (i < count ? 2 * Math.PI * random() : home)),
  );
  return poses.some((pose) => volume(columns.read(kinematics.update(pose))) > 1e-3 * size ** count);
}

export const regularized = defineMethod({
  id: 'regularized',
  paper: 'Drexler (2017), the regularized Jacobian',
  purpose: 'Moves a fully stretched arm inward, where least squares gives no motion at all.',
  suits: 'Position only, on two turning joints or the first three: the TLM, a UR, the SO-101.',
  heading: 'along-line',

  objection(task) {
    if (hasMimicJoints(task.arm)) return 'is derived for arms without mimic joints';
    if (!placesTool(task))
      return 'needs two or three turning joints at the base that place the tool';
    return task.kind === 'position' ? null : 'holds the position only, so needs "task": "position"';
  },

  parameters: (task) =>
    z.object({
      offset: z
        .number()
        .min(0)
        .max(task.size)
        .default(OFFSET * task.size)
        .describe('k₁: how far the virtual point is from the tool at a singularity, in metres.'),
      fade: z
        .number()
        .min(0)
        .default(FADE / task.size ** drivenJoints(task))
        .describe('k₂: how fast that offset fades as |det J| grows, in 1/m³ (1/m² on two joints).'),
      branch: z
        .enum(['present', 'positive', 'negative'])
        .default('present')
        .describe('The sign of the offset, which decides the way that a straight elbow bends.'),
      gain: gainParameter,
    }),

  createSolver(task, { gain, ...regularization }) {
    const count = drivenJoints(task);
    const jacobian = new RegularizedJacobian(count, regularization);
    const svd = new JacobiSvd(3, count);
    const command = new Float64Array(3);
    const floor = WEAKEST_VALUE * task.size;
    return {
      step(input, speeds) {
        writeCommand(input, gain, command); // (73)
        const weakest = svd.decompose(jacobian.update(input.kinematics).matrix).values[count - 1];
        // Two joints leave a third σ of 0, which a trace of damping keeps from being 0/0.
        const damping = Math.sqrt(Math.max(floor ** 2 - weakest ** 2, (1e-5 * floor) ** 2));
        svd.solve(command, damping, speeds);
        for (let i = 0; i < speeds.length; i++) speeds[i] = i < count ? speeds[i] * task.size : 0;
      },
    };
  },
});
