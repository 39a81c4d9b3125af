import { clamp } from '../../math/vector';
import { ChainSweep, TWIST } from './chain-sweep';

/** ρ, the first μ and α, from the paper's Table II. */
const PROXIMITY = 1e-5;
const FIRST_PENALTY = 1e-2;
const TASK_FACTOR = 1e4;
/** σ^μ, and the range of μ. The paper gives neither. */
const PENALTY_STEP = 10;
const LEAST_PENALTY = 1e-4;
const MOST_PENALTY = 1e3;
/** Residuals below this are nothing, however slow the task. */
const ABSOLUTE_TOLERANCE = 1e-10;

type LoikStatus = 'solved' | 'infeasible' | 'unfinished';

interface LoikSettings {
  /** σ_rel: the residuals allowed, as a share of the task's size. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

/**
 * Algorithm 1 of LoIK: the least Σ ½‖vᵢ‖² over the links' twists, with A·vₙ = b at the last link
 * and a box on the joint speeds, by ADMM. Each solve starts from the last, if that one was solved.
 */
export class LoikSolver {
  /** Write its `axes` before `solve`. Its `speeds` are ν, which passes the box unless solved. */
  readonly chain: ChainSweep;
  /** A row by row, b, and the box. */
  readonly selection: Float64Array;
  readonly target: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
  /** How many the last solve took. */
  iterations = 0;

  /** z, y and w. */
  private readonly boxed: Float64Array;
  private readonly taskDuals: Float64Array;
  private readonly boxDuals: Float64Array;
  private readonly lastSpeeds: Float64Array;
  private readonly lastTwists: Float64Array;
  /** A·vₙ − b, and Aᵀ times that. */
  private readonly misses: Float64Array;
  private readonly wrench = new Float64Array(TWIST);
  private penalty = FIRST_PENALTY;
  /** The last change of μ in this solve, as a power of σ^μ. */
  private stride = 0;
  private primalResidual = 0;
  private dualResidual = 0;
  private warm = false;

  constructor(
    joints: number,
    private readonly rows: number,
    private readonly settings: LoikSettings,
  ) {
    this.chain = new ChainSweep(joints);
    this.chain.linkWeight = 1 + PROXIMITY;
    this.selection = new Float64Array(rows * TWIST);
    this.target = new Float64Array(rows);
    this.lowest = new Float64Array(joints).fill(-Infinity);
    this.highest = new Float64Array(joints).fill(Infinity);
    this.boxed = new Float64Array(joints);
    this.taskDuals = new Float64Array(rows);
    this.boxDuals = new Float64Array(joints);
    this.lastSpeeds = new Float64Array(joints);
    this.lastTwists = new Float64Array(TWIST * joints);
    this.misses = new Float64Array(rows);
  }

  /** Allocates nothing. */
  solve(): LoikStatus {
    const { target, settings } = this;
    if (!this.warm) this.startCold();
    this.warm = false;
    this.stride = 0;
    let size = 0;
    for (let row = 0; row < this.rows; row++) size = Math.max(size, Math.abs(target[row]));
    const tolerance = ABSOLUTE_TOLERANCE + settings.tolerance * size;
    for (this.iterations = 0; this.iterations < settings.maxIterations;) {
      this.iterations++;
      this.writeCosts();
      this.chain.solve();
      this.updateDuals();
      this.warm = this.primalResidual < tolerance && this.dualResidual < tolerance;
      if (this.warm) return 'solved';
      if (this.provesInfeasible(tolerance)) return 'infeasible';
      this.balancePenalty();
    }
    return 'unfinished';
  }

  /** The duals of a problem that has no solution grow without end, and are no start for the next. */
  private startCold(): void {
    this.chain.speeds.fill(0);
    this.chain.twists.fill(0);
    this.boxed.fill(0);
    this.taskDuals.fill(0);
    this.boxDuals.fill(0);
    this.penalty = FIRST_PENALTY;
  }

  /** The augmented Lagrangian, as a cost for the sweep. */
  private writeCosts(): void {
    const { chain, selection, penalty, lastSpeeds, lastTwists } = this;
    const { tipWeight, linkSlopes, jointSlopes } = chain;
    lastSpeeds.set(chain.speeds);
    lastTwists.set(chain.twists);
    chain.jointWeight = penalty + PROXIMITY;
    for (let i = 0; i < chain.joints; i++) {
      jointSlopes[i] = this.boxDuals[i] - penalty * this.boxed[i] - PROXIMITY * lastSpeeds[i];
    }
    for (let k = 0; k < linkSlopes.length; k++) linkSlopes[k] = -PROXIMITY * lastTwists[k];

    const taskPenalty = TASK_FACTOR * penalty;
    const tip = linkSlopes.length - TWIST;
    tipWeight.fill(0);
    for (let row = 0; row < this.rows; row++) {
      const pull = this.taskDuals[row] - taskPenalty * this.target[row];
      for (let j = 0; j < TWIST; j++) {
        const entry = selection[row * TWIST + j];
        if (entry === 0) continue;
        linkSlopes[tip + j] += entry * pull;
        for (let k = 0; k < TWIST; k++) {
          tipWeight[j * TWIST + k] += taskPenalty * entry * selection[row * TWIST + k];
        }
      }
    }
  }

  /** The sweep is exact, so the dual residual (22) is what the step changed, times its weights. */
  private updateDuals(): void {
    const { selection, penalty, boxed, boxDuals, misses, wrench } = this;
    const { speeds, twists } = this.chain;
    let primal = 0;
    let dual = 0;
    for (let i = 0; i < speeds.length; i++) {
      const next = clamp(speeds[i] + boxDuals[i] / penalty, this.lowest[i], this.highest[i]);
      const moved = penalty * (next - boxed[i]) + PROXIMITY * (speeds[i] - this.lastSpeeds[i]);
      boxed[i] = next;
      boxDuals[i] += penalty * (speeds[i] - next);
      primal = Math.max(primal, Math.abs(speeds[i] - next));
      dual = Math.max(dual, Math.abs(moved));
    }
    for (let k = 0; k < twists.length; k++) {
      dual = Math.max(dual, PROXIMITY * Math.abs(twists[k] - this.lastTwists[k]));
    }
    const tip = twists.length - TWIST;
    wrench.fill(0);
    for (let row = 0; row < this.rows; row++) {
      let miss = -this.target[row];
      for (let k = 0; k < TWIST; k++) miss += selection[row * TWIST + k] * twists[tip + k];
      for (let k = 0; k < TWIST; k++) wrench[k] += selection[row * TWIST + k] * miss;
      misses[row] = miss;
      this.taskDuals[row] += TASK_FACTOR * penalty * miss;
      primal = Math.max(primal, Math.abs(miss));
    }
    this.primalResidual = primal;
    this.dualResidual = dual;
  }

  /**
   * In place of Algorithm 4, which as printed never fires. The step of y points along `misses`. If
   * δy·(A·vₙ − b) is positive for every ν in the box, none meets the task: Farkas's proof, so it
   * raises no false alarm.
   */
  private provesInfeasible(tolerance: number): boolean {
    const { misses, wrench } = this;
    const { axes, joints } = this.chain;
    let least = 0;
    for (let row = 0; row < this.rows; row++) {
      least -= misses[row] * this.target[row] + tolerance * Math.abs(misses[row]);
    }
    for (let i = 0; i < joints; i++) {
      let slope = 0;
      for (let k = 0; k < TWIST; k++) slope += axes[TWIST * i + k] * wrench[k];
      if (slope !== 0) least += slope * (slope > 0 ? this.lowest[i] : this.highest[i]);
    }
    return least > 0;
  }

  /** Algorithm 6, whose μ can swing to and fro for ever. Here each reversal halves its stride. */
  private balancePenalty(): void {
    const { primalResidual, dualResidual } = this;
    const raise = primalResidual >= PENALTY_STEP * dualResidual;
    if (!raise && dualResidual < PENALTY_STEP * primalResidual) return;
    if (this.stride === 0) this.stride = raise ? 1 : -1;
    else if (raise !== this.stride > 0) this.stride /= -2;
    this.penalty = clamp(this.penalty * PENALTY_STEP ** this.stride, LEAST_PENALTY, MOST_PENALTY);
  }
}
