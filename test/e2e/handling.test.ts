import { expect, it } from 'vitest';
import { newJob } from '../../core/job/job';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFile } from '../support/scratch';
import { missingForBrowser, openBrowser } from './shells';

describeIf(missingForBrowser, 'handling in Chromium', () => {
  it('swings a Panda’s elbow, then locks a joint and an axis', async () => {
    const job = scratchFile('Panda.jogline', newJob('panda'));
    const { pendant, page, errors } = await openBrowser({ job });
    const travel = (name) => page.getByRole('status', { name: `Travel left, ${name}` }).innerText();
    const shows = (name, words) => until(async () => words.test(await travel(name)));

    const overflow = await page
      .getByRole('region', { name: 'Jog controls' })
      .evaluate((panel) => panel.scrollHeight - panel.clientHeight);
    expect(overflow).toBe(0);
    const { height } = await pendant.button('Jog Elbow plus').boundingBox();
    expect(height).toBeGreaterThanOrEqual(48);

    const reach = await pendant.toolPosition('X');
    await shows('Elbow plus', /then Shoulder limit/);
    await pendant.jogUntil('Jog Elbow plus', async () => (await pendant.joint('Upper arm')) < -2);
    expect([await pendant.toolPosition('X'), await pendant.toolPosition('Y')]).toEqual([
      expect.closeTo(reach, 1),
      expect.closeTo(0, 1),
    ]);

    await pendant.button('Options').click();
    await pendant.button('Lock Z').click();
    await pendant.button('Lock Upper arm').click();
    await pendant.button('Apply').click();
    await pendant.button('Locked: Upper arm, Z').waitFor();
    await shows('Z minus', /^Locked/);
    await shows('Elbow minus', /Blocked\s+Upper arm lock/);
    await pendant.press('Jog Z minus');
    await until(async () => (await pendant.messages()).includes('Z is locked'));
    await page.mouse.up();
    const locked = await pendant.joint('Upper arm');
    await pendant.jogUntil('Jog Y plus', async () => (await pendant.toolPosition('Y')) > 15);
    expect(await pendant.joint('Upper arm')).toBe(locked);

    await pendant.button('Setup').click();
    await pendant.choose('Handling');
    expect(await pendant.button('Lock Z').getAttribute('aria-pressed')).toBe('true');
    await pendant.button('Reset all').click();
    await pendant.button('Jog').click();
    await shows('Z minus', /\d+ mm/);
    expect(errors).toEqual([]);
  });
});
