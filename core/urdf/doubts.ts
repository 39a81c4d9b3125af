import { FULL_TURN } from '../math/units';
import { norm } from '../math/vector';
import { childNamed, childrenNamed, faultAt, shown, type Element } from './element';
import { hasAxis, partOf, type UrdfJoint } from './joint';

/** In metres. A longer link is in millimetres, and a larger angle in degrees. */
const LONGEST_LINK = 50;
const LARGEST_ANGLE = 2.01 * FULL_TURN;
/** Of a mimic joint to its leader. */
const LARGEST_RATIO = 1e4;

/** The parts of a joint that decide where the arm is, and the attributes that each may have. */
const PLACING: Record<string, string[]> = {
  origin: ['xyz', 'rpy', 'quat_xyzw'],
  axis: ['xyz'],
  mimic: ['joint', 'multiplier', 'offset'],
};
const OTHER_PARTS = ['parent', 'child', 'limit', 'dynamics', 'calibration', 'safety_controller'];

/** Throws if a joint on the arm's chain has figures that cannot be meant. */
export function requireLikely(joint: UrdfJoint): void {
  const refuse = (part: string, name: string, problem: string): never => {
    throw partOf(joint, part)?.fault(name, problem) ?? faultAt(joint.element, problem);
  };
  if (norm(joint.origin.position) > LONGEST_LINK) {
    refuse('origin', 'xyz', `is over ${LONGEST_LINK} m long. Write it in metres, not millimetres.`);
  }
  const angles = partOf(joint, 'origin')?.vector('rpy') ?? [];
  if (angles.some((angle) => Math.abs(angle) > LARGEST_ANGLE)) {
    refuse('origin', 'rpy', 'is over two turns. Write it in radians, not degrees.');
  }
  const length = norm(joint.axis);
  if (hasAxis(joint) && !(length > 0 && Number.isFinite(length))) {
    refuse('axis', 'xyz', 'has no direction. Give one such as "0 0 1".');
  }
  const { multiplier = 1, offset = 0 } = joint.mimic ?? {};
  if (Math.abs(multiplier) > LARGEST_RATIO) {
    refuse('mimic', 'multiplier', `is over ${LARGEST_RATIO}. Correct it.`);
  }
  if (Math.abs(offset) > LARGEST_ANGLE) {
    refuse('mimic', 'offset', 'is too large. Write it in radians or metres.');
  }
}

/** What ROS passes over in silence, though it may be a slip that moves the arm elsewhere. */
export function passedOver({ name, type, element }: UrdfJoint): string[] {
  const warning = (at: Element, what: string): string =>
    `Line ${at.line}: in the joint ${shown(name)}, ${what} is passed over, as in ROS. ` +
    'Correct it if it was meant.';
  const placing = Object.entries(PLACING).filter(([part]) => type !== 'fixed' || part === 'origin');
  const strays = element.children
    .filter((child) => !Object.hasOwn(PLACING, child.name) && !OTHER_PARTS.includes(child.name))
    .filter((child) => child.attributes.has('xyz') || child.attributes.has('rpy'));
  return [
    ...strays.map((child) => warning(child, `<${child.name}>`)),
    ...placing.flatMap(([part, known]) => {
      const first = childNamed(element, part);
      if (!first) return [];
      const unknown = [...first.attributes.keys()].filter((key) => !known.includes(key));
      const repeats = childrenNamed(element, part).slice(1, 2);
      return [
        ...unknown.map((key) => warning(first, `${shown(key)} of <${part}>`)),
        ...repeats.map((second) => warning(second, `a second <${part}>`)),
      ];
    }),
  ];
}
