import { describe, expect, it } from 'vitest';
import { menuTemplate } from '../../../electron/main/menu-template';

const contents = {
  screens: ['Jog', 'Program'],
  recentJobs: [
    { name: 'R&D', path: '/a/R&D.jogline' },
    { name: 'Cell', path: '/a/Cell.jogline' },
    { name: 'Cell', path: '/b/Cell.jogline' },
  ],
};
const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);

describe.each(['linux', 'win32', 'darwin'] as const)('the menus on %s', (platform) => {
  const asked = [];
  const actions = { ask: (request) => asked.push(request), zoom() {}, openManual() {} };
  const items = flatten(menuTemplate(contents, actions, platform));

  it('leave Esc and the jog keys alone, and use no shortcut twice', () => {
    const shortcuts = items.flatMap(({ accelerator }) => accelerator ?? []);
    expect(shortcuts.filter((keys) => !/^(CmdOrCtrl\+(?!Esc)|F\d+$)/.test(keys))).toEqual([]);
    expect(new Set(shortcuts).size).toBe(shortcuts.length);
  });

  it('let no jog key of the first eight rows change the job or quit', () => {
    const menus = items.filter(({ label }) => label === '&File' || label === '&Edit');
    const names = menus.flatMap(({ submenu }) =>
      submenu.flatMap((one) => one.label ?? one.role ?? []),
    );
    const letters = names.map((name) => name[name.indexOf('&') + 1].toUpperCase());
    expect(letters.length).toBeGreaterThan(10);
    expect(letters.filter((letter) => 'QWERTYUIASDFGHJK'.includes(letter))).toEqual([]);
  });

  it('offer neither reloading nor the developer tools', () => {
    const roles = items.flatMap(({ role }) => role ?? []);
    expect(roles.filter((role) => /reload|devtools|viewMenu/i.test(role))).toEqual([]);
  });

  it('show recent jobs by name, and tell namesakes apart', () => {
    const recent = items.find(({ id }) => id === 'recent').submenu;
    expect(recent.map(({ label }) => label)).toEqual([
      'R&&D',
      '/a/Cell.jogline',
      '/b/Cell.jogline',
    ]);
    recent[0].click();
    expect(asked).toEqual([{ type: 'open-job', path: '/a/R&D.jogline' }]);
  });
});
