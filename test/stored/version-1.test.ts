// The files in version-1/ were written by Jogline 0.1.0, and are never to be changed or written anew.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseEvents } from '../../core/recording/events';
import { Recording } from '../../core/recording/recording';
import { systemFiles } from '../../electron/host/files/file-system';
import { JournalFile } from '../../electron/host/inspection/journal-file';
import { listProfiles } from '../../electron/host/profiles';
import { jobOnDisk, startHost } from '../electron/host/harness';
import { projectRoot } from '../support/jogline-process';
import { scratchFolder } from '../support/scratch';
import { CELL, JOURNAL_ENTRIES, JOURNAL_HEADER, OWN_ARM, PROFILE } from './version-1';

const STORED = join(projectRoot, 'test/stored/version-1');

/** On a copy, with the stored settings. */
function open(job: string) {
  const home = scratchFolder();
  cpSync(STORED, home, { recursive: true });
  return startHost({ home, jobPath: join(home, job) });
}

/** To five decimals, and with no negative zero. */
function rounded(data: unknown) {
  const round = (_, value) => (typeof value === 'number' ? Number(value.toFixed(5)) + 0 : value);
  return JSON.parse(JSON.stringify(data, round));
}

describe('what version 1 of each format stored', () => {
  it.each([
    ['Cell 1.jogline', CELL],
    ['Own arm 1.jogline', OWN_ARM],
  ])('the job %s opens whole, and is whole when saved again', async (name, expected) => {
    const { screen } = await open(name);
    expect(screen.all('notice')).toEqual([]);
    expect(screen.job.job).toEqual(expected);
    await screen.record();
    await screen.command({ type: 'undo' });
    expect(jobOnDisk(screen.job.path)).toEqual(expected);
  });

  it('the journal reads back entry for entry', async () => {
    const { record } = await JournalFile.open(systemFiles, join(STORED, 'Cell 1 inspections/1'));
    expect(record.header).toEqual(JOURNAL_HEADER);
    expect(rounded(record.entries)).toEqual(rounded(JOURNAL_ENTRIES));
  });

  it('the journal is found beside its job, and adds up to the same results', async () => {
    const { journal } = (await open('Cell 1.jogline')).screen;
    const tubes = [...journal.tubes].map(([id, { state, reason }]) => [id, state, reason]);
    expect(tubes).toEqual([
      ['R7C6', 'accepted', null],
      ['R7C7', 'pending', 'Noisy'],
      ['R7C5', 'skipped', 'Fouled'],
      ['R1C1', 'skipped', 'Out of reach'],
    ]);
    expect(journal.tubes.get('R7C6').result.finding).toMatchObject({ code: 'PIT', depth: 42 });
    expect(journal).toMatchObject({ closed: true, operator: 'Night shift' });
  });

  it('the settings are taken up', async () => {
    const { screen } = await open('Cell 1.jogline');
    expect(screen.state.jogOptions.stopFeel).toBe('gentle');
    expect(screen.latest('settings').view).toEqual({
      preferences: { theme: 'dark' },
      recentJobs: [
        { name: 'Cell 1', path: screen.job.path },
        { name: 'Cell 1', path: '/jobs/Cell 1.jogline' },
        { name: 'Own arm 1', path: '/jobs/Own arm 1.jogline' },
      ],
      recentAddresses: ['ur://192.0.2.10'],
    });
  });

  it('the profile opens whole', async () => {
    const listed = await listProfiles(systemFiles, join(STORED, 'profiles'));
    expect(listed.map(({ profile }) => profile)).toEqual([PROFILE]);
  });

  it('the recording replays', () => {
    const path = join(STORED, 'log/2026-03-04T09-00-00.087Z_simulated_request.jogrec');
    const recording = new Recording(readFileSync(path));
    expect(rounded(recording.summary)).toEqual({
      reason: { kind: 'request', message: 'Saved on request.' },
      startedAt: 1772614800.008,
      duration: 0.08,
      stoppedAfter: 0.08,
      armName: 'UR5e',
      connection: 'Simulator',
      simulated: true,
      job: 'Job 1',
    });
    const last = recording.rows - 1;
    const others = [-1.5708, 1.5708, -1.5708, -1.5708, 0];
    expect([last, recording.pressName(last), recording.pace(last)]).toEqual([
      10,
      'Jog Base +',
      0.25,
    ]);
    expect(rounded(recording.joints('setpoint', last))).toEqual([0.00592, ...others]);
    expect(rounded(recording.joints('measured', last))).toEqual([0.00337, ...others]);
  });

  it('the events are read', () => {
    const common = { topic: 'press', arm: 'Simulator' };
    expect(parseEvents(readFileSync(join(STORED, 'log/press.v1.jsonl'), 'utf8'))).toEqual([
      { ...common, time: 1772614800.000005, text: 'Jog Base +: pressed at 25% speed.' },
      { ...common, time: 1772614800.240001, text: 'Jog Base +: stopped after 0.24 s.' },
    ]);
  });
});
