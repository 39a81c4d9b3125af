import { MAX_JOINTS, type ArmDescription } from '../arm/description';
import { InputError } from '../input-error';
import { composePoses, identityPose, invertPose, type Offset, type Pose } from '../math/pose';
import { identityRotation, rotationAbout, rotationToRollPitchYaw } from '../math/rotation';
import { clamp, norm, scale, unit, type Vector3 } from '../math/vector';
import { faultAt, shown } from './element';
import { hasAxis, type UrdfJoint } from './joint';
import { ancestors, type Tree, type TreeLink } from './tree';

/** Decimals that are kept: all but the noise of the arithmetic. */
const DECIMALS = 14;

/** A joint's value is `ratio` times its leader's, plus `offset`. Most joints lead themselves. */
export interface Gearing {
  joint: UrdfJoint;
  leader: UrdfJoint;
  ratio: number;
  offset: number;
}

/** A joint that is passed on the way from the base to the tip. */
interface Step {
  joint: UrdfJoint;
  /** The joint's child, and the link that the step arrives at. They differ on the way up. */
  child: TreeLink;
  to: TreeLink;
}

/** The way through a robot from one link to another. It may go up the tree before it goes down. */
export class Chain {
  readonly steps: Step[];
  /** The steps that move. */
  readonly moving: (Step & Gearing)[];
  /** The arm's joints: those that lead the moving ones, whether on the way or beside it. */
  readonly leaders: UrdfJoint[];
  /** The link on the way that is nearest the root. */
  readonly top: TreeLink;
  /** Each link in the robot's root, with the arm's joints at zero. */
  private readonly poses = new Map<TreeLink, Pose>();

  constructor(
    tree: Tree,
    readonly base: TreeLink,
    readonly tip: TreeLink,
  ) {
    const [up, down] = [ancestors(base), ancestors(tip)];
    const aboveTip = new Set(down);
    const top = up.find((link) => aboveTip.has(link));
    if (!top) throw this.refusal('No joints connect', 'Choose two links of one robot.');
    this.top = top;
    const stepsBelowTop = (links: TreeLink[], isUpward: boolean): Step[] =>
      links.slice(0, links.indexOf(top)).flatMap((child) => {
        const { above } = child;
        return above ? { joint: above.joint, child, to: isUpward ? above.link : child } : [];
      });
    this.steps = [...stepsBelowTop(up, true), ...stepsBelowTop(down, false).reverse()];

    const unfixed = this.steps.filter(({ joint }) => joint.type !== 'fixed');
    if (unfixed.length > MAX_JOINTS) {
      throw this.refusal(`More than ${MAX_JOINTS} joints move between`, 'Choose nearer links.');
    }
    const geared = unfixed.map((step) => ({ ...step, ...gearingOf(step.joint, tree) }));
    this.moving = geared.filter(({ leader, ratio }) => leader.type !== 'fixed' && ratio !== 0);
    if (this.moving.length === 0) {
      throw this.refusal('No joint moves between', 'Choose a tip further along the arm.');
    }
    // A leader that is on the way keeps its own place, even behind a joint that mimics it.
    const isOnTheWay = (leader: UrdfJoint): boolean => geared.some(({ joint }) => joint === leader);
    const placed = this.moving.filter(
      ({ joint, leader }) => joint === leader || !isOnTheWay(leader),
    );
    this.leaders = [...new Set(placed.map(({ leader }) => leader))];

    const offsets = new Map(geared.map(({ joint, offset }) => [joint, offset]));
    for (const link of tree.links) this.poses.set(link, this.place(link, offsets));
  }

  /** In the base frame, with the arm's joints at zero. */
  poseOf(link: TreeLink): Pose {
    return this.between(this.base, link);
  }

  geometry(): Pick<ArmDescription, 'chain' | 'flange'> {
    const { moving, leaders } = this;
    const isGeared = moving.some(({ joint, leader }) => joint !== leader);
    const frames = [this.base, ...moving.map(({ child }) => child)];
    const links = moving.map(({ joint, leader, ratio, child, to }, i) => {
      const slides = joint.type === 'prismatic';
      const drive = { name: joint.name, slides, joint: leaders.indexOf(leader), ratio };
      return {
        ...offsetOf(this.between(frames[i], child)),
        axis: tidied(scale(unit(joint.axis), to === child ? 1 : -1)),
        ...(isGeared && { drive }),
      };
    });
    const flange = offsetOf(this.between(frames[moving.length], this.tip));
    return { chain: { convention: 'origins', links }, flange };
  }

  private between(from: TreeLink, to: TreeLink): Pose {
    const [start, end] = [from, to].map((link) => this.poses.get(link) ?? identityPose());
    return composePoses(invertPose(start), end);
  }

  /** A joint that is not the arm's, such as a finger's, is held as near to zero as it goes. */
  private place({ above }: TreeLink, offsets: Map<UrdfJoint, number>): Pose {
    if (!above) return identityPose();
    const { joint, link } = above;
    const { lower = 0, upper = 0 } = joint.limit;
    const resting = joint.mimic?.offset ?? (lower < upper ? clamp(0, lower, upper) : 0);
    const motion = motionOf(joint, offsets.get(joint) ?? resting);
    return composePoses(this.poses.get(link) ?? identityPose(), joint.origin, motion);
  }

  private refusal(cause: string, cure: string): InputError {
    return new InputError(`${cause} ${shown(this.base.name)} and ${shown(this.tip.name)}. ${cure}`);
  }
}

/** Follows a mimic joint to the one that is driven. */
function gearingOf(joint: UrdfJoint, { joints }: Tree): Gearing {
  const passed = new Set([joint]);
  let [leader, ratio, offset] = [joint, 1, 0];
  while (leader.mimic) {
    const { mimic } = leader;
    const next = joints.get(mimic.joint);
    if (!next || passed.has(next)) {
      const cause = next ? 'so in the end itself' : 'which the robot does not have';
      throw faultAt(
        leader.element,
        `The joint ${shown(leader.name)} mimics ${shown(mimic.joint)}, ${cause}. ` +
          'Name a joint that is driven.',
      );
    }
    passed.add(next);
    [leader, ratio, offset] = [next, ratio * mimic.multiplier, offset + ratio * mimic.offset];
  }
  const free = [joint, leader].find((one) => one.type !== 'fixed' && !hasAxis(one));
  if (!free) return { joint, leader, ratio, offset };
  throw faultAt(
    free.element,
    `The joint ${shown(free.name)} is ${free.type}, which an arm cannot have. ` +
      `Choose a base beyond it, such as ${shown(free.child)}.`,
  );
}

function motionOf(joint: UrdfJoint, value: number): Pose {
  if (value === 0 || norm(joint.axis) === 0) return identityPose();
  const axis = unit(joint.axis);
  return joint.type === 'prismatic'
    ? { position: scale(axis, value), rotation: identityRotation() }
    : { position: [0, 0, 0], rotation: rotationAbout(axis, value) };
}

function offsetOf({ position, rotation }: Pose): Offset {
  return { xyz: tidied(position), rpy: tidied(rotationToRollPitchYaw(rotation, 10 ** -DECIMALS)) };
}

function tidied([x, y, z]: Vector3): Vector3 {
  // Adding zero turns −0 into 0.
  const tidy = (value: number): number => Number(value.toFixed(DECIMALS)) + 0;
  return [tidy(x), tidy(y), tidy(z)];
}
