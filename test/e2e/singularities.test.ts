import { expect, it } from 'vitest';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { namesStall, rejectStall, RETRY_AFTER_STALL } from '../support/stalls';
import { missingForBrowser, openBrowser, SHELLS } from './shells';

/** What a locator comes to say, on one line. */
const says = (locator) =>
  expect.poll(async () => (await locator.innerText()).replace(/\s+/g, ' '), { timeout: 30_000 });

const travel = (page, name) => page.getByRole('status', { name: `Travel left, ${name}` });
const banner = (page) => page.getByRole('status', { name: 'Messages' });
const meter = (page) => page.getByRole('meter', { name: 'Distance from a singularity' });

const toolPoint = (pendant) =>
  Promise.all(['X', 'Y', 'Z'].map((axis) => pendant.toolPosition(axis)));

async function openAtFullSpeed() {
  const opened = await openBrowser();
  await opened.page.getByRole('slider', { name: 'Speed' }).fill('100');
  return opened;
}

for (const shell of SHELLS) {
  describeIf(shell.missing, `the screen’s worker in ${shell.name}`, () => {
    it('finds the travel and the singular angles, inside the content policy', async () => {
      const { page, errors } = await shell.open();
      await says(travel(page, 'RZ plus')).toBe('358° then Wrist 3 limit');
      const elbow = page.getByRole('meter', { name: 'Elbow' });
      await until(async () => (await elbow.locator('.gauge-singular').count()) === 3);
      expect(await elbow.getAttribute('title')).toContain('singular at −180°, 0°, 180°');
      await says(page.getByRole('region', { name: 'Tool pose' })).toContain('in the base frame');
      expect(errors).toEqual([]);
    });
  });
}

describeIf(missingForBrowser, 'singularities and limits on screen', () => {
  it(
    'stops where the button said, shows it blocked, and moves clear',
    RETRY_AFTER_STALL,
    async () => {
      const { pendant, page } = await openAtFullSpeed();
      await says(travel(page, 'Z plus')).toMatch(/^\d+ mm then end of reach$/);
      const promised = parseInt(await travel(page, 'Z plus').innerText());
      const start = await pendant.toolPosition('Z');
      await pendant.press('Jog Z plus');
      await until(async () => (await pendant.messages()).startsWith('Stopped'));
      await page.mouse.up();
      rejectStall(await pendant.messages());
      await pendant.rest();
      expect(Math.abs((await pendant.toolPosition('Z')) - start - promised)).toBeLessThan(1);
      await says(travel(page, 'Z plus')).toBe('Blocked out of reach');
      await says(meter(page)).toContain('Elbow stretched · reached');

      await pendant.button('Show the way clear').click();
      const hold = pendant.button(/^Hold to move clear/);
      await says(hold).toMatch(/Tool moves [\d.]+ mm/);
      const previewed = Number(/moves ([\d.]+)/.exec(await hold.innerText())[1]);
      const before = await toolPoint(pendant);
      await hold.hover();
      await page.mouse.down();
      await until(async () => (await hold.count()) === 0 || namesStall(await pendant.messages()));
      await page.mouse.up();
      rejectStall(await pendant.messages());
      await pendant.rest();
      const moved = Math.hypot(...(await toolPoint(pendant)).map((value, i) => value - before[i]));
      expect(Math.abs(moved - previewed)).toBeLessThan(1);
      await says(banner(page)).toMatch(/^Ready/);
    },
  );

  it('goes to a typed pose in the chosen posture, and not to one out of reach', async () => {
    const { pendant, page } = await openAtFullSpeed();
    const postures = page.getByRole('radiogroup', { name: 'Posture' });
    await pendant.button('Go to…').click();
    await pendant.type('Target X', '-2000');
    await says(page.getByRole('alert')).toContain('out of reach');
    expect(await pendant.button('Hold to go there').isDisabled()).toBe(true);

    await pendant.type('Target X', '-520');
    await postures.getByRole('radio', { name: 'Present posture', checked: true }).waitFor();
    expect(await postures.getByRole('radio').count()).toBe(8);
    await postures.getByRole('radio', { name: /^Shoulder left, elbow down Elbow/ }).check();
    await until(() => pendant.button('Hold to go there').isEnabled());
    await pendant.jogUntil(
      'Hold to go there',
      async () => (await toolPoint(pendant)).join() === '-520,-133.3,487.9',
    );
    await says(postures).toContain('Shoulder left, elbow down Present posture · The arm is here');
    await pendant.choose('Joint');
    expect(await pendant.joint('Elbow')).toBeLessThan(0);
  });

  it('flags a yielding orientation for as long as it is on', async () => {
    const { pendant, page } = await openBrowser();
    const flag = pendant.button('Tool may tilt up to 2°');
    await pendant.button('Options').click();
    await pendant.choose('Gentle');
    await pendant.choose('2°');
    await pendant.button('Apply').click();
    await flag.click();
    expect(await page.getByRole('radio', { name: 'Gentle' }).isChecked()).toBe(true);
    await pendant.choose('Never');
    await pendant.button('Apply').click();
    await flag.waitFor({ state: 'detached' });
  });

  it('fits seven joints in 1280×800, with jog buttons of 48 px or more', async () => {
    const { pendant, page } = await openBrowser();
    await page.getByRole('button', { name: /^Job/ }).click();
    await page.getByRole('button', { name: /^New/ }).click();
    await pendant.choose('Panda');
    await pendant.button('Create job').click();
    await page.getByRole('meter', { name: 'Flange' }).waitFor();
    for (const choice of ['Base', 'Step', 'Joint']) {
      await pendant.choose(choice);
      const overflows = await page
        .locator('main, .jog-panel, .jog-rows')
        .evaluateAll((all) => all.map((one) => one.scrollHeight - one.clientHeight));
      const sides = await page
        .locator('.jog-button')
        .evaluateAll((all) => all.flatMap((one) => [one.offsetWidth, one.offsetHeight]));
      expect(overflows).toEqual([0, 0, 0]);
      expect(sides.length).toBeGreaterThanOrEqual(24);
      expect(Math.min(...sides)).toBeGreaterThanOrEqual(48);
    }
  });

  it('takes 0.1 and 0,1 as a step, key by key, and shows it beside the travel', async () => {
    const { pendant, page } = await openBrowser();
    await pendant.choose('Step');
    for (const text of ['0.1', '0,1']) {
      await pendant.choose('10');
      await page.getByRole('textbox', { name: 'Step size' }).focus();
      await page.keyboard.type(text);
      expect(await pendant.button('Jog X plus').innerText()).toContain('0.1 mm');
    }
    await says(travel(page, 'X minus')).toBe('306 mm then end of reach');
  });

  it('jogs on without its worker, and shows no figure', async () => {
    const { pendant, page, url } = await openBrowser();
    await page.route('**/worker.js', (route) => route.abort());
    await page.goto(url);
    const start = await pendant.toolPosition('Z');
    await pendant.jogUntil(
      'Jog Z minus',
      async () => (await pendant.toolPosition('Z')) < start - 5,
    );
    expect((await travel(page, 'Z minus').innerText()).trim()).toBe('…');
  });

  it('tunes the damping on the paper’s move, and can be cancelled', async () => {
    const { pendant, page, errors } = await openBrowser();
    await pendant.button('Compare').click();
    await pendant.choose('Damping tuner');
    await pendant.button('Compare this move').click();
    await pendant.button('Cancel').click();
    expect(await page.getByRole('progressbar').count()).toBe(0);

    await pendant.button('Compare this move').click();
    await says(page.getByRole('status', { name: 'Recommendation' })).toContain('λ = 40 mm');
    await says(page.getByRole('row', { name: 'λ = 40 mm' })).toMatch(/ 48\.3 13\.78/);
    await says(page.getByRole('row', { name: 'Default' })).toMatch(/ 44\.\d 0\.000 /);
    expect(await page.getByRole('figure').locator('canvas').count()).toBe(4);
    await pendant.button('Save with the job').click({ force: true });
    await says(page.locator('body')).toContain('This ran on the');

    // Results go with the move that they were of.
    await page.getByRole('combobox', { name: 'Move' }).selectOption('From here to a waypoint');
    expect(await page.getByRole('table').count()).toBe(0);
    expect(errors).toEqual([]);
  });
});
