import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';
import { projectRoot, startJogline, until } from '../support/jogline-process';
import { findProgram } from '../support/requirements';
import { scratchFolder } from '../support/scratch';
import { PendantPage } from './pendant-page';

const TIMEOUT_MS = 60_000;

/** Drawing in software starves a small machine, so only a test of the 3D view asks for WebGL. */
function graphicsSwitches(webgl: boolean) {
  return webgl
    ? ['--use-gl=angle', '--use-angle=swiftshader', '--enable-unsafe-swiftshader']
    : ['--disable-gpu', '--disable-software-rasterizer', '--disable-webgl'];
}

/** Electron's binary if it is there already: a test never downloads it. */
function findElectron() {
  const folder = join(projectRoot, 'node_modules/electron');
  const pathFile = join(folder, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist'), name);
  return existsSync(path) ? path : undefined;
}

export const electronPath = findElectron();
export const rootSwitches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
export const appArguments = [projectRoot, ...rootSwitches];
const chromiumPath = findProgram('chromium', 'chromium-browser', 'google-chrome');

export const missingForBrowser = chromiumPath ? null : 'chromium';
const missingDisplay = findProgram('Xvfb') ? null : 'Xvfb';
export const missingForDesktop = electronPath ? missingDisplay : 'Electron’s binary';

/** A display of the test's own, such as ":3". */
export async function startDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-noreset']);
  onTestFinished(() => void server.kill());
  const [number] = await once(server.stdout, 'data');
  return `:${String(number).trim()}`;
}

async function readyPendant(page: Page) {
  const errors: string[] = [];
  page.setDefaultTimeout(TIMEOUT_MS);
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (line) => {
    if (line.text().includes('Content Security Policy')) errors.push(line.text());
  });
  const pendant = new PendantPage(page);
  await until(async () => (await pendant.status()) === 'Enabled');
  return { pendant, page, errors };
}

/** `command` starts the app: by default, the checkout's. */
export async function openDesktop({
  home = scratchFolder(),
  webgl = false,
  command = [electronPath, ...appArguments],
} = {}) {
  const env = { ...process.env, DISPLAY: await startDisplay(), JOGLINE_HOME: home };
  const app = await _electron.launch({
    executablePath: command[0],
    args: [...command.slice(1), ...graphicsSwitches(webgl)],
    env,
    timeout: TIMEOUT_MS,
  });
  const main = app.process();
  const exited = once(main, 'exit').then(([code]) => code);
  onTestFinished(async () => {
    // Playwright gives the app a process group of its own, which has the host in it too.
    if (main.exitCode === null) process.kill(-Number(main.pid), 'SIGKILL');
    await exited;
  });
  const page = await app.firstWindow({ timeout: TIMEOUT_MS });
  // Playwright cannot find the module by itself in an Electron that has Node 18.
  const electron = await app.evaluateHandle((found) =>
    found.app ? found : process.mainModule?.require('electron'),
  );
  return {
    ...(await readyPendant(page)),
    electron,
    app,
    env,
    quit: async () => {
      await electron.evaluate(({ BrowserWindow }) => {
        setImmediate(() => BrowserWindow.getAllWindows()[0].close());
      });
      return exited;
    },
    hostPid: () =>
      electron.evaluate(
        ({ app: self }) => self.getAppMetrics().find(({ name }) => name === 'Jogline host')?.pid,
      ),
  };
}

/** Starting Chromium costs more than most tests, so those of a file share it, each in its own context. */
const browsers = new Map<boolean, Browser>();

afterAll(async () => {
  for (const browser of browsers.values()) await browser.close();
  browsers.clear();
});

async function browserFor(webgl: boolean) {
  const running = browsers.get(webgl);
  if (running?.isConnected()) return running;
  const browser = await chromium.launch({
    executablePath: chromiumPath,
    args: graphicsSwitches(webgl),
  });
  browsers.set(webgl, browser);
  return browser;
}

export function openBrowser({ home = scratchFolder(), job = '', ...screen } = {}) {
  return visit(startJogline(job ? ['serve', job] : ['serve'], { JOGLINE_HOME: home }), screen);
}

/** Opens the address that a `jogline` process prints. */
export async function visit(
  server: ReturnType<typeof startJogline>,
  { webgl = false, hasTouch = false } = {},
) {
  const viewport = { width: 1280, height: 800 };
  const context = await (await browserFor(webgl)).newContext({ viewport, hasTouch });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const url = await server.firstLine();
  await page.goto(url, { timeout: TIMEOUT_MS });
  return {
    ...(await readyPendant(page)),
    url,
    async quit() {
      await context.close();
      return server.end();
    },
    hostPid: async () => server.child.pid,
  };
}

export const SHELLS = [
  { name: 'Electron', missing: missingForDesktop, open: openDesktop },
  { name: 'Chromium', missing: missingForBrowser, open: openBrowser },
];
