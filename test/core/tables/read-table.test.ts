import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { formatCsv } from '../../../core/export/csv';
import { InputError } from '../../../core/input-error';
import { readColumns } from '../../../core/tables/columns';
import { readTable } from '../../../core/tables/read-table';
import { MAX_ROWS, MAX_TABLE_BYTES, MAX_UNPACKED_BYTES } from '../../../core/tables/table';
import { latin1, refusal, utf8, workbook } from './files';

const SPEC = {
  columns: { name: { titles: ['Name', 'Label'] }, x: { titles: ['X'], isMeasure: true } },
  needs: [['name', 'x']],
};

async function read(source, answers = {}, quantity = 'length') {
  const columns = readColumns(await readTable(source, answers), SPEC);
  return columns.rows.map((row) => [
    columns.text(row, 'name'),
    columns.measure(row, 'x', quantity),
  ]);
}
const values = async (...args) => (await read(...args)).map(([, x]) => x);
const message = async (...args) => {
  const error = await refusal(() => read(...args));
  expect(error).toBeInstanceOf(InputError);
  return error.message;
};

const CLEAN = 'Name,X (mm)\n007,-16.1\n1-2,27.886\n';
const EXPECTED = [
  ['007', -0.0161],
  ['1-2', 0.027886],
];
const SEMICOLONS = CLEAN.replaceAll(',', ';');
const ROWS = [
  ['Name', 'X (mm)'],
  ['007', -16.1],
  ['1-2', 27.886],
];

describe('one table, however it was saved', () => {
  it.each(
    Object.entries({
      'UTF-8': utf8(CLEAN),
      'UTF-8 with a mark': utf8(`\uFEFF${CLEAN}`),
      'UTF-16 with a mark': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
      'UTF-16 without': Buffer.from(CLEAN, 'utf16le'),
      'big-endian UTF-16 with a mark': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
      'big-endian UTF-16 without': Buffer.from(CLEAN, 'utf16le').swap16(),
      'windows-1252 with its dash for a minus': latin1(CLEAN.replace('-16', '\x9616')),
      'pasted cells': CLEAN.replaceAll(',', '\t'),
      'tabs, quotes and empty cells': 'Name\tZ\tX (mm)\n"007"\t\t-16.1\n1-2\t\t27.886',
      semicolons: SEMICOLONS,
      'decimal commas': SEMICOLONS.replaceAll('.', ','),
      'quoted decimal commas': 'Name,X (mm)\n007,"-16,1"\n1-2,"27,886"',
      'a sep= line': `sep=|\r\n${CLEAN.replaceAll(',', '|')}`,
      'mixed line ends': 'Name,X (mm)\r007,-16.1\r\n1-2,27.886\n\x1A',
      'titles and blank rows': `"Unit 2; hot leg"\nName:,B\n\n${CLEAN.replaceAll('\n', '\n,\n \n')}`,
      'spaces and a true minus': 'Name , X\u00A0(mm)\n "007" ,\u00A0\u221216.1 \n1-2\u200B, 27.886',
      'another order, case and title': 'x_MM,LABEL\n-16.1,007\n2.7886E1,1-2',
      'a row of units': 'Name,X\n,[mm]\n007,-16.1\n1-2,27.886',
      'a row of dashes for units': CLEAN.replace('\n', '\n,-\n'),
      'a terminal’s colours': CLEAN.replace('007', '\x1B[32m007\x1B[0m'),
      Markdown: '| Name | X (mm) |\n| :-- | --: |\n| 007 | -16.1 |\n| 1-2 | 27.886 |',
      'units in the cells': 'Name,X\n007,-16.1 mm\n1-2,2.7886cm',
      'a header on each page': 'Name,X (mm)\n007,-16.1\nName,X (mm)\n1-2,27.886',
      'a separator after each row': 'Name,X (mm)\n007,-16.1,\n1-2,27.886,',
      'text kept by a formula': CLEAN.replace('007', '="007"'),
      xlsx: workbook({ Cover: [['Outage 12']], Data: [['Title'], [], ...ROWS] }),
    }),
  )('%s', async (_, source) => {
    expect(await read(source)).toEqual(EXPECTED);
  });

  it('reads back what the export wrote, to the last digit', async () => {
    const unit = fc.constantFrom(...'=+-@\'";,a é'.split(''));
    const name = fc.string({ unit, minLength: 1 }).filter((text) => text === text.trim());
    const row = fc.tuple(
      name,
      fc.double({ min: -1e3, max: 1e3, noNaN: true }).map((x) => x || 0),
    );
    const property = fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
      expect(await read(utf8(formatCsv([['Name', 'X (m)'], ...rows])))).toEqual(rows);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('code pages', () => {
  const inName = (bytes) => latin1(`Name,X (m)\n${bytes},1`);

  it.each([
    ['R\xF6hre gepr\xFCft', 'Röhre geprüft'],
    [
      '\xF2\xF0\xF3\xE1\xE0 \xE7\xE0\xE3\xEB\xF3\xF8\xE5\xED\xE0 \xED\xE0 \xEF\xF0\xEE\xF8\xEB\xEE\xEC',
      'труба заглушена на прошлом',
    ],
  ])('are guessed, with a warning that shows the result', async (bytes, text) => {
    expect(await read(inName(bytes))).toEqual([[text, 1]]);
    expect((await readTable(inName(bytes))).warnings[0]).toContain(text.slice(0, 10));
  });

  it('are asked for if the guess reads as nonsense', async () => {
    const korean = inName('\xB0\xFC \xB8\xB7\xC0\xBD');
    const { question } = await refusal(() => read(korean));
    expect(question.choices).toContainEqual({ value: 'euc-kr', label: 'Korean: "관 막음"' });
    expect(await read(korean, { [question.key]: 'euc-kr' })).toEqual([['관 막음', 1]]);
  });

  it('are not used for a UTF-8 file with one bad byte', async () => {
    const bytes = Buffer.concat([utf8('Name,X (m)\néèêë,1\n'), latin1('\xE9,2')]);
    expect(await message(bytes)).toMatch(/Line 3 .* not UTF-8/);
  });
});

describe('units', () => {
  it.each([
    ['X [in]', 0.0508],
    ['X"', 0.0508],
    ['X in mm', 0.002],
    ['X / cm', 0.02],
    ['Ｘ（ｍ）', 2],
  ])('come from the title %s', async (title, metres) => {
    expect(await values(`Name;${title}\na;2`)).toEqual([metres]);
  });

  it('may be of angles, but not in place of lengths', async () => {
    expect(await values('Name,X°\na,90', {}, 'angle')).toEqual([Math.PI / 2]);
    expect(await values('Name,X (rad)\na,1.5', {}, 'angle')).toEqual([1.5]);
    expect(await message('Name,X (deg)\na,90')).toMatch(/deg is no unit of length/);
  });

  it.each(['X', 'X (mil)'])('are asked for under %s', async (title) => {
    const source = `Name,${title}\na,2`;
    const { question } = await refusal(() => read(source));
    expect(question.choices.map(({ value }) => value)).toContain('in');
    expect(await values(source, { [question.key]: 'in' })).toEqual([0.0508]);
  });

  it('are the table’s own, whatever the answer, and must agree', async () => {
    expect(await read(CLEAN, { unit: 'in' })).toEqual(EXPECTED);
    expect(await message('Name,X (mm)\na,2 in')).toMatch(/Row 2, .* in in, but its column in mm/);
    expect(await message('Name,X (mm)\n,m\na,2')).toMatch(/has m under its title/);
    expect(await message('Name,X (mm),X (in)\na,25.4,1')).toMatch(/name the same thing/);
  });
});

describe('numbers', () => {
  it.each([
    ['Name;X (m)\na;1,234', 1234, 1.234],
    ['Name,X (m)\na,"1,234"', 1234, 1.234],
    ['Name\tX (m)\na\t1.234', 1.234, 1234],
  ])('are asked about in %j', async (source, point, comma) => {
    const error = await refusal(() => read(source));
    expect(error.message).toMatch(/^Row 2, column "X \(m\)"/);
    expect(error.question.key).toBe('decimal');
    expect(await values(source, { decimal: 'point' })).toEqual([point]);
    expect(await values(source, { decimal: 'comma' })).toEqual([comma]);
  });

  it('take their decimal mark from other cells, but never a thousands mark', async () => {
    expect(await values('Name;X (m)\na;1,234\nb;0,500')).toEqual([1.234, 0.5]);
    expect(await values('Name;X (m)\na;1.234,5\nb;1 234')).toEqual([1234.5, 1234]);
    expect(await message('Name;X (m)\na;1,234\nb;0.5')).toMatch(/could be 1234 or 1.234/);
    expect(await message('Name;X (m)\na;1.234\nb;0,5')).toMatch(/could be 1.234 or 1234/);
  });

  it('may not mix the marks', async () => {
    expect(await message('Name;X (m)\na;1.5\nb;0,5')).toMatch(/Row 2 .* point, and row 3 .* comma/);
    expect(await message('Name;X (m)\na;0,5', { decimal: 'point' })).toMatch(/not written with/);
  });

  it.each([
    'NaN',
    '1e999',
    '0x10',
    '1.2.3',
    '1,23,4',
    '12 34',
    '(5)',
    '5-',
    '5%',
    '10²',
    '~5',
    '-',
  ])('do not include %s', async (text) => {
    expect(await message(`Name;X (m)\na;${text}`)).toMatch(/^Row 2, .* is not a number/);
  });
});

describe('rows that do not line up', () => {
  it.each([
    ['Name,X (m)\na,1,5', /Row 2 has more cells/],
    ['Name,X (m),Note\na,1,5,', /Row 2 .* "1,5" may be one number/],
    ['Name,X (m),Note,By\na,1,234,,', /"1,234" may be one number/],
    ['Name;X (m)\na;1;dent', /"dent" is under no title/],
    ['Name,X (m)\na,1\n"b,2\nc,3', /Row 3: .* not closed/],
    ['Name,X (m),Note\na,1,"dent\nb,2,\nc,3,5"', /Row 2: .* not closed/],
    ['Name,X (m)\n\na', /Row 3, .* empty/],
    ['Name,Y\na,1', /Row 1: the header lacks "X"/],
    ['a,1\nb,2', /is a header/],
    ['Name,X (m)', /nothing under the header/],
    [' \n', /empty/],
  ])('%j', async (source, cause) => {
    expect(await message(source)).toMatch(cause);
  });
});

describe('workbooks', () => {
  const withName = (cell) => workbook({ Data: [ROWS[0], [cell, 1]] });

  it('ask which worksheet is meant', async () => {
    const bytes = workbook({ Old: [ROWS[0], ['a', 1]], New: ROWS });
    const { question } = await refusal(() => read(bytes));
    expect(question.choices.map(({ value }) => value)).toEqual(['Old', 'New']);
    expect(await read(bytes, { [question.key]: 'New' })).toEqual(EXPECTED);
    expect(await message(bytes, { worksheet: 'Newer' })).toMatch(/Choose one of "Old", "New"/);
  });

  it.each([
    [{ attributes: 't="e"', xml: '<f>NA()</f><v>#N/A</v>' }, '#N/A'],
    [{ attributes: 's="0"', xml: '<f>Z1</f><v/>' }, '#UNCALCULATED'],
    [{ attributes: 't="str"', xml: '<f>Z1</f><v></v>' }, ''],
    [{ attributes: 's="0"', xml: '<f>3+4</f><v>7</v>' }, '7'],
    [{ attributes: 's="1"', xml: '<v>45292</v>' }, '2024-01-01'],
  ])('read %j as %j', async (cell, text) => {
    expect(await read(withName(cell))).toEqual([[text, 0.001]]);
  });

  it('are told from other files', async () => {
    expect(await message(withName('a').subarray(0, 400))).toMatch(/damaged/);
    expect(await message(zipSync({ 'content.xml': utf8('<a/>') }))).toMatch(/no .xlsx/);
    expect(await message(latin1('\xD0\xCF\x11\xE0\xA1\xB1'))).toMatch(/old .xls/);
  });
});

describe('limits', () => {
  it('refuse too many bytes, rows or cells', async () => {
    expect(await message(new Uint8Array(MAX_TABLE_BYTES + 1))).toMatch(/32 MB/);
    expect(await message(CLEAN + 'a,1\n'.repeat(MAX_ROWS))).toMatch(/250000 rows/);
    expect(await message(`${CLEAN}a${','.repeat(5e6)}b`)).toMatch(/5000000 cells/);
    expect(await read(CLEAN + ',\n'.repeat(2 ** 20))).toEqual(EXPECTED);
  });

  it('refuse a small workbook that would fill the memory', async () => {
    const far = (row, address) =>
      workbook({ A: `<row r="${row}"><c r="${address}"><v>1</v></c></row>` });
    expect(await message(far(200_000, 'XFD200000'))).toMatch(/cells/);
    expect(await message(far(4e9, 'A1'))).toMatch(/rows/);
  });

  it('refuse a small workbook that shows one text, or lists worksheets, without end', async () => {
    const shown = Array.from({ length: 1100 }, () => [{ attributes: 't="s"', xml: '<v>0</v>' }]);
    expect(await message(workbook({ A: shown }, ['x'.repeat(32_000)]))).toMatch(/32 MB of text/);
    const many = Object.fromEntries(Array.from({ length: 257 }, (_, i) => [`S${i}`, '']));
    expect(await message(workbook(many))).toMatch(/256 worksheets/);
  });

  it('refuse an archive that unpacks too far, even if it says otherwise', async () => {
    const bomb = zipSync(
      { 'xl/workbook.xml': new Uint8Array(MAX_UNPACKED_BYTES + 1) },
      { level: 1 },
    );
    expect(await message(bomb)).toMatch(/128 MB when unpacked/);
    const bytes = Buffer.from(bomb);
    bytes.writeUInt32LE(100, 22);
    bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
    expect(await message(bytes)).toMatch(/128 MB when unpacked/);
  });
});
