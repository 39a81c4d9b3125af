import { builtInArm } from '../../core/arm/built-in';
import type { ArmDescription } from '../../core/arm/description';
import type { BusOffer, OpenBus } from '../../core/commissioning/messages';
import { PROFILE_HEADER, type JointMapping, type Profile } from '../../core/commissioning/profile';
import { firstMapping, rescaled } from '../../core/commissioning/revision';
import { jobArmDescription, type Job } from '../../core/job/job';
import { ownArm } from '../../core/job/own-arm';

/** A joint's figures as they are typed: null while one is missing or is no number. */
export interface JointDraft {
  /** The mapping that they change. Null until the joint has a drive. */
  base: JointMapping | null;
  countsPerTurn: number | null;
  gearing: number | null;
  /** Only for a prismatic joint. */
  lead?: number | null;
  direction: 1 | -1;
}

export interface Draft {
  name: string;
  arm: ArmDescription;
  joints: JointDraft[];
}

export function jointDraft(base: JointMapping): JointDraft {
  const { countsPerTurn, gearing, lead, direction } = base;
  return { base, countsPerTurn, gearing, lead, direction };
}

/** The connected arm's profile, or else a first guess for the bus that is probed. */
export function draftFor(open: OpenBus, offer: BusOffer | undefined, job: Job): Draft {
  const { profile, drives } = open;
  const arm = jobArmDescription(job);
  if (profile) return { name: profile.name, arm, joints: profile.joints.map(jointDraft) };
  const usual = offer?.usualArm && !ownArm(job) ? builtInArm(offer.usualArm) : arm;
  // A drive more than the arm has joints is its gripper. Six servos are not taken for a UR5e.
  const spare = drives.length - usual.joints.length;
  const jobFits = arm.joints.length === drives.length;
  return newDraft(open, spare !== 0 && spare !== 1 && jobFits ? arm : usual);
}

/** Drives are given to joints in their order. */
export function newDraft(open: OpenBus, arm: ArmDescription): Draft {
  const joints = arm.joints.map(({ type }, i) => ({
    ...draftOnDrive(open, i),
    ...(type === 'prismatic' && { lead: null }),
  }));
  return { name: arm.name, arm, joints };
}

/** What a drive does not say is left blank: a guess would pass for a fact. */
function draftOnDrive({ drives, addressCounts }: OpenBus, index: number): JointDraft {
  const drive = drives.at(index);
  if (!drive) return { base: null, countsPerTurn: null, gearing: null, direction: 1 };
  const counts = addressCounts?.at(addressCounts.length === 1 ? 0 : index) ?? null;
  const draft = jointDraft(firstMapping(drive, counts));
  if (counts !== null) return draft;
  return { ...draft, countsPerTurn: drive.countsPerTurn, gearing: drive.absolute ? 1 : null };
}

/** A drive takes its figures with it. If another joint had it, the two change places. */
export function withDrive(draft: Draft, open: OpenBus, joint: number, id: string): Draft {
  const other = draft.joints.findIndex(({ base }) => base?.drive === id);
  const index = open.drives.findIndex((drive) => drive.id === id);
  const { arm } = draft;
  const moved = (from: JointDraft, to: number): JointDraft => {
    const drive = open.drives.find((candidate) => candidate.id === from.base?.drive);
    // A mark is its joint's, so only a zero that the drive itself knows can go along.
    const base = drive ? firstMapping(drive) : null;
    return { ...from, base, lead: arm.joints[to].type === 'prismatic' ? null : undefined };
  };
  const joints = draft.joints.map((old, i) => {
    if (i === joint) return moved(other < 0 ? draftOnDrive(open, index) : draft.joints[other], i);
    return i === other ? moved(draft.joints[joint], i) : old;
  });
  return { ...draft, joints };
}

/** The profile, or what must be done first. */
export function finishDraft(draft: Draft, address: string): Profile | string {
  const { arm } = draft;
  const joints: JointMapping[] = [];
  for (const [i, { base, countsPerTurn, gearing, lead, direction }] of draft.joints.entries()) {
    const { name } = arm.joints[i];
    if (!base) return `Choose a drive for ${name}.`;
    if (countsPerTurn === null) return `Type the counts per turn of ${name}’s encoder.`;
    if (gearing === null) return `Type ${name}’s gearing: 1 if the encoder is on the joint.`;
    if (lead === null) return `Type how far ${name} slides per turn.`;
    joints.push(rescaled(base, { countsPerTurn, gearing, lead, direction }));
  }
  const name = draft.name.trim();
  if (name === '') return 'Give the profile a name.';
  return { ...PROFILE_HEADER, name, arm: arm.id, address, joints };
}
