import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFolder } from '../support/scratch';
import { RETRY_AFTER_STALL, rejectStall } from '../support/stalls';
import { missingForBrowser, openBrowser, SHELLS } from './shells';

const savedJob = (home) => JSON.parse(readFileSync(join(home, 'jobs/Job 1.jogline'), 'utf8'));
const near = (values) => values.map((value) => expect.closeTo(value, 1));

const position = (pendant) =>
  Promise.all(['X', 'Y', 'Z'].map((axis) => pendant.toolPosition(axis)));

/** One step for each of `jogs`, such as "X plus". */
async function stepThrough(pendant, ...jogs) {
  for (const jog of jogs) await pendant.step(`Jog ${jog}`);
}

async function touch(pendant, name) {
  await pendant.choose(name);
  await pendant.button(/^(Take|Redo) touch$/).click();
  await pendant.page.getByRole('radio', { name, exact: true, checked: false }).waitFor();
}

/** Its X is the base's Y, and its Y the base's −X. Ends 20 mm along its Y. */
async function touchFrame(pendant) {
  await pendant.choose('Base');
  await touch(pendant, 'Origin');
  await stepThrough(pendant, 'Y plus');
  await touch(pendant, '+X point');
  await stepThrough(pendant, 'Y minus', 'X minus');
  await touch(pendant, '+Y point');
}

describeIf(missingForBrowser, 'teaching in Chromium', () => {
  it('moves a waypoint with its frame', RETRY_AFTER_STALL, async () => {
    const home = scratchFolder();
    const { pendant, page, errors } = await openBrowser({ home });
    const [x, y, z] = await position(pendant);
    await pendant.choose('Step');
    await pendant.type('Step size', '20');
    await pendant.button('Setup').click();
    await pendant.choose('Tools and frames');
    await pendant.button('Teach a new frame').click();

    for (const name of ['Origin', '+X point', '+Y point']) await touch(pendant, name);
    expect(await page.getByRole('alert').innerText()).toContain('within 10 mm of the origin');
    await pendant.button('Jog').click();
    await pendant.button('Setup').click();
    expect(await page.getByRole('alert').innerText()).toContain('within 10 mm of the origin');
    await touchFrame(pendant);
    await pendant.button('Finish…').click();
    await pendant.type('Frame name', 'Table');
    await pendant.button('Save frame').click();

    await pendant.button('Jog').click();
    await pendant.choose('Frame');
    expect(await pendant.poseText()).toContain('Tool in the frame Table');
    await stepThrough(pendant, 'X plus');
    expect(await position(pendant)).toEqual(near([20, 20, 0]));
    await pendant.record('P1');
    expect(savedJob(home).waypoints[0].frame).toBe('f1');

    // The fixture is now where P1 was.
    await pendant.button('Setup').click();
    await pendant.button('Re-teach Table').click();
    await touchFrame(pendant);
    await pendant.button('Finish…').click();
    expect(await page.getByRole('status', { name: 'Effect on waypoints' }).innerText()).toContain(
      '1 waypoint will move by up to 28.28 mm',
    );
    await pendant.button('Save frame').click();
    await pendant.button('Jog').click();
    await pendant.goTo('P1');
    expect(await position(pendant)).toEqual(near([x - 40, y + 40, z]));
    expect(errors).toEqual([]);
  });

  it('records a path across screens, as its corners', RETRY_AFTER_STALL, async () => {
    const home = scratchFolder();
    const { pendant, page } = await openBrowser({ home });
    await pendant.choose('Step');
    await pendant.type('Step size', '20');
    await pendant.button('Program').click();
    await pendant.button('Record path').click();
    await pendant.button('Jog').click();
    const [x, y, z] = await position(pendant);
    await stepThrough(pendant, 'X plus', 'X plus', 'Z minus', 'Z plus');
    await pendant.button('Stop recording').click();
    await page.keyboard.press('Escape');
    await pendant.button('Review path').click();
    await pendant.type('Speed', '80');
    await pendant.button('Add to program').click();
    await page.getByRole('region', { name: 'Recording' }).waitFor({ state: 'detached' });

    const { waypoints, program } = savedJob(home);
    expect(program).toMatchObject(waypoints.map(({ id }) => ({ waypoint: id, speed: 0.08 })));
    expect(waypoints.map(({ pose }) => pose.position.map((metres) => metres * 1000))).toEqual(
      [
        [x, y, z],
        [x + 40, y, z],
        [x + 40, y, z - 20],
        [x + 40, y, z],
      ].map(near),
    );
  });
});

/** Runs in the page. While `trembling`, the stick changes at every look, as under a thumb. */
function plugInPad() {
  const pad = { stick: 0, trigger: 0, trembling: true, connected: true, reports: 0 };
  globalThis.pad = pad;
  navigator.getGamepads = () => {
    if (pad.trembling) pad.reports++;
    const buttons = Array.from({ length: 17 }, (_, i) => ({ value: i === 7 ? pad.trigger : 0 }));
    const axes = [pad.stick * (1 - (pad.reports % 2) / 100), 0, 0, 0];
    const { connected, reports: timestamp } = pad;
    return [{ id: 'Pad', index: 0, mapping: 'standard', connected, timestamp, axes, buttons }];
  };
}

for (const shell of SHELLS) {
  describeIf(shell.missing, `a gamepad in ${shell.name}`, () => {
    it('is allowed, jogs, and is lost', RETRY_AFTER_STALL, async () => {
      const { pendant, page, errors } = await shell.open();
      // The browser's own function throws if a policy bars gamepads.
      expect(await page.evaluate(() => navigator.getGamepads().length)).toBeGreaterThan(0);
      const setPad = (change) => page.evaluate((to) => Object.assign(globalThis.pad, to), change);
      const bar = pendant.button(/^Gamepad map/);
      const [x, y, z] = await position(pendant);

      await page.evaluate(plugInPad);
      await bar.getByText('Hold the right trigger').waitFor();
      // A stall of the page rightly asks for a fresh pull.
      await until(async () => {
        const words = await bar.innerText();
        if (words.includes('Hold the right trigger')) await setPad({ trigger: 1 });
        if (words.includes('Live')) await setPad({ stick: 0.8 });
        if (words.includes('Stopped')) await setPad({ trigger: 0, stick: 0 });
        return words.includes('Jogging') && (await pendant.toolPosition('X')) > x + 5;
      });
      await setPad({ trembling: false });
      await until(async () => (await pendant.messages()).startsWith('Stopped'));
      const message = await pendant.messages();
      rejectStall(message);
      expect(message).toContain('the gamepad stopped answering');
      await pendant.rest();
      const lostAt = await position(pendant);
      expect(lostAt.slice(1)).toEqual(near([y, z]));

      await setPad({ stick: -1, reports: 0 });
      await page.waitForTimeout(300);
      await setPad({ connected: false });
      await bar.waitFor({ state: 'detached' });
      expect([await position(pendant), errors]).toEqual([lostAt, []]);
    });
  });
}
