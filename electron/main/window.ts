import { join } from 'node:path';
import { app, BrowserWindow, dialog, nativeTheme, protocol, session } from 'electron';
import { screenFile } from '../server/screen-files';

export const SCHEME = 'jogline';
const PAGE_URL = `${SCHEME}://pendant/`;
export const MANUAL_URL = `${SCHEME}://manual/`;

/** Linux takes a window's icon from here; the other systems from the package. */
export const ICON = join(__dirname, 'icon.png');

/** A page that crashes again within this time would go on doing so. */
const CRASH_LOOP_MS = 5000;

/** Must be called before the app is ready. Unlike `file:`, this scheme reaches no other file. */
export function registerScreenScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
}

export function createWindow(): BrowserWindow {
  protocol.handle(SCHEME, async ({ url }) => {
    const folder = url.startsWith(MANUAL_URL) ? 'manual' : 'renderer';
    const file = await screenFile(join(__dirname, folder), new URL(url).pathname, null);
    if (!file) return new Response(null, { status: 404 });
    return new Response(new Uint8Array(file.body), { headers: file.headers });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _name, answer) => answer(false));

  const window = new BrowserWindow({
    title: 'Jogline',
    width: 1280,
    height: 800,
    useContentSize: true,
    minWidth: 960,
    minHeight: 640,
    icon: ICON,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181c' : '#f3f4f6',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      devTools: !app.isPackaged,
      // The spell checker would fetch its dictionaries from the internet.
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  recoverFromCrashes(window);
  void window.loadURL(PAGE_URL).catch(() => {});
  return window;
}

/** The arm needs no help here: the lease lapses, and the host brakes. */
function recoverFromCrashes(window: BrowserWindow): void {
  let lastCrash = -Infinity;
  const reload = (): void => {
    if (!window.isDestroyed()) window.webContents.reload();
  };

  async function askToReload(): Promise<void> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The pendant’s screen keeps crashing.',
      detail: 'The arm has stopped, and everything that the screen confirmed is saved.',
      buttons: ['Try again', 'Quit'],
    });
    if (response === 0) reload();
    else window.close();
  }

  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const now = performance.now();
    if (now - lastCrash < CRASH_LOOP_MS) void askToReload();
    // Reloading from inside this event can crash the main process.
    else setImmediate(reload);
    lastCrash = now;
  });
}
