import { linkRange, type Arm } from '../arm/arm';
import { linkPoses } from '../arm/kinematics';
import { composePoses, identityPose, invertPose, type Pose } from '../math/pose';
import { rotate } from '../math/rotation';
import { MILLIMETRE } from '../math/units';
import { add, norm, scale, subtract, type Vector3 } from '../math/vector';
import type { Capsule } from './shapes';

export const DEFAULT_TOOL_RADIUS = 12 * MILLIMETRE;
/** The radius of a fitted capsule, as a share of the arm's longest link. */
const FITTED_GIRTH = 0.25;
const SHORTEST_LINK = 0.1;

/** A capsule of the arm, in the frame of its link. Link 0 is the base. */
export interface BodyCapsule extends Capsule {
  link: number;
  /** "the forearm". */
  part: string;
  /** The parts nearer the base that it can run into. */
  canHit: readonly string[];
}

/** The room that an arm and its tool take up. */
export function bodyOf(arm: Arm): BodyCapsule[] {
  const own = arm.parts ? described(arm, arm.parts) : fitted(arm);
  const link = arm.links.length;
  const flange = arm.flange.position;
  const toTip = subtract(composePoses(arm.flange, arm.tool).position, flange);
  if (norm(toTip) === 0) return own;

  // Its round end stops at the tool point, so that the tool can work right up to a zone.
  const radius = arm.toolRadius ?? DEFAULT_TOOL_RADIUS;
  const to = add(flange, scale(toTip, Math.max(0, 1 - radius / norm(toTip))));
  const canHit = arm.parts?.filter((part) => part.link < link - 1).map(({ name }) => name) ?? [];
  return [...own, { from: flange, to, radius, link, part: 'the tool', canHit }];
}

function described(arm: Arm, parts: NonNullable<Arm['parts']>): BodyCapsule[] {
  const atZero = [identityPose(), ...linkPoses(arm, new Float64Array(arm.joints.length))];
  return parts.flatMap(({ name, link, capsules, canHit = [] }) => {
    const baseInLink = invertPose(atZero[link]);
    return capsules.map((capsule) => ({ ...moved(capsule, baseInLink), link, part: name, canHit }));
  });
}

export function moved({ from, to, radius }: Capsule, { position, rotation }: Pose): Capsule {
  const place = (point: Vector3): Vector3 => add(position, rotate(rotation, point));
  return { from: place(from), to: place(to), radius };
}

/**
 * For an arm of unknown shape: a thick capsule from each joint to the next, and along each slide.
 * They would touch in ordinary poses, so they are kept out of zones but not of each other.
 */
function fitted(arm: Arm): BodyCapsule[] {
  const { links, flange } = arm;
  const ends = [...links.slice(1).map(({ origin }) => origin), flange];
  const longest = Math.max(SHORTEST_LINK, ...ends.map(({ position }) => norm(position)));
  return links.flatMap(({ name }, i) => {
    const capsule = (from: Vector3, to: Vector3): BodyCapsule => ({
      from,
      to,
      radius: FITTED_GIRTH * longest,
      link: i + 1,
      part: `the link after ${name}`,
      canHit: [],
    });
    const beam = capsule([0, 0, 0], ends[i].position);
    const next = links.at(i + 1);
    if (!next?.slides) return [beam];
    const [min, max] = linkRange(arm, next);
    if (!Number.isFinite(max - min)) return [beam];
    const [from, to] = [Math.min(0, min), Math.max(0, max)].map((travel) =>
      add(ends[i].position, rotate(ends[i].rotation, [0, 0, travel])),
    );
    return [beam, capsule(from, to)];
  });
}
