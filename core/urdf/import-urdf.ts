import type { ArmDescription } from '../arm/description';
import { InputError } from '../input-error';
import type { Pose } from '../math/pose';
import type { Vector3 } from '../math/vector';
import type { FileSource } from './file-source';

export interface UrdfOptions {
  base?: string;
  tip?: string;
  /** Values for a xacro's arguments. */
  args?: Readonly<Record<string, string>>;
}

/** In metres. Boxes and cylinders are centred on their frame, with a cylinder's axis along z. */
export type Geometry =
  | { kind: 'box'; size: Vector3 }
  | { kind: 'cylinder'; radius: number; length: number }
  | { kind: 'sphere'; radius: number }
  | {
      kind: 'mesh';
      /** As the file has it, for messages. */
      filename: string;
      /** In the file source, or null if it was not found there. No warning is given of that. */
      path: string | null;
      scale: Vector3;
    };

/** A `<visual>` or `<collision>` of a link that is on the chain, or rides on it. */
export interface LinkShape {
  role: 'visual' | 'collision';
  linkName: string;
  /** How many joints move it, mimic joints included: 0 for the base, else `linkPoses()[link - 1]`. */
  link: number;
  /** In the base frame, with every joint at zero. */
  pose: Pose;
  geometry: Geometry;
  /** Red, green, blue and opacity, from 0 to 1. */
  colour?: [number, number, number, number];
}

/** A link of the whole robot. Parents come before their children. */
export interface TreeLink {
  name: string;
  parent: string | null;
  /** The joint to its parent. */
  joint: { name: string; type: string } | null;
}

export interface XacroArgument {
  name: string;
  /** The given value, or else the default. Null if it has neither. */
  value: string | null;
  /** Values with which a missing file would be found. */
  suggestions?: string[];
}

export interface ImportedUrdf {
  description: ArmDescription;
  warnings: string[];
  base: string;
  tip: string;
  tree: TreeLink[];
  /** The links that can be the base for this tip, and the tip for this base, likeliest first. */
  bases: string[];
  tips: string[];
  args: XacroArgument[];
  shapes: LinkShape[];
}

/** A xacro that cannot be read with its arguments as they are. `args` are those to blame. */
export class UnclearArguments extends InputError {
  constructor(
    message: string,
    readonly args: XacroArgument[],
  ) {
    super(message);
  }
}

/** Reads the URDF or xacro file at `path` as an arm. Throws an `InputError` if it is none. */
export function importUrdf(
  _files: FileSource,
  path: string,
  _options: UrdfOptions = {},
): ImportedUrdf {
  throw new InputError(`${path}: URDF cannot be read yet.`);
}
