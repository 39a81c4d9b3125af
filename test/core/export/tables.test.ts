import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stepTable, waypointTable } from '../../../core/export/tables';
import { newJob } from '../../../core/job/job';
import {
  arc,
  awkwardText,
  jobNamed,
  JOINTS,
  jobWith,
  joint,
  output,
  repeat,
  withTableAt,
} from './jobs';

const read = (csv): Record<string, string>[] =>
  parse(Buffer.from(csv), { bom: true, columns: true, record_delimiter: '\r\n' });
const jointsOf = (row) => [1, 2, 3, 4, 5, 6].map((i) => Number(row[`J${i} (rad)`]));
const positionOf = (row) => ['X', 'Y', 'Z'].map((axis) => Number(row[`${axis} in base (m)`]));

/** The rule that docs/programs/export.md gives to readers. */
const originalText = (cell) => cell.replace(/(?<=^|[;\t\r\n])'/g, '');

describe('the waypoint table', () => {
  it('starts with a byte-order mark and a header with units', () => {
    const bytes = Buffer.from(waypointTable(newJob('tlm')));
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(bytes.subarray(3).toString()).toMatch(
      /^Name,J1 \(rad\),J2 \(rad\),Tool,Frame,X in base \(m\),.*\(rad\)\r\n$/,
    );
  });

  it('gives back every digit, and leaves negative numbers bare', () => {
    const job = jobWith([]);
    job.waypoints[0].joints = [-1e-17, -1.2 - 2e-16, 1.4 + 1e-13 / 3, -1.7, -1.5, 0];
    const csv = waypointTable(job);
    const rows = read(csv);
    expect(rows.map(jointsOf)).toEqual(job.waypoints.map(({ joints }) => joints));
    expect(rows.map(positionOf)).toEqual(job.waypoints.map(({ pose }) => pose.position));
    expect(csv).toContain(',-1.7,-1.5,0,');
    expect(rows.map(({ Tool, Frame }) => Tool + Frame)).toEqual([
      'Flange',
      'Flange',
      'FlangeTable',
      'Flange',
      'Torch',
    ]);
  });

  it('has the joints that a moved frame now needs, or names the waypoint that has none', () => {
    const job = jobWith([]);
    const row = read(waypointTable(withTableAt(job, [0, 0, 0.05])))[2];
    expect(positionOf(row)[2]).toBeCloseTo(job.waypoints[2].pose.position[2] + 0.05, 12);
    expect(Math.abs(jointsOf(row)[2] - JOINTS.c[2])).toBeGreaterThan(0.05);
    expect(() => waypointTable(withTableAt(job, [5, 0, 0]))).toThrow(/Waypoint 3: C has moved/);
  });
});

describe('the step table', () => {
  it('has a row for each step, with its own settings', () => {
    const job = jobWith([
      joint('a', { timing: 'time-optimal' }),
      arc('b', 'c', { blend: 0.01 }),
      { kind: 'wait-time', seconds: 0.25 },
      { kind: 'wait-input', input: 0, on: false },
      { ...output(3), disabled: true },
      repeat('s2', 5),
      repeat(null, null),
    ]);
    const rows = read(stepTable(job));
    const filled = rows.map((row) =>
      Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== '')),
    );
    expect(filled[0]).toMatchObject({
      Waypoint: 'A',
      Timing: 'time-optimal',
      'Joint speed (share of top speed)': '0.5',
    });
    expect(filled[1]).toMatchObject({
      Kind: 'arc',
      Via: 'B',
      'Tool speed (m/s)': '0.1',
      'Blend (m)': '0.01',
    });
    expect(jointsOf(rows[1])).toEqual(JOINTS.c);
    expect(Number(rows[1]['Via Z in base (m)'])).toBe(job.waypoints[1].pose.position[2]);
    expect(filled.slice(2)).toEqual([
      { Step: '3', Kind: 'wait-time', Enabled: 'yes', 'Wait (s)': '0.25' },
      { Step: '4', Kind: 'wait-input', Enabled: 'yes', Input: '0', Level: 'off' },
      { Step: '5', Kind: 'set-output', Enabled: 'no', Output: '3', Level: 'on' },
      { Step: '6', Kind: 'repeat', Enabled: 'yes', 'Repeat from step': '2', Passes: '5' },
      { Step: '7', Kind: 'repeat', Enabled: 'yes', 'Repeat from step': '1', Passes: 'endless' },
    ]);
  });

  it('minds an unreachable waypoint only in a step that is enabled', () => {
    const table = (disabled) =>
      stepTable(withTableAt(jobWith([joint('c', { disabled })]), [5, 0, 0]));
    expect(read(table(true))[0]).toMatchObject({ Waypoint: 'C', 'J1 (rad)': '' });
    expect(() => table(false)).toThrow(/Step 1: C has moved/);
  });
});

describe('text in a table', () => {
  it('comes back unchanged, and starts no formula', () => {
    const property = fc.property(awkwardText, (text) => {
      const job = jobNamed(text);
      const [waypoints, steps] = [read(waypointTable(job)), read(stepTable(job))];
      expect([waypoints.length, steps.length]).toEqual([5, 3]);
      const { Name, Tool, Frame } = waypoints[2];
      for (const cell of [Name, Tool, Frame, steps[1].Waypoint, steps[1].Via, steps[2].Message]) {
        expect(originalText(cell)).toBe(text);
        expect(cell).not.toMatch(/^[\t\r]|^\s*[=+\-@]/);
      }
      expect(jointsOf(waypoints[2])).toEqual(JOINTS.c);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  it('starts no formula in a spreadsheet that splits at semicolons or tabs', () => {
    const property = fc.property(awkwardText, (text) => {
      const cells = waypointTable(jobNamed(text)).split(/[;\t\r\n]/);
      expect(cells.filter((cell) => /^["\s]*[=+\-@]/.test(cell))).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});
