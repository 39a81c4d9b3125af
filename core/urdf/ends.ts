import { hasAxis, type UrdfJoint } from './joint';
import { ancestors, type TreeLink } from './tree';

// URDF does not say where an arm starts and ends. These go by the tree's shape and by the usual
// names, and what they choose is always shown.

const OFF_ARM_JOINT =
  /finger|thumb|knuckle|jaw|claw|wheel|caster|gripper(?!.*(roll|rot|yaw|pitch))/i;
const OFF_ARM_LINK = /finger|thumb|knuckle|wheel|caster|(moving|left|right)_?jaw/i;
/** The most joints that a finger has. */
const LONGEST_FINGER = 5;
/** After this many joints, what moves beyond a link that is named as a tip is a tool. */
const WHOLE_ARM = 6;
/** The likeliest first. `tool0` is ROS-Industrial's name for a controller's bare flange. */
const TIP_NAMES = [
  /tool_?0$/i,
  /tcp/i,
  /end_?effector|(^|[_/])ee?f?([_/]|$)/i,
  /(tool|gripper|grasp)_?(frame|point|cent)|(^|[_/])(tool|tip)(_link)?$/i,
  /flange/i,
];
const NO_TIP = /camera|optical|sensor|imu|accel|laser|lidar|_sc$|finger|cover/i;

/** The highest link that is rigid with this one. */
export function rigidTop(link: TreeLink): TreeLink {
  let top = link;
  while (top.above?.joint.type === 'fixed') top = top.above.link;
  return top;
}

/** The tips of the longest arms below these links, in the file's order. A hand counts as rigid. */
export function likeliestTips(tops: readonly TreeLink[]): TreeLink[] {
  const tips = furthestTips(tops, isOffArm);
  // The robot may be nothing but a finger.
  return tips.length > 0 ? tips : furthestTips(tops, () => false);
}

function furthestTips(
  tops: readonly TreeLink[],
  isLeftOut: (joint: UrdfJoint) => boolean,
): TreeLink[] {
  // Each rigid body by its highest link, with the driven joints above it. Parents come first.
  const depths = new Map(tops.map((top) => [top, 0]));
  const onward = (body: TreeLink): TreeLink[] =>
    nextBodies(body).filter(({ above }) => above && !isLeftOut(above.joint));
  for (const [body, depth] of depths) {
    for (const next of onward(body)) {
      const joint = next.above?.joint;
      depths.set(next, joint && hasAxis(joint) ? depth + (joint.mimic ? 0 : 1) : 0);
    }
  }

  // The bodies in which the longest arms through each body end.
  const ends = new Map<TreeLink, TreeLink[]>();
  const depthOf = (some: TreeLink[]): number => depths.get(some[0]) ?? 0;
  for (const [body, depth] of [...depths].reverse()) {
    const branches = onward(body).map((next) => ends.get(next) ?? [next]);
    const deepest = Math.max(...branches.map(depthOf));
    const longest = branches.filter((branch) => depthOf(branch) === deepest);
    const length = deepest - depth;
    const isHand = longest.length > 1 && length <= Math.min(LONGEST_FINGER, depth - 1);
    const holdsTool = depth >= WHOLE_ARM && length > 0 && rigidBody(body).some(isNamedAsTip);
    ends.set(body, longest.length === 0 || isHand || holdsTool ? [body] : longest.flat());
  }

  const arms = tops.flatMap((top) => ends.get(top) ?? []);
  const deepest = Math.max(...arms.map((arm) => depthOf([arm])));
  if (deepest === 0) return [];
  const tips = arms.filter((arm) => depthOf([arm]) === deepest).map(tipOf);
  const named = tips.filter(isNamedAsTip);
  return named.length > 0 ? named : tips;
}

/** A link of the body that the joints above `tip` stand on. */
export function likeliestBase(tip: TreeLink): TreeLink {
  let mount = tip;
  for (const { above } of ancestors(tip)) {
    if (!above || above.joint.type === 'fixed') continue;
    if (!hasAxis(above.joint)) break;
    mount = above.link;
  }
  const top = rigidTop(mount);
  const toRoot = ancestors(mount);
  const upward = toRoot.slice(0, toRoot.indexOf(top) + 1);
  const baseLink = upward.find(({ name }) => name.endsWith('base_link'));
  // By ROS-Industrial's rule, "base" is the frame in which the arm's own controller gives poses.
  const controllers = baseLink?.name.replace(/_link$/, '') ?? 'base';
  return rigidBody(top).find(({ name }) => name === controllers) ?? baseLink ?? top;
}

function isNamedAsTip({ name }: TreeLink): boolean {
  return TIP_NAMES.some((pattern) => pattern.test(name));
}

/** A link and those below it that are fixed to it. */
function rigidBody(top: TreeLink): TreeLink[] {
  const body = [top];
  for (const { children } of body) {
    body.push(...children.filter(({ above }) => above?.joint.type === 'fixed'));
  }
  return body;
}

function nextBodies(top: TreeLink): TreeLink[] {
  return rigidBody(top)
    .flatMap(({ children }) => children)
    .filter(({ above }) => above?.joint.type !== 'fixed');
}

function isOffArm({ name, child }: UrdfJoint): boolean {
  return OFF_ARM_JOINT.test(name) || OFF_ARM_LINK.test(child);
}

/** The link that is named as a tip, or else the last before the body branches. */
function tipOf(top: TreeLink): TreeLink {
  const links = rigidBody(top).filter(({ name }) => !NO_TIP.test(name));
  for (const pattern of TIP_NAMES) {
    const named = links.filter(({ name }) => pattern.test(name)).at(-1);
    if (named) return named;
  }
  for (let tip = top; ;) {
    const next = tip.children.filter((child) => links.includes(child));
    if (next.length !== 1) return tip;
    tip = next[0];
  }
}
