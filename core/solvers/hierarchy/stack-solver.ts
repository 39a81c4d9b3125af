import type { Task } from '../../arm/task';
import { jointBounds } from '../../tasks/constraints/joint-bounds';
import { Stack } from '../../tasks/stack';
import type { Term } from '../../tasks/term';
import type { Solver, SolverInput } from '../method';
import { AT_LOWER, AT_UPPER, FREE, type Hierarchy, type HierarchySolver } from './hierarchy';
import type { ToolGoals } from './tool-goals';

/** A step this near its bound, in radians or metres, is held by it. */
const ROUNDING = 1e-12;
/** A limit stops a motion if the tool falls this far short of its step, half of it for the limit. */
const SHORTFALL_SHARE = 0.01;
const BLAME_SHARE = 0.5;

/**
 * Drives the tool through a stack whose first level is the joints' ranges and speeds. Acceleration
 * is left to the motion, which scales all speeds together: as a bound here it would make the tool
 * leave its line at every start.
 *
 * At a joint limit the other joints take over, and lower levels yield. When that is not enough,
 * least squares would slide the tool along the limit for ever. The answer is then the one without
 * that limit, which the motion follows up to the limit, where it stops and names the joint.
 */
export class StackSolver implements Solver {
  private readonly stack: Stack;
  private readonly solver: HierarchySolver;
  /** The tool's rows follow those of the joints. */
  private readonly firstToolRow: number;
  private readonly topSpeeds: Float64Array;

  /** `levels` come after the bounds, and begin with the goals' position and then their turning. */
  constructor(
    { arm }: Task,
    private readonly goals: ToolGoals,
    levels: Term[][],
    HierarchySolver: new (hierarchy: Hierarchy) => HierarchySolver,
  ) {
    this.stack = new Stack(arm.joints.length, [[jointBounds(arm)], ...levels]);
    this.solver = new HierarchySolver(this.stack.hierarchy);
    this.firstToolRow = arm.joints.length;
    this.topSpeeds = Float64Array.from(arm.joints, ({ maxSpeed }) => maxSpeed);
  }

  step(input: SolverInput, speeds: Float64Array): void {
    this.goals.aim(input);
    this.stack.update(input);
    // A solve that runs out of iterations still gives its best, and the guard keeps the limits.
    this.solver.solve();
    this.writeSpeeds(speeds, input.period);
    let held = false;
    for (let joint = 0; joint < speeds.length; joint++) {
      held ||= this.heldSide(joint, input) !== FREE;
    }
    if (held) this.showBlockingLimit(input, speeds);
  }

  private writeSpeeds(speeds: Float64Array, period: number): void {
    for (let i = 0; i < speeds.length; i++) speeds[i] = this.solver.solution[i] / period;
  }

  /** Which end of its range holds a joint back, if any. Its top speed does not count. */
  private heldSide(joint: number, { period }: SolverInput): number {
    const { lower, upper } = this.stack.hierarchy;
    const step = this.solver.solution[joint];
    const longestStep = period * this.topSpeeds[joint];
    if (upper[joint] < longestStep && step > upper[joint] - ROUNDING) return AT_UPPER;
    return lower[joint] > -longestStep && step < lower[joint] + ROUNDING ? AT_LOWER : FREE;
  }

  private showBlockingLimit(input: SolverInput, speeds: Float64Array): void {
    const { twist, period } = input;
    const { solver, firstToolRow } = this;
    const { lower, upper, starts } = this.stack.hierarchy;
    // What counts is the position, unless the motion is mostly a turn.
    let turnLead = 0;
    for (let row = 0; row < twist.length; row++) turnLead += (row < 3 ? -1 : 1) * twist[row] ** 2;
    const end = firstToolRow + (turnLead > 0 ? twist.length : 3);
    const shortfall = this.shortfall(end);
    let asked = 0;
    for (let row = firstToolRow; row < end; row++) asked += upper[row] ** 2;
    if (shortfall <= SHORTFALL_SHARE * Math.sqrt(asked)) return;

    // Multipliers say which limits are in the way. Without them, any that is met may be.
    const multipliers = solver.multipliers?.(end > starts[2] ? 2 : 1);
    for (let joint = 0; joint < speeds.length; joint++) {
      const side = multipliers ? Math.sign(multipliers[joint]) : this.heldSide(joint, input);
      if (side === AT_UPPER) upper[joint] = period * this.topSpeeds[joint];
      if (side === AT_LOWER) lower[joint] = -period * this.topSpeeds[joint];
    }
    solver.solve();
    if (this.shortfall(end) < BLAME_SHARE * shortfall) this.writeSpeeds(speeds, period);
  }

  /** The norm of what the solution leaves undone in the tool's rows before `end`. */
  private shortfall(end: number): number {
    const { hierarchy } = this.stack;
    let sum = 0;
    for (let row = this.firstToolRow; row < end; row++) {
      sum += (hierarchy.value(row, this.solver.solution) - hierarchy.upper[row]) ** 2;
    }
    return Math.sqrt(sum);
  }
}
