import type { KeepOut } from '../collision/keep-out';
import { InputError } from '../input-error';
import {
  composePoses,
  identityPose,
  invertPose,
  poseFromOffset,
  type Offset,
  type Pose,
} from '../math/pose';
import { rotationFromVector, turnBetweenDirections } from '../math/rotation';
import { DEGREE, MILLIMETRE } from '../math/units';
import { unit } from '../math/vector';
import { driveOf, type ArmDescription, type Drive, type LimitOverrides } from './description';

/** In radians, or in metres for a prismatic joint. An endless joint's range is ±Infinity. */
export interface JointLimits {
  readonly min: number;
  readonly max: number;
  readonly maxSpeed: number;
  readonly maxAcceleration: number;
}

export interface Joint extends JointLimits {
  readonly name: string;
  readonly type: 'revolute' | 'endless' | 'prismatic';
  /** Whether a whole turn of it leaves the arm as it was. A geared mimic joint undoes that. */
  readonly periodic: boolean;
}

export interface Link extends Readonly<Drive> {
  /** Its frame in the link before it. It turns about, or slides along, that frame's z. */
  readonly origin: Pose;
}

/** A serial chain with its tool, ready to compute with. */
export interface Arm {
  readonly id: string;
  readonly name: string;
  readonly family: ArmDescription['family'];
  readonly joints: readonly Joint[];
  /** The moving links, from the base outward: one for each joint, and one for each mimic joint. */
  readonly links: readonly Link[];
  /** The flange in the last link's frame. */
  readonly flange: Pose;
  /** The tool point in the flange's frame. */
  readonly tool: Pose;
  readonly home: readonly number[];
  /** In m/s; Infinity if the arm has no cap of its own. */
  readonly maxToolSpeed: number;
  readonly parts?: ArmDescription['parts'];
  /** Of the capsule from the flange to the tool point, in metres. */
  readonly toolRadius?: number;
  /** What every path of this arm ends short of, besides its limits. */
  readonly keepOut?: KeepOut;
}

export interface ArmOptions {
  tool?: Offset;
  limits?: LimitOverrides;
  toolRadius?: number;
  keepOut?: KeepOut;
}

export function buildArm(description: ArmDescription, options: ArmOptions = {}): Arm {
  const split = splitLinks(description.chain);
  const links = description.chain.links.map((link, i): Link => ({
    origin: i === 0 ? split[0].before : composePoses(split[i - 1].after, split[i].before),
    ...(driveOf(link) ?? directDrive(description, i)),
  }));
  const limits = resolveLimits(description, options.limits ?? {});
  const joints = description.joints.map(({ name, type }, i): Joint => {
    const bounded = Number.isFinite(limits[i].min) || Number.isFinite(limits[i].max);
    const turningType = bounded ? 'revolute' : 'endless';
    return {
      name,
      type: type === 'prismatic' ? type : turningType,
      periodic: type !== 'prismatic' && links.every((link) => link.joint !== i || turnsWhole(link)),
      ...limits[i],
    };
  });
  const flangeOffset = description.flange ? poseFromOffset(description.flange) : identityPose();
  return {
    id: description.id,
    name: description.name,
    family: description.family,
    joints,
    links,
    flange: composePoses(split[split.length - 1].after, flangeOffset),
    tool: options.tool ? poseFromOffset(options.tool) : identityPose(),
    home: description.home,
    maxToolSpeed: description.maxToolSpeed ?? Infinity,
    parts: description.parts,
    toolRadius: options.toolRadius,
    keepOut: options.keepOut,
  };
}

function directDrive({ joints }: ArmDescription, joint: number): Drive {
  return { name: joints[joint].name, slides: joints[joint].type === 'prismatic', joint, ratio: 1 };
}

function turnsWhole({ slides, ratio }: Link): boolean {
  return !slides && Number.isInteger(ratio);
}

/** If so, a joint's column of the Jacobian is not that of one axis, as the formulas for it assume. */
export function hasMimicJoints({ links, joints }: Arm): boolean {
  return links.some(
    ({ joint, ratio, slides }, i) =>
      joint !== i || ratio !== 1 || slides !== (joints[joint].type === 'prismatic'),
  );
}

/** How far a link turns or slides within its joint's limits, the lower end first. */
export function linkRange({ joints }: Arm, { joint, ratio }: Link): [number, number] {
  const ends = [ratio * joints[joint].min, ratio * joints[joint].max];
  return [Math.min(...ends), Math.max(...ends)];
}

/** The unit in which people read this joint's position: a degree or a millimetre. */
export function displayUnit(joint: Pick<Joint, 'type'>): number {
  return joint.type === 'prismatic' ? MILLIMETRE : DEGREE;
}

/** A joint position or distance for a message: "12.5°" or "40 mm". */
export function formatJointValue(joint: Pick<Joint, 'type'>, value: number): string {
  const rounded = Number((value / displayUnit(joint)).toFixed(1));
  return `${String(rounded).replace('-', '−')}${joint.type === 'prismatic' ? ' mm' : '°'}`;
}

export function requireJointCount(arm: Arm, values: { length: number }, place: string): void {
  if (values.length === arm.joints.length) return;
  throw new InputError(
    `${place} has ${values.length} values, but the ${arm.name} has ${arm.joints.length} joints. ` +
      'Give one value per joint.',
  );
}

/** Whatever the convention, a link is a fixed pose, the joint's motion along z, and another. */
interface SplitLink {
  before: Pose;
  after: Pose;
}

function splitLinks(chain: ArmDescription['chain']): SplitLink[] {
  if (chain.convention === 'origins') {
    return chain.links.map((link) => {
      const turn = turnBetweenDirections([0, 0, 1], unit(link.axis ?? [0, 0, 1]));
      const toAxis: Pose = { position: [0, 0, 0], rotation: rotationFromVector(turn) };
      return { before: composePoses(poseFromOffset(link), toAxis), after: invertPose(toAxis) };
    });
  }
  return chain.links.map(({ a, alpha, d, theta }) => {
    const alongZ = poseFromOffset({ xyz: [0, 0, d], rpy: [0, 0, theta] });
    const alongX = poseFromOffset({ xyz: [a, 0, 0], rpy: [alpha, 0, 0] });
    return chain.convention === 'standard-dh'
      ? { before: identityPose(), after: composePoses(alongZ, alongX) }
      : { before: composePoses(alongX, alongZ), after: identityPose() };
  });
}

function resolveLimits(description: ArmDescription, overrides: LimitOverrides): JointLimits[] {
  const count = description.joints.length;
  for (const [key, values] of Object.entries(overrides)) {
    if (values === undefined || values.length === count) continue;
    throw new InputError(
      `limits.${key} has ${values.length} values, but the ${description.name} has ${count} ` +
        'joints. Give one value per joint.',
    );
  }
  return description.joints.map((joint, i) => {
    const min = (overrides.min ? overrides.min[i] : joint.min) ?? -Infinity;
    const max = (overrides.max ? overrides.max[i] : joint.max) ?? Infinity;
    if (min >= max) {
      throw new InputError(
        `limits: ${joint.name} would run from ${formatJointValue(joint, min)} to ` +
          `${formatJointValue(joint, max)}. Put its min below its max.`,
      );
    }
    return {
      min,
      max,
      maxSpeed: overrides.maxSpeed?.[i] ?? joint.maxSpeed,
      maxAcceleration: overrides.maxAcceleration?.[i] ?? joint.maxAcceleration,
    };
  });
}
