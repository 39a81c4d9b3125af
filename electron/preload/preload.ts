import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import {
  HOST_PORT_MESSAGE,
  type DesktopBridge,
  type DesktopRequest,
} from '../../core/pendant/desktop';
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
  fillMenus: (contents) => ipcRenderer.send(CHANNELS.fillMenus, contents),
  onRequest(listener) {
    const relay = (_event: IpcRendererEvent, request: DesktopRequest): void => listener(request);
    ipcRenderer.on(CHANNELS.request, relay);
    return () => void ipcRenderer.removeListener(CHANNELS.request, relay);
  },
};

contextBridge.exposeInMainWorld('jogline', bridge);
