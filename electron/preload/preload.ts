import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import { HOST_PORT_MESSAGE, type DesktopBridge, type MenuAction } from '../../core/pendant/desktop';
import { CHANNELS } from './channels';

// A port cannot cross the context bridge, but it can be posted to the window.
ipcRenderer.on(CHANNELS.hostPort, ({ ports }) => {
  window.postMessage(HOST_PORT_MESSAGE, window.location.origin, ports);
});

const bridge: DesktopBridge = {
  requestHostPort: () => ipcRenderer.send(CHANNELS.hostPort),
  chooseJobToOpen: (near) => ipcRenderer.invoke(CHANNELS.chooseJobToOpen, near),
  chooseJobToSave: (near) => ipcRenderer.invoke(CHANNELS.chooseJobToSave, near),
  // Before Electron 29 there are no `webUtils`, and from 32 on a file has no `path`.
  pathOf: (file) => ('path' in file ? String(file.path) : webUtils.getPathForFile(file)),
  savePdf: (html, name) => ipcRenderer.invoke(CHANNELS.savePdf, html, name),
  onMenu(listener) {
    const relay = (_event: IpcRendererEvent, action: MenuAction): void => listener(action);
    ipcRenderer.on(CHANNELS.menu, relay);
    return () => void ipcRenderer.removeListener(CHANNELS.menu, relay);
  },
};

contextBridge.exposeInMainWorld('jogline', bridge);
