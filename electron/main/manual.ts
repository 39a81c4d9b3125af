import { BrowserWindow } from 'electron';
import { ICON, MANUAL_URL } from './window';

/** Gives a function that shows the manual, in a window of its own in which Esc is still STOP. */
export function manualOpener(stop: () => void): () => void {
  let open: BrowserWindow | null = null;
  return () => {
    if (!open || open.isDestroyed()) open = createManualWindow(stop);
    if (open.isMinimized()) open.restore();
    open.focus();
  };
}

function createManualWindow(stop: () => void): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Jogline manual',
    width: 900,
    height: 700,
    icon: ICON,
    autoHideMenuBar: true,
    webPreferences: { sandbox: true, javascript: false, devTools: false, spellcheck: false },
  });
  window.removeMenu();
  const { webContents } = window;
  webContents.on('before-input-event', (_event, { type, key }) => {
    if (type === 'keyDown' && key === 'Escape') stop();
  });
  webContents.on('will-navigate', (event, url) => {
    if (!url.startsWith(MANUAL_URL)) event.preventDefault();
  });
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  void window.loadURL(`${MANUAL_URL}#manual`).catch(() => {});
  return window;
}
