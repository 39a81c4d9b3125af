import { writeTurn } from '../../math/rotation-kernels';
import { asTyped, type Numbers } from '../../math/vector';
import { writeTurnAbout, type Frame } from '../frames';
import { axisIndices, type Axes } from '../masks';
import { writeError, type Term } from '../term';

/** Below this angle the closed form of the curvature cancels, and its limit is as exact. */
const SMALL_ANGLE = 1e-2;

/**
 * Turns a frame to the rotation `target`, in radians. The error is e = Log(target·Rᵀ), in the same
 * axes as the Jacobian; PlaCo's (34) prints it in the frame's own, and diverges.
 *
 * The rows are the true derivative of e, (I + ½[e] + c[e]²)·J. With all three axes that gives the
 * same step as J alone. With a mask it keeps a large error about a free axis from misleading the rest.
 */
export function orientation(frame: Frame, target: Numbers, axes: Axes = 'xyz'): Term {
  const kept = axisIndices(axes);
  const error = new Float64Array(3);
  const weights = new Float64Array(3);
  const [spareFrom, spareTo] = [new Float64Array(9), new Float64Array(9)];
  return {
    rows: kept.length,
    write(state, out) {
      const placement = frame(state);
      writeTurn(asTyped(placement.pose.rotation, spareFrom), asTyped(target, spareTo), error);
      const angle = Math.sqrt(error[0] * error[0] + error[1] * error[1] + error[2] * error[2]);
      const curvature =
        angle < SMALL_ANGLE ? 1 / 12 : (1 / angle - 0.5 / Math.tan(angle / 2)) / angle;
      for (let row = 0; row < kept.length; row++) {
        const axis = kept[row];
        const next = (axis + 1) % 3;
        const last = (axis + 2) % 3;
        const bend = curvature * error[axis];
        weights[axis] = 1 + bend * error[axis] - curvature * angle * angle;
        weights[next] = bend * error[next] - error[last] / 2;
        weights[last] = bend * error[last] + error[next] / 2;
        writeTurnAbout(placement, weights, out.matrix, row);
        writeError(out, row, error[axis]);
      }
    },
  };
}
