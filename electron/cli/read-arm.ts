import { open } from 'node:fs/promises';
import { parse, resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { BUILT_IN_ARMS } from '../../core/arm/built-in';
import type { ArmDescription } from '../../core/arm/description';
import { importDhTable } from '../../core/arm/dh-table';
import { InputError } from '../../core/input-error';
import type { Job } from '../../core/job/job';
import { unconfirmedWords } from '../../core/job/own-arm';
import { armIn } from '../../core/library/arms';
import type { TableAnswers } from '../../core/tables/table';
import { listed } from '../../core/urdf/element';
import { nameOf } from '../../core/urdf/file-source';
import { importUrdf, RefusedUrdf, type ImportedUrdf } from '../../core/urdf/import-urdf';
import { fileErrorReason, systemFiles } from '../host/files/file-system';
import { readJsonFile } from '../host/files/json-file';
import { withOwnId } from '../host/own-arm';
import { readCalibration } from './calibration';
import { diskFiles, sourcePath } from './disk-files';
import { tell } from './output';
import { addTableOptions, importTableFile } from './table-file';

export const ARM_HELP =
  'a built-in id, or a URDF, xacro, DH table, UR calibration, arm description or job';

/** As Commander gives them. */
export interface ArmFlags extends TableAnswers {
  base?: string;
  tip?: string;
  arg?: Record<string, string>;
}

interface Context {
  /** Where a file's path starts. */
  folder?: string;
  /** True if the command reads another table, whose units are not the arm's. */
  hasOtherTable?: boolean;
}

type Kind = 'urdf' | 'json' | 'calibration' | 'table';

const ENDINGS: [Kind, RegExp][] = [
  ['urdf', /\.(urdf|xacro)$/i],
  ['json', /\.(json|jogline)$/i],
  ['calibration', /\.ya?ml$/i],
  ['table', /\.(csv|tsv|xlsx?)$/i],
];
const HEAD_BYTES = 1024;

/** The options that say how to read an ARM's file. */
export function addArmOptions(command: Command): Command {
  command
    .option('--base <LINK>', 'of a URDF or xacro: the link whose frame poses are given in')
    .option('--tip <LINK>', 'of a URDF or xacro: the link that is the flange')
    .option('--arg <name:=value>', 'an argument of a xacro; it may be repeated', addArgument);
  return addTableOptions(command, ['angleUnit', 'convention']);
}

function addArgument(text: string, others: ArmFlags['arg'] = {}): ArmFlags['arg'] {
  const [, name, value] = /^([^:=\s]+):?=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as in ur_type:=ur5e.');
  return { ...others, [name]: value };
}

/** The one place that turns an ARM into an arm. What was assumed goes to standard error. */
export async function resolveArm(
  name: string,
  flags: ArmFlags,
  context: Context = {},
): Promise<ArmDescription> {
  return (await readArm(name, flags, context)).description;
}

export async function readArm(
  name: string,
  flags: ArmFlags,
  { folder = '.', hasOtherTable = false }: Context = {},
): Promise<{ description: ArmDescription; urdf?: ImportedUrdf; job?: Job }> {
  const builtIn = BUILT_IN_ARMS.find((arm) => arm.id === name);
  const path = resolve(folder, name);
  const kind = builtIn ? null : await kindOf(name, path);
  const stray = (['base', 'tip', 'arg'] as const).find((flag) => flags[flag] !== undefined);
  if (stray && kind !== 'urdf') {
    throw new InputError(`--${stray} is for a URDF or xacro, and "${name}" is none. Leave it out.`);
  }
  if (builtIn) return { description: builtIn };
  if (kind === 'json') return (await readJsonFile(systemFiles, path, armIn)).value;
  if (kind === 'calibration') return { description: await readCalibration(path) };

  const urdf = kind === 'urdf' ? readUrdf(path, flags) : undefined;
  const { description } = urdf ?? (await readDhTable(path, flags, hasOtherTable));
  const defaults = unconfirmedWords(description);
  if (defaults !== null) tell(`${path}: Cautious defaults stand in for ${defaults}.`);
  return { description: withOwnId(description), urdf };
}

/** For `jogline arm`, which shows what the pendant would make of a file. */
export function missingMeshWords({ shapes }: ImportedUrdf): string | null {
  const missing = shapes.flatMap(({ geometry }) =>
    geometry.kind === 'mesh' && geometry.path === null ? [geometry.filename] : [],
  );
  if (missing.length === 0) return null;
  return `Meshes not found: ${listed([...new Set(missing.map(nameOf))])}. The arm works without them.`;
}

/** By its ending, or else by its first character in any encoding. */
async function kindOf(name: string, path: string): Promise<Kind> {
  const found = await systemFiles.stat(path).catch(() => null);
  if (!found) {
    const known = BUILT_IN_ARMS.map((arm) => arm.id).join(', ');
    throw new InputError(
      `"${name}" is no file and no built-in arm. Use a file or one of: ${known}.`,
    );
  }
  if (!found.isFile()) throw new InputError(`"${name}" is no file. Name the arm’s own file.`);
  const named = ENDINGS.find(([, ending]) => ending.test(path));
  if (named) return named[0];

  const file = await open(path).catch((error: unknown) => {
    throw new InputError(`Could not read ${path}: ${fileErrorReason(error)}.`);
  });
  const { buffer } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
  const first = /[!-~]/.exec(buffer.toString('latin1'))?.[0];
  if (first === '<') return 'urdf';
  return first === '{' ? 'json' : 'table';
}

function readUrdf(path: string, { base, tip, arg: args }: ArmFlags): ImportedUrdf {
  try {
    const urdf = importUrdf(diskFiles(), sourcePath(path), { base, tip, args });
    if (base === undefined || tip === undefined) {
      tell(`${path}: Read as --base ${urdf.base} --tip ${urdf.tip}.`);
    }
    for (const warning of urdf.warnings) tell(`${path}: ${warning}`);
    return urdf;
  } catch (error) {
    if (!(error instanceof RefusedUrdf) || !error.blamed) throw error;
    const { name, suggestions = [] } = error.blamed;
    const value = suggestions.length === 1 ? suggestions[0] : 'VALUE';
    throw new InputError(`${error.message} Add --arg ${name}:=${value}.`);
  }
}

function readDhTable(
  path: string,
  flags: ArmFlags,
  hasOtherTable: boolean,
): Promise<{ description: ArmDescription }> {
  const { convention } = flags;
  return importTableFile(
    path,
    hasOtherTable ? { convention } : flags,
    (table) => importDhTable(table, { name: parse(path).name }),
    ARM_HELP,
    (key) => !hasOtherTable || key === 'convention',
  );
}
