/** Everything that passes between the main process and the preload. */
export const CHANNELS = {
  hostPort: 'host-port',
  chooseJobToOpen: 'choose-job-to-open',
  chooseJobToSave: 'choose-job-to-save',
  savePdf: 'save-pdf',
  fillMenus: 'fill-menus',
  request: 'request',
} as const;
