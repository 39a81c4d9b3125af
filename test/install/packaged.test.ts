import { execFile } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { exampleJob } from '../../core/job/examples';
import { newJob } from '../../core/job/job';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { HANDED_OVER_LINE } from '../../electron/main/launch';
import { ProgramPage } from '../e2e/program-page';
import { electronPath, missingForDesktop, openDesktop, rootSwitches } from '../e2e/shells';
import { projectRoot, startJogline, until } from '../support/jogline-process';
import { describeIf, findProgram } from '../support/requirements';
import { scratchFile, scratchFolder } from '../support/scratch';
import { RETRY_AFTER_STALL } from '../support/stalls';

const run = promisify(execFile);
const missing = process.platform === 'linux' ? missingForDesktop : 'Linux';

/** Outside the checkout, so that nothing can be found in the checkout's node_modules. */
let output: string;
const app = () => join(output, 'linux-unpacked/jogline-desktop');
const commandLine = () => join(output, 'linux-unpacked/resources/bin/jogline');
const openPackaged = (job: string) => openDesktop({ command: [app(), job, ...rootSwitches] });
const example = (id: string) => scratchFile(`${id}.jogline`, exampleJob(id).job);

describeIf(missing ?? (findProgram('xdotool') ? null : 'xdotool'), 'the packaged app', () => {
  beforeAll(async () => {
    output = await mkdtemp(join(tmpdir(), 'jogline package-'));
    const runtime = dirname(electronPath);
    const settings = [
      `-c.directories.output=${output}`,
      `-c.electronDist=${runtime}`,
      `-c.electronVersion=${readFileSync(join(runtime, 'version'), 'utf8').trim()}`,
    ];
    const builder = join(projectRoot, 'node_modules/.bin/electron-builder');
    await run(builder, ['--linux', 'dir', '--publish', 'never', ...settings], { cwd: projectRoot });
  });
  afterAll(() => rmSync(output, { recursive: true, force: true }));

  it('opens a job by its file, jogs, teaches, checks and runs', RETRY_AFTER_STALL, async () => {
    const job = scratchFile('Zelle ü 1.jogline', newJob('ur5e'));
    const { pendant, errors, quit } = await openPackaged(job);
    const program = new ProgramPage(pendant);
    const height = () => pendant.toolPosition('Z');
    await pendant.button('Job: Zelle ü 1, saved').waitFor();
    const top = await height();
    await pendant.record('P1');
    await pendant.button('Program').click();
    await pendant.choose('Jog panel');
    await pendant.button('Teach here Joint move').click();
    await program.row(1).waitFor();
    await program.holdUntil('Jog Z minus', async () => (await height()) < top - 10);
    await pendant.button('Teach here Line').click();
    await program.row(2).waitFor();
    // The check runs on a thread of the host.
    expect(await program.verdict()).toBe('Check passed No findings');
    await program.holdUntil(
      'Hold to go to the start',
      async () => Math.abs((await height()) - top) < 0.05,
    );
    await program.holdUntil('Hold to run', () => program.says('Finished'));
    const ended = await height();

    expect([await quit(), errors]).toEqual([0, []]);
    const saved = JSON.parse(readFileSync(job, 'utf8'));
    expect(saved.program.map(({ kind }) => kind)).toEqual(['joint', 'line']);
    const taught = saved.waypoints.find(({ id }) => id === saved.program[1].waypoint);
    expect(ended).toBeLessThan(top - 10);
    expect(ended).toBeCloseTo(taught.pose.position[2] / MILLIMETRE, 0);
  });

  it('plans the way to a tube on its other thread', RETRY_AFTER_STALL, async () => {
    const { pendant } = await openPackaged(example('steam-generator'));
    const start = await pendant.joint('Base');
    await pendant.button('Inspect').click();
    await pendant.type('Find a tube', 'R9T0');
    await pendant.button('Find').click();
    await pendant.holdUntil('Hold to go there', () => pendant.isMoving());
    await pendant.page.waitForTimeout(500);
    await pendant.page.mouse.up();
    await pendant.button('Jog').click();
    expect(await pendant.joint('Base')).not.toBe(start);
  });

  // The emulator makes its pseudo-terminal with koffi, and the app opens it with serialport.
  it('jogs servos over a serial port, emulated by its own command line', async () => {
    const emulator = startJogline(['emulate', 'feetech'], {}, [commandLine()]);
    const { address } = JSON.parse(await emulator.firstLine());
    const base = () => JSON.parse(emulator.lines.at(-1)).joints[0];
    const { pendant, errors } = await openPackaged(scratchFile('Arm.jogline', newJob('so101')));

    await pendant.button('Setup').click();
    await pendant.button('Commission an arm on servos or drives…').click();
    await pendant.choose('Feetech STS');
    await pendant.type('Address', address);
    await pendant.button('Probe').click();
    await pendant.button('Save and connect').click();
    await pendant.button('Start jogging').click();
    await pendant.choose('Joint');
    const start = base();
    await pendant.jogUntil('Jog Base plus', () => base() > start + 5 * DEGREE);
    expect(await pendant.armName()).toContain('REAL ARM');
    expect(Math.abs((await pendant.joint('Base')) - base() / DEGREE)).toBeLessThan(0.2);
    expect(errors).toEqual([]);
  });

  it('takes the jobs of later starts, and of macOS', async () => {
    const first = scratchFile('First.jogline', newJob('ur5e'));
    const { pendant, page, electron, env } = await openPackaged(first);
    const opens = (name: string) => pendant.button(`Job: ${name}, saved`).waitFor();
    const startAgain = (job: string) =>
      run(app(), [basename(job), ...rootSwitches], { env, cwd: dirname(job) });

    await startAgain(scratchFile('Second & last.jogline', newJob('tlm')));
    await opens('Second & last');
    await startAgain(scratchFile('Broken.jogline', '{"format": '));
    await page.getByText(/Broken\.jogline: line 1/).waitFor();
    await opens('Second & last');

    const link = join(scratchFolder(), 'jogline');
    symlinkSync(commandLine(), link);
    const third = scratchFile('Third.jogline', newJob('panda'));
    const jogline = startJogline([third], env, [link]);
    expect([await jogline.exited, jogline.errors.trim()]).toEqual([0, HANDED_OVER_LINE]);
    await opens('Third');

    await electron.evaluate(
      ({ app: self }, path) => self.emit('open-file', { preventDefault() {} }, path),
      first,
    );
    await opens('First');
    await until(() =>
      electron.evaluate(({ Menu }) => {
        const [latest] = Menu.getApplicationMenu().getMenuItemById('recent').submenu.items;
        if (latest.label === 'Third') latest.click();
        return latest.label === 'Third';
      }),
    );
    await opens('Third');
  });

  /** Real key presses and clicks, as Playwright's own never reach a native menu. */
  async function openWithKeyboard(job: string) {
    const opened = await openPackaged(job);
    const xdotool = (...words: string[]) => run('xdotool', words, { env: opened.env });
    const focus = (title: string) =>
      xdotool('search', '--sync', '--onlyvisible', '--name', `^${title}$`, 'windowfocus', '--sync');
    await focus(await opened.page.title());
    const shows = (screen: string) => opened.page.getByRole('main', { name: screen }).waitFor();
    return { ...opened, xdotool, focus, shows, program: new ProgramPage(opened.pendant) };
  }

  it('obeys its shortcuts, and lets go of a jog when a menu opens', RETRY_AFTER_STALL, async () => {
    const { pendant, page, xdotool, shows, program } = await openWithKeyboard(example('tube-row'));
    const pageWidth = () => page.evaluate(() => window.innerWidth);
    await page.evaluate(() => (window.sameLoad = true));
    await xdotool('key', 'ctrl+r', 'F5', 'ctrl+5');
    await shows('Setup');
    expect(await page.evaluate(() => window.sameLoad)).toBe(true);

    const width = await pageWidth();
    await xdotool('key', '--repeat', '3', 'ctrl+equal');
    await xdotool('key', 'ctrl+1');
    await shows('Jog');
    await until(async () => Math.abs((await pageWidth()) - width / 1.5) < 1);
    const isStopInReach = await pendant.button('STOP').evaluate((stop) => {
      const { left, right, top } = stop.getBoundingClientRect();
      return [left + 9, right - 9].every((x) =>
        stop.contains(document.elementFromPoint(x, top + 25)),
      );
    });
    expect(isStopInReach).toBe(true);
    await xdotool('key', 'ctrl+0');
    await until(async () => (await pageWidth()) === width);

    await pendant.choose('Joint');
    await xdotool('keydown', 'q');
    await program.waitFor(() => pendant.isMoving());
    const { x, y } = await page.evaluate(() => ({ x: window.screenX, y: window.screenY }));
    await xdotool('mousemove', String(x + 15), String(y + 10), 'click', '1');
    await page.locator('[data-held=true]').waitFor({ state: 'detached', timeout: 10_000 });
    await pendant.rest();
    const pose = await pendant.poseText();
    // The key is still down when the menu gives the keyboard back.
    await xdotool('click', '1', 'sleep', '1', 'keyup', 'q');
    expect(await pendant.poseText()).toBe(pose);
  });

  it('never leaves an automatic run where Esc cannot stop it', RETRY_AFTER_STALL, async () => {
    const opened = await openWithKeyboard(example('pick-and-place'));
    const { pendant, page, xdotool, focus, program, env } = opened;
    const stops = () => until(async () => !(await program.says('Running')));
    async function runOn() {
      await until(async () => !(await pendant.isMoving()));
      await pendant.button(/^(Run|Resume)$/).click();
      await program.waitFor(() => program.says('Running'));
    }
    await pendant.button('Program').click();
    await program.verdict();
    await program.switchToAutomatic();

    await runOn();
    await run(app(), [example('tube-row'), ...rootSwitches], { env });
    await program.waitFor(() => page.getByText('was not opened. Pause the program').isVisible());
    await xdotool('key', 'alt', 'Escape');
    await stops();
    expect(await pendant.messages()).toContain('STOP');

    await runOn();
    await xdotool('key', 'alt+f');
    await stops();
    expect(await program.runStatus()).toContain('Paused');
    await xdotool('key', 'Escape', 'Escape');

    const [manual] = await Promise.all([opened.app.waitForEvent('window'), xdotool('key', 'F1')]);
    await manual.getByRole('link', { name: 'Safety', exact: true }).click();
    await manual.getByRole('heading', { name: 'Safety', level: 1 }).waitFor();
    await runOn();
    await focus('Jogline manual');
    await xdotool('key', 'Escape');
    await stops();
    expect(await pendant.messages()).toContain('STOP');

    await focus(await page.title());
    await Promise.all([opened.app.waitForEvent('close'), xdotool('key', 'ctrl+q')]);
  });
});
