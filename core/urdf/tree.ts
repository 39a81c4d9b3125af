import { MAX_LINKS } from './bounds';
import { childrenNamed, faultAt, listed, requiredAttribute, shown, type Element } from './element';
import { readJoint, type UrdfJoint } from './joint';

export interface TreeLink {
  readonly name: string;
  readonly element: Element;
  /** Null at a root. */
  above: { link: TreeLink; joint: UrdfJoint } | null;
  readonly children: TreeLink[];
}

/** The links of a whole robot, and the joints between them. */
export interface Tree {
  /** In the file's order, except that each comes after its parent and before its parent's next. */
  readonly links: readonly TreeLink[];
  readonly joints: ReadonlyMap<string, UrdfJoint>;
}

export function readTree(robot: Element): Tree {
  const links = byName(childrenNamed(robot, 'link'), (element): TreeLink => {
    const name = requiredAttribute(element, 'name');
    return { name, element, above: null, children: [] };
  });
  const joints = byName(childrenNamed(robot, 'joint'), readJoint);
  for (const joint of joints.values()) attach(joint, links);

  const roots = [...links.values()].filter(({ above }) => above === null);
  const ordered = roots.flatMap(descendants);
  const reached = new Set(ordered);
  const adrift = [...links.values()].find((link) => !reached.has(link));
  if (adrift) throw loopAbove(adrift);
  return { links: ordered, joints };
}

/** A link and all that hang on it, each after its parent. */
export function descendants(top: TreeLink): TreeLink[] {
  const found: TreeLink[] = [];
  const pending = [top];
  for (let link = pending.pop(); link; link = pending.pop()) {
    found.push(link);
    pending.push(...[...link.children].reverse());
  }
  return found;
}

/** A link, its parent, and so on to the root. */
export function ancestors(link: TreeLink): TreeLink[] {
  const found = [link];
  for (let { above } = link; above; above = above.link.above) found.push(above.link);
  return found;
}

function byName<Item>(elements: Element[], read: (element: Element) => Item): Map<string, Item> {
  const items = new Map<string, Item>();
  for (const element of elements) {
    const name = requiredAttribute(element, 'name');
    const kind = element.name;
    if (name.trim() === '') throw faultAt(element, `This ${kind}’s name is empty. Give it one.`);
    if (items.has(name)) {
      throw faultAt(element, `There is a second ${kind} ${shown(name)}. Rename or remove it.`);
    }
    if (items.size === MAX_LINKS) {
      throw faultAt(element, `There are more than ${MAX_LINKS} ${kind}s. Keep only the arm’s.`);
    }
    items.set(name, read(element));
  }
  return items;
}

function attach(joint: UrdfJoint, links: Map<string, TreeLink>): void {
  const [parent, child] = [joint.parent, joint.child].map((name) => {
    const link = links.get(name);
    if (link) return link;
    throw faultAt(
      joint.element,
      `The joint ${shown(joint.name)} names the link ${shown(name)}, which the robot does not ` +
        'have. Correct the name, or add that <link>.',
    );
  });
  if (child.above) {
    throw faultAt(
      joint.element,
      `The link ${shown(child.name)} is the child of both ${shown(child.above.joint.name)} and ` +
        `${shown(joint.name)}, which closes a loop. Remove one of them.`,
    );
  }
  child.above = { link: parent, joint };
  parent.children.push(child);
}

/** A link that no root leads to hangs on a loop. */
function loopAbove(start: TreeLink): Error {
  const passed = new Set<TreeLink>();
  let link = start;
  for (; link.above && !passed.has(link); link = link.above.link) passed.add(link);
  const names = [...passed].map(({ name }) => name);
  return faultAt(
    link.above?.joint.element ?? link.element,
    `The joints form a loop through ${listed(names.slice(names.indexOf(link.name)))}. ` +
      'Remove one, so that the links form a tree.',
  );
}
