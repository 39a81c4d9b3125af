import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { errorMessage } from '../../core/input-error';
import { HANDED_OVER_LINE, LAUNCHED_LINE } from '../main/launch';
import { interruption } from './input';
import { tell } from './output';

const DOWNLOAD_NOTICE_MS = 5000;
const DOWNLOAD_TIMEOUT_MS = 300_000;
const LAUNCH_TIMEOUT_MS = 60_000;

/** This file runs from the package's dist/. */
const packageFolder = dirname(__dirname);

/** In a packaged app, the command line is run by the app's own Electron, acting as Node. */
const isPackaged = 'electron' in process.versions;

/** Runs the desktop app until it is closed. If it cannot be opened, gives the reason. */
export async function runDesktop(jobPath: string | undefined): Promise<string | null> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'there is no display';
  const electron = isPackaged ? process.execPath : await findElectron();
  if (electron === null) return 'Electron could not be downloaded';

  const words = [
    ...(isPackaged ? [] : [packageFolder]),
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...(jobPath ? [jobPath] : []),
  ];
  // Some editors' terminals set this variable, which turns Electron into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, words, { env, stdio: 'pipe' });

  let launched = false;
  let interrupted = false;
  let complaint = '';
  const timeout = setTimeout(() => child.kill('SIGKILL'), LAUNCH_TIMEOUT_MS);
  child.stdout.on('data', (data: Buffer) => {
    if (data.includes(HANDED_OVER_LINE)) tell(HANDED_OVER_LINE);
    launched ||= data.includes(LAUNCHED_LINE);
    if (launched) clearTimeout(timeout);
  });
  child.stderr.on('data', (data: Buffer) => (complaint = (complaint + String(data)).slice(-4000)));
  void interruption().then(() => {
    interrupted = true;
    child.kill();
  });

  try {
    const [code, signal] = await once(child, 'close');
    if (interrupted || code === 0) return null;
    const reason = mainComplaint(complaint) ?? signal ?? `exit code ${code}`;
    if (!launched) return `Electron did not start (${reason})`;
    tell(`The desktop app ended abnormally (${reason}).`);
    process.exitCode = 1;
    return null;
  } catch (error) {
    return `Electron did not start (${errorMessage(error)})`;
  } finally {
    clearTimeout(timeout);
  }
}

/** Loading the package downloads its binary the first time, noisily: so another process does it. */
async function findElectron(): Promise<string | null> {
  const notice = setTimeout(tell, DOWNLOAD_NOTICE_MS, 'Downloading Electron, once…');
  try {
    const { stdout } = await promisify(execFile)(process.execPath, ['-p', 'require("electron")'], {
      cwd: packageFolder,
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
    return stdout.trim().split('\n').at(-1) ?? null;
  } catch {
    return null;
  } finally {
    clearTimeout(notice);
  }
}

/** The fatal line of Chromium's log, or else the last, without its "[pid:time:…]" prefix. */
function mainComplaint(log: string): string | undefined {
  const lines = log.split('\n').filter((line) => line.trim() !== '');
  const line = lines.find((candidate) => candidate.includes(':FATAL:')) ?? lines.at(-1);
  return line?.replace(/^\[.*?\]\s*/, '').trim();
}
