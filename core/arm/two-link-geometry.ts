import { composePoses, invertPose, type Pose } from '../math/pose';
import { hasMimicJoints, type Arm } from './arm';

/** An arm of two turning joints with parallel axes, such as the TLM, with its tool. */
export interface TwoLinkGeometry {
  /** The base frame, as seen from the first joint. The arm moves parallel to that joint's xy. */
  readonly base: Pose;
  /** The tool's z in the first joint's frame. */
  readonly height: number;
  /** From the first axis to the second, and from the second to the tool. */
  readonly upperArm: number;
  readonly forearm: number;
  /** The value of the first joint that points the upper arm along x. */
  readonly baseZero: number;
  /** The value of the second joint that stretches the arm. A tool off to one side shifts it. */
  readonly elbowZero: number;
}

/** Null unless the arm is built that way. */
export function twoLinkGeometry(arm: Arm): TwoLinkGeometry | null {
  if (arm.joints.length !== 2 || arm.joints.some(({ type }) => type === 'prismatic')) return null;
  if (hasMimicJoints(arm)) return null;
  const { position: elbow, rotation } = arm.links[1].origin;
  const tool = composePoses(arm.flange, arm.tool).position;
  const upperArm = Math.hypot(elbow[0], elbow[1]);
  const forearm = Math.hypot(tool[0], tool[1]);
  const parallel = rotation[8] > 0 && Math.hypot(rotation[2], rotation[5]) < 1e-9;
  if (!parallel || Math.min(upperArm, forearm) < 1e-6) return null;

  const upperArmHeading = Math.atan2(elbow[1], elbow[0]);
  const forearmHeading = Math.atan2(rotation[3], rotation[0]) + Math.atan2(tool[1], tool[0]);
  return {
    base: invertPose(arm.links[0].origin),
    height: elbow[2] + tool[2],
    upperArm,
    forearm,
    baseZero: -upperArmHeading,
    elbowZero: upperArmHeading - forearmHeading,
  };
}
