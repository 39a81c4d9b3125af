import { Matrix } from 'ml-matrix';
import { Kinematics } from '../../arm/kinematics';
import type { Task } from '../../arm/task';
import { JacobiSvd } from '../../math/svd';
import { GradientBasis, type Region } from './gradient-basis';
import { RowDesigner, type Design, type Node } from './row-design';

const NODES = 512;
/** From the paper's π/4 down to about 6°. */
const HALF_WIDTHS = Array.from({ length: 8 }, (_, n) => (Math.PI / 4) * 0.75 ** n);

interface RowRequest {
  design: Design;
  /** In radians or metres. */
  centre: readonly number[];
  /** The widest that gives a regular row, unless given. */
  halfWidth?: number;
  harmonics: number;
}

/** The row v = ∇h that makes an arm's inverse repeatable. Joints are in the task's joint units. */
export interface AugmentingRow {
  readonly region: Region;
  readonly basis: GradientBasis;
  readonly coefficients: readonly number[];
}

interface DesignedRow extends AugmentingRow {
  /** False if the augmented Jacobian was found to be singular within the region. */
  readonly regular: boolean;
}

/** For an arm with one spare joint. */
export function designRow(task: Task, request: RowRequest): DesignedRow {
  const widths = request.halfWidth === undefined ? HALF_WIDTHS : [request.halfWidth];
  let row = designWithin(widths[0], task, request);
  for (let n = 1; n < widths.length && !row.regular; n++)
    row = designWithin(widths[n], task, request);
  return row;
}

/** The region that a request of this half-width means, and the fields over it. */
export function rowSpace(
  task: Task,
  request: RowRequest,
  halfWidth: number,
): Pick<AugmentingRow, 'region' | 'basis'> {
  const centre = request.centre.map((value, i) => value / task.jointScale[i]);
  const region = { centre, halfWidths: centre.map(() => halfWidth) };
  const harmonics = centre.map(() => request.harmonics);
  return { region, basis: new GradientBasis(region, harmonics) };
}

function designWithin(halfWidth: number, task: Task, request: RowRequest): DesignedRow {
  const { region, basis } = rowSpace(task, request, halfWidth);
  const designer = new RowDesigner(basis, nodesOf(task, region));
  const coefficients = designer.design(request.design);
  return { region, basis, coefficients, regular: designer.cost(coefficients) < Infinity };
}

/** A grid would grow as a power of the number of joints, so a Kronecker sequence fills the box. */
function nodesOf(task: Task, { centre, halfWidths }: Region): Node[] {
  const count = centre.length;
  const kinematics = new Kinematics(task.arm);
  const entries = new Float64Array(task.rows * count);
  const jacobianAt = (joints: number[]): Matrix => {
    kinematics.update(joints.map((value, i) => value * task.jointScale[i]));
    task.writeJacobian(kinematics, entries, count);
    return Matrix.from1DArray(task.rows, count, [...entries]);
  };

  // A planar arm has rows that it never moves in. The directions at the centre leave them out.
  const { left } = new JacobiSvd(task.rows, count).decompose(jacobianAt([...centre]).to1DArray());
  const moved = Matrix.from1DArray(task.rank, task.rows, [...left].slice(0, task.rank * task.rows));

  // The generalised golden ratio, the root of xⁿ⁺¹ = x + 1, gives the most even strides.
  let ratio = 2;
  for (let n = 0; n < 40; n++) ratio = (1 + ratio) ** (1 / (count + 1));
  return Array.from({ length: NODES }, (_, n) => {
    const joints = [...centre].map(
      (middle, i) => middle + halfWidths[i] * (2 * ((0.5 + n / ratio ** (i + 1)) % 1) - 1),
    );
    return { joints, weight: 1 / NODES, jacobian: moved.mmul(jacobianAt(joints)) };
  });
}
