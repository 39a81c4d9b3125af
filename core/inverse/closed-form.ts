import type { Pose } from '../math/pose';
import type { Numbers } from '../math/vector';

/** One of the ways in which an arm can meet a target, with no regard to limits or whole turns. */
export interface Branch {
  joints: number[];
  /** By how much these joints miss, in arm's lengths or radians. Zero if the branch reaches. */
  gap: number;
}

/** The inverse of a kind of arm, as formulas. */
export interface ClosedForm {
  /** False if the formulas only come close, as on a calibrated arm, and need refining. */
  readonly exact: boolean;
  /** Every branch, as near to the target as it gets. A joint that is free stays as in `near`. */
  branches(target: Pose, near: Numbers): Branch[];
  /** For each choice that makes a branch, about the sine of the angle from its singularity. */
  sides(joints: Numbers): number[];
  /** The branch in the operator's words. */
  name(joints: Numbers): string;
  /** What keeps a target out of reach and what to do, if there is more to say than that it is. */
  explainMiss?(target: Pose): string | null;
}

/** The triangle of two links and the line from their first joint to their tip. */
interface Triangle {
  /** The elbow's angle, from 0 to π. The other branch negates this and `lead`. */
  bend: number;
  /** The angle from the first link to that line. */
  lead: number;
  /** How much too far or too near the tip is. */
  gap: number;
}

/** The lengths may both be negative, as a UR's are. */
export function solveTriangle(first: number, second: number, span: number): Triangle {
  const longest = Math.abs(first + second);
  const shortest = Math.abs(first - second);
  // The law of cosines by half angles, which stays accurate when stretched and when folded.
  const slack = Math.max(0, (longest - span) * (longest + span));
  const opening = Math.max(0, (span - shortest) * (span + shortest));
  const sine = (2 * Math.sqrt(slack * opening)) / (slack + opening);
  const cosine = (opening - slack) / (slack + opening);
  return {
    bend: Math.atan2(sine, cosine),
    lead: Math.atan2(second * sine, first + second * cosine),
    gap: Math.max(0, span - longest, shortest - span),
  };
}
