import { identityPose, type Pose } from '../math/pose';
import type { Vector3 } from '../math/vector';
import { Attributes } from './attributes';
import { childNamed, faultAt, requiredAttribute, shown, type Element } from './element';

const TYPES = ['revolute', 'continuous', 'prismatic', 'fixed', 'floating', 'planar'] as const;

/** A `<joint>` as the file has it. Whether its figures are likely matters only on the arm's chain. */
export interface UrdfJoint {
  readonly name: string;
  readonly type: (typeof TYPES)[number];
  readonly parent: string;
  readonly child: string;
  /** The child link in the parent link, with the joint at zero. */
  readonly origin: Pose;
  /** In the child link, and of any length. */
  readonly axis: Vector3;
  readonly limit: { lower?: number; upper?: number; velocity?: number; acceleration?: number };
  readonly mimic?: { joint: string; multiplier: number; offset: number };
  readonly element: Element;
}

export function readJoint(element: Element): UrdfJoint {
  const name = requiredAttribute(element, 'name');
  const given = requiredAttribute(element, 'type');
  const type = TYPES.find((one) => one === given.trim());
  if (!type) {
    throw faultAt(
      element,
      `The joint ${shown(name)} has the type ${shown(given)}. ` +
        'Use revolute, continuous, prismatic or fixed.',
    );
  }
  const linkAt = (end: string): string => {
    const named = childNamed(element, end);
    if (named) return requiredAttribute(named, 'link');
    throw faultAt(element, `The joint ${shown(name)} has no ${end}. Add <${end} link="…"/> to it.`);
  };
  // Exporters leave anything in the parts of a fixed joint that mean nothing.
  const ofMotion = (part: string): Attributes | undefined =>
    type === 'fixed' ? undefined : partOf({ name, element }, part);
  const limit = ofMotion('limit');
  const mimic = type === 'fixed' ? undefined : childNamed(element, 'mimic');
  const accelerations = ['acceleration', 'deceleration', 'drake:acceleration']
    .map((key) => limit?.limit(key) ?? 0)
    .filter((value) => value > 0);
  return {
    name,
    type,
    parent: linkAt('parent'),
    child: linkAt('child'),
    origin: partOf({ name, element }, 'origin')?.pose() ?? identityPose(),
    axis: ofMotion('axis')?.vector('xyz') ?? [1, 0, 0],
    limit: {
      lower: limit?.limit('lower'),
      upper: limit?.limit('upper'),
      velocity: limit?.limit('velocity'),
      acceleration: accelerations.length > 0 ? Math.min(...accelerations) : undefined,
    },
    mimic: mimic && {
      joint: requiredAttribute(mimic, 'joint'),
      multiplier: ofMotion('mimic')?.number('multiplier') ?? 1,
      offset: ofMotion('mimic')?.number('offset') ?? 0,
    },
    element,
  };
}

/** The attributes of a joint's `<origin>`, `<axis>` or `<limit>`. ROS takes the first of each. */
export function partOf(
  { name, element }: Pick<UrdfJoint, 'name' | 'element'>,
  part: string,
): Attributes | undefined {
  const found = childNamed(element, part);
  return found && new Attributes(found, `joint ${shown(name)}`);
}

/** True for a joint that turns or slides. */
export function hasAxis({ type }: UrdfJoint): boolean {
  return type === 'revolute' || type === 'continuous' || type === 'prismatic';
}
