import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { builtInArm } from '../../core/arm/built-in';
import { toolPose } from '../../core/arm/kinematics';
import { jobArm, newJob } from '../../core/job/job';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { distance } from '../../core/math/vector';
import { startEmulatedUr } from '../support/emulated-ur';
import { joinAsScreen, until } from '../support/jogline-process';
import { describeIf } from '../support/requirements';
import { RETRY_AFTER_STALL } from '../support/stalls';
import { ProgramPage } from './program-page';
import { missingForBrowser, openBrowser } from './shells';

const UR5E = jobArm(newJob('ur5e'));
const ARRIVED = 1e-4;
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

/** `watcher` is a second screen, which sees what the host does whatever becomes of the first. */
async function openProgram(example?: string) {
  const { pendant, page, errors, url } = await openBrowser();
  const watcher = await joinAsScreen(url);
  await pendant.button(example ? `Example: ${example}` : 'Program').click();
  const program = new ProgramPage(pendant);
  if (example) await program.row(1).waitFor();
  return { pendant, page, errors, watcher, program };
}

const expectTitles = (program, titles) =>
  expect.poll(() => program.titles(), { timeout: 60_000 }).toEqual(titles);

describeIf(missingForBrowser, 'a program through the UR driver', () => {
  /** A joint move to where the arm stands, a line 60 mm down, and an output. */
  async function teach() {
    const robot = await startEmulatedUr();
    const opened = await openProgram();
    const { pendant, program, watcher } = opened;
    await pendant.connect(robot);
    await pendant.enable();
    await pendant.button('Program').click();
    await pendant.choose('Jog panel');
    const toolPoint = () => toolPose(UR5E, robot.latest().joints).position;
    const top = toolPoint();
    const depth = () => (top[2] - toolPoint()[2]) / MILLIMETRE;

    await pendant.button('Teach here Joint move').click();
    await program.row(1).waitFor();
    await program.holdUntil('Jog Z minus', () => depth() > 60);
    await pendant.button('Teach here Line').click();
    await program.row(2).waitFor();
    await program.add('Set an output');
    await expectTitles(program, ['Joint move to P1', 'Line to P2', 'Turn output 0 on']);
    expect(await program.verdict()).toBe('Check passed No findings');

    const [start, end] = watcher.job.job.waypoints.map(({ joints }) => joints);
    const isAt = (joints) => distance(robot.latest().joints, joints) < ARRIVED;
    await program.holdUntil('Hold to go to the start', () => isAt(start));
    await program.holdUntil('Hold to run', () => depth() > 10);
    // The servos follow the commanded joints with a lag.
    await until(async () => (await robot.travelBetween(robot.now(), robot.now() + 0.2)) < 1e-5);
    return { ...opened, robot, toolPoint, top, depth, end, isAt };
  }

  it('is taught, checked, run, paused, resumed and exported', RETRY_AFTER_STALL, async () => {
    const { pendant, page, errors, program, watcher, robot, ...arm } = await teach();
    expect(await program.runStatus()).toContain('Paused in step 2');
    expect(await robot.travelBetween(robot.now(), robot.now() + 0.5)).toBeLessThan(1e-5);
    expect(distance(arm.toolPoint().slice(0, 2), arm.top.slice(0, 2))).toBeLessThan(0.1e-3);
    expect(arm.depth()).toBeLessThan(55);
    expect(watcher.state.signals.outputs[0]).toBe(false);

    await program.holdUntil('Hold to resume', () => program.says('Finished'));
    expect(robot.latest().joints).toEqual(near(arm.end, 3));
    await until(() => watcher.state.signals.outputs[0]);

    await pendant.button('Export…').click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      pendant.button('Save').click(),
    ]);
    expect(readFileSync(await file.path(), 'utf8')).toMatch(
      /movej\(.*movel\(.*set_standard_digital_out\(0, True\)/s,
    );
    expect(errors).toEqual([]);
  });

  it(
    'asks for a return to the path if the arm was moved meanwhile',
    RETRY_AFTER_STALL,
    async () => {
      const { pendant, program, robot, end, isAt } = await teach();
      const paused = robot.latest().joints;
      await pendant.button('Disable').click();
      await until(() => pendant.button('Enable').isVisible());
      await robot.travelBetween(robot.now(), robot.now() + 0.5);
      robot.command(`move 0 ${20 * DEGREE}`);
      await until(() => Math.abs(robot.latest().joints[0] - paused[0]) > 19.9 * DEGREE);

      const enabledAt = robot.now();
      await pendant.enable();
      await pendant.button('Hold to return to the path').waitFor();
      expect(await pendant.button(/^Hold to (run|resume|step)/).count()).toBe(0);
      expect(await robot.travelBetween(enabledAt, robot.now() + 0.3)).toBeLessThan(1e-5);

      await program.setSpeed(100);
      await program.holdUntil('Hold to return to the path', () => isAt(paused));
      await program.holdUntil('Hold to resume', () => program.says('Finished'));
      expect(robot.latest().joints).toEqual(near(end, 3));
    },
  );
});

describeIf(missingForBrowser, 'automatic mode', () => {
  async function startAutomatic(example) {
    const opened = await openProgram(example);
    const { pendant, program, watcher } = opened;
    await program.verdict();
    await program.switchToAutomatic();
    await pendant.button('Run').click();
    const stops = () => until(() => watcher.state.pressId === null && !watcher.state.moving);
    return { ...opened, stops };
  }

  it('runs unheld, pauses, and stops when the screen is lost', RETRY_AFTER_STALL, async () => {
    const { pendant, page, program, watcher, stops } = await startAutomatic('Pick and place');
    const isMoving = () => watcher.state.moving;
    await program.waitFor(isMoving);
    await page.evaluate(() => window.dispatchEvent(new Event('blur')));
    await program.waitFor(() => program.says('Running step 3'));

    await pendant.button('Pause').click();
    await stops();
    await pendant.button('Resume').click();
    await program.waitFor(isMoving);
    await pendant.button('Jog').click();
    await stops();
    expect(await pendant.button('Jog Z plus').isEnabled()).toBe(false);

    await pendant.button('Program').click();
    await pendant.button(/^(Run|Resume)$/).click();
    await program.waitFor(isMoving);
    // The page neither closes its connection nor lets go: it just falls silent.
    const debug = await page.context().newCDPSession(page);
    await debug.send('Debugger.enable');
    await debug.send('Debugger.pause');
    await stops();
    expect(watcher.state.stop?.message).toContain('the screen stopped responding');
    expect(watcher.state.run.status).not.toBe('finished');

    await page.close();
    await until(() => watcher.state.mode === 'manual');
    expect(watcher.state.moving).toBe(false);
  });

  it('waits for the operator, and ends with an edit', RETRY_AFTER_STALL, async () => {
    const { pendant, program, watcher, stops } = await startAutomatic('Glue bead');
    await program.waitFor(() => program.says('Clamp a housing'));
    expect(watcher.state.joints).toEqual(near(builtInArm('ur5e').home, 6));
    await pendant.button('Confirm').click();
    await program.waitFor(() => program.says('Running step 3'));
    await pendant.button('STOP').click();
    await stops();

    await program.row(4).click();
    await program.enter('Speed', '50');
    await pendant.button('Mode: Manual').waitFor();
  });
});
