import { buildArm } from '../arm/arm';
import { armDescriptionSchema, type ArmDescription } from '../arm/description';
import { InputError, parseInput } from '../input-error';
import { findWorkingPose } from '../singularity/working-pose';
import { Chain } from './chain';
import { passedOver, requireLikely } from './doubts';
import { childNamed, faultAt, listed, PlacedError, shown, type Element } from './element';
import { likeliestBase, likeliestTips, rigidTop } from './ends';
import { nameOf, type FileSource } from './file-source';
import { hasAxis } from './joint';
import { chainJoints } from './limits';
import { readShapes, type LinkShape } from './shapes';
import { ancestors, descendants, readTree, type Tree, type TreeLink } from './tree';
import { Arguments, UnclearArgument, type XacroArgument } from './xacro/arguments';
import { Documents } from './xacro/documents';
import { expandXacro, isXacro } from './xacro/expand';

const LONGEST_NAME = 60;
const MOST_WARNINGS = 20;

export interface UrdfOptions {
  base?: string;
  tip?: string;
  /** Values for a xacro's arguments. */
  args?: Readonly<Record<string, string>>;
}

export interface ImportedUrdf {
  description: ArmDescription;
  /** What was assumed or left out. Limits that are defaults are named by the description. */
  warnings: string[];
  base: string;
  tip: string;
  /** The links that can be the base for this tip, and those that can be a tip. */
  bases: string[];
  tips: string[];
  args: XacroArgument[];
  shapes: LinkShape[];
}

/** Its message names the file. With other arguments, a xacro might yet be read. */
export class RefusedUrdf extends InputError {
  constructor(
    message: string,
    /** Those that were met before it failed. */
    readonly args: XacroArgument[],
    readonly blamed?: XacroArgument,
  ) {
    super(message);
  }
}

/** Reads the URDF or xacro at `path` as an arm, or throws a `RefusedUrdf`. */
export function importUrdf(
  files: FileSource,
  path: string,
  options: UrdfOptions = {},
): ImportedUrdf {
  const args = new Arguments(options.args ?? {});
  try {
    return read(files, path, options, args);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error instanceof PlacedError ? error.message : `${path}: ${error.message}`;
    const blamed = error instanceof UnclearArgument ? error.argument : undefined;
    throw new RefusedUrdf(message, args.all, blamed);
  }
}

function read(
  files: FileSource,
  path: string,
  options: UrdfOptions,
  args: Arguments,
): ImportedUrdf {
  const warnings: string[] = [];
  const documents = new Documents(files, path, warnings);
  const robot = readRobot(documents.xml(path), documents, args, warnings);
  const tree = readTree(robot);
  const chain = chooseChain(tree, options, warnings);
  for (const { joint } of chain.steps) {
    requireLikely(joint);
    warnings.push(...passedOver(joint));
  }

  const { joints, unconfirmed } = chainJoints(chain, warnings);
  const name = armName(robot);
  const unposed = parseInput(armDescriptionSchema, {
    formatVersion: 1,
    id: name,
    name,
    family: 'generic',
    ...chain.geometry(),
    joints,
    home: joints.map(() => 0),
    ...(unconfirmed.length > 0 && { unconfirmed }),
  });
  return {
    description: { ...unposed, home: findWorkingPose(buildArm(unposed)) },
    warnings: [...new Set(warnings)].slice(0, MOST_WARNINGS),
    base: chain.base.name,
    tip: chain.tip.name,
    ...choices(tree, chain),
    args: args.all,
    shapes: readShapes(robot, chain, documents.packages),
  };
}

function readRobot(
  root: Element,
  documents: Documents,
  args: Arguments,
  warnings: string[],
): Element {
  const { robot, macros } = isXacro(root)
    ? expandXacro(root, documents, args, warnings)
    : { robot: root, macros: [] };
  if (robot.name !== 'robot' && macros.length === 0) {
    throw faultAt(robot, `It holds a <${robot.name}>, not a <robot>. Choose a URDF or xacro file.`);
  }
  if (!childNamed(robot, 'link')) {
    const cure =
      macros.length > 0
        ? `It only defines macros: choose the file that calls ${shown(macros[macros.length - 1])}.`
        : 'Choose the file that has its <link> and <joint> elements.';
    throw faultAt(robot, `The robot has no links. ${cure}`);
  }
  const leftOver = robot.children.find(({ name }) => name.startsWith('xacro:'));
  if (leftOver)
    warnings.push(`Line ${leftOver.line}: <${leftOver.name}> is not defined, and is passed over.`);
  // A misspelt argument would leave a default in force, and so perhaps another model.
  const [unused] = args.unused;
  if (unused === undefined) return robot;
  const known = args.all.map(({ name }) => name);
  const cure = known.length > 0 ? `Its arguments are ${listed(known)}.` : 'It takes none.';
  warnings.push(`The file has no argument ${shown(unused)}, so that changes nothing. ${cure}`);
  return robot;
}

function chooseChain(tree: Tree, options: UrdfOptions, warnings: string[]): Chain {
  const [base, tip] = [options.base, options.tip].map((name) =>
    name === undefined ? null : linkNamed(tree, name),
  );
  if (tip) return new Chain(tree, base ?? likeliestBase(tip), tip);

  const roots = tree.links.filter(({ above }) => above === null);
  // A base that carries nothing, as a UR's own frame, stands for the body that it is fixed to.
  const below = base && likeliestTips([base]);
  const tips = below?.length ? below : likeliestTips(base ? [rigidTop(base)] : roots);
  if (tips.length === 0) {
    throw new InputError(
      base
        ? `No arm starts at ${shown(base.name)}. Choose a base nearer the root, or a tip too.`
        : 'No arm was found. Give it a revolute, continuous or prismatic joint, or choose a tip.',
    );
  }
  const [chosen, ...others] = tips;
  if (others.length > 0) {
    warnings.push(
      `The chain to ${shown(chosen.name)} was chosen. For another as long, make the tip one of ` +
        `${listed(others.map(({ name }) => name))}.`,
    );
  }
  return new Chain(tree, base ?? likeliestBase(chosen), chosen);
}

function linkNamed({ links }: Tree, wanted: string): TreeLink {
  const link = links.find(({ name }) => name === wanted);
  if (link) return link;
  const names = links.map(({ name }) => name);
  const alike = names.filter((name) => name.toLowerCase().includes(wanted.toLowerCase()));
  const known = listed(alike.length > 0 ? alike : names);
  throw new InputError(`There is no link ${shown(wanted)}. Use one of ${known}.`);
}

function choices({ links }: Tree, { tip }: Chain): Pick<ImportedUrdf, 'bases' | 'tips'> {
  const carriers = new Set(ancestors(rigidTop(tip)).slice(1).map(rigidTop));
  const moved = new Set<TreeLink>();
  for (const link of links) {
    if (moved.has(link) || !link.above || !hasAxis(link.above.joint)) continue;
    for (const rider of descendants(link)) moved.add(rider);
  }
  const names = (some: Iterable<TreeLink>): string[] => Array.from(some, ({ name }) => name);
  return { bases: names(links.filter((link) => carriers.has(rigidTop(link)))), tips: names(moved) };
}

function armName({ attributes, path }: Element): string {
  const given =
    attributes.get('name')?.trim() || nameOf(path).replace(/(\.(urdf|xacro|xml))+$/i, '');
  return given.replace(/[\s\p{Cc}]+/gu, ' ').slice(0, LONGEST_NAME) || 'URDF arm';
}
