import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { newJob } from '../../core/job/job';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { startEmulatedUr } from '../support/emulated-ur';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { scratchFile, scratchFolder } from '../support/scratch';
import { RETRY_AFTER_STALL } from '../support/stalls';
import { missingForBrowser, openBrowser, SHELLS } from './shells';

/** Records P1 after a joint jog and P2 after a straight one, and returns to P1. */
async function teachAndReturn(pendant) {
  await pendant.choose('Joint');
  const base = await pendant.joint('Base');
  await pendant.jogUntil('Jog Base plus', async () => (await pendant.joint('Base')) > base + 2);
  await pendant.record('P1');
  const first = { x: await pendant.toolPosition('X'), z: await pendant.toolPosition('Z') };

  await pendant.choose('Base');
  await pendant.jogUntil(
    'Jog Z minus',
    async () => (await pendant.toolPosition('Z')) < first.z - 20,
  );
  expect(Math.abs((await pendant.toolPosition('X')) - first.x)).toBeLessThan(0.1);
  await pendant.record('P2');

  await pendant.goTo('P1');
  expect(await pendant.toolPosition('Z')).toBeCloseTo(first.z, 1);
}

function savedWaypoints(home) {
  return JSON.parse(readFileSync(join(home, 'jobs/Job 1.jogline'), 'utf8')).waypoints;
}

const savedJoints = (home) => savedWaypoints(home).map((waypoint) => waypoint.joints);

for (const shell of SHELLS) {
  describeIf(shell.missing, `the whole job in ${shell.name}`, () => {
    it('is done on the simulator, and found again', async () => {
      const home = scratchFolder();
      const first = await shell.open({ home });
      await teachAndReturn(first.pendant);
      expect([first.errors, await first.quit()]).toEqual([[], 0]);

      const { pendant } = await shell.open({ home });
      expect(await pendant.waypoints()).toEqual(['Home', 'P1', 'P2']);
      await pendant.goTo('P2');
      expect(await pendant.joint('Elbow')).toBeCloseTo(savedJoints(home)[1][2] / DEGREE, 1);
    });

    it('is done through the UR driver, and found again', async () => {
      const home = scratchFolder();
      const robot = await startEmulatedUr();
      const standsAt = (joints) => joints.map((joint) => expect.closeTo(joint, 3));
      const first = await shell.open({ home });
      await first.pendant.connect(robot);
      expect(await first.pendant.status()).toBe('Disabled');
      await teachAndReturn(first.pendant);
      expect(robot.latest().joints).toEqual(standsAt(savedJoints(home)[0]));
      expect([first.errors, await first.quit()]).toEqual([[], 0]);

      const { pendant } = await shell.open({ home });
      expect(await pendant.armName()).toContain('Simulator');
      expect(await pendant.waypoints()).toEqual(['Home', 'P1', 'P2']);
      await pendant.connect(robot);
      await pendant.goTo('P2');
      expect(robot.latest().joints).toEqual(standsAt(savedJoints(home)[1]));
    });

    it('draws the arm with WebGL, inside the content policy', async () => {
      const { page, errors } = await shell.open({ webgl: true });
      const canvas = page.locator('canvas').first();
      await canvas.waitFor();
      await until(() => canvas.evaluate((element) => element.width > 300));
      expect(
        await canvas.evaluate((element) => element.getContext('webgl2')?.isContextLost()),
      ).toBe(false);
      expect(errors).toEqual([]);
    });
  });
}

// Both shells show the same screen, so one of them does for its details.
describeIf(missingForBrowser, 'the rest of the job', () => {
  it('steps by 0.01 mm, and by a typed step along the tool', RETRY_AFTER_STALL, async () => {
    const { pendant } = await openBrowser();
    const start = await pendant.toolPosition('Z');
    await pendant.choose('Step');
    await pendant.choose('0.01');
    await pendant.step('Jog Z plus');
    expect(await pendant.toolPosition('Z')).toBeCloseTo(start + 0.01, 6);

    // At home the tool points down.
    await pendant.choose('Tool');
    await pendant.type('Step size', '2,5');
    await pendant.step('Jog Z plus');
    expect(await pendant.toolPosition('Z')).toBeCloseTo(start + 0.01 - 2.5, 6);
  });

  it('goes to a typed pose in a straight line, and to typed joint values', async () => {
    const { pendant } = await openBrowser();
    const x = await pendant.toolPosition('X');
    const seen = new Set();
    await pendant.button('Go to…').click();
    await pendant.type('Target Y', '-20');
    await pendant.page.getByRole('radio', { name: 'Straight move' }).first().check();
    await pendant.jogUntil('Hold to go there', async () => {
      seen.add(await pendant.toolPosition('X'));
      return (await pendant.toolPosition('Y')) === -20;
    });
    // A joint move would bow by millimetres.
    expect(Math.max(...[...seen].map((value) => Math.abs(value - x)))).toBeLessThan(0.1);

    await pendant.choose('Joint values');
    await pendant.type('Target Wrist 3', '5');
    await pendant.page.getByRole('radio', { name: 'Joint move' }).first().check();
    const hasArrived = async () => Math.abs((await pendant.joint('Wrist 3')) - 5) < 0.01;
    await pendant.jogUntil('Hold to go there', hasArrived);
    expect(await pendant.joint('Wrist 3')).toBeCloseTo(5, 1);
  });

  it('renames, reorders, touches up, deletes and undoes, each on disk as it is shown', async () => {
    const home = scratchFolder();
    const { pendant } = await openBrowser({ home });
    const expectWaypoints = async (...names) => {
      await expect.poll(() => pendant.waypoints(), { timeout: 60_000 }).toEqual(['Home', ...names]);
      expect(savedWaypoints(home).map(({ name }) => name)).toEqual(names);
    };
    await pendant.record('P1');
    await pendant.record('P2');
    await pendant.button('Rename…').click();
    await pendant.type('Waypoint name', '<b>Pick</b>');
    await pendant.page.keyboard.press('Enter');
    await expectWaypoints('P1', '<b>Pick</b>');
    await pendant.button('Earlier').click();
    await expectWaypoints('<b>Pick</b>', 'P1');

    const z = await pendant.toolPosition('Z');
    await pendant.jogUntil('Jog Z plus', async () => (await pendant.toolPosition('Z')) > z + 5);
    await pendant.button('Touch up').click();
    await pendant.button('Delete').click();
    await expectWaypoints('P1');
    await pendant.button(/^Undo/).click();
    await expectWaypoints('<b>Pick</b>', 'P1');
    const heights = savedWaypoints(home).map(({ pose }) => pose.position[2] / MILLIMETRE);
    expect(heights).toEqual(
      [await pendant.toolPosition('Z'), z].map((height) => expect.closeTo(height, 1)),
    );
  });

  it('refuses a newer job untouched, starts another, and finds the first again', async () => {
    const { pendant, page } = await openBrowser();
    const text = JSON.stringify({ ...newJob('ur5e'), formatVersion: 999 });
    const newer = scratchFile('Newer.jogline', text);
    await pendant.record('P1');
    await pendant.button('Job: Job 1, saved').click();
    await pendant.button('Open…').click();
    await pendant.type('File name', newer);
    await pendant.button('Open').click();
    expect(await page.getByRole('dialog').getByRole('alert').innerText()).toContain('version 999');
    expect(readFileSync(newer, 'utf8')).toBe(text);
    await pendant.button('Cancel').click();

    await pendant.button('Job: Job 1, saved').click();
    await pendant.button('New…').click();
    await pendant.button('Create job').click();
    await pendant.button('Job: Job 2, saved').click();
    await pendant.button('Job 1').click();
    await pendant.button('Job: Job 1, saved').waitFor();
    expect(await pendant.waypoints()).toEqual(['Home', 'P1']);
  });

  it('names a drive fault, and stays off until it is enabled', async () => {
    const { pendant } = await openBrowser();
    await pendant.button('Setup').click();
    await pendant.button('Drive fault').click();
    await until(async () => (await pendant.messages()).includes('drive has faulted'));
    await pendant.button('Jog').click();
    expect(await pendant.button('Jog Z plus').getAttribute('aria-disabled')).toBe('true');
    await pendant.enable();
    expect(await pendant.messages()).toMatch(/^Ready/);
  });
});
