import { z } from 'zod';
import type { JointLimits } from '../../arm/arm';
import type { Task } from '../../arm/task';
import { clamp, norm, type Numbers } from '../../math/vector';
import {
  defineMethod,
  gainParameter,
  writeCommand,
  type Solver,
  type SolverInput,
} from '../method';
import { needsSpareJoints, WITH_SPARE_JOINTS } from '../redundancy/spare-joints';
import { WeightedInverse } from '../redundancy/weighted-inverse';

/** Below this tool speed, in task rows per second, self-motion fades with the tool's own. */
const FULL_STRENGTH_SPEED = 0.1;
/** (11) and (36) have a pole on each limit and change sign beyond it, so are read just inside. */
const NEAREST_TO_POLE = 1 - 1e-6;
/** At zero, a joint that the tool cannot do without would never come back from its limit. */
const LEAST_WEIGHT = 0.02;
/** Of the slowest joint's top speed. */
const REPULSION_SHARE = 0.25;

/** The paper's π rad/s is more than most joints can do, and would leave them none for the tool. */
function defaultRepulsion({ arm, jointScale }: Task): number {
  const slowest = Math.min(...arm.joints.map(({ maxSpeed }, i) => maxSpeed / jointScale[i]));
  return Math.min(Math.PI, REPULSION_SHARE * slowest);
}

const settingsSchema = z.object({
  buffer: z
    .number()
    .min(0.001)
    .max(0.5)
    .default(0.25)
    .describe('Ω, the share of a joint’s range at each end in which it is held back.'),
  band: z
    .number()
    .min(0)
    .max(0.49)
    .default(0.3)
    .describe('λ: a criterion acts fully where it scores under λ, and not at all over 1 − λ.'),
  criteria: z
    .enum(['position', 'speed', 'both'])
    .default('position')
    .describe('What self-motion keeps clear of: the joints’ ranges, their top speeds, or both.'),
  singularZone: z
    .number()
    .min(1e-6)
    .max(1)
    .default(0.02)
    .describe('ε, the singular value below which damping sets in.'),
  damping: z.number().min(0).max(1).default(0.02).describe('ρ_max, the damping at a singularity.'),
  gain: gainParameter,
});

type Settings = z.output<typeof settingsSchema> & { repulsion: number };

/** (17): from 1 where a joint enters its buffer, at depth 0, to 0 on its limit, at depth 1. */
export function bufferWeight(depth: number): number {
  if (depth <= 0) return 1;
  if (depth >= 1) return 0;
  return 0.5 - 0.5 * Math.tanh(1 / (1 - depth) - 1 / depth);
}

/** (26): how hard a criterion is pursued, given its score from 0 (worst) to 1. */
export function criterionGain(score: number, band: number): number {
  const share = clamp((score - band) / (1 - 2 * band), 0, 1);
  return 1 - share * share * (3 - 2 * share);
}

/** From −1 on the lower limit to 1 on the upper. A joint without both is always in the middle. */
function placeInRange({ min, max }: JointLimits, position: number): number {
  return Number.isFinite(max - min) ? clamp((2 * position - min - max) / (max - min), -1, 1) : 0;
}

/**
 * Writes the gradient of Σ 1/(1 − place²), which is (11) for positions and (36) for speeds, and gives
 * the sum as (28) scores it. `slopes` are those of each place by its variable.
 */
function scoreBarrier(places: Numbers, slopes: Numbers, gradient: Float64Array): number {
  let excess = 0;
  for (let i = 0; i < places.length; i++) {
    const place = clamp(places[i], -NEAREST_TO_POLE, NEAREST_TO_POLE);
    const term = 1 / (1 - place * place);
    gradient[i] = 2 * place * term * term * slopes[i];
    excess += term - 1;
  }
  return Math.exp(-excess);
}

/** (30), with I − GJ in place of a projector that moves the tool. */
class WeightedProjection implements Solver {
  private readonly inverse: WeightedInverse;
  private readonly unweighted: WeightedInverse;
  private readonly command: Float64Array;
  private readonly gradient: Float64Array;
  private readonly selfMotion: Float64Array;
  private readonly places: Float64Array;
  private readonly slopes: Float64Array;
  private readonly criteria: ('position' | 'speed')[];

  constructor(
    private readonly task: Task,
    private readonly settings: Settings,
  ) {
    this.inverse = new WeightedInverse(task.rows, task.arm.joints.length);
    this.unweighted = new WeightedInverse(task.rows, task.arm.joints.length);
    this.selfMotion = new Float64Array(task.arm.joints.length);
    this.command = new Float64Array(task.rows);
    this.gradient = new Float64Array(task.arm.joints.length);
    this.places = new Float64Array(task.arm.joints.length);
    this.slopes = new Float64Array(task.arm.joints.length);
    this.criteria = settings.criteria === 'both' ? ['position', 'speed'] : [settings.criteria];
  }

  step(input: SolverInput, speeds: Float64Array): void {
    const { task, inverse, unweighted, command, selfMotion } = this;
    const { damping, singularZone, gain } = this.settings;
    task.writeJacobian(input.kinematics, inverse.jacobian, speeds.length);
    writeCommand(input, gain, command);
    this.weighJoints(input.joints);
    for (let rank = 0; rank < this.criteria.length; rank++) this.descend(rank, input);
    // (4), but of J. By J·E, a joint that the tool needs would creep in its buffer without end.
    unweighted.jacobian.set(inverse.jacobian);
    const weakest = unweighted.decompose().svd.values[task.rank - 1];
    const squaredDamping = damping ** 2 * Math.max(0, 1 - (weakest / singularZone) ** 2);

    inverse.decompose().correct(speeds.fill(0), command, squaredDamping);
    inverse.correct(selfMotion, null, squaredDamping);
    // A damped projector leaks into the tool, enough to hold it off its target for good.
    if (squaredDamping > 0) unweighted.correct(selfMotion, null);

    let squares = 0;
    for (let row = 0; row < task.rows; row++) squares += inverse.map(speeds, row) ** 2;
    const toolSpeed = Math.min(Math.sqrt(squares), norm(input.twist));
    const strength = Math.min(1, toolSpeed / FULL_STRENGTH_SPEED);
    for (let i = 0; i < speeds.length; i++) {
      speeds[i] = (speeds[i] + strength * selfMotion[i]) * task.jointScale[i];
    }
  }

  /** Writes E, and starts the self-motion that is wanted with the repulsion (20). */
  private weighJoints(joints: Numbers): void {
    const { buffer, repulsion } = this.settings;
    for (let i = 0; i < joints.length; i++) {
      const place = placeInRange(this.task.arm.joints[i], joints[i]);
      const depth = Math.max(0, 1 - (1 - Math.abs(place)) / (2 * buffer));
      const weight = bufferWeight(depth);
      this.inverse.weights[i] = Math.max(weight, LEAST_WEIGHT);
      this.selfMotion[i] = -(1 - weight) * Math.sign(place) * depth * repulsion;
    }
  }

  /** Adds a criterion's descent, which counts for less the later it is ranked. */
  private descend(rank: number, { joints, speeds }: SolverInput): void {
    const { task, places, slopes, gradient, criteria } = this;
    const { repulsion, band } = this.settings;
    const ofSpeed = criteria[rank] === 'speed';
    for (let i = 0; i < joints.length; i++) {
      const joint = task.arm.joints[i];
      places[i] = ofSpeed ? speeds[i] / joint.maxSpeed : placeInRange(joint, joints[i]);
      slopes[i] = task.jointScale[i] / (ofSpeed ? joint.maxSpeed : (joint.max - joint.min) / 2);
    }
    const gain = criterionGain(scoreBarrier(places, slopes, gradient), band);
    for (let i = 0; i < joints.length; i++) {
      const priority = Math.exp((-rank * this.inverse.weights[i]) / criteria.length);
      this.selfMotion[i] -= gain * priority * clamp(gradient[i], -repulsion, repulsion);
    }
  }
}

export const wgpm = defineMethod({
  id: 'wgpm',
  paper: 'Wan, Yao, Zhang and Wu (2018), weighted gradient projection',
  purpose: 'Backs joints away from their limits while the others carry the tool.',
  suits: WITH_SPARE_JOINTS,
  heading: 'along-line',
  objection: needsSpareJoints,
  parameters: (task) =>
    settingsSchema.extend({
      repulsion: z
        .number()
        .min(0)
        .max(10)
        .default(defaultRepulsion(task))
        .describe('t_max, the speed at which a joint on its limit is pushed back, in rad/s.'),
    }),
  createSolver: (task, settings) => new WeightedProjection(task, settings),
});
