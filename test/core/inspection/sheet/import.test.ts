import { describe, expect, it } from 'vitest';
import { sheetSchema } from '../../../../core/inspection/sheet/description';
import { importSheet } from '../../../../core/inspection/sheet/import-sheet';
import { importTubeList } from '../../../../core/inspection/sheet/import-tube-list';
import { sheetOf } from '../../../../core/inspection/sheet/sheet';
import { readTable } from '../../../../core/tables/read-table';

const sheetFrom = async (...lines) => importSheet(await readTable(lines.join('\n')), 'SG 2');
const HEADER = 'Tube,X (mm),Y (mm),Status';
const GOOD = ['007,0,0,open', '7,20,0,', '1-2,40,0,Plugged.', 'a,60,0,In service'];

describe('a sheet from a table', () => {
  it('keeps ids as text, finds the plugs, and says what it assumed', async () => {
    const { sheet, plugs, warnings } = await sheetFrom(HEADER, ...GOOD);
    expect(sheetSchema.parse(sheet)).toMatchObject({
      name: 'SG 2',
      ids: ['007', '7', '1-2', 'a'],
      rows: [null, null, null, null],
      x: [0, 0.02, 0.04, 0.06],
      diameter: expect.closeTo(0.01, 12),
    });
    expect(plugs).toEqual(['1-2']);
    expect(warnings).toEqual(['The table gives no diameter, so 10 mm is assumed.']);
  });

  it('names tubes by row and column, and reads notes, a diameter and a Plugged column', async () => {
    const { sheet, plugs, warnings } = await sheetFrom(
      'Col;Row;X pos [in];Y pos [in];OD (mm);Plugged?;Remarks;ID (mm)',
      '1;1;0;0;19,05;no;"two\nlines";17',
      '2,0;1;1;0;19,05;x;;17',
    );
    expect(sheet).toMatchObject({
      ids: ['R1C1', 'R1C2'],
      x: [0, 0.0254],
      diameter: 0.01905,
      notes: [{ tube: 'R1C1', note: 'two\nlines' }],
    });
    expect([plugs, warnings]).toEqual([['R1C2'], ['Columns not read: "ID (mm)".']]);
  });

  it.each([
    ['A,80,0,open', /Row 6: tube A is a duplicate of the one in row 5/],
    ['b,20,0,open', /Rows 3 and 6: tubes 7 and b are in the same place/],
    ['b,63,0,open', /Rows 5 and 6: .* overlap/],
    ['b,80,0,sleeved', /Row 6, column "Status": "sleeved" is no known status/],
    ['b,80,0,1', /no known status/],
    ['b,80,0,open?', /no known status/],
    ['b,800000,0,open', /Row 6, column "X \(mm\)": 800 m is more than 100 m/],
    [',80,0,open', /Row 6, column "Tube": the cell is empty/],
    ['2-Jan,80,0,open', /has made a date/],
  ])('refuses the row %s', async (row, cause) => {
    await expect(sheetFrom(HEADER, ...GOOD, row)).rejects.toThrow(cause);
  });

  it.each([
    [['Tube,X (m),Y (m)', 'a,0,0', 'b,32.2,0'], /32200 mm apart.* unit/],
    [['Tube,X (mm),Y (mm)', 'a,0,0', 'b,0.0322,0'], /0.0322 mm apart.* unit/],
    [['Tube,X (mm),Y (mm),Dia (mm)', 'a,0,0,30', 'b,20,0,30'], /overlap/],
    [['Tube,X (mm),Y (mm),Kind', 'a,0,0,open', 'b,20,0,plugged'], /Row 3 says "plugged"/],
    [['Tube,X (mm),Y (mm),Status,Plugged', 'a,0,0,open,yes'], /contradicts/],
    [['Row,Tube,X (mm),Y (mm)', '1,1,0,0', '2,1,0,20'], /title that column "Column"/],
    [['Row,Column,X (mm),Y (mm)', '1.5,1,0,0'], /no plain whole number/],
    [['X (mm),Y (mm)', '0,0'], /lacks "Tube"/],
  ])('refuses %j', async (lines, cause) => {
    await expect(sheetFrom(...lines)).rejects.toThrow(cause);
  });

  it('warns of a tube far from the rest, a row cut short, and no status', async () => {
    const { warnings } = await sheetFrom(HEADER, ...GOOD, 'b,8000,0');
    expect(warnings.join('\n')).toMatch(/Row 6 has fewer cells.*Row 6: tube b is over 10 pitches/s);
    expect((await sheetFrom('ID,X (m),Y (m)', 'a,0,0')).warnings.join()).toMatch(/no Status/);
  });

  it('reads 40,000 tubes', async () => {
    const outline = { shape: 'rectangle', rows: 200, columns: 200 };
    const { tubes } = sheetOf({
      kind: 'grid',
      pattern: 'triangular',
      pitch: 0.02,
      diameter: 0.01,
      outline,
    });
    const lines = tubes.map(({ row, column, x, y }) => [row, column, x, y].join());
    const { sheet } = await sheetFrom('Row,Column,X (m),Y (m)', lines.join('\n'));
    expect(JSON.stringify(sheetOf(sheet).tubes)).toBe(JSON.stringify(tubes));
  });
});

describe('a list of tubes', () => {
  const hex = sheetOf({ kind: 'hex547' });
  const listFrom = async (text, sheet = hex) => importTubeList(await readTable(text), sheet);

  it.each([
    'Retests\n\nTube ID;Reason\nR1T0;noise\nR0T0;',
    'Row,Col\n14,15\n14,14',
    'r1t0\n\nR0T0\n',
    'R1T0, R0T0',
  ])('is read from %j', async (text) => {
    expect((await listFrom(text)).tubes).toEqual(['R1T0', 'R0T0']);
  });

  it('asks about a repeated tube, which may be a slip for another', async () => {
    const text = 'R1T0\nR2T0\nR1T0';
    await expect(listFrom(text)).rejects.toMatchObject({
      message: expect.stringMatching(/Row 3: tube R1T0 is listed again/),
      question: { key: 'repeats' },
    });
    const answered = await readTable(text, { repeats: 'once' });
    expect(importTubeList(answered, hex).tubes).toEqual(['R1T0', 'R2T0']);
  });

  it.each([
    ['Tube\nR1T0\nR14T0', /Row 3: the sheet has no tube "R14T0"/],
    ['R1T0\n02-Jan', /Row 2: .* has made a date/],
    ['Row,Column\n1,20', /no tube in row 1, column 20/],
    ['Tube,Row\nR0T0,3', /is in row 14/],
    ['14,15\n14,14', /is a header/],
    ['', /empty/],
  ])('is refused as %j', async (text, cause) => {
    await expect(listFrom(text)).rejects.toThrow(cause);
  });

  it('tells 007 from 7 and 07', async () => {
    const sheet = sheetOf((await sheetFrom(HEADER, ...GOOD)).sheet);
    expect((await listFrom('007\nA', sheet)).tubes).toEqual(['007', 'a']);
    await expect(listFrom('07', sheet)).rejects.toThrow(/no tube "07"/);
  });
});
