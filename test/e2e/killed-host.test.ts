import { readdirSync, readFileSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { parseJob } from '../../core/job/job';
import { startEmulatedUr } from '../support/emulated-ur';
import { joinAsScreen, startJogline, until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFolder } from '../support/scratch';
import { missingForDesktop, openDesktop, SHELLS } from './shells';

for (const shell of SHELLS) {
  describeIf(shell.missing, `kill -9 of the host under ${shell.name}`, () => {
    it('leaves a UR that was jogging at full speed at rest within 0.5 s', async () => {
      const robot = await startEmulatedUr();
      const { pendant, page, hostPid } = await shell.open();
      const pid = await hostPid();
      await pendant.connect(robot);
      await pendant.choose('Joint');
      await page.getByRole('slider', { name: 'Speed' }).fill('100');
      await pendant.holdUntil('Jog Base plus', () => robot.baseSpeed() > 0.4);

      process.kill(pid, 'SIGKILL');
      const killedAt = robot.now();
      expect(await robot.travelBetween(killedAt - 0.1, killedAt + 0.5)).toBeGreaterThan(0.01);
      expect(await robot.travelBetween(killedAt + 0.5, killedAt + 1.5)).toBeLessThan(1e-6);
    });
  });
}

/** The window through Electron's own calls, as Playwright's page dies with the first renderer. */
function windowOf(electron) {
  const call = (method, argument?) =>
    electron.evaluate(
      ({ BrowserWindow }, [name, value]) =>
        BrowserWindow.getAllWindows()[0].webContents[name](value),
      [method, argument],
    );
  const text = () => call('executeJavaScript', 'document.body.innerText');
  return {
    text,
    pid: () => call('getOSProcessId'),
    key: (type: string) => call('sendInputEvent', { type, keyCode: 'Q' }),
    shows: (words: string) => until(async () => (await text()).includes(words)),
    click(name: string) {
      const isNamed = `(button) => button.innerText.trim().startsWith(${JSON.stringify(name)})`;
      const button = `[...document.querySelectorAll('button')].find(${isNamed})`;
      return call('executeJavaScript', `${button}?.click()`);
    },
  };
}

describeIf(
  missingForDesktop,
  'the desktop app, when its renderer and then its host are killed',
  () => {
    it('stops the arm each time, comes back, and has lost nothing', async () => {
      const [robot, home] = [await startEmulatedUr(), scratchFolder()];
      const { pendant, electron, hostPid } = await openDesktop({ home });
      const window = windowOf(electron);
      const saved = () => JSON.parse(readFileSync(join(home, 'jobs/Job 1.jogline'), 'utf8'));
      const rendererPid = await window.pid();
      await pendant.connect(robot);
      await pendant.record('P1');
      await pendant.choose('Joint');
      await pendant.holdUntil('Jog Base plus', () => robot.baseSpeed() > 0.1);

      process.kill(rendererPid, 'SIGKILL');
      const crashedAt = robot.now();
      expect(await robot.travelBetween(crashedAt + 1.5, crashedAt + 2.5)).toBeLessThan(1e-5);
      await until(async () => ![0, rendererPid].includes(await window.pid()));
      await window.shows('REAL ARM');
      await window.click('Record waypoint');
      await window.shows('P2');
      const { waypoints } = saved();
      expect(waypoints.map(({ name }) => name)).toEqual(['P1', 'P2']);
      expect(waypoints[1].joints[0]).toBeCloseTo(robot.latest().joints[0], 4);

      const pid = await hostPid();
      const isMoving = () => Math.abs(robot.baseSpeed()) > 0.01;
      await until(async () => {
        // A busy computer may have lost the hold, or tripped the arm's watchdog.
        robot.command('unlock');
        await window.click('Enable');
        await window.key('keyUp');
        await window.key('keyDown');
        const pressedAt = robot.now();
        await until(() => isMoving() || robot.now() > pressedAt + 1.5);
        return isMoving();
      });
      process.kill(pid, 'SIGKILL');
      const killedAt = robot.now();
      expect(await robot.travelBetween(killedAt + 0.5, killedAt + 1.5)).toBeLessThan(1e-6);
      await window.key('keyUp');
      await window.shows('was restarted');
      expect(await window.text()).not.toContain('REAL ARM');
      await window.click('Record waypoint');
      await window.shows('P3');
      expect(saved().waypoints).toEqual([...waypoints, expect.objectContaining({ name: 'P3' })]);
      expect(await window.text()).toMatch(/P1\s+P2\s+P3/);
    });
  },
);

it('leaves a whole job, with every confirmed edit, after kill -9 in mid-save', async () => {
  const home = scratchFolder();
  let confirmed = [];
  let draftsLeft = 0;
  // It goes on until some kill has provably fallen between a draft and its rename.
  for (let round = 0; round < 6 || draftsLeft === 0; round++) {
    const server = startJogline(['serve'], { JOGLINE_HOME: home });
    const screen = await joinAsScreen(await server.firstLine());
    expect(screen.waypointNames.slice(0, confirmed.length)).toEqual(confirmed);
    const { path } = screen.job;

    let changes = 0;
    const watcher = watch(dirname(path), () => {
      if (++changes >= 12 + round) server.child.kill('SIGKILL');
    });
    for (let i = 0; i < 200; i++) void screen.record();
    await server.exited;
    watcher.close();
    await until(() => screen.waypointNames.length > confirmed.length);

    confirmed = screen.waypointNames;
    const { waypoints } = parseJob(JSON.parse(readFileSync(path, 'utf8')));
    expect(waypoints.map(({ name }) => name).slice(0, confirmed.length)).toEqual(confirmed);
    draftsLeft += readdirSync(dirname(path)).length - 1;
  }
});
