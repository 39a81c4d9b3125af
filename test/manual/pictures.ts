/** `npm run pictures`: does what the manual says, and takes its pictures into docs/images. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { PendantPage } from '../e2e/pendant-page';
import { ProgramPage } from '../e2e/program-page';
import { missingForBrowser, openBrowser } from '../e2e/shells';
import { projectRoot, until } from '../support/jogline-process';
import { describeIf, findProgram } from '../support/requirements';
import { RETRY_AFTER_STALL } from '../support/stalls';

/** The 3D view is drawn finely once it has been still for a moment. */
const SETTLING_MS = 2500;

async function takePicture({ page }: PendantPage, name: string) {
  await page.mouse.move(300, 2);
  await page.waitForTimeout(SETTLING_MS);
  const path = join(projectRoot, 'docs/images', `${name}.png`);
  await page.screenshot({ path });
  // A palette makes it a third of the size.
  execFileSync('convert', [path, '-strip', '+dither', '-colors', '256', `PNG8:${path}`]);
}

async function stepBack(pendant: PendantPage, axis: 'Y' | 'Z', millimetres: number) {
  const target = (await pendant.toolPosition(axis)) - millimetres;
  const hasArrived = async () => Math.abs((await pendant.toolPosition(axis)) - target) < 0.005;
  await pendant.choose('Step');
  await pendant.type('Step size', String(millimetres));
  await new ProgramPage(pendant).holdUntil(`Jog ${axis} minus`, hasArrived);
}

async function goToJoints(pendant: PendantPage, degrees: Record<string, number>) {
  await pendant.button('Go to…').click();
  await pendant.choose('Joint values');
  const targets = Object.entries(degrees);
  for (const [joint, value] of targets) await pendant.type(`Target ${joint}`, String(value));
  const [joint, value] = targets[0];
  const hasArrived = async () => Math.abs((await pendant.joint(joint)) - value) < 0.005;
  await pendant.jogUntil('Hold to go there', hasArrived);
  await pendant.button('Go to…').click();
}

const missing = missingForBrowser ?? (findProgram('convert') ? null : 'ImageMagick');

describeIf(missing, 'the manual', () => {
  it('leads through a first job', RETRY_AFTER_STALL, async () => {
    const { pendant, errors } = await openBrowser({ webgl: true });
    const program = new ProgramPage(pendant);
    const home = await pendant.toolPosition('Z');
    await takePicture(pendant, 'first-job-start');

    await program.setSpeed(100);
    await pendant.press('Jog X minus');
    await program.waitFor(async () => (await pendant.messages()).includes('reach'));
    await pendant.rest();
    await pendant.page.mouse.up();
    await takePicture(pendant, 'first-job-stop');
    await pendant.goTo('Home');

    await pendant.button('Program').click();
    await pendant.choose('Jog panel');
    await pendant.button('Teach here Joint move').click();
    await stepBack(pendant, 'Z', 200);
    await pendant.button('Teach here Line').click();
    await program.row(2).waitFor();
    await program.add('Set an output');
    await pendant.choose('Jog panel');
    await stepBack(pendant, 'Y', 200);
    await pendant.button('Teach here Line').click();
    await program.row(4).waitFor();
    expect(await program.verdict()).toBe('Check passed No findings');
    await takePicture(pendant, 'first-job-teach');

    await pendant.choose('Step panel');
    await program.enter('Speed', '2000');
    await until(async () => !(await program.verdict()).includes('No findings'));
    await pendant.choose('Check panel');
    await takePicture(pendant, 'first-job-check');
    await pendant.button(/^Slow to/).click();
    await until(async () => (await program.verdict()).includes('No findings'));

    const isAtStart = async () =>
      !(await pendant.isMoving()) && (await pendant.toolPosition('Z')) === home;
    await pendant.choose('Jog panel');
    await program.holdUntil('Hold to go to the start', isAtStart);
    await program.holdUntil('Hold to run', () => program.says('Finished'));
    await program.holdUntil('Hold to go to the start', isAtStart);
    await program.switchToAutomatic();
    await pendant.button('Run').click();
    await program.waitFor(() => program.says('Running'));
    await program.waitFor(() => program.says('Finished'));
    await takePicture(pendant, 'first-job-run');
    expect(errors).toEqual([]);
  });

  it('shows the Jog screen near a singularity', RETRY_AFTER_STALL, async () => {
    const { pendant } = await openBrowser({ webgl: true });
    await new ProgramPage(pendant).setSpeed(100);
    await goToJoints(pendant, { Base: 15, Shoulder: -80, Elbow: 100, 'Wrist 1': -110 });
    await pendant.record('P1');
    await goToJoints(pendant, { 'Wrist 2': -7 });
    await pendant.record('P2');
    expect(await pendant.messages()).toContain('Wrist singularity');
    await takePicture(pendant, 'jog');
  });

  it('shows the Program, Inspect and Compare screens', async () => {
    const { pendant, page, errors } = await openBrowser({ webgl: true });
    const program = new ProgramPage(pendant);
    await pendant.button('Example: Pick and place').click();
    await program.verdict();
    await program.row(3).click();
    await takePicture(pendant, 'program');

    await pendant.button('Compare').click();
    await page.getByRole('combobox', { name: 'Example' }).selectOption('UR5e: past a flat wrist');
    await pendant.button('Compare this move').click();
    await page.getByRole('row').filter({ hasText: 'qp12' }).waitFor();
    await pendant.button('Compare this move').waitFor();
    await takePicture(pendant, 'compare');

    await pendant.button('Inspect').click();
    await pendant.button('Example: Steam generator').click();
    await page.getByText('Motion time').waitFor();
    await takePicture(pendant, 'inspect');
    expect(errors).toEqual([]);
  });
});
