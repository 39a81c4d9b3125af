import { expect, it } from 'vitest';
import { describeIf } from '../support/requirements';
import { missingForBrowser, openBrowser } from './shells';

const says = (locator) =>
  expect.poll(async () => (await locator.innerText()).replace(/\s+/g, ' '), { timeout: 30_000 });

describeIf(missingForBrowser, 'the Compare screen, without WebGL', () => {
  it('compares the last jog and a move, and saves a method that a go-to then takes', async () => {
    const { pendant, page, errors } = await openBrowser();
    const row = (name) => page.getByRole('row').filter({ hasText: name });
    const compare = async (move) => {
      await page.getByRole('combobox', { name: 'Move' }).selectOption(move);
      await pendant.button('Compare this move').click();
    };
    await page.getByRole('slider', { name: 'Speed' }).fill('100');
    const home = await pendant.toolPosition('Z');
    await pendant.jogUntil(
      'Jog Z minus',
      async () => (await pendant.toolPosition('Z')) < home - 60,
    );

    await pendant.button('Compare').click();
    await compare('The last jog');
    await says(page.getByRole('status', { name: 'Last jog' })).toContain('Jog along base Z −');
    await says(row('Default')).toMatch(/ 0\.000 0\.00 .* Completes/);
    await says(row('qp12')).toContain('only for go-to moves');
    expect(await page.getByRole('figure').locator('canvas').count()).toBe(2);

    await compare('From here to a waypoint');
    await pendant.choose('dls');
    await pendant.button('Save with the job').click();
    await says(page.getByRole('region', { name: 'Saved method' })).toContain('dls');
    await says(row('dls')).toContain('Completes');

    await pendant.button('Jog').click();
    await pendant.choose('Home');
    await pendant.choose('Method');
    const note = page.getByRole('status', { name: 'Method’s path' });
    await says(note).toMatch(/leaves the straight line by up to \d+\.\d mm/);
    await pendant.goTo('Home');

    await pendant.button('Compare').click();
    expect(await row('dls').count()).toBe(1);
    await pendant.button('Remove the saved method').click();
    await pendant.button('Jog').click();
    await page.getByRole('radio', { name: 'Joint move', checked: true }).waitFor();
    expect(errors).toEqual([]);
  });
});
