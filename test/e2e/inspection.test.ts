import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { RETRY_AFTER_STALL } from '../support/stalls';
import type { PendantPage } from './pendant-page';
import { missingForBrowser, openBrowser } from './shells';

/** In millimetres. The sheet is tiny, as the TLM moves at 20 mm/s. */
const PITCH = 6;
const TURN = (20 * Math.PI) / 180;
const NUMBERS = [1, 2, 3];
const TABLE = [
  'Row,Column,X,Y,Status',
  ...NUMBERS.flatMap((row) =>
    NUMBERS.map((column) => {
      const status = row === 3 && column === 3 ? 'plugged' : 'open';
      return [row, column, (column - 2) * PITCH, (2 - row) * PITCH, status].join(',');
    }),
  ),
].join('\n');
const NOTE = '<b>=near</b> support';

/** Somebody at the pendant who can see the real sheet, of which Jogline knows only the picks. */
class Inspector {
  /** The real sheet's centre in the base frame. */
  centre = [300, 2];

  constructor(private readonly pendant: PendantPage) {}

  where(tube: string) {
    const [x, y] = [(Number(tube[3]) - 2) * PITCH, (2 - Number(tube[1])) * PITCH];
    const [cosine, sine] = [Math.cos(TURN), Math.sin(TURN)];
    return [this.centre[0] + cosine * x - sine * y, this.centre[1] + sine * x + cosine * y];
  }

  /** From the readout beside the jog panel. */
  async missOf(tube: string) {
    const [x, y] = this.where(tube);
    const { pendant } = this;
    return Math.hypot((await pendant.toolPosition('X')) - x, (await pendant.toolPosition('Y')) - y);
  }

  async look(tube: string) {
    await this.pendant.choose('Calibrate step');
    const miss = await this.missOf(tube);
    await this.pendant.choose('Run step');
    return miss;
  }

  /** Moves onto one tube, and says that it is `named`. */
  async pick(tube: string, named = tube) {
    const { pendant } = this;
    const form = pendant.page.getByRole('region', { name: 'Go to a position' });
    if (!(await form.isVisible())) await pendant.button('Go to…').click();
    await pendant.choose('Straight move');
    const [x, y] = this.where(tube);
    await pendant.type('Target X', x.toFixed(3));
    await pendant.type('Target Y', y.toFixed(3));
    await form.locator('.hold-button[aria-disabled=false]').waitFor();
    await pendant.holdUntil(
      'Hold to go there',
      async () => (await this.missOf(tube)) < 0.02 && !(await pendant.isMoving()),
    );
    await pendant.page.mouse.up();
    await this.name(named);
  }

  async name(tube: string) {
    await this.pendant.type('Find a tube', tube);
    await this.pendant.button('Find').click();
    await this.pendant.button('The probe is on this tube').click();
  }

  async runUntil(button: RegExp) {
    await this.pendant.holdUntil('Hold to run', () => this.pendant.button(button).isVisible());
    await this.pendant.page.mouse.up();
  }

  /** Answers by what is really so, and gives the answer. */
  async check() {
    const { pendant } = this;
    await this.runUntil(/^Yes, it is there/);
    const words = await pendant.page.getByText('The probe should be centred').innerText();
    const isThere = (await this.look(String(/R\dC\d/.exec(words)))) < 0.1;
    await pendant.button(isThere ? /^Yes, it is there/ : /^No, it is not/).click();
    await pendant.button(/^Yes, it is there/).waitFor({ state: 'hidden' });
    return isThere;
  }

  /** Runs to the next tube, and gives its id. */
  async inspect(result: 'No defect' | 'Retest' | 'Indication') {
    const { pendant } = this;
    await this.runUntil(/^No defect/);
    const status = await pendant.page.getByRole('status', { name: 'Run status' }).innerText();
    const tube = String(/R\dC\d/.exec(status));
    const miss = await this.look(tube);
    if (miss > 0.1) throw new Error(`The probe is ${miss} mm from the real tube ${tube}.`);
    if (result === 'Indication') {
      await pendant.type('Note, typed before the result', NOTE);
      await pendant.button(/^Indication/).click();
      await pendant.type('Indication: depth into the wall', '42');
      await pendant.button('Record · probe is out').click();
    } else {
      await pendant.button(new RegExp(`^${result} \\w+ · probe is out`)).click();
    }
    await pendant.page.getByText(`Recorded for ${tube}`).waitFor();
    return tube;
  }
}

describeIf(missingForBrowser, 'an inspection in Chromium', () => {
  it('calibrates, fails a check, retests and reports', RETRY_AFTER_STALL, async () => {
    const { pendant, page, errors } = await openBrowser();
    const inspector = new Inspector(pendant);
    const legend = async () =>
      (await page.getByRole('list', { name: 'Legend' }).last().innerText()).replace(/\s+/g, ' ');
    await pendant.button('Example: Steam generator').click();
    await until(async () => (await legend()).includes('Chosen 533 Plug 14'));
    await page.getByRole('slider').fill('100');

    // The table names no unit, so that is asked for.
    await pendant.choose('Sheet step');
    await pendant.button('Import…').click();
    const file = { name: 'mock-up.csv', mimeType: 'text/csv', buffer: Buffer.from(TABLE) };
    await page.getByLabel('Table file').setInputFiles(file);
    await pendant.button(/^(mm|Millimetres)/i).click();
    await until(async () => (await legend()) === 'Open 8 Plug 1');
    await pendant.button('Use this sheet').click();
    await pendant.button('Motion').click();
    await pendant.type('Clearance', '4');
    await pendant.button('Save').click();

    await pendant.button('Go to Calibrate').click();
    await inspector.pick('R3C1');
    await inspector.pick('R1C1');
    await inspector.pick('R1C3', 'R1C2');
    expect(await page.getByRole('alert').innerText()).toContain('do not match the sheet');
    await pendant.button('Remove pick R1C2').click();
    await inspector.name('R1C3');
    await pendant.button('Use this fit').click();
    await pendant.button('Go to Plan').click();

    await pendant.choose('Rows');
    await pendant.type('Rows, from 1 to 3', '2');
    await until(async () => /Chosen 3 .* Route/.test(await legend()));
    await pendant.button('Start a run…').click();
    await pendant.type('Operator', 'Night shift');
    await pendant.button('Start the inspection').click();
    expect(await inspector.check()).toBe(true);
    const doubted = await inspector.inspect('No defect');

    // The sheet is knocked.
    inspector.centre = [301.5, 1];
    await pendant.button('Check now').click();
    expect(await inspector.check()).toBe(false);
    await page.getByText('Reopened: 1 tube').waitFor();
    expect(await legend()).toContain('To do 3');
    await pendant.button('Calibrate anew').click();
    for (const tube of ['R1C3', 'R1C1', 'R3C1']) await inspector.pick(tube);
    await pendant.button('Use this fit').click();
    await pendant.button('Go to Run').click();
    expect(await inspector.check()).toBe(true);

    expect(await inspector.inspect('No defect')).toBe(doubted);
    const retested = await inspector.inspect('Retest');
    await inspector.inspect('No defect');
    await pendant.choose('Results step');
    await pendant.button('Retest 1 tube').click();
    expect(await inspector.inspect('Indication')).toBe(retested);
    expect(await inspector.check()).toBe(true);

    await pendant.button('Go to Results').click();
    await pendant.button('Accept 3 tubes').click();
    await pendant.button('Accept').click();
    await until(async () => (await legend()).includes('Accepted 3 Plug 1 Exception 1'));
    expect(await page.getByRole('list', { name: 'Exceptions' }).innerText()).toContain(NOTE);
    await pendant.button('Report').click();
    const report = await page.frameLocator('iframe').locator('body:has(h1)').innerText();
    expect(report).toContain('3 passed, 1 failed');
    expect(report).toContain(NOTE);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      pendant.button('Save CSV').click(),
    ]);
    const rows = readFileSync(await download.path(), 'utf8').split('\n');
    expect(rows.find((row) => row.includes(retested))).toMatch(/accepted.*IND.*42.*Night shift/i);
    expect(errors).toEqual([]);
  });
});
