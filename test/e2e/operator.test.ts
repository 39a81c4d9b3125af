import axe from 'axe-core';
import { expect, it } from 'vitest';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { RETRY_AFTER_STALL, rejectStall } from '../support/stalls';
import type { PendantPage } from './pendant-page';
import { missingForBrowser, openBrowser } from './shells';

/** What axe finds serious or critical, with all its usual rules, in light and in dark. */
async function seriousFindings({ page }: PendantPage, view: string) {
  const findings = await page.evaluate(async () => {
    const found = [];
    for (const theme of ['dark', 'light']) {
      document.documentElement.dataset.theme = theme;
      const { violations } = await window.axe.run({ resultTypes: ['violations'] });
      for (const { id, impact, nodes } of violations) {
        if (impact !== 'serious' && impact !== 'critical') continue;
        found.push(...nodes.map(({ html }) => `${theme}, ${id}: ${html}`));
      }
    }
    return found;
  });
  return findings.map((finding) => `${view}, ${finding}`);
}

function focusedName({ page }: PendantPage) {
  return page.evaluate(() => {
    const focused = document.activeElement;
    return focused.getAttribute('aria-label') ?? focused.textContent;
  });
}

async function tabTo(pendant: PendantPage, name: string) {
  for (let presses = 0; !(await focusedName(pendant)).startsWith(name); presses++) {
    if (presses === 60) throw new Error(`Tab does not reach "${name}".`);
    await pendant.page.keyboard.press('Tab');
  }
}

/** With a control already down: waits for the tool to sink by 2 mm, lets go, and waits for rest. */
async function sinkAndLetGo(pendant: PendantPage, from: number, letGo: () => Promise<unknown>) {
  await until(async () => {
    rejectStall(await pendant.messages());
    return (await pendant.toolPosition('Z')) < from - 2;
  });
  await letGo();
  await pendant.rest();
}

describeIf(missingForBrowser, 'the screens, for every operator', () => {
  it('give axe nothing serious, in light or dark', async () => {
    const { pendant, page, errors } = await openBrowser();
    await page.evaluate(axe.source);
    const findings: string[] = [];
    const scan = async (view) => findings.push(...(await seriousFindings(pendant, view)));
    const press = async (name) => {
      await pendant.button(name).click();
      await scan(String(name));
    };
    const choose = async (name) => {
      await pendant.choose(name);
      await scan(name);
    };
    const visit = async (opener) => {
      await press(opener);
      await pendant.button('Close').click();
    };

    await choose('Step');
    await visit('Options');
    await visit('Import…');
    await press('Go to…');

    await press('Setup');
    await pendant.button('Add your own arm…').click();
    await visit('DH table');
    for (const name of ['Tools and frames', 'Handling', 'Zones', 'Commissioning'])
      await choose(name);
    await press('Compare');
    await press('Log');

    await press(/^Job:/);
    await pendant.button('Example: Findings and cures').click();
    await pendant.button('Show 3 findings').click();
    await scan('Findings');
    await pendant.button(/^Step 3:/).click();
    await choose('Step panel');
    await visit('Add a step');

    await pendant.button('Inspect').click();
    await pendant.button('Example: Steam generator').click();
    await page.getByRole('list', { name: 'Legend' }).waitFor();
    for (const name of ['Plan step', 'Calibrate step', 'Sheet step']) await choose(name);
    await visit('Result codes');

    expect(findings).toEqual([]);
    expect(errors).toEqual([]);
  });

  it('jog and teach by touch, and by keyboard alone', RETRY_AFTER_STALL, async () => {
    const { pendant, page, errors } = await openBrowser({ hasTouch: true });
    const { keyboard } = page;
    const screen = await page.context().newCDPSession(page);
    const lift = () =>
      screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    const touch = async (control) => {
      const { x, y } = await control.boundingBox();
      const touchPoints = [{ x: x + 20, y: y + 10 }];
      await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    };
    const recorded = (name) => page.getByRole('radio', { name, checked: true }).waitFor();

    const home = await pendant.toolPosition('Z');
    await touch(pendant.button('Jog Z minus'));
    await sinkAndLetGo(pendant, home, lift);
    await pendant.button('Record waypoint').tap();
    await recorded('P1');

    // What a mouse learns by hovering, a finger learns by resting.
    await touch(page.getByRole('meter', { name: 'Elbow' }));
    await page.getByRole('region', { name: 'Notices' }).getByText('Elbow stops at').waitFor();
    await lift();

    const first = await pendant.toolPosition('Z');
    await tabTo(pendant, 'Jog Z minus');
    await keyboard.down('Space');
    await sinkAndLetGo(pendant, first, () => keyboard.up('Space'));
    await tabTo(pendant, 'Record waypoint');
    await keyboard.press('Enter');
    await recorded('P2');

    // The focus goes round a dialog and STOP, and back to where it came from.
    await tabTo(pendant, 'Rename…');
    await keyboard.press('Enter');
    await page.getByRole('dialog').waitFor();
    const round = [];
    for (const key of ['Tab', 'Tab', 'Tab', 'Shift+Tab', 'Tab', 'Tab', 'Tab']) {
      await keyboard.press(key);
      round.push(await focusedName(pendant));
    }
    expect(round.join()).toBe('Cancel,Rename,STOPEsc,Rename,STOPEsc,Close,Waypoint name');
    await keyboard.type('Pick');
    await page.touchscreen.tap(100, 700);
    await keyboard.press('Enter');
    await recorded('Pick');
    await until(async () => (await focusedName(pendant)) === 'Rename…');

    // An open drop-down list does not keep Esc from being STOP.
    await pendant.button('Compare').press('Enter');
    await page.getByRole('combobox', { name: 'Move' }).press('Space');
    await page.locator('select:open').waitFor();
    await keyboard.press('Escape');
    await until(async () => (await pendant.messages()).includes('STOP was pressed'));
    expect(errors).toEqual([]);
  });
});
