import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DEGREE } from '../../core/math/units';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFolder } from '../support/scratch';
import { missingForBrowser, openBrowser } from './shells';

const DH_TABLE = 'Joint;a (mm);alpha (deg);d (mm)\r\nSwing;300,5;0;100\r\nReach;200;0;0\r\n';
const WAYPOINTS = 'Name\tSwing\tReach\nAcross\t90\t-90\nNear\t0\t45';

function drop(page, name: string, text: string) {
  return page.evaluate(
    ([fileName, contents]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([contents], fileName));
      const event = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
      document.body.dispatchEvent(event);
    },
    [name, text],
  );
}

describeIf(missingForBrowser, 'tables in Chromium', () => {
  it('make an arm and its waypoints, in a job that opens on another computer', async () => {
    const home = scratchFolder();
    const { pendant, page, errors } = await openBrowser({ home });
    const flange = () => page.getByRole('status', { name: 'Flange position' }).innerText();

    await drop(page, 'Picker.csv', DH_TABLE);
    await page.getByRole('textbox', { name: 'Row 2 name' }).waitFor();
    await until(async () => (await flange()) === 'Flange at 500.5, 0.0, 100.0 mm');
    await page.getByRole('textbox', { name: 'Row 2 d', exact: true }).click();
    await page.keyboard.type('-20,5');
    await until(async () => (await flange()) === 'Flange at 500.5, 0.0, 79.5 mm');
    expect(await pendant.armName()).toContain('UR5e');
    await pendant.button('Create job').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await pendant.armName()).toContain('Picker');

    await drop(page, 'places.tsv', WAYPOINTS);
    await pendant.button('Radians').click();
    expect(await page.getByRole('alert').innerText()).toMatch(/Row 2, column "Swing": .* range/);
    await pendant.button('Answer again').click();
    await pendant.button('Degrees').click();
    const across = page.getByRole('row', { name: 'Across' });
    expect(await across.innerText()).toMatch(/90.00\s+−90.00\s+200.00\s+300.50\s+79.50$/);
    await pendant.button('Add 2 waypoints').click();
    await page.getByRole('radio', { name: 'Near' }).waitFor();

    await pendant.button('Setup').click();
    await pendant.type('Reach speed', '45');
    await pendant.button('Confirm limits').click();
    await pendant.button('Confirm limits').waitFor({ state: 'detached' });
    const saved = readFileSync(join(home, 'jobs/Job 2.jogline'), 'utf8');
    const { description } = JSON.parse(saved).arm;
    expect([description.unconfirmed, description.joints[1].maxSpeed]).toEqual([
      undefined,
      45 * DEGREE,
    ]);

    const other = await openBrowser();
    await drop(other.page, 'Picker.jogline', `\uFEFF${saved.replaceAll('\n', '\r\n')}`);
    await other.page.getByRole('radio', { name: 'Near' }).waitFor();
    expect(await other.pendant.armName()).toContain('Picker');
    expect([...errors, ...other.errors]).toEqual([]);
  });
});
