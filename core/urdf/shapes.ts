import { composePoses, identityPose, type Pose } from '../math/pose';
import type { Vector3 } from '../math/vector';
import { Attributes } from './attributes';
import { MAX_SHAPES } from './bounds';
import type { Chain } from './chain';
import { childNamed, childrenNamed, faultAt, shown, type Element } from './element';
import { parentOf } from './file-source';
import type { Packages } from './packages';
import { descendants, type TreeLink } from './tree';

const ROLES = ['visual', 'collision'] as const;

/** In metres. Boxes and cylinders are centred on their frame, with a cylinder's axis along z. */
export type Geometry =
  | { kind: 'box'; size: Vector3 }
  | { kind: 'cylinder'; radius: number; length: number }
  | { kind: 'sphere'; radius: number }
  | {
      kind: 'mesh';
      /** As the file has it, for messages. */
      filename: string;
      /** In the file source, or null if it was not found there. */
      path: string | null;
      scale: Vector3;
    };

/** A `<visual>` or `<collision>` of a link that is on the chain, or rides on it. */
export interface LinkShape {
  role: (typeof ROLES)[number];
  linkName: string;
  /** How many joints move it, mimic joints included: 0 for the base. */
  link: number;
  /** In the base frame, with every joint at zero. */
  pose: Pose;
  /** Where its link hangs, and where others hang on it, in the same frame. */
  joints: Vector3[];
  geometry: Geometry;
  /** Red, green and blue, from 0 to 1. */
  colour?: Vector3;
}

export function readShapes(robot: Element, chain: Chain, packages: Packages): LinkShape[] {
  const palette = paletteOf(robot);
  const shapes: LinkShape[] = [];
  for (const [rider, link] of ridersOf(chain)) {
    const owner = `link ${shown(rider.name)}`;
    const joints = [rider, ...rider.children].map((one) => chain.poseOf(one).position);
    for (const role of ROLES) {
      for (const element of childrenNamed(rider.element, role)) {
        if (shapes.length === MAX_SHAPES) {
          throw faultAt(
            element,
            `The arm has more than ${MAX_SHAPES} shapes. Join them in meshes.`,
          );
        }
        const solid = childNamed(element, 'geometry')?.children.at(0);
        const geometry = solid && readGeometry(solid, owner, robot, packages);
        if (!geometry) continue;
        const origin = childNamed(element, 'origin');
        const inLink = origin ? new Attributes(origin, owner).pose() : identityPose();
        const material = childNamed(element, 'material');
        const colour = material && (colourOf(material) ?? palette.get(nameOf(material)));
        const pose = composePoses(chain.poseOf(rider), inLink);
        shapes.push({ role, linkName: rider.name, link, pose, joints, geometry, colour });
      }
    }
  }
  return shapes;
}

/** Each link that is drawn, and how many joints move it. Of the base, only what is fixed to it. */
function ridersOf({ base, steps, moving, top }: Chain): Map<TreeLink, number> {
  const riders = new Map([[base, 0]]);
  let count = 0;
  for (const { joint, to } of steps) {
    if (moving.at(count)?.joint === joint) count++;
    riders.set(to, count);
  }
  for (const link of descendants(top)) {
    const carrier = link.above ? riders.get(link.above.link) : undefined;
    if (riders.has(link) || carrier === undefined) continue;
    if (carrier > 0 || link.above?.joint.type === 'fixed') riders.set(link, carrier);
  }
  return riders;
}

function readGeometry(
  solid: Element,
  owner: string,
  robot: Element,
  packages: Packages,
): Geometry | null {
  const attributes = new Attributes(solid, owner);
  const size = (name: string): number => Math.abs(attributes.number(name) ?? 0);
  switch (solid.name) {
    case 'box':
      return { kind: 'box', size: attributes.vector('size') ?? [0, 0, 0] };
    case 'sphere':
      return { kind: 'sphere', radius: size('radius') };
    case 'cylinder':
      return { kind: 'cylinder', radius: size('radius'), length: size('length') };
    case 'capsule':
    case 'drake:capsule':
      // The cylinder round it.
      return {
        kind: 'cylinder',
        radius: size('radius'),
        length: size('length') + 2 * size('radius'),
      };
    case 'mesh': {
      const filename = solid.attributes.get('filename') ?? '';
      const path = packages.mesh(filename, [robot.path, solid.path].map(parentOf));
      return { kind: 'mesh', filename, path, scale: scaleOf(solid, attributes) };
    }
    default:
      return null;
  }
}

/** Some exporters write one factor for all three axes. */
function scaleOf(mesh: Element, attributes: Attributes): Vector3 {
  if (/\S\s+\S/.test(mesh.attributes.get('scale') ?? '')) {
    return attributes.vector('scale') ?? [1, 1, 1];
  }
  const factor = attributes.number('scale') ?? 1;
  return [factor, factor, factor];
}

/** A material may be given its colour at the top, or where it is first used. */
function paletteOf(robot: Element): Map<string, Vector3> {
  const visuals = childrenNamed(robot, 'link').flatMap((link) => childrenNamed(link, 'visual'));
  const palette = new Map<string, Vector3>();
  for (const material of [robot, ...visuals].flatMap((one) => childrenNamed(one, 'material'))) {
    const colour = colourOf(material);
    if (colour && !palette.has(nameOf(material))) palette.set(nameOf(material), colour);
  }
  return palette;
}

function nameOf(material: Element): string {
  return material.attributes.get('name') ?? '';
}

/** A colour that cannot be read is no reason to refuse an arm. */
function colourOf(material: Element): Vector3 | undefined {
  const words = childNamed(material, 'color')?.attributes.get('rgba')?.match(/\S+/g) ?? [];
  const [red, green, blue] = words.map(Number);
  const isColour = [red, green, blue].every((share) => share >= 0 && share <= 1);
  return isColour ? [red, green, blue] : undefined;
}
