import type { Arm } from '../arm/arm';
import { keyword } from '../tables/cell-text';
import { headersIn, type ColumnSpec, type TableSpec } from '../tables/header';
import type { Table } from '../tables/table';

export const AXES = ['x', 'y', 'z'] as const;

/** The key of the column titled J0, J1 and so on. */
export function jointKey(number: number): string {
  return `j${number}`;
}

function measure(...titles: string[]): ColumnSpec {
  return { titles, isMeasure: true };
}

function forEachAxis(columns: (axis: string) => Record<string, ColumnSpec>): typeof POSE_COLUMNS {
  return Object.fromEntries(AXES.flatMap((axis) => Object.entries(columns(axis))));
}

const MATRIX_INDICES = ['11', '12', '13', '21', '22', '23', '31', '32', '33'];
export const MATRIX_KEYS = MATRIX_INDICES.map((index) => `r${index}`);

const POSE_COLUMNS: Record<string, ColumnSpec> = {
  ...forEachAxis((axis) => ({
    [axis]: measure(
      axis.toUpperCase(),
      `${axis} in base`,
      ...['position', 'pos', 'p', 'TCP', 'tool'].flatMap((word) => [word + axis, axis + word]),
    ),
    [`vector ${axis}`]: measure(`Rotation vector ${axis.toUpperCase()}`, `rotvec ${axis}`),
    [`r${axis}`]: measure(`R${axis}`, `Rot ${axis}`, `Rotation ${axis}`, `Euler ${axis}`),
  })),
  ...Object.fromEntries(
    ['w', ...AXES].map((part) => [
      `q${part}`,
      measure(`Q${part}`, `Quat ${part}`, `Quaternion ${part}`, `Orientation ${part}`),
    ]),
  ),
  ...Object.fromEntries(MATRIX_KEYS.map((key) => [key, measure(key.toUpperCase())])),
  // W, P and R are FANUC's names for the same three.
  roll: measure('Roll', 'W'),
  pitch: measure('Pitch', 'P'),
  yaw: measure('Yaw', 'R'),
  a: measure('A', 'Euler 1', 'alpha', 'α'),
  b: measure('B', 'Euler 2', 'beta', 'β'),
  c: measure('C', 'Euler 3', 'gamma', 'γ'),
};

const TEXT_COLUMNS: Record<string, ColumnSpec> = {
  name: {
    titles: ['Name', 'Waypoint', 'Waypoint name', 'Point', 'Point name', 'Label', 'Punkt', 'ID'],
  },
  tool: { titles: ['Tool'] },
  frame: { titles: ['Frame'] },
  // Of the exported program, which has a row for each step.
  step: { titles: ['Step'] },
  kind: { titles: ['Kind'] },
};

const JOINT_WORDS = ['J', 'q', 'Joint', 'Axis', 'A', 'θ', 'theta', 'Achse', 'Gelenk'];
/** What ROS calls a UR's first two joints. */
const UR_NAMES = ['Shoulder pan', 'Shoulder lift'];

const EXPORT_TABLE: TableSpec<'x' | 'turn' | 'frame'> = {
  columns: {
    x: measure('X in base'),
    turn: measure('Rotation vector X'),
    frame: TEXT_COLUMNS.frame,
  },
  needs: [['x', 'turn', 'frame']],
};

/**
 * Joints are titled by name or by number, and there is a column on either side of the arm's own.
 * Jogline's export goes by number alone, even if the arm's first joint is called J2.
 */
export function waypointTableSpec(
  table: Table,
  arm: Pick<Arm, 'family' | 'joints'>,
): TableSpec<string> {
  const isExact = headersIn(table, EXPORT_TABLE).length > 0;
  const others = { ...TEXT_COLUMNS, ...POSE_COLUMNS };
  const taken = new Set(Object.values(others).flatMap(({ titles }) => titles.map(keyword)));
  const names = (isExact ? [] : arm.joints).map(({ name }, i) =>
    [name, ...(arm.family === 'ur' ? UR_NAMES.slice(i, i + 1) : [])]
      .flatMap((title) => [title, `${title} joint`])
      .filter((title) => keyword(title) !== '' && !taken.has(keyword(title))),
  );
  // An arm may call its second joint "joint1", and then that is what the title means.
  const named = new Set(names.flat().map(keyword));
  const joints = Array.from({ length: arm.joints.length + 2 }, (_, number) => {
    const numbered = JOINT_WORDS.map((word) => word + number);
    const titles = numbered.filter((title) => !named.has(keyword(title)));
    return [jointKey(number), measure(...titles, ...(names[number - 1] ?? []))] as const;
  });
  return {
    columns: { ...others, ...Object.fromEntries(joints) },
    needs: [1, 0].map((first) => arm.joints.map((_, i) => jointKey(first + i))).concat([[...AXES]]),
    isExact,
  };
}
