import { DEGREE } from '../../math/units';
import { Conditioning } from '../../singularity/conditioning';
import { buildArm, type Arm, type Joint } from '../arm';
import type { ArmDescription } from '../description';
import { linkPoses } from '../kinematics';
import { defaultTask } from '../task';

const ROUND_ANGLES = [0, -90, 90, -45, 45].map((angle) => angle * DEGREE);
/** The share of a range, at each end, that is left for jogging. */
const ROOM = 0.1;
/** A pose this far from any singularity is left as it is. A warning starts at 1. */
const AMPLE_CLEARANCE = 2;
/** Keeps a lost direction from hiding that another has been won back. */
const WEAKEST = 1e-3;
const SWEEPS = 3;

/**
 * A home for an arm that came without one. At zero most arms are stretched out and singular, so the
 * joints are set in turn to the round angle that gives the most manipulability (Yoshikawa's product
 * of singular values), with the links high and none below the base.
 */
export function workingPose(description: ArmDescription): number[] {
  const arm = buildArm(description);
  const conditioning = new Conditioning(defaultTask(arm));
  const choices = arm.joints.map(roundPositions);
  let best = choices.map(([first]) => first);
  if (conditioning.update(best).clearance >= AMPLE_CLEARANCE) return best;

  let bestMerit = merit(arm, conditioning, best);
  for (let turn = 0; turn < SWEEPS * choices.length; turn++) {
    const joint = turn % choices.length;
    for (const position of choices[joint]) {
      const trial = best.map((old, i) => (i === joint ? position : old));
      const trialMerit = merit(arm, conditioning, trial);
      // Rounding must not choose between poses that are as good.
      if (trialMerit > bestMerit + 1e-6) [best, bestMerit] = [trial, trialMerit];
    }
  }
  return best;
}

/** The plainest comes first. */
function roundPositions({ type, min, max }: Joint): number[] {
  if (type === 'endless') return ROUND_ANGLES;
  const [middle, span] = [(min + max) / 2, max - min];
  const round = (type === 'prismatic' ? [0] : ROUND_ANGLES).filter(
    (position) => Math.abs(position - middle) <= (0.5 - ROOM) * span,
  );
  return round.length > 1 ? round : [...round, middle, middle - span / 4, middle + span / 4];
}

function merit(arm: Arm, conditioning: Conditioning, joints: number[]): number {
  const { svd, task, kinematics } = conditioning.update(joints);
  const strengths = svd.values.subarray(0, task.rank);
  const manipulability = strengths.reduce((sum, value) => sum + Math.log(value + WEAKEST), 0);
  const heights = [...linkPoses(arm, joints), kinematics.pose].map(
    ({ position }) => position[2] / task.size,
  );
  const meanHeight = heights.reduce((sum, height) => sum + height) / heights.length;
  return manipulability + 2 * meanHeight + 10 * Math.min(0, ...heights);
}
