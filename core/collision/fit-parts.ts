import { buildArm, type Arm } from '../arm/arm';
import type { ArmDescription, PartDescription } from '../arm/description';
import { linkPoses } from '../arm/kinematics';
import { composePoses, identityPose, invertPose, type Pose } from '../math/pose';
import { seededRandom } from '../math/random';
import { MILLIMETRE } from '../math/units';
import type { Numbers } from '../math/vector';
import type { Mesh } from '../mesh/mesh';
import { bodyOf, moved } from './body';
import { capsuleToCapsule } from './distance';
import { fitCapsules } from './fit-capsules';
import { newGap } from './shapes';

const SAMPLE_POSES = 200;
/** Parts that are nearer than this at home would stop the first jog. */
const ROOM_AT_HOME = 5 * MILLIMETRE;
/** Capsules that overlap in more of all poses than this are too fat to tell when their links do. */
const MOST_OVERLAPS = 0.4;

/** In the base frame, with every joint at zero. It is not whole if some of its files are missing. */
export type LinkSurface = { mesh: Mesh; isWhole: boolean } | null;

/**
 * The room that an arm takes up, from the surface of its base and then of each link. A link that is
 * not wholly known also gets the thick capsule of an arm of unknown shape. Yields the share done.
 */
export function* fitParts(
  description: ArmDescription,
  surfaces: readonly LinkSurface[],
): Generator<number, PartDescription[] | undefined, void> {
  if (surfaces.every((surface) => surface === null)) return undefined;
  const arm = buildArm({ ...description, parts: undefined });
  const atZero = framesAt(arm, new Float64Array(arm.joints.length));
  const unknown = bodyOf(arm);
  const parts: PartDescription[] = [];
  for (const [link, surface] of surfaces.entries()) {
    yield link / surfaces.length;
    const guessed = unknown.filter((one) => one.link === link);
    const capsules = [
      ...(surface ? fitCapsules(surface.mesh) : []),
      ...(surface?.isWhole ? [] : guessed.map((one) => moved(one, atZero[link]))),
    ];
    if (capsules.length > 0)
      parts.push({ name: guessed.at(0)?.part ?? 'the base', link, capsules });
  }

  const placer = (joints: Numbers): Pose[] =>
    framesAt(arm, joints).map((frame, link) => composePoses(frame, invertPose(atZero[link])));
  const home = placer(arm.home);
  const samples = samplePoses(arm).map(placer);
  const canMeet = (part: PartDescription, other: PartDescription): boolean => {
    // Neighbours overlap at the joint between them, whose limits keep them apart.
    if (other.link >= part.link - 1) return false;
    if (!surfaces[part.link]?.isWhole || !surfaces[other.link]?.isWhole) return false;
    if (gapBetween(part, other, home) < ROOM_AT_HOME) return false;
    const overlaps = samples.filter((shifts) => gapBetween(part, other, shifts) < 0);
    return overlaps.length <= MOST_OVERLAPS * SAMPLE_POSES;
  };
  return parts.map((part) => {
    const canHit = parts.filter((other) => canMeet(part, other)).map(({ name }) => name);
    return canHit.length > 0 ? { ...part, canHit } : part;
  });
}

function framesAt(arm: Arm, joints: Numbers): Pose[] {
  return [identityPose(), ...linkPoses(arm, joints)];
}

function samplePoses({ joints }: Arm): number[][] {
  const random = seededRandom(1);
  return Array.from({ length: SAMPLE_POSES }, () =>
    joints.map(({ min, max }) =>
      Number.isFinite(max - min) ? min + random() * (max - min) : 2 * Math.PI * random(),
    ),
  );
}

/** `shifts` takes each link from where it is with every joint at zero. */
function gapBetween(part: PartDescription, other: PartDescription, shifts: Pose[]): number {
  const [mine, theirs] = [part, other].map(({ link, capsules }) =>
    capsules.map((capsule) => moved(capsule, shifts[link])),
  );
  const gap = newGap();
  return Math.min(...mine.flatMap((one) => theirs.map((two) => capsuleToCapsule(one, two, gap))));
}
