import { InputError } from '../input-error';
import { composePoses, poseFromOffset, type Offset } from '../math/pose';
import { rotationToRollPitchYaw } from '../math/rotation';
import { formatMillimetres, MILLIMETRE } from '../math/units';
import { findWorkingPose } from '../singularity/working-pose';
import { readColumns, type Columns } from '../tables/columns';
import { quoted, type Table, type TableAnswers } from '../tables/table';
import { radiansWarning } from '../tables/units';
import { buildArm } from './arm';
import { MAX_JOINTS, type ArmDescription } from './description';
import { DH_TABLE, type DhColumn } from './dh/columns';
import { findConvention, type Convention } from './dh/convention';
import { fillLimits } from './dh/fill-limits';
import { readLimits } from './dh/limit-cells';
import { readLinkRows, type LinkRow } from './dh/link-row';

const LONGEST_NAME = 60;
/** If all the links together are shorter, the unit is wrong. */
const SHORTEST_ARM = 10 * MILLIMETRE;

export interface ImportedDhTable {
  description: ArmDescription;
  /** What was assumed or left out, for the operator to read before accepting the arm. */
  warnings: string[];
}

/**
 * An arm from a Denavit-Hartenberg table with a row per joint, and perhaps a last one for the flange.
 * `answers` are added to the table's own, and `name` is the arm's. Throws an InputError that names
 * the row at fault.
 */
export function importDhTable(
  table: Table,
  { name = '', ...given }: TableAnswers & { name?: string } = {},
): ImportedDhTable {
  const answers = { ...table.answers, ...given };
  const columns = readColumns({ ...table, answers }, DH_TABLE);
  const rows = readLinkRows(columns);
  const last = rows[rows.length - 1];
  const moving = last.type === 'fixed' ? rows.slice(0, -1) : rows;
  requireChain(columns, moving);
  requireSize(rows);
  const names = readNames(columns, moving);
  const stated = moving.map(({ row, type }, i) => {
    const limits = readLimits(columns, row, type === 'prismatic' ? 'length' : 'angle');
    if (type === 'fixed') throw misplacedFixedRow(row.number);
    if (type === 'endless' && limits.range) {
      throw columns.fault(
        row,
        'type',
        'an endless joint has no range. Remove it, or write revolute.',
      );
    }
    return { name: names[i], type, ...limits };
  });
  const { convention, warnings } = findConvention(columns, rows, answers.convention, name);
  if (!columns.has('theta') && !columns.has('offset')) {
    warnings.push('The table has no Theta column, so each joint is at zero where its θ is.');
  }

  const limits = fillLimits(stated);
  const armName = name.trim().slice(0, LONGEST_NAME).trim() || 'DH arm';
  const description: ArmDescription = {
    formatVersion: 1,
    id: armName,
    name: armName,
    family: 'generic',
    chain: { convention: `${convention}-dh`, links: moving.map(({ link }) => link) },
    ...(last.type === 'fixed' && { flange: flangeOffset(last.link, convention) }),
    joints: limits.joints,
    home: [],
    ...(limits.unconfirmed.length > 0 && { unconfirmed: limits.unconfirmed }),
  };
  const angles = rows.flatMap(({ link }) => [link.alpha, link.theta]);
  return {
    description: { ...description, home: findWorkingPose(buildArm(description)) },
    warnings: [...columns.warnings, ...warnings, ...radiansWarning(angles)],
  };
}

function misplacedFixedRow(rowNumber: number): InputError {
  return new InputError(
    `Row ${rowNumber} is no joint, and only the last row may be fixed. ` +
      'Give it a type or a variable such as q1, or add its lengths to a row beside it.',
  );
}

function requireChain(columns: Columns<DhColumn>, moving: LinkRow[]): void {
  if (moving.length === 0) throw new InputError('The table has no joint. Add a row for each.');
  if (moving.length > MAX_JOINTS) {
    throw new InputError(`The table has more than ${MAX_JOINTS} joints. Keep only one arm’s rows.`);
  }
  // A table that was sorted by another column is another arm.
  for (const key of ['name', 'number'] as const) {
    const numbers = moving.map(({ row }) =>
      Number(/^(?:j|q|a|joint|axis|link)?[ _]?(\d+)$/i.exec(columns.text(row, key))?.[1]),
    );
    if (numbers.some(Number.isNaN)) continue;
    const stray = numbers.findIndex((number, i) =>
      i === 0 ? number > 1 : number !== numbers[0] + i,
    );
    if (stray < 0) continue;
    const cure = 'List every joint, in order from the base.';
    throw columns.fault(moving[stray].row, key, `joint ${numbers[stray]} is out of turn. ${cure}`);
  }
}

function requireSize(rows: LinkRow[]): void {
  const length = rows.reduce((sum, { link }) => sum + Math.hypot(link.a, link.d), 0);
  if (length === 0 || length >= SHORTEST_ARM) return;
  throw new InputError(
    `All the links together are only ${formatMillimetres(length, 2)} long. ` +
      'Check the unit of a and d.',
  );
}

function readNames(columns: Columns<DhColumn>, moving: LinkRow[]): string[] {
  const taken = new Set<string>();
  return moving.map(({ row }, i) => {
    const text = columns.line(row, 'name');
    const name = /^\d*$/.test(text) ? `Joint ${text || i + 1}` : text;
    if (name.length > LONGEST_NAME || taken.has(name)) {
      const cure = `Give each joint a name of its own, of at most ${LONGEST_NAME} characters.`;
      const cause = taken.has(name) ? 'is used twice' : 'is too long';
      throw columns.fault(row, 'name', `${quoted(name)} ${cause}. ${cure}`);
    }
    taken.add(name);
    return name;
  });
}

function flangeOffset({ a, alpha, d, theta }: LinkRow['link'], convention: Convention): Offset {
  const alongZ = poseFromOffset({ xyz: [0, 0, d], rpy: [0, 0, theta] });
  const alongX = poseFromOffset({ xyz: [a, 0, 0], rpy: [alpha, 0, 0] });
  const { position, rotation } =
    convention === 'standard' ? composePoses(alongZ, alongX) : composePoses(alongX, alongZ);
  return { xyz: position, rpy: rotationToRollPitchYaw(rotation) };
}
