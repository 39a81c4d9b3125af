import { join } from 'node:path';
import { app, dialog, ipcMain } from 'electron';
import { dataFolder } from '../host/files/data-folder';
import { CHANNELS } from '../preload/channels';
import { offerFileDialogs } from './dialogs';
import { HostSupervisor } from './host-supervisor';
import { HANDED_OVER_LINE, jobInArguments, LAUNCHED_LINE } from './launch';
import { offerMenus } from './menu';
import { offerPdfSaving } from './pdf';
import { ScreenLine } from './screen-line';
import { createWindow, registerScreenScheme } from './window';

function openPendant(screen: ScreenLine): void {
  const window = createWindow();
  // The manual's window must not keep a host, and so an arm, alive.
  window.once('closed', () => app.quit());
  screen.attach(window);
  offerMenus(window, screen);
  offerFileDialogs(window);
  offerPdfSaving(window);

  let screenWantsPort = false;
  let launched = false;
  const supervisor = new HostSupervisor({
    onReady: sendPort,
    onGiveUp() {
      if (launched) dialog.showErrorBox('Jogline must close', 'Its control process cannot start.');
      else console.error('The control process could not start.');
      app.exit(1);
    },
  });

  function sendPort(): void {
    const port = screenWantsPort && !window.isDestroyed() ? supervisor.openPort() : null;
    if (!port) return;
    window.webContents.postMessage(CHANNELS.hostPort, null, [port]);
    if (!launched) process.stdout.write(`${LAUNCHED_LINE}\n`);
    launched = true;
  }

  ipcMain.on(CHANNELS.hostPort, () => {
    screenWantsPort = true;
    sendPort();
  });
  window.webContents.on('render-process-gone', () => (screenWantsPort = false));

  app.once('will-quit', (event) => {
    event.preventDefault();
    void supervisor.quit().then((error) => {
      if (error) dialog.showErrorBox('The job was not saved', error);
      app.exit(error ? 1 : 0);
    });
  });

  supervisor.start({ jobPath: screen.takeWaitingJob() });
}

/** One Jogline owns a data folder and its arm. Another only passes on its job, and ends. */
function start(): void {
  if (!app.requestSingleInstanceLock()) {
    process.stdout.write(`${HANDED_OVER_LINE}\n`, () => app.exit(0));
    return;
  }
  const screen = new ScreenLine();
  screen.present(jobInArguments(process.argv, process.cwd()));
  app.on('second-instance', (_event, argv, folder) => screen.present(jobInArguments(argv, folder)));
  // macOS passes no file as an argument. It may send this before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    screen.present(path);
  });
  registerScreenScheme();
  void app.whenReady().then(() => openPendant(screen));
}

// The terminal that started us may be gone, which is no reason to stop.
process.stdout.on('error', () => {});
// The lock of the single instance is kept here too.
app.setPath('userData', join(dataFolder(), 'desktop'));
start();
