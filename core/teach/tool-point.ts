import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Arm } from '../arm/arm';
import { toolPose } from '../arm/kinematics';
import { Task } from '../arm/task';
import { identityPose, type Pose } from '../math/pose';
import { seededRandom } from '../math/random';
import { rotate } from '../math/rotation';
import { DEGREE, MILLIMETRE } from '../math/units';
import { add, distance, dot, mean, subtract, type Numbers, type Vector3 } from '../math/vector';
import type { Refusal } from './touch';

export const FEWEST_TOOL_TOUCHES = 4;

/** Each direction in the flange must swing this far between touches, as a root mean square. */
const LEAST_SWING = 5 * DEGREE;
/** However well a few touches happen to agree, none made by eye is taken as better than this. */
const LEAST_SCATTER = 0.05 * MILLIMETRE;
/** The 95% points of Fisher's F(3, 3n − 6), for n = 4, 5, … touches. The last is safe for more. */
const F_95 = [4.757, 3.863, 3.49, 3.287, 3.16, 3.072, 3.009];
const SAMPLE_POSES = 40;

/** In metres. */
interface ToolPointFit {
  /** In the flange's frame. */
  toolPoint: Vector3;
  /** The point that was touched, in the base frame. */
  touchedPoint: Vector3;
  /** How far each touch puts the tool point from `touchedPoint`. */
  residuals: number[];
  /**
   * The true tool point is this near, with at least 95% confidence, if the touches err at random.
   * An error in the arm's own geometry that is common to all touches is not in it.
   */
  uncertainty: number;
}

export function flangePose(arm: Arm, joints: Numbers): Pose {
  return toolPose({ ...arm, tool: identityPose() }, joints);
}

/**
 * The tool point t, from flange poses (Rᵢ, pᵢ) that all put it on one unknown point c. Taking the
 * mean from Rᵢ·t + pᵢ = c leaves (Rᵢ − R̄)·t = p̄ − pᵢ, which is solved by least squares.
 */
export function fitToolPoint(flanges: readonly Pose[]): ToolPointFit | Refusal {
  const count = flanges.length;
  if (count < FEWEST_TOOL_TOUCHES) {
    return { refusal: `Touch the point at least ${FEWEST_TOOL_TOUCHES} times.` };
  }
  const svd = decomposeTurns(flanges);
  const refusal = whyDegenerate(svd, count);
  if (refusal !== null) return { refusal };

  const centre = mean(flanges.map(({ position }) => position));
  const shifts = flanges.flatMap(({ position }) => subtract(centre, position));
  const [x, y, z] = svd.solve(Matrix.columnVector(shifts)).to1DArray();
  const toolPoint: Vector3 = [x, y, z];
  const tips = flanges.map(({ position, rotation }) => add(position, rotate(rotation, toolPoint)));
  const touchedPoint = mean(tips);
  const residuals = tips.map((tip) => distance(tip, touchedPoint));

  // The longest half axis of the confidence ellipsoid. Six unknowns were fitted: t and c.
  const scatter = Math.max(LEAST_SCATTER, Math.sqrt(dot(residuals, residuals) / (3 * count - 6)));
  const quantile = F_95[Math.min(count - FEWEST_TOOL_TOUCHES, F_95.length - 1)];
  const uncertainty = (Math.sqrt(3 * quantile) * scatter) / svd.diagonal[2];
  return { toolPoint, touchedPoint, residuals, uncertainty };
}

/** Null if this arm can turn its tool about two axes while the tool point stays where it is. */
export function whyNoToolTouches(arm: Arm): string | null {
  const random = seededRandom(1);
  const flanges = Array.from({ length: SAMPLE_POSES }, () =>
    flangePose(
      arm,
      arm.home.map((home) => home + 2 * random() - 1),
    ),
  );
  const spareJoints = arm.joints.length - new Task(arm, 'position').rank;
  if (spareJoints >= 2 && whyDegenerate(decomposeTurns(flanges), SAMPLE_POSES) === null) {
    return null;
  }
  return (
    `The ${arm.name} cannot tilt its tool about a fixed point, so touches cannot find the tool ` +
    'point. Measure the tool, and type its offset.'
  );
}

/** Of the rows of every Rᵢ − R̄. A singular value over √n is how far that direction swings. */
function decomposeTurns(flanges: readonly Pose[]): SingularValueDecomposition {
  const centred = new Matrix(flanges.map(({ rotation }) => rotation)).center('column');
  const rows = Matrix.from1DArray(3 * flanges.length, 3, centred.to1DArray());
  return new SingularValueDecomposition(rows);
}

function whyDegenerate({ diagonal }: SingularValueDecomposition, count: number): string | null {
  const [, second, least] = diagonal.map((value) => value / Math.sqrt(count));
  if (least >= LEAST_SWING) return null;
  if (second < LEAST_SWING) {
    return (
      'The tool points almost the same way in every touch. Tilt it by 30° or more, to a ' +
      'different side each time, and redo the touches.'
    );
  }
  return (
    'The touches differ only by a turn about one axis, which leaves the tool’s length along that ' +
    'axis unknown. Redo or add a touch with the tool tilted 30° or more to another side.'
  );
}
