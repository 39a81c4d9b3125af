import { expect, it } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { jobFor, newJob } from '../../../core/job/job';
import { draftFor, finishDraft, newDraft, withDrive } from '../../../renderer/commission/draft';
import { slidingArm, tlmProfile } from '../../core/commissioning/fixtures';
import { INCREMENTAL } from '../../drivers/bus/stand-in-bus';

const SERVO = { ...INCREMENTAL, absolute: true, countsPerTurn: 4096 };

function probed(count, drive = (i) => ({ ...SERVO, zero: 2000 + i })) {
  const drives = Array.from({ length: count }, (_, i) => ({ ...drive(i), id: String(i + 1) }));
  return { address: 'bus://a', drives, addressCounts: null, profile: null };
}

it('takes six calibrated servos for an SO-101, with nothing left to type', () => {
  const profile = finishDraft(
    draftFor(probed(6), { usualArm: 'so101' }, newJob('ur5e')),
    'bus://a',
  );
  expect(profile.arm).toBe('so101');
  expect(profile.joints[4]).toMatchObject({ drive: '5', zero: 2004, referenced: true });
});

it('takes six drives for the job’s six joints, and guesses no gearing', () => {
  const draft = draftFor(
    probed(6, () => INCREMENTAL),
    { usualArm: 'tlm' },
    newJob('ur5e'),
  );
  expect([draft.arm.id, finishDraft(draft, '')]).toEqual([
    'ur5e',
    expect.stringMatching(/gearing/),
  ]);
  expect(finishDraft(newDraft(probed(1), builtInArm('tlm')), '')).toBe('Choose a drive for Elbow.');
});

it('takes the drives for the job’s own arm, even if they would fit the usual one', () => {
  const job = jobFor({ ...slidingArm(), id: 'lifter' });
  const draft = draftFor(probed(2), { usualArm: 'tlm' }, job);
  expect(finishDraft(draft, '')).toBe('Type how far Lift slides per turn.');
});

it('swaps two drives, each with its own zero', () => {
  const open = probed(2);
  const { joints } = finishDraft(
    withDrive(newDraft(open, builtInArm('tlm')), open, 0, '2'),
    'bus://a',
  );
  expect(joints.map(({ drive, zero }) => [drive, zero])).toEqual([
    ['2', 2001],
    ['1', 2000],
  ]);
});

it('leaves a profile as it is, and unhomes joints whose incremental drives are swapped', () => {
  const profile = tlmProfile({ home: 1, tried: true }, { zero: 5 });
  const open = { ...probed(2, () => INCREMENTAL), profile };
  const draft = draftFor(open, undefined, newJob('tlm'));
  expect(finishDraft(draft, 'bus://a')).toEqual(profile);
  const { joints } = finishDraft(withDrive(draft, open, 0, '2'), 'bus://a');
  expect(joints.map(({ referenced }) => referenced)).toEqual([false, false]);
});
