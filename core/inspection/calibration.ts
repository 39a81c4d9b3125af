import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { toolPose } from '../arm/kinematics';
import type { Task } from '../arm/task';
import { InputError } from '../input-error';
import type { Pose } from '../math/pose';
import {
  identityRotation,
  multiplyRotations,
  rotate,
  rotationAxis,
  rotationFromVector,
  turnBetweenDirections,
  type Rotation,
} from '../math/rotation';
import { DEGREE, formatMillimetres } from '../math/units';
import { add, distance, dot, mean, scale, subtract } from '../math/vector';
import type { Numbers, Vector3 } from '../math/vector';
import { inwardAxis, movesAlongTubes, positionOnSheet, type Placement } from './placement';
import type { Calibration, TubePick } from './setup';
import { separation } from './sheet/point-grid';
import type { Sheet, Tube } from './sheet/sheet';

export const FEWEST_PICKS = 3;
export const MOST_PICKS = 20;

/** The most times that an error in the picks may be magnified at a tube. */
const MOST_GROWTH = 10;
/** As a share of the pitch: well above a careful pick's error, and well below a wrong tube's. */
const MOST_MISMATCH = 0.1;
const MOST_TILT = 10 * DEGREE;

interface Sighting {
  tube: Tube;
  /** The probe in the base frame, as it stood on the tube. */
  probe: Pose;
}

/** The sheet's pose that best fits the picks. Throws an InputError if they cannot be trusted. */
export function fitSheet(task: Task, sheet: Sheet, picks: readonly TubePick[]): Calibration {
  const sightings = sightingsOf(task, sheet, picks);
  requireSpread(task, sheet, sightings);
  requireAgreement(task, sheet, sightings);

  const pose = fitPose(sightings);
  const rotations = sightings.map(({ probe }) => probe.rotation);
  const placement = facing(pose, rotations);
  if (movesAlongTubes(task)) requireToolAlongTubes(placement, sightings);
  return {
    placement,
    picks: picks.map((pick, i) => ({ ...pick, residual: residual(pose, sightings[i]) })),
  };
}

/** The sheet's x and y along the base's, with its origin on the base axis at the tool's height. */
export function centredPlacement(task: Task, joints: Numbers): Placement {
  const { position, rotation } = toolPose(task.arm, joints);
  return facing({ position: [0, 0, position[2]], rotation: identityRotation() }, [rotation]);
}

/**
 * True if the sheet looks like the mirror image of its map: from the probe for an arm that moves
 * along the tubes, and from above for one that stays in their plane. That is right for a map drawn
 * from the other face, but two picks that were swapped give it too, so the operator should be told.
 */
export function isSeenFromBack(task: Task, { pose, inward }: Placement): boolean {
  return movesAlongTubes(task) ? inward === 1 : rotationAxis(pose.rotation, 2)[2] < 0;
}

function sightingsOf({ arm }: Task, sheet: Sheet, picks: readonly TubePick[]): Sighting[] {
  if (picks.length < FEWEST_PICKS) {
    throw new InputError(`Pick at least ${FEWEST_PICKS} tubes, far apart and not in a line.`);
  }
  return picks.map(({ tube, joints }, i) => {
    if (picks.findIndex((other) => other.tube === tube) < i) {
      throw new InputError(`Tube ${tube} is picked twice. Remove one, and pick another tube.`);
    }
    if (joints.length !== arm.joints.length) {
      throw new InputError(`Tube ${tube} was picked with another arm. Pick it again.`);
    }
    return { tube: sheet.tube(tube), probe: toolPose(arm, joints) };
  });
}

function requireSpread(task: Task, sheet: Sheet, sightings: Sighting[]): void {
  const growth = errorGrowth(task, sheet, sightings);
  if (growth <= MOST_GROWTH) return;
  throw new InputError(
    growth === Infinity
      ? 'The picked tubes are in one line, so the sheet could be turned any way about it. ' +
          'Pick a tube well to the side of that line.'
      : 'The picked tubes are too close together, or too nearly in a line: an error of 1 mm in a ' +
          `pick would grow to ${Math.ceil(growth)} mm across the sheet. ` +
          'Pick tubes further apart, in a wide triangle.',
  );
}

/**
 * The fit's standard error at the worst tube, per unit of error in a pick. It is the leverage of a
 * plane's regression, √(1/n + rᵀS⁻¹r), with S the picks' scatter and r the tube, both about the
 * picks' centre. That is exact along the tubes, and bounds the error in each direction across them.
 */
function errorGrowth(task: Task, sheet: Sheet, sightings: Sighting[]): number {
  const [x, y] = mean(sightings.map(onSheet));
  let [xx, xy, yy] = [0, 0, 0];
  for (const { tube } of sightings) {
    xx += (tube.x - x) ** 2;
    xy += (tube.x - x) * (tube.y - y);
    yy += (tube.y - y) ** 2;
  }
  const scatter = xx * yy - xy ** 2;
  // The picks' distance from their line is nothing but the rounding of a table's numbers.
  if (Math.sqrt(Math.max(0, scatter) / (xx + yy)) < 0.01 * sheet.pitch) return Infinity;

  let leverage = 0;
  // Of a sheet far larger than the arm, only the part that it could reach matters.
  for (const tube of sheet.grid.within({ x, y }, 2 * task.size)) {
    const [dx, dy] = [tube.x - x, tube.y - y];
    leverage = Math.max(leverage, (yy * dx ** 2 - 2 * xy * dx * dy + xx * dy ** 2) / scatter);
  }
  return Math.sqrt(1 / sightings.length + leverage);
}

function requireAgreement(task: Task, sheet: Sheet, sightings: Sighting[]): void {
  const tolerance = MOST_MISMATCH * sheet.pitch;
  const mismatch = findMismatch(sightings, tolerance);
  if (mismatch === null) return;

  const without = (left: Sighting): Sighting[] => sightings.filter((other) => other !== left);
  const suspects =
    sightings.length > FEWEST_PICKS
      ? sightings.filter((left) => findMismatch(without(left), tolerance) === null)
      : [];
  if (suspects.length !== 1) {
    const cure =
      suspects.length === 2
        ? `Either ${suspects[0].tube.id} or ${suspects[1].tube.id} is wrong: pick both again.`
        : 'Check each tube’s number and the tool’s offset, or add a pick to find the wrong one.';
    throw new InputError(`The picks do not match the sheet: ${mismatch}. ${cure}`);
  }

  const [{ tube, probe }] = suspects;
  const others = without(suspects[0]);
  const place = positionOnSheet(facing(fitPose(others), [probe.rotation]), probe.position);
  const [actual] = sheet.grid.within(place, tolerance);
  let finding = mismatch;
  if (actual && errorGrowth(task, sheet, others) <= MOST_GROWTH) {
    finding =
      actual === tube
        ? `the probe was ${formatMillimetres(Math.abs(place.depth))} off their plane`
        : `by them, the probe was on tube ${actual.id}`;
  }
  throw new InputError(
    `The pick of tube ${tube.id} does not match the others: ${finding}. Pick it again, or remove it.`,
  );
}

/** The worst disagreement with the sheet, in words, or null if none is above `tolerance`. */
function findMismatch(sightings: Sighting[], tolerance: number): string | null {
  let worst = tolerance;
  let mismatch: string | null = null;
  for (const [i, a] of sightings.entries()) {
    for (const b of sightings.slice(i + 1)) {
      const expected = separation(a.tube, b.tube);
      const picked = distance(a.probe.position, b.probe.position);
      if (Math.abs(picked - expected) <= worst) continue;
      worst = Math.abs(picked - expected);
      mismatch =
        `${a.tube.id} and ${b.tube.id} are ${formatMillimetres(expected)} apart, ` +
        `but were picked ${formatMillimetres(picked)} apart`;
    }
  }
  if (mismatch !== null) return mismatch;
  // A pick at the wrong depth hardly changes the distances.
  const pose = fitPose(sightings);
  const largest = Math.max(...sightings.map((sighting) => residual(pose, sighting)));
  return largest > tolerance / 2
    ? `the best fit misses one by ${formatMillimetres(largest)}`
    : null;
}

function requireToolAlongTubes(placement: Placement, sightings: Sighting[]): void {
  for (const { tube, probe } of sightings) {
    const tilt = Math.acos(dot(rotationAxis(probe.rotation, 2), inwardAxis(placement)));
    if (tilt > MOST_TILT) {
      throw new InputError(
        `At tube ${tube.id} the tool’s Z axis is ${Math.round(tilt / DEGREE)}° off the tubes’ axis. ` +
          'Turn the tool to point into the tubes, and pick each tube at its mouth.',
      );
    }
  }
}

/**
 * Kabsch's rigid least-squares fit. The tubes are in one plane, so their mirror image is a half
 * turn away and fits as well; and picks that are in one plane, as on the TLM, keep the sheet in it.
 */
function fitPose(sightings: Sighting[]): Pose {
  const tubes = sightings.map(onSheet);
  const probes = sightings.map(({ probe }) => probe.position);
  const centred = (points: Vector3[]): Matrix => new Matrix(points).subRowVector(mean(points));
  const rotation = closestRotation(centred(probes).transpose().mmul(centred(tubes)));
  return { position: subtract(mean(probes), rotate(rotation, mean(tubes))), rotation };
}

/** The tool takes the mean of its rotations, tilted by the least that puts its z along the tubes. */
function facing(pose: Pose, toolRotations: Rotation[]): Placement {
  const normal = rotationAxis(pose.rotation, 2);
  const pointing = mean(toolRotations.map((rotation) => rotationAxis(rotation, 2)));
  const inward = dot(pointing, normal) < 0 ? -1 : 1;
  const sum = Matrix.zeros(3, 3);
  for (const rotation of toolRotations) sum.add(Matrix.from1DArray(3, 3, rotation));
  const usual = closestRotation(sum);
  const tilt = turnBetweenDirections(rotationAxis(usual, 2), scale(normal, inward));
  return { pose, inward, toolRotation: multiplyRotations(rotationFromVector(tilt), usual) };
}

/** The rotation nearest to UΣVᵀ is U·diag(1, 1, det UVᵀ)·Vᵀ. */
function closestRotation(matrix: Matrix): Rotation {
  const svd = new SingularValueDecomposition(matrix);
  const left = svd.leftSingularVectors;
  const right = svd.rightSingularVectors.transpose();
  const handedness = Math.sign(determinant(left.mmul(right)));
  return left.mulColumn(2, handedness).mmul(right).to1DArray();
}

function residual(pose: Pose, sighting: Sighting): number {
  const fitted = add(pose.position, rotate(pose.rotation, onSheet(sighting)));
  return distance(fitted, sighting.probe.position);
}

function onSheet({ tube }: Sighting): Vector3 {
  return [tube.x, tube.y, 0];
}
