import { expect, it } from 'vitest';
import { importDhTable } from '../../../core/arm/dh-table';
import { unconfirmedWords } from '../../../core/job/own-arm';
import { readTable } from '../../../core/tables/read-table';
import { draftOf, emptyDraft, finishDraft } from '../../../renderer/import-arm/dh/dh-draft';

const TABLE = `Joint,Type,a (mm),alpha (deg),d (mm),theta (deg),Min,Max,Speed
Swing,endless,300,0,100,0,,,120 deg/s
Reach,revolute,200,180,0,15,-140°,140°,
Lift,prismatic,0,0,0,0,0 mm,80 mm,200 mm/s
Flange,fixed,0,0,25,0,,,`;

const withLimits = (draft, limits) => ({
  ...draft,
  rows: draft.rows.map((row) => ({ ...row, limits: { ...row.limits, ...limits } })),
});

it('the editor gives the arm that the command line reads', async () => {
  const { description } = importDhTable(await readTable(TABLE));
  expect(finishDraft(draftOf(description))).toEqual(description);
});

it('a limit is a default until it is typed over, a range at both of its ends', () => {
  const left = (limits) => unconfirmedWords(finishDraft(withLimits(emptyDraft(), limits)));
  expect(left({ min: -1 })).toBe('the range, speed and acceleration of every joint');
  expect(left({ min: -1, max: 1, maxSpeed: 1 })).toBe('the acceleration of every joint');
  expect(left({ min: -Infinity, max: Infinity, maxSpeed: 1, maxAcceleration: 2 })).toBeNull();
});

it('an arm in use keeps its home', () => {
  expect(finishDraft({ ...emptyDraft(), home: [0.25] }).home).toEqual([0.25]);
});

it.each([
  [{ min: null }, /Correct the marked limit/],
  [{ min: 1, max: -1 }, /Joint 1 .* Put its min below its max/],
  [{ min: -Infinity }, /Joint 1 has only one end/],
])('limits of %j are no arm', (limits, message) => {
  expect(finishDraft(withLimits(emptyDraft(), limits))).toMatch(message);
});
