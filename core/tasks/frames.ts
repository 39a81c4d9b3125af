import type { Arm } from '../arm/arm';
import { Kinematics } from '../arm/kinematics';
import { identityPose, type Pose, type PoseView } from '../math/pose';
import type { Numbers } from '../math/vector';
import { requireJoints } from './masks';
import type { ArmState } from './term';

/** A pose, and six rows (vx vy vz ωx ωy ωz) with a value per joint, as in `Kinematics`. */
export interface Placement {
  readonly pose: PoseView;
  readonly jacobian: Float64Array;
}

/** Something that moves with the arm. It allocates nothing: each call overwrites the last result. */
export type Frame = (state: ArmState) => Placement;

export const toolFrame: Frame = (state) => state.kinematics;

/** A frame that stands still, such as a user frame. */
export function fixedFrame(arm: Arm, pose: Pose): Frame {
  const placement = { pose, jacobian: new Float64Array(6 * arm.joints.length) };
  return () => placement;
}

/** A frame at `offset` in one of the arm's `links`, as `linkPoses` places it. */
export function linkFrame(arm: Arm, link: number, offset: Pose = identityPose()): Frame {
  requireJoints(arm, [arm.links[link]?.joint ?? link]);
  const links = arm.links.slice(0, link + 1);
  const chain = new Kinematics({ ...arm, links, flange: offset, tool: identityPose() });
  return (state) => chain.update(state.joints);
}

/** Writes, as a row of `out`, how fast the frame's origin moves along `direction`. */
export function writeSpeedAlong(
  { jacobian }: Placement,
  direction: Numbers,
  out: Float64Array,
  row: number,
): void {
  writeCombination(jacobian, 0, direction, out, row);
}

/** Writes, as a row of `out`, how fast the frame turns about `direction`. */
export function writeTurnAbout(
  { jacobian }: Placement,
  direction: Numbers,
  out: Float64Array,
  row: number,
): void {
  writeCombination(jacobian, 3, direction, out, row);
}

function writeCombination(
  jacobian: Float64Array,
  firstRow: number,
  weights: Numbers,
  out: Float64Array,
  row: number,
): void {
  const count = jacobian.length / 6;
  for (let i = 0; i < count; i++) {
    const at = firstRow * count + i;
    out[row * count + i] =
      weights[0] * jacobian[at] +
      weights[1] * jacobian[at + count] +
      weights[2] * jacobian[at + 2 * count];
  }
}
