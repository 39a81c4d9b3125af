import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newJob } from '../../../core/job/job';
import { systemFiles } from '../../../electron/host/files/file-system';
import { scratchFile, scratchFolder } from '../../support/scratch';
import { BASE_JOG, gate, jobOnDisk, startHost } from './harness';

const namesOnDisk = (path) => jobOnDisk(path).waypoints.map((waypoint) => waypoint.name);
const diskFull = () => Promise.reject(Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' }));

/** Holds every save just before its rename. */
function slowDisk(files) {
  const [reached, allowed] = [gate(), gate()];
  files.rename = async (from, to) => {
    reached.open();
    await allowed.opened;
    return systemFiles.rename(from, to);
  };
  return { reached: reached.opened, finish: allowed.open };
}

describe('saving', () => {
  it('shows an edit only once it is on disk, and keeps the arm going meanwhile', async () => {
    const { screen, files, addScreen } = await startHost();
    const disk = slowDisk(files);
    const start = screen.state.joints;
    const recorded = Promise.all([screen.record(), screen.record()]);
    await disk.reached;
    screen.hold(BASE_JOG, 1);
    expect(screen.state.moving).toBe(true);
    expect([screen.waypointNames, addScreen().waypointNames]).toEqual([[], []]);
    disk.finish();
    await recorded;
    const { waypoints } = jobOnDisk(screen.job.path);
    expect(waypoints.map((waypoint) => waypoint.joints)).toEqual([start, start]);
    expect(screen.waypointNames).toEqual(['P1', 'P2']);
  });

  it('saves undo and redo too', async () => {
    const { screen } = await startHost();
    await screen.record();
    await screen.command({ type: 'undo' });
    expect(screen.job).toMatchObject({ undo: null, redo: 'record P1' });
    expect(namesOnDisk(screen.job.path)).toEqual([]);
    await screen.command({ type: 'redo' });
    expect(namesOnDisk(screen.job.path)).toEqual(['P1']);
  });

  it('says when a save fails, keeps the edit, and catches up with the next', async () => {
    const { screen, files } = await startHost();
    files.open = diskFull;
    await expect(screen.record()).rejects.toThrow('the disk is full');
    expect(screen.job.saveError).toContain('Save As');
    expect([screen.waypointNames, namesOnDisk(screen.job.path)]).toEqual([['P1'], []]);
    await expect(screen.command({ type: 'new-job', armId: 'tlm' })).rejects.toThrow('is full');
    files.open = systemFiles.open;
    await screen.record();
    expect([screen.job.saveError, namesOnDisk(screen.job.path)]).toEqual([null, ['P1', 'P2']]);
  });

  it('catches up too after a save that failed once its file was in place', async () => {
    const { screen, files } = await startHost();
    const sync = () => Promise.reject(Object.assign(new Error('EIO'), { code: 'EIO' }));
    files.open = async (path, flags) =>
      Object.assign(await systemFiles.open(path, flags), flags === 'r' && { sync });
    await expect(screen.record()).rejects.toThrow('the disk reported a fault');
    files.open = systemFiles.open;
    await screen.record();
    expect([screen.job.saveError, namesOnDisk(screen.job.path)]).toEqual([null, ['P1', 'P2']]);
  });

  it('finishes the saves that are under way when it is closed', async () => {
    const { host, screen } = await startHost();
    for (let i = 0; i < 3; i++) void screen.record();
    await host.close();
    expect(namesOnDisk(screen.job.path)).toEqual(['P1', 'P2', 'P3']);
  });

  it('lets neither of two Joglines on one job overwrite the other', async () => {
    const first = await startHost();
    const second = await startHost({ home: first.home });
    const { path } = first.screen.job;
    await first.screen.record('Mine');
    await expect(second.screen.record('Yours')).rejects.toThrow('another program has changed it');
    expect(namesOnDisk(path)).toEqual(['Mine']);

    await second.screen.command({ type: 'open-job', path });
    expect(second.screen.waypointNames).toEqual(['Mine']);
    const rescued = second.screen.latest('settings').view.recentJobs[1].path;
    expect(second.screen.latest('notice').message).toContain(rescued);
    expect(namesOnDisk(rescued)).toEqual(['Yours']);
  });
});

describe('job files', () => {
  it('gives each new job a file of its own', async () => {
    const { screen } = await startHost();
    await screen.record();
    const { path } = screen.job;
    await screen.command({ type: 'new-job', armId: 'ur5e' });
    expect(screen.job).toMatchObject({ name: 'Job 2', undo: null, saveError: null });
    expect(namesOnDisk(path)).toEqual(['P1']);
  });

  it('goes on in the new file after Save As, and reopens it at the next start', async () => {
    const { host, screen, home } = await startHost();
    const { path } = screen.job;
    await screen.command({ type: 'save-job-as', path: join(home, 'Düse 1.5'), overwrite: false });
    await screen.record();
    await host.close();
    expect(namesOnDisk(path)).toEqual([]);
    const next = (await startHost({ home })).screen;
    expect([next.job.path, next.waypointNames]).toEqual([join(home, 'Düse 1.5.jogline'), ['P1']]);
    const { recentJobs } = next.latest('settings').view;
    expect(recentJobs.map((job) => job.name)).toEqual(['Düse 1.5', 'Job 1']);
  });

  it('overwrites only the very file that it was told to', async () => {
    const { screen } = await startHost();
    const path = scratchFile('other.jogline', 'precious');
    const saveAs = (to, overwrite) => screen.command({ type: 'save-job-as', path: to, overwrite });
    await expect(saveAs(path, false)).rejects.toThrow('already exists');
    await expect(saveAs(path.replace('.jogline', ''), true)).rejects.toThrow('already exists');
    expect([readFileSync(path, 'utf8'), screen.job.name]).toEqual(['precious', 'Job 1']);
    await saveAs(path, true);
    expect(jobOnDisk(path)).toEqual(screen.job.job);
  });

  it.each([
    ['damaged', '{\n"format": "jogline-job",\n"waypo', 'bad.jogline: line 3'],
    ['newer', JSON.stringify({ ...newJob('ur5e'), formatVersion: 2 }), 'Update Jogline'],
  ])('refuses a %s job, and leaves it untouched', async (_, text, message) => {
    const { screen } = await startHost();
    const path = scratchFile('bad.jogline', text);
    await expect(screen.command({ type: 'open-job', path })).rejects.toThrow(message);
    await expect(startHost({ jobPath: path })).rejects.toThrow(message);
    await screen.record();
    expect([readFileSync(path, 'utf8'), screen.job.name]).toEqual([text, 'Job 1']);
  });

  it('edits a job that Notepad has saved', async () => {
    const text = JSON.stringify(newJob('tlm'), null, 2).replaceAll('\n', '\r\n');
    const jobPath = scratchFile('a.jogline', `\uFEFF${text}`);
    await (await startHost({ jobPath })).screen.record();
    expect(namesOnDisk(jobPath)).toEqual(['P1']);
  });

  it('starts a new job, and says why, when the last one is damaged', async () => {
    const { host, screen, home } = await startHost();
    await host.close();
    writeFileSync(screen.job.path, '{');
    const next = (await startHost({ home })).screen;
    expect(next.latest('notice').message).toContain('Job 1.jogline: line 1');
    expect([next.job.name, readFileSync(screen.job.path, 'utf8')]).toEqual(['Job 2', '{']);
  });

  it('still jogs when the data folder cannot be made', async () => {
    const { screen } = await startHost({ home: join(scratchFile('file', ''), 'home') });
    expect(screen.job.saveError).toContain('not a folder');
    expect(screen.state.status).toBe('enabled');
  });

  it('lists folders, then jobs in natural order', async () => {
    const { screen } = await startHost();
    const path = scratchFolder();
    mkdirSync(join(path, 'zone'));
    for (const name of ['a10.jogline', 'a2.jogline', 'notes.txt', '.hidden.jogline']) {
      writeFileSync(join(path, name), '');
    }
    const { folder } = await screen.request({ type: 'list-folder', path });
    expect(folder.entries.map(({ name }) => name)).toEqual(['zone', 'a2.jogline', 'a10.jogline']);
  });
});

describe('settings', () => {
  const dark = { type: 'set-preferences', preferences: { theme: 'dark' } };

  it('keeps the preferences', async () => {
    const { screen, home } = await startHost();
    await screen.command(dark);
    const next = (await startHost({ home })).screen;
    expect(next.latest('settings').view.preferences.theme).toBe('dark');
  });

  it('works without a newer Jogline’s settings, and leaves them untouched', async () => {
    const home = scratchFolder();
    writeFileSync(join(home, 'settings.json'), '{"formatVersion":2}');
    const { screen } = await startHost({ home });
    await screen.command(dark);
    expect(screen.all('notice')).toHaveLength(1);
    expect(screen.latest('notice').message).toContain('newer Jogline');
    expect(readFileSync(join(home, 'settings.json'), 'utf8')).toBe('{"formatVersion":2}');
  });
});
