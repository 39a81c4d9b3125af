import { execFile } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { newJob } from '../../core/job/job';
import { missingForBrowser, missingForDesktop, startDisplay, visit } from '../e2e/shells';
import { projectRoot, startJogline, until } from '../support/jogline-process';
import { describeIf, findProgram } from '../support/requirements';
import { scratchFile, scratchFolder } from '../support/scratch';

const run = promisify(execFile);

/** npm builds a git URL's last commit in a clone with every tool installed, which takes minutes. */
const FROM_GIT = Boolean(process.env.JOGLINE_INSTALL_FROM_GIT);
const missingXdotool = findProgram('xdotool') ? null : 'xdotool';
const missing = missingForDesktop ?? missingForBrowser ?? missingXdotool;

/** A user's project, with Jogline and nothing else installed in it. */
let project: string;
const command = () => [join(project, 'node_modules/.bin/jogline')];
const inProject = (program: string, ...words: string[]) => run(program, words, { cwd: project });

async function tarball() {
  const words = ['pack', '--ignore-scripts', '--silent', '--pack-destination', project];
  const { stdout } = await run('npm', words, { cwd: projectRoot });
  return join(project, stdout.trim());
}

/** The manual's example, and what its comments say that it prints. */
function manualExample() {
  const page = readFileSync(join(projectRoot, 'docs/install.md'), 'utf8');
  const [, code] = /```js\n(.*?)```/s.exec(page);
  return { code, printed: [...code.matchAll(/; \/\/ (.*\n)/g)].map(([, line]) => line).join('') };
}

describeIf(missing, `Jogline installed from ${FROM_GIT ? 'a git URL' : 'its tarball'}`, () => {
  beforeAll(async () => {
    project = await mkdtemp(join(tmpdir(), 'jogline-user-'));
    writeFileSync(join(project, 'package.json'), '{}');
    const source = FROM_GIT ? `git+${pathToFileURL(projectRoot).href}` : await tarball();
    await inProject('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  });
  afterAll(() => rmSync(project, { recursive: true, force: true }));

  it('opens the pendant in a window', async () => {
    const env = { DISPLAY: await startDisplay(), JOGLINE_HOME: scratchFolder() };
    const jogline = startJogline([scratchFile('Tubes.jogline', newJob('tlm'))], env, command());
    await run('xdotool', ['search', '--sync', '--onlyvisible', '--name', 'Jogline'], {
      env: { ...process.env, ...env },
      timeout: 60_000,
    });
    await until(() => existsSync(join(env.JOGLINE_HOME, 'settings.json')));
    expect([await jogline.end('SIGTERM'), jogline.lines, jogline.errors]).toEqual([0, [], '']);
  });

  it('serves the pendant if Electron cannot be downloaded', async () => {
    const env = {
      DISPLAY: 'unused',
      ELECTRON_OVERRIDE_DIST_PATH: undefined,
      electron_config_cache: scratchFolder(),
      // Electron's installer gives up on this address before it connects to anything.
      ELECTRON_MIRROR: 'none:',
    };
    const jogline = startJogline([], env, command());
    const { pendant, errors } = await visit(jogline);
    const start = await pendant.toolPosition('Z');
    await pendant.jogUntil('Jog Z plus', async () => (await pendant.toolPosition('Z')) > start + 1);
    expect(jogline.errors).toContain('Electron could not be downloaded');
    expect(errors).toEqual([]);
  });

  it('has its native modules', async () => {
    const emulator = startJogline(['emulate', 'feetech'], {}, command());
    const { address } = JSON.parse(await emulator.firstLine());
    const probe = startJogline(['probe', address], {}, command());
    expect(await probe.exited).toBe(0);
    expect(probe.records()[0].joints).toHaveLength(5);
  });

  it('runs the manual’s example, as an ES module and as CommonJS', async () => {
    const { code, printed } = manualExample();
    const required = code.replace(/import (\{.*?\}) from ('.*?')/s, 'const $1 = require($2)');
    writeFileSync(join(project, 'example.mjs'), code);
    writeFileSync(join(project, 'example.cjs'), required);
    for (const file of ['example.mjs', 'example.cjs']) {
      expect(await inProject(process.execPath, file)).toEqual({ stdout: printed, stderr: '' });
    }
  });

  it('lets nothing but the core be imported', async () => {
    await expect(
      inProject(process.execPath, '-e', 'require("jogline/dist/host.cjs")'),
    ).rejects.toThrow('ERR_PACKAGE_PATH_NOT_EXPORTED');
  });

  it.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'esnext'],
  ])('type-checks in a strict project with %s resolution', async (moduleResolution, module) => {
    const source = `${manualExample().code}
      import { InputError, type Arm } from 'jogline/core';
      export const named: Arm = loadArm('tlm');
      export const words = (error: unknown) => error instanceof InputError && error.message;
      // @ts-expect-error An arm must be loaded first.
      forwardKinematics('ur5e', []);`;
    const files = ['user.mts', 'user.cts'];
    for (const file of files) writeFileSync(join(project, file), source);
    const compilerOptions = {
      module,
      moduleResolution,
      strict: true,
      exactOptionalPropertyTypes: true,
      skipLibCheck: false,
      types: [],
      noEmit: true,
    };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    const result = await inProject(join(projectRoot, 'node_modules/.bin/tsc')).catch(
      (fail) => fail,
    );
    expect([result.code, result.stdout]).toEqual([undefined, '']);
  });
});
