import type { MenuItemConstructorOptions as Item } from 'electron';
import type { DesktopRequest, MenuAction, MenuContents } from '../../core/pendant/desktop';
import type { ZoomChange } from './zoom';

export interface MenuActions {
  ask(request: DesktopRequest): void;
  zoom(change: ZoomChange): void;
  openManual(): void;
}

const SEPARATOR: Item = { type: 'separator' };

/**
 * Nothing here moves the arm. Esc is STOP and bare letters jog, so every shortcut is a function
 * key or has Ctrl or Command, with which no key is a press. A jog key that is still down repeats
 * into an open menu, so no item of File or Edit answers to those of the first eight rows: Q
 * would quit, and U undo.
 */
export function menuTemplate(
  contents: MenuContents,
  actions: MenuActions,
  platform: NodeJS.Platform,
): Item[] {
  const isMac = platform === 'darwin';
  const menus: Item[] = [
    { label: '&File', submenu: fileMenu(contents, actions, isMac) },
    { label: '&Edit', submenu: editMenu(actions) },
    { label: '&View', submenu: viewMenu(contents, actions) },
  ];
  const help: Item = { label: '&Help', role: 'help', submenu: helpMenu(actions) };
  return isMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }, help] : [...menus, help];
}

function jobItem(actions: MenuActions, label: string, action: MenuAction, keys: string): Item {
  const click = (): void => actions.ask({ type: 'job-action', action });
  return { id: action, label, accelerator: keys, click };
}

function fileMenu({ recentJobs }: MenuContents, actions: MenuActions, isMac: boolean): Item[] {
  const recent = recentJobs.map(({ name, path }): Item => {
    const isNamesake = recentJobs.some((other) => other.name === name && other.path !== path);
    return {
      // A single ampersand would mark the next letter as the item's key.
      label: (isNamesake ? path : name).replaceAll('&', '&&'),
      click: () => actions.ask({ type: 'open-job', path }),
    };
  });
  const none: Item = { label: 'No Other Jobs Yet', enabled: false };
  const quit: Item = { role: 'quit', label: 'E&xit', accelerator: 'CmdOrCtrl+Q' };
  return [
    jobItem(actions, '&New Job…', 'new-job', 'CmdOrCtrl+N'),
    jobItem(actions, '&Open Job…', 'open-job', 'CmdOrCtrl+O'),
    { id: 'recent', label: 'Open Re&cent', submenu: recent.length > 0 ? recent : [none] },
    jobItem(actions, 'Sa&ve Job As…', 'save-job-as', 'CmdOrCtrl+Shift+S'),
    SEPARATOR,
    isMac ? { role: 'close' } : quit,
  ];
}

function editMenu(actions: MenuActions): Item[] {
  return [
    jobItem(actions, 'U&ndo', 'undo', 'CmdOrCtrl+Z'),
    jobItem(actions, 'Red&o', 'redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll', label: 'Select A&ll' },
  ];
}

function viewMenu({ screens }: MenuContents, actions: MenuActions): Item[] {
  const zoomItem = (label: string, change: ZoomChange, key: string): Item => ({
    id: `zoom-${change}`,
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => actions.zoom(change),
  });
  return [
    ...screens.map((name, index): Item => ({
      id: name,
      label: name,
      accelerator: `CmdOrCtrl+${index + 1}`,
      click: () => actions.ask({ type: 'show-screen', name }),
    })),
    SEPARATOR,
    zoomItem('Zoom &In', 'in', '='),
    // On most keyboards outside the United States, plus is the key that needs no Shift.
    { ...zoomItem('Zoom In', 'in', 'Plus'), visible: false },
    zoomItem('Zoom &Out', 'out', '-'),
    zoomItem('&Actual Size', 'reset', '0'),
    SEPARATOR,
    { role: 'togglefullscreen' },
  ];
}

function helpMenu(actions: MenuActions): Item[] {
  return [
    { id: 'manual', label: '&Manual', accelerator: 'F1', click: () => actions.openManual() },
    // The system's own box would put STOP out of reach.
    { id: 'about', label: '&About Jogline', click: () => actions.ask({ type: 'show-about' }) },
  ];
}
