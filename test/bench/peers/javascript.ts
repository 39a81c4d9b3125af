/** The same step by JavaScript libraries, on Jogline's kinematics. Each gives its last speeds. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { solveQP } from 'quadprog';
import { Kinematics } from '../../../core/arm/kinematics';
import { arm, STEPS } from '../problems';

const kinematics = new Kinematics(arm);
const jacobianAt = (joints) => Matrix.from1DArray(6, 6, kinematics.update(joints).jacobian);

/** The pseudo-inverse by an SVD, with no limits. */
export function mlMatrixPass() {
  let speeds;
  for (const { joints, twist } of STEPS) {
    speeds = new SingularValueDecomposition(jacobianAt(joints)).solve(Matrix.columnVector(twist));
  }
  return speeds.to1DArray();
}

/** quadprog counts from 1. */
const fromOne = (list) => [undefined, ...list];
const bounds = fromOne(
  arm.joints.map((_, i) =>
    fromOne([1, -1].flatMap((sign) => arm.joints.map((__, k) => (k === i ? sign : 0)))),
  ),
);
const topSpeeds = fromOne([...arm.joints, ...arm.joints].map(({ maxSpeed }) => -maxSpeed));

/** Least squares within the joints' speeds. */
export function quadprogPass() {
  let speeds;
  for (const { joints, twist } of STEPS) {
    const transposed = jacobianAt(joints).transpose();
    const cost = fromOne(transposed.mmul(transposed.transpose()).to2DArray().map(fromOne));
    const linear = fromOne(transposed.mmul(Matrix.columnVector(twist)).to1DArray());
    speeds = solveQP(cost, linear, bounds, topSpeeds).solution;
  }
  return speeds.slice(1);
}
