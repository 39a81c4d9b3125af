import { ipcMain, type BrowserWindow } from 'electron';
import type { DesktopRequest } from '../../core/pendant/desktop';
import { CHANNELS } from '../preload/channels';

/** Carries requests to the screen, which may not be there yet, or be reloading after a crash. */
export class ScreenLine {
  private window: BrowserWindow | null = null;
  private ready = false;
  private waitingJob: string | undefined;

  attach(window: BrowserWindow): void {
    this.window = window;
    window.once('closed', () => (this.window = null));
    window.webContents.on('did-navigate', () => (this.ready = false));
    window.webContents.on('render-process-gone', () => (this.ready = false));
    ipcMain.on(CHANNELS.fillMenus, () => {
      this.ready = true;
      this.offerWaitingJob();
    });
  }

  /** A screen that is not ready holds nothing, and shows nothing to choose from. */
  send(request: DesktopRequest): void {
    if (this.ready) this.window?.webContents.send(CHANNELS.request, request);
  }

  /** Brings the window to the front, with this job if one is given, as soon as it can. */
  present(jobPath: string | undefined): void {
    this.waitingJob = jobPath ?? this.waitingJob;
    if (this.window?.isMinimized()) this.window.restore();
    this.window?.focus();
    this.offerWaitingJob();
  }

  takeWaitingJob(): string | undefined {
    const path = this.waitingJob;
    this.waitingJob = undefined;
    return path;
  }

  private offerWaitingJob(): void {
    const path = this.ready ? this.takeWaitingJob() : undefined;
    if (path !== undefined) this.send({ type: 'open-job', path });
  }
}
