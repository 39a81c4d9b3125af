import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { keepingClear } from '../collision/sweep';
import { seededRandom } from '../math/random';
import {
  clamp,
  cross,
  dot,
  norm,
  scale,
  subtract,
  type Numbers,
  type Vector3,
} from '../math/vector';
import { endedBy, LONGEST_SEGMENT, withinLimits, type Path } from '../path/path';
import { ahead, isWithin, PathEquation } from '../path/path-equation';
import { stillJoints } from '../path/restraint';
import { PathSegment, type PathNode } from '../path/segment';
import { standingStill, type Deviation } from '../path/tool-path';
import { upToLength } from '../path/trace-tool-path';

const STILL_TOOL: Deviation = { position: 1e-6, angle: 5e-6 };
const LARGEST_TURN = 0.1;
const SHORTEST_STEP = 1e-5;
const CORRECTIONS = 8;
const DIFFERENCE = 1e-6;
/** Below this share of the arm's size per radian, the joints turn but the elbow goes nowhere. */
const LEAST_LEVER = 0.01;
const NO_LEVER = 1e-5;
const SWING_SAMPLES = 3;
/** A flat arm swings its elbow round by less than this share, as by a tool point off the roll axis. */
const ROUND_SHARE = 0.5;
const ORIGIN: Vector3 = [0, 0, 0];

/** Round the line from the shoulder to the tool or, in a flat arm, about the shoulder in its plane. */
type Swing = 'round' | 'flat';

export function hasSpareJoints({ arm, rank }: Task): boolean {
  return arm.joints.length > rank;
}

/**
 * Self-motion: the elbow, which is the middle joint, moves while the tool stays put. Distance is the
 * joints' travel. One spare joint gives a single curve, which is followed for as long as it goes.
 * With more, they take the steepest way, and the swing ends where that gains the elbow nothing.
 */
export function traceElbow(
  task: Task,
  start: Numbers,
  direction: 1 | -1,
  length: number,
  locked: readonly number[],
): Path {
  if (!hasSpareJoints(task))
    return endedBy({ kind: 'direction', because: { kind: 'no-spare-joint' } });
  const whole = new SelfMotion(task, start, direction, locked).trace();
  return keepingClear(withinLimits(upToLength(whole, length), task.arm.joints), task.arm);
}

class SelfMotion {
  private readonly equation: PathEquation;
  private readonly kinematics: Kinematics;
  private readonly start: Float64Array;
  private readonly elbowLink: number;
  /** How many ways the unlocked joints have to move while the tool stays put. */
  private readonly spare: number;
  private readonly swing: Swing;
  private leastLever = LEAST_LEVER;

  constructor(
    task: Task,
    start: Numbers,
    private readonly direction: 1 | -1,
    private readonly locked: readonly number[],
  ) {
    const fixed = stillJoints(start.length, locked);
    this.equation = new PathEquation(task, standingStill(task, start), { fixed }, start);
    this.kinematics = new Kinematics(task.arm);
    this.start = Float64Array.of(...start, 0);
    this.elbowLink = Math.ceil(task.arm.links.length / 2);
    this.spare = start.length - fixed.length - this.equation.rank;
    this.swing = this.chooseSwing();
  }

  *trace(): Path {
    if (this.spare === 0)
      return { kind: 'direction', because: { kind: 'joints', joints: this.locked } };
    const tangent = this.tangentAt(this.start, null);
    let node: PathNode | null = tangent && { point: this.start, tangent };
    for (let step = LONGEST_SEGMENT; node && step > SHORTEST_STEP;) {
      const segment = this.tryStep(node, step);
      node = segment?.to ?? node;
      step = segment ? Math.min(1.5 * step, LONGEST_SEGMENT) : step / 2;
      yield segment;
    }
    return { kind: 'direction', because: { kind: 'elbow' } };
  }

  /** Whichever the arm has more of. It is judged round home, so that a button never changes sense. */
  private chooseSwing(): Swing {
    const { task, path, scales } = this.equation;
    const free = new PathEquation(task, path);
    const random = seededRandom(1);
    const levers = { round: 0, flat: 0 };
    for (let sample = 0; sample < SWING_SAMPLES; sample++) {
      const point = this.start.map((_, i) =>
        i < task.arm.home.length ? task.arm.home[i] + (random() - 0.5) * scales[i] : 0,
      );
      for (const swing of ['round', 'flat'] as const) {
        levers[swing] += norm(selfMotionOf(free, this.swingGradient(swing, point), point));
      }
    }
    return levers.round > ROUND_SHARE * levers.flat ? 'round' : 'flat';
  }

  /** A midpoint predictor and a Newton corrector. Null if the step was too long to trust. */
  private tryStep(from: PathNode, step: number): PathSegment | null {
    const { equation } = this;
    const middle = ahead(from.point, from.tangent, step / 2);
    const direction = this.tangentAt(middle, from.tangent);
    if (!direction) return null;
    const point = ahead(from.point, direction, step);
    const tangent = this.correct(point) ? this.tangentAt(point, direction) : null;
    if (!tangent || equation.separation(tangent, from.tangent) > LARGEST_TURN) return null;
    const segment = new PathSegment(from, { point, tangent }, step);
    const halfway = equation.deviationAt(segment.writePoint(step / 2, middle));
    return isWithin(halfway, STILL_TOOL) && isWithin(equation.deviationAt(point), STILL_TOOL)
      ? segment
      : null;
  }

  private correct(point: Float64Array): boolean {
    for (let i = 0; i < CORRECTIONS; i++) {
      this.equation.linearise(point, true);
      if (this.equation.stepTowardsPath(point, 0)) return true;
    }
    return false;
  }

  private tangentAt(point: Float64Array, previous: Float64Array | null): Float64Array | null {
    const { scales, jointCount } = this.equation;
    const wish =
      this.spare === 1 && previous
        ? previous.map((rate, i) => rate / scales[i])
        : this.swingGradient(this.swing, point).map((slope) => this.direction * slope);
    const motion = selfMotionOf(this.equation, wish, point);
    const size = norm(motion);
    // From the end of a swing the lever grows one way, which is the way back.
    if (!previous) this.leastLever = clamp(size, NO_LEVER, LEAST_LEVER);
    if (!(size >= this.leastLever)) return null;
    return motion.map((rate, i) => (i === jointCount ? 1 : (rate * scales[i]) / size));
  }

  /** The gradient of the elbow's place in the direction of the swing, free of units. */
  private swingGradient(swing: Swing, point: Float64Array): Float64Array {
    const { scales, task } = this.equation;
    const shoulder = this.placeOf(Math.min(2, this.elbowLink - 1), point);
    const elbow = this.placeOf(this.elbowLink, point);
    const axis =
      swing === 'round'
        ? subtract(this.kinematics.pose.position, shoulder)
        : subtract(this.placeOf(this.elbowLink, point, [0, 0, 1]), elbow);
    const way = cross(axis, subtract(elbow, shoulder));
    const heading = scale(way, 1 / (norm(way) || 1));
    return point.map((_, joint) => {
      const nudged = point.slice();
      nudged[joint] += DIFFERENCE * scales[joint];
      const moved = subtract(this.placeOf(this.elbowLink, nudged), elbow);
      return dot(heading, moved) / DIFFERENCE / task.size;
    });
  }

  private placeOf(link: number, joints: Numbers, inLink = ORIGIN): Vector3 {
    const place: Vector3 = [0, 0, 0];
    this.kinematics.update(joints).pointInBase(link, inLink, place);
    return place;
  }
}

function selfMotionOf(
  equation: PathEquation,
  wish: Float64Array,
  point: Float64Array,
): Float64Array {
  equation.linearise(point, true);
  equation.keepSelfMotion(wish);
  return wish;
}
