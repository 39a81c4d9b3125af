import { ipcMain, Menu, type BrowserWindow } from 'electron';
import type { MenuContents } from '../../core/pendant/desktop';
import { CHANNELS } from '../preload/channels';
import { manualOpener } from './manual';
import { menuTemplate, type MenuActions } from './menu-template';
import type { ScreenLine } from './screen-line';
import { zoom } from './zoom';

/** Puts up the menu bar, and again whenever the screen has something else for it to list. */
export function offerMenus(window: BrowserWindow, screen: ScreenLine): void {
  const actions: MenuActions = {
    ask: (request) => screen.send(request),
    zoom: (change) => zoom(window.webContents, change),
    openManual: manualOpener(() => screen.send({ type: 'stop' })),
  };

  function show(contents: MenuContents): void {
    const menuBar = Menu.buildFromTemplate(menuTemplate(contents, actions, process.platform));
    for (const { submenu } of menuBar.items) {
      submenu?.on('menu-will-show', () => screen.send({ type: 'menu-opened' }));
    }
    Menu.setApplicationMenu(menuBar);
  }

  show({ screens: [], recentJobs: [] });
  ipcMain.on(CHANNELS.fillMenus, (_event, contents: MenuContents) => show(contents));
}
