import { buildArm, type JointLimits } from '../../../core/arm/arm';
import type { ArmDescription, UnconfirmedLimit } from '../../../core/arm/description';
import { fillLimits } from '../../../core/arm/dh/fill-limits';
import type { DhLink } from '../../../core/arm/ur-calibration';
import { errorMessage } from '../../../core/input-error';
import { withLimits } from '../../../core/job/arm-edits';
import type { Offset } from '../../../core/math/pose';
import { findWorkingPose } from '../../../core/singularity/working-pose';
import { isTyped, LIMIT_KEYS, limitOfKey, limitsOf, toOverrides } from '../../setup/limit-values';
import type { TypedLimits } from '../../setup/limit-values';

type DhConvention = Exclude<ArmDescription['chain']['convention'], 'origins'>;

/** A joint as it is typed: a figure is null while it is no number. */
export interface DhRow {
  name: string;
  /** One that turns is endless if its range is blank. */
  type: 'revolute' | 'prismatic';
  link: Record<keyof DhLink, number | null>;
  limits: TypedLimits;
  /** What stands in for the limits that were not given. */
  defaults: Partial<JointLimits>;
}

export interface DhDraft {
  name: string;
  convention: DhConvention;
  rows: DhRow[];
  flange?: Offset;
  /** Of an arm that is in use. The operator knows where its Home goes, so that is kept. */
  home?: number[];
}

export function newRow(name: string, type: DhRow['type']): DhRow {
  const limits = limitsOf(fillLimits([{ name, type }]).joints[0]);
  return { name, type, link: { a: 0, alpha: 0, d: 0, theta: 0 }, limits, defaults: limits };
}

export function emptyDraft(): DhDraft {
  return withAnotherRow({ name: 'My arm', convention: 'standard-dh', rows: [] });
}

export function withAnotherRow(draft: DhDraft): DhDraft {
  let number = draft.rows.length + 1;
  while (draft.rows.some(({ name }) => name === `Joint ${number}`)) number++;
  return { ...draft, rows: [...draft.rows, newRow(`Joint ${number}`, 'revolute')] };
}

/** Null unless the arm is given by a DH table. `limits` are those in force, if they are others. */
export function draftOf(arm: ArmDescription, limits?: readonly JointLimits[]): DhDraft | null {
  const { name, chain, joints, flange, unconfirmed = [] } = arm;
  if (chain.convention === 'origins') return null;
  const rows = joints.map((joint, i): DhRow => {
    const own = limitsOf(joint);
    const inForce = limits?.[i] ?? own;
    const guessed = LIMIT_KEYS.filter((key) =>
      unconfirmed.some((one) => one.joint === i && one.limit === limitOfKey(key)),
    );
    return {
      name: joint.name,
      type: joint.type === 'prismatic' ? 'prismatic' : 'revolute',
      link: chain.links[i],
      limits: inForce,
      // A limit that was only tried out in Setup is still to be confirmed.
      defaults: Object.fromEntries(guessed.map((key) => [key, inForce[key]])),
    };
  });
  return { name, convention: chain.convention, rows, flange };
}

export function isDefault({ limits, defaults }: DhRow, key: keyof JointLimits): boolean {
  return limits[key] === defaults[key];
}

function isLink(link: DhRow['link']): link is DhLink {
  return Object.values(link).every((value) => value !== null);
}

/** The arm, or what must be done first. */
export function finishDraft({
  name: typed,
  convention,
  rows,
  flange,
  home,
}: DhDraft): ArmDescription | string {
  const name = typed.trim();
  const names = rows.map((row) => row.name.trim());
  const links = rows.map(({ link }) => link);
  const limits = rows.map((row) => row.limits);
  if (name === '') return 'Give the arm a name.';
  if (names.includes('') || new Set(names).size < names.length) {
    return 'Give each joint a name of its own.';
  }
  if (!links.every(isLink)) return 'Correct the marked figure in the table.';
  if (!limits.every(isTyped)) return 'Correct the marked limit.';

  const unconfirmed = rows.flatMap((row, joint): UnconfirmedLimit[] => {
    const kinds = LIMIT_KEYS.filter((key) => isDefault(row, key)).map(limitOfKey);
    return Array.from(new Set(kinds), (limit) => ({ joint, limit }));
  });
  const { joints } = fillLimits(rows.map(({ type }, i) => ({ name: names[i], type })));
  const keepsHome = home?.length === rows.length;
  const arm: ArmDescription = {
    formatVersion: 1,
    id: name,
    name,
    family: 'generic',
    chain: { convention, links },
    ...(flange && { flange }),
    joints,
    home: keepsHome ? home : joints.map(() => 0),
    ...(unconfirmed.length > 0 && { unconfirmed }),
  };
  try {
    const limited = withLimits(arm, toOverrides(limits));
    return keepsHome ? limited : { ...limited, home: findWorkingPose(buildArm(limited)) };
  } catch (error) {
    return errorMessage(error);
  }
}
