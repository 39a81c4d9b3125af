import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildArm } from '../../core/arm/arm';
import { builtInArm } from '../../core/arm/built-in';
import { importDhTable } from '../../core/arm/dh-table';
import { toolPose } from '../../core/arm/kinematics';
import { finish } from '../../core/generators';
import { InputError } from '../../core/input-error';
import { importSheet } from '../../core/inspection/sheet/import-sheet';
import { importTubeList } from '../../core/inspection/sheet/import-tube-list';
import { sheetOf } from '../../core/inspection/sheet/sheet';
import { exampleJob } from '../../core/job/examples';
import { newJob, parseJob } from '../../core/job/job';
import { DEGREE } from '../../core/math/units';
import { parseScenario } from '../../core/scenario/scenario';
import { tableKind } from '../../core/tables/kind';
import { readTable } from '../../core/tables/read-table';
import { importWaypoints } from '../../core/waypoint-table/import-waypoints';
import { systemFiles } from '../../electron/host/files/file-system';
import { readJsonFile } from '../../electron/host/files/json-file';
import { latin1, refusal, utf8, workbook } from '../core/tables/files';
import { startJogline } from '../support/jogline-process';
import { scratchFile } from '../support/scratch';
import { describeWithShared, sharedPath } from '../support/shared';

type Rows = string[][];

const sample = (name: string) => readFileSync(sharedPath(`samples/${name}`), 'utf8');
const rowsOf = (name: string): Rows =>
  sample(name)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const isNumber = (cell: string) => /^-?[\d.]+$/.test(cell);
const eachCell = (change: (cell: string) => string) => (rows: Rows) =>
  rows.map((row) => row.map(change));
const eachTitle =
  (change: (title: string) => string) =>
  ([header, ...rows]: Rows) => [header.map(change), ...rows];

/** Each column in `from` is given in `to`, of which one is `size` of the old unit. */
const inUnit =
  (from: string, to: string, size: number) =>
  ([header, ...rows]: Rows) => [
    header.map((title) => title.replace(`(${from}`, `(${to}`)),
    ...rows.map((row) =>
      row.map((cell, i) => (header[i].includes(`(${from}`) ? String(Number(cell) / size) : cell)),
    ),
  ];

const SYNONYMS: [RegExp, string][] = [
  [/^Name$/, 'Waypoint'],
  [/^J(\d)/, 'Axis $1'],
  [/^Column$/, 'Col'],
  [/^([XY]) /, '$1 position '],
  [/^Status$/, 'Condition'],
  [/^Note$/, 'Comment'],
  [/^a /, 'Link length '],
  [/^alpha /, 'Twist '],
  [/^Min /, 'Lower limit '],
  [/^Max /, 'Upper limit '],
  [/^Speed /, 'Max velocity '],
];

const UNITS = {
  'its own units': (rows: Rows) => rows,
  'metres and radians': (rows: Rows) =>
    inUnit('mm', 'm', 1000)(inUnit('deg', 'rad', 180 / Math.PI)(rows)),
  inches: inUnit('mm', 'in', 25.4),
};
const TITLES = {
  'its own titles': (rows: Rows) => rows,
  capitals: eachTitle((title) => title.toUpperCase()),
  synonyms: eachTitle((title) => SYNONYMS.reduce((text, pair) => text.replace(...pair), title)),
  'titles as in code': eachTitle((title) => title.replace(/ \((.*)\)/, '_$1').toLowerCase()),
  'degree signs': eachTitle((title) => title.replace(/\((.*)\)/, '[$1]').replace('deg', '°')),
  'a row of units': ([header, ...rows]: Rows) => [
    header.map((title) => title.replace(/ \(.*/, '')),
    header.map((title) => /\((.*)\)/.exec(title)?.[1] ?? '-'),
    ...rows,
  ],
};
const LAYOUTS = {
  'its own layout': (rows: Rows) => rows,
  'columns in reverse': (rows: Rows) => rows.map((row) => row.toReversed()),
  'title rows': (rows: Rows) => [['Zelle 4 für Prüfung'], ['Exported', '2026-03-01'], [], ...rows],
  'blank rows': (rows: Rows) => rows.flatMap((row) => [row, [], row.map(() => '')]),
  'stray spaces': eachCell((cell) => ` ${cell}\u00A0 `),
  'an empty first column': (rows: Rows) => rows.map((row) => ['', ...row]),
};
const withCommas = (cell: string) => cell.replace(/(\d)\.(\d)/, '$1,$2');
const DIALECTS = {
  commas: (row: string[]) => row.join(','),
  semicolons: (row: string[]) => row.join(';'),
  tabs: (row: string[]) => row.join('\t'),
  'semicolons and decimal commas': (row: string[]) => row.map(withCommas).join(';'),
  'tabs and decimal commas': (row: string[]) => row.map(withCommas).join('\t'),
  'quoted decimal commas': (row: string[]) => row.map((cell) => `"${withCommas(cell)}"`).join(','),
};
const LINE_ENDS = { LF: '\n', CRLF: '\r\n', CR: '\r' };
const ENCODINGS = {
  'UTF-8': utf8,
  'UTF-8 with a mark': (text: string) => utf8(`\uFEFF${text}`),
  'UTF-16': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 with no mark': (text: string) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'windows-1252': latin1,
};
const CONTAINERS = { ...ENCODINGS, 'pasted cells': (text: string) => text, xlsx: null };

const CHOICES = [UNITS, TITLES, LAYOUTS, DIALECTS, LINE_ENDS, CONTAINERS].map(Object.keys);
const CLEAN = CHOICES.map(([first]) => first);
/** Each choice by itself, and then mixtures of them. */
const WAYS = [
  ...CHOICES.flatMap((names, i) => names.slice(1).map((name) => CLEAN.with(i, name))),
  ...fc.sample(fc.tuple(...CHOICES.map((names) => fc.constantFrom(...names))), {
    seed: 1,
    numRuns: 30,
  }),
];

function saved(clean: Rows, [units, titles, layout, dialect, lineEnd, container]: string[]) {
  const rows: Rows = LAYOUTS[layout](TITLES[titles](UNITS[units](clean)));
  if (container === 'xlsx') {
    const typed = (cell: string) => (isNumber(cell) ? Number(cell) : cell || null);
    return workbook({ Sheet1: rows.map((row) => row.map(typed)) });
  }
  return CONTAINERS[container](rows.map(DIALECTS[dialect]).join(LINE_ENDS[lineEnd]));
}

/** A change of unit costs the last digits. */
const rounded = (result: unknown) =>
  JSON.parse(
    JSON.stringify(result, (_, value) => (typeof value === 'number' ? +value.toFixed(12) : value)),
  );

const cleanSheet = async () => importSheet(await readTable(sample('tubes.csv')), 'Sheet').sheet;
const IMPORTS = [
  ['dh.csv', 'dh', (table) => importDhTable(table).description],
  [
    'waypoints.csv',
    'waypoints',
    (table) => finish(importWaypoints(table, newJob('ur5e'))).waypoints,
  ],
  [
    'tubes.csv',
    'tubes',
    async (table) => {
      const { sheet, plugs } = importSheet(table, 'Sheet');
      return { sheet, plugs, asList: importTubeList(table, sheetOf(await cleanSheet())).tubes };
    },
  ],
] as const;

describeWithShared('the sample tables', () => {
  describe.each(IMPORTS)('%s', (name, kind, read) => {
    it(`is the same however it is saved`, async () => {
      const expected = rounded(await read(await readTable(sample(name))));
      for (const way of WAYS) {
        const table = await readTable(saved(rowsOf(name), way));
        const result = await (async () => rounded(await read(table)))().catch(String);
        expect({ way, kind: tableKind(table), result }).toEqual({ way, kind, result: expected });
      }
    });

    const withNumber = (text: string) => (rows: Rows) => rows.with(2, rows[2].with(2, text));
    it.each([
      ['no units', eachTitle((title) => title.replace(/ \(.*/, '')), /Row \d, .*Which unit/],
      ['1,234', withNumber('"1,234"'), /Row 3, .*could be 1234 or 1.234/],
      ['an unquoted decimal comma', withNumber('1,5'), /Row 3 has more cells/],
      ['both decimal marks', withNumber('"1,5"'), /row 3 a decimal comma/],
      ['an empty cell', withNumber(''), /Row 3, .*is empty/],
      ['a failed formula', withNumber('#REF!'), /Row 3, .*"#REF!" is not a number/],
      ['a minus as accountants write it', withNumber('(12)'), /Row 3, .*not a number/],
      ['a value out of range', withNumber('250000'), /Row 3, .*Check the number and its unit/],
      ['a column twice', (rows) => rows.map((row) => [...row, row[2]]), /name the same thing/],
      ['totals', (rows) => [...rows, rows[1].with(0, 'Total')], /"Total" looks like a summary/],
    ])('is refused with %s', async (_, spoil, message) => {
      const table = await readTable(saved(spoil(rowsOf(name)), CLEAN));
      const error = await refusal(() => read(table));
      expect([error instanceof InputError, error.message]).toEqual([
        true,
        expect.stringMatching(message),
      ]);
    });
  });

  it('dh.csv is the UR5e', async () => {
    const arm = buildArm(IMPORTS[0][2](await readTable(sample('dh.csv'))));
    const joints = [0.3, -1.1, 2, 0.7, -2.4, 1.9];
    const ur5e = buildArm(builtInArm('ur5e'));
    expect(rounded(toolPose(arm, joints))).toEqual(rounded(toolPose(ur5e, joints)));
    expect(arm.joints[2]).toMatchObject({ min: -Math.PI, max: Math.PI, maxSpeed: Math.PI });
  });

  it('waypoints.csv is printed alike in any locale, with its turns', async () => {
    const german = saved(rowsOf('waypoints.csv'), CLEAN.with(1, 'capitals').with(3, 'semicolons'));
    const path = scratchFile('waypoints.csv', german);
    const [plain, ...others] = await Promise.all(
      ['C', 'de_DE.UTF-8', 'tr_TR.UTF-8'].map(async (LC_ALL) => {
        const jogline = startJogline(['waypoints', path, '--arm', 'ur5e'], { LC_ALL });
        await jogline.exited;
        return jogline.records();
      }),
    );
    expect(plain[3]).toEqual({
      name: 'Weld seam end',
      joints: [-21.5, -60.75, 104.5, -133.75, -90, 338.5].map((angle) => angle * DEGREE),
    });
    expect(others).toEqual([plain, plain]);
  });
});

describeWithShared('files after a Windows editor', () => {
  const read = async (contents, parse) =>
    (await readJsonFile(systemFiles, scratchFile('edited.json', contents), parse)).value;

  it.each([
    ['a scenario', () => sample('tlm-diameter.json'), parseScenario],
    ['a job', () => JSON.stringify(exampleJob('pick-and-place').job, null, '\t'), parseJob],
  ])('%s is the same', async (_, text, parse) => {
    for (const encode of Object.values(ENCODINGS)) {
      for (const lineEnd of Object.values(LINE_ENDS)) {
        const edited = encode(text().replaceAll('\n', lineEnd));
        expect(await read(edited, parse)).toEqual(parse(JSON.parse(text())));
      }
    }
  });

  it.each([
    ['0.02', '0,02', /line 5, .*not valid JSON/],
    ['0.02', '"0,02"', /steps\[0\].*speed: is "0,02". Give a number, such as 0.5, without quotes/],
    ['0.02', '-1', /speed: is -1. Give /],
    ['0.23]', '0,23]', /position: has 4 values. Give at most 3/],
    ['"tlm"', '“tlm”', /line 2, .*“tlm”.* is unexpected/],
    ['"limits"', '"Limits"', /"Limits" is no known field. Correct its spelling/],
    ['"arm": "tlm",', '', /arm: is missing/],
  ])('a scenario with %s as %s is refused', async (old, typed, message) => {
    const edited = sample('tlm-diameter.json').replace(old, typed);
    await expect(read(edited, parseScenario)).rejects.toThrow(message);
  });
});
