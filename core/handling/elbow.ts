import { Kinematics } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { keepingClear } from '../collision/sweep';
import { cross, dot, norm, scale, subtract, type Numbers, type Vector3 } from '../math/vector';
import { LONGEST_SEGMENT, withinLimits, type Path } from '../path/path';
import { ahead, CONVERGED_STEP, isWithin, PathEquation } from '../path/path-equation';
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
const ORIGIN: Vector3 = [0, 0, 0];

export function hasSpareJoints({ arm, rank }: Task): boolean {
  return arm.joints.length > rank;
}

/**
 * Self-motion: the elbow, which is the middle joint, moves while the tool stays put. Distance is the
 * joints' travel. One spare joint gives a single curve, which is followed for as long as it goes.
 * With more, the elbow keeps to the direction that it set off in, as nearly as it can.
 */
export function traceElbow(
  task: Task,
  start: Numbers,
  direction: 1 | -1,
  length: number,
  locked: readonly number[],
): Path {
  const whole = new SelfMotion(task, start, locked).trace(direction);
  return keepingClear(withinLimits(upToLength(whole, length), task.arm.joints), task.arm);
}

class SelfMotion {
  private readonly equation: PathEquation;
  private readonly kinematics: Kinematics;
  private readonly start: Float64Array;
  private readonly elbowLink: number;
  private readonly isOneCurve: boolean;
  /** In the base frame. */
  private heading: Vector3 = [0, 0, 0];

  constructor(task: Task, start: Numbers, locked: readonly number[]) {
    const fixed = stillJoints(start.length, locked);
    this.equation = new PathEquation(task, standingStill(task, start), { fixed }, start);
    this.kinematics = new Kinematics(task.arm);
    this.start = Float64Array.of(...start, 0);
    this.elbowLink = Math.ceil(task.arm.links.length / 2);
    this.isOneCurve = start.length - fixed.length - this.equation.rank === 1;
  }

  *trace(direction: 1 | -1): Path {
    this.heading = scale(this.chooseHeading(), direction);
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

  /** Plus swings the elbow round the line from shoulder to tool; in a flat arm, across that line. */
  private chooseHeading(): Vector3 {
    const shoulder = this.placeOf(Math.min(2, this.elbowLink), this.start);
    const elbow = this.placeOf(this.elbowLink, this.start);
    const line = subtract(this.kinematics.pose.position, shoulder);
    const hinge = subtract(this.placeOf(this.elbowLink, this.start, [0, 0, 1]), elbow);
    const [round, across] = [cross(line, subtract(elbow, shoulder)), cross(hinge, line)].map(
      (heading) => scale(heading, 1 / (norm(heading) || 1)),
    );
    const lever = (heading: Vector3): number => norm(this.selfMotionTowards(heading, this.start));
    return lever(round) >= lever(across) ? round : across;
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
      if (this.equation.stepTowardsPath(point, 0) < CONVERGED_STEP) return true;
    }
    return false;
  }

  private tangentAt(point: Float64Array, previous: Float64Array | null): Float64Array | null {
    const { scales, jointCount } = this.equation;
    const motion =
      this.isOneCurve && previous
        ? this.selfMotionOf(
            previous.map((rate, i) => rate / scales[i]),
            point,
          )
        : this.selfMotionTowards(this.heading, point);
    const size = norm(motion);
    if (!(size > LEAST_LEVER)) return null;
    return motion.map((rate, i) => (i === jointCount ? 1 : (rate * scales[i]) / size));
  }

  /** The gradient of the elbow's place along `heading`, free of units, in the null space. */
  private selfMotionTowards(heading: Vector3, point: Float64Array): Float64Array {
    const { scales, task } = this.equation;
    const here = dot(heading, this.placeOf(this.elbowLink, point));
    const gradient = point.map((_, joint) => {
      const nudged = point.slice();
      nudged[joint] += DIFFERENCE * scales[joint];
      return (dot(heading, this.placeOf(this.elbowLink, nudged)) - here) / DIFFERENCE / task.size;
    });
    return this.selfMotionOf(gradient, point);
  }

  private selfMotionOf(motion: Float64Array, point: Float64Array): Float64Array {
    this.equation.linearise(point, true);
    this.equation.keepSelfMotion(motion);
    return motion;
  }

  private placeOf(link: number, joints: Numbers, inLink = ORIGIN): Vector3 {
    const place: Vector3 = [0, 0, 0];
    this.kinematics.update(joints).pointInBase(link, inLink, place);
    return place;
  }
}
