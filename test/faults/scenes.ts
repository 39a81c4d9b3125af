// What an operator sets out to do. Mishaps fall into nearly all of it.
import { LEASE_RENEWAL } from '../../core/pendant/intents';
import { ORDER, SOUND } from '../electron/host/inspection/rig';
import { sabotage } from './arms';
import {
  PLAIN_OPTIONS,
  randomEdit,
  randomMotion,
  randomOptions,
  tightLimits,
  zoneNearTool,
} from './choices';
import { Geometry } from './geometry';
import { mishap, openAnotherJob, troubleTheDisk } from './mishaps';
import type { Rig } from './rig';

const CALM = 0;
const RELEASES = ['let-go', 'let-go', 'blur', 'hidden', 'pointer-cancel', 'gamepad-lost'];
/** A screen goes on renewing a press that has ended for this long, which must not bring it back. */
const INSISTING = 0.3;

const edit = (rig: Rig, change) => rig.command({ type: 'edit-job', edit: change });

/** Holds a press, with `mishapRate` mishaps a second, and ends it in one of a screen's ways. */
async function hold(rig: Rig, motion, seconds: number, mishapRate = 2.5) {
  const { dice, clock, operator: screen } = rig;
  const pressId = ++screen.pressId;
  const press = { screen, message: { type: 'press', pressId, motion } };
  const renewal = { type: 'renew', pressId };
  rig.send(press.message);
  for (let end = clock.now() + seconds; clock.now() < end;) {
    await rig.pass(LEASE_RENEWAL);
    const isStick = mishapRate !== CALM && dice.chance(0.02);
    rig.send(isStick ? { ...renewal, pace: dice.random() } : renewal, screen);
    if (dice.chance(mishapRate * LEASE_RENEWAL)) mishap(rig, press);
    if (rig.state.pressId === null) end = Math.min(end, clock.now() + INSISTING * dice.random());
  }
  sabotage.next = null;
  const ending = mishapRate === CALM ? 0 : dice.random();
  if (ending < 0.7) rig.send({ type: 'release', pressId, reason: dice.pick(RELEASES) }, screen);
  else if (ending < 0.85) {
    // The screen freezes while another renews for it, and then wakes up.
    for (let frozen = dice.between(0.1, 0.8); frozen > 0; frozen -= LEASE_RENEWAL) {
      await rig.pass(LEASE_RENEWAL);
      for (const other of rig.screens) if (other !== screen) rig.send(renewal, other);
    }
    rig.send(renewal, screen);
  }
  rig.lastPress = press;
}

async function settle(rig: Rig) {
  rig.send({ type: 'stop' });
  await rig.pass(0.02);
  await rig.until(() => rig.isIdle && !rig.state.moving, 'the arm to rest');
}

/** Does what the screen asks for, so that most presses can move the arm. */
async function putRight(rig: Rig) {
  const { dice, state } = rig;
  if (state.status !== 'enabled') await rig.command({ type: 'enable' });
  if (state.mode !== 'manual') rig.send({ type: 'set-mode', mode: 'manual' });
  if (state.speedFraction < 0.5) rig.send({ type: 'set-speed', fraction: 1 });
  if (dice.chance(0.4)) rig.send({ type: 'set-jog-options', options: PLAIN_OPTIONS });
}

async function jog(rig: Rig) {
  const { dice } = rig;
  if (dice.chance(0.3)) rig.send({ type: 'set-jog-options', options: randomOptions(rig) });
  let motion = randomMotion(rig);
  for (let presses = 1 + dice.below(3); presses > 0; presses--) {
    await hold(rig, motion, 1.5 * dice.random() ** 2);
    await rig.pass(dice.pick([0, 0.05, 0.3]));
    if (dice.chance(0.7)) motion = randomMotion(rig);
  }
}

/** Rule 4's other half: a press that leads out must move the arm. */
async function findTheWayBack(rig: Rig) {
  await settle(rig);
  await rig.pass(0.15);
  const way = new Geometry(rig.job).wayOut(rig.state.joints);
  const { status, inspection, joints } = rig.state;
  if (!way || status !== 'enabled' || rig.judge.faults.size > 0 || inspection.probeIn) return;
  rig.send({ type: 'set-jog-options', options: PLAIN_OPTIONS });
  rig.send({ type: 'set-mode', mode: 'manual' });
  rig.send({ type: 'set-speed', fraction: 1 });
  await hold(rig, { ...way, direction: -way.direction }, 0.1, CALM);
  await hold(rig, way, 0.4, CALM);
  const gain = way.direction * (rig.state.joints[way.joint] - joints[way.joint]);
  if (gain > 5e-4) rig.evidence.count('ways back');
  else if (rig.state.stop?.kind !== 'collision') rig.evidence.broken(4, 'there is no way back.');
}

async function hemIn(rig: Rig) {
  await settle(rig);
  const error = await edit(rig, rig.dice.pick([tightLimits, zoneNearTool])(rig));
  if (rig.dice.chance(0.5)) await jog(rig);
  await findTheWayBack(rig);
  await jog(rig);
  await settle(rig);
  if (error === null && rig.dice.chance(0.8)) await rig.command({ type: 'undo' });
}

async function editJob(rig: Rig) {
  const { dice } = rig;
  const hasTrouble = dice.chance(0.3);
  if (hasTrouble) troubleTheDisk(rig);
  for (let edits = 1 + dice.below(3); edits > 0; edits--) {
    rig.ask({ type: 'edit-job', edit: randomEdit(rig) });
  }
  await hold(rig, randomMotion(rig), 0.2);
  if (rig.view.saveError === null) return;

  rig.disk.trouble = () => null;
  await settle(rig);
  await rig.command({ type: rig.view.undo === null ? 'redo' : 'undo' });
  const error = await edit(rig, { kind: 'use-frame', id: null });
  if (error === null) rig.evidence.count('saves that caught up');
  else if (/not save/.test(error)) rig.evidence.broken(10, `the disk works again, but: ${error}`);
}

async function chooseMode(rig: Rig) {
  await settle(rig);
  rig.send({ type: 'set-jog-options', options: PLAIN_OPTIONS });
  rig.send({ type: 'set-mode', mode: rig.dice.pick(['manual', 'automatic']) });
}

async function runProgram(rig: Rig) {
  const { dice } = rig;
  rig.send({ type: 'set-jog-options', options: PLAIN_OPTIONS });
  if (rig.state.run.returnTo) await hold(rig, { kind: 'program', action: 'return' }, 4, 0.2);
  await chooseMode(rig);
  for (let presses = 1 + dice.below(3); presses > 0; presses--) {
    const action = dice.pick(['run', 'run', 'step']);
    await hold(rig, { kind: 'program', action }, dice.between(0.2, 2), 0.7);
  }
}

async function inspect(rig: Rig) {
  const { dice } = rig;
  const operator = 'Operator 1';
  const worklist = { order: ORDER, unreachable: [], seconds: 8 };
  for (let steps = 0; steps < 6; steps++) {
    const { phase, tube, probeIn } = rig.state.inspection;
    if (dice.chance(0.1)) troubleTheDisk(rig);
    const command = {
      none: { kind: 'start', title: 'Outage', operator, dryRun: dice.chance(0.2), worklist },
      interrupted: { kind: dice.pick(['resume', 'resume', 'close']), operator },
      check: { kind: 'check', passed: dice.chance(0.9) },
      acquire: { kind: 'result', tube, finding: SOUND },
      done: probeIn ? undefined : { kind: 'close' },
      travel: dice.chance(0.1) ? { kind: 'skip', tube, reason: 'Fouled' } : undefined,
    }[phase];
    if (command?.kind === 'close') delete command.operator;
    if (command) await rig.command({ type: 'inspection', command });
    if (command && dice.chance(0.5)) continue;
    await putRight(rig);
    await chooseMode(rig);
    const motion = dice.chance(0.15) ? { kind: 'go-to-tube', tube: 'R3C3' } : { kind: 'inspect' };
    await hold(rig, motion, 2, 0.4);
  }
}

/** A wired arm stands at home, or anywhere: turned round, singular, or past a limit. */
async function connect(rig: Rig) {
  const { dice } = rig;
  await settle(rig);
  const { description, limits } = new Geometry(rig.job);
  const isAtHome = dice.chance(rig.job.inspection || rig.job.program.length > 0 ? 0.8 : 0.2);
  const stretched = limits.map(() => dice.between(-0.2, 0.2));
  const anywhere = limits.map(({ min, max }, i) =>
    dice.weighted([
      [4, description.home[i]],
      [isAtHome ? 0 : 3, dice.between(min, max)],
      [isAtHome ? 0 : 1, 0],
      [isAtHome ? 0 : 1, dice.pick([min - 0.05, min, max, max + 0.05])],
    ]),
  );
  const joints = !isAtHome && dice.chance(0.3) ? stretched : anywhere;
  // Most are quicker than any driver, as those ticks cost least: few states fall between them.
  const period = dice.chance(0.85) ? 0.001 : 0.004;
  const pace = dice.chance(0.1) ? 0.4 : 1;
  rig.wiring = dice.chance(0.9) ? { joints, period, pace, handshake: 0.1 * dice.random() } : null;
  await rig.command({ type: 'connect', address: 'wired' });
  await putRight(rig);
  // A press that is sent again must not count as fresh on another connection.
  const { lastPress } = rig;
  if (lastPress && dice.chance(0.3)) rig.send(lastPress.message, lastPress.screen);
  await rig.pass(0.03);
  await findTheWayBack(rig);
}

async function pushByHand(rig: Rig) {
  const { dice } = rig;
  await rig.command({ type: 'disable' });
  await settle(rig);
  if (rig.judge.motion || !rig.arm.push) return;
  rig.evidence.note('pushes by hand');
  rig.arm.push(dice.below(rig.state.joints.length), dice.between(-0.3, 0.3));
  rig.ask({ type: 'enable' });
  await hold(rig, randomMotion(rig), 0.3, 4);
}

async function changeJob(rig: Rig) {
  await settle(rig);
  if (rig.dice.chance(0.2)) troubleTheDisk(rig);
  rig.ask(openAnotherJob(rig));
  await hold(rig, { kind: 'joint', joint: 0, direction: 1 }, 0.2);
}

export async function playScene(rig: Rig) {
  const { dice, job } = rig;
  rig.compareJobs();
  if (dice.chance(0.9)) await putRight(rig);
  await dice.weighted([
    [10, jog],
    [2, hemIn],
    [3, editJob],
    [job.program.length > 1 ? 6 : 0, runProgram],
    [job.inspection ? 8 : 0, inspect],
    [rig.arm.info.simulated ? 12 : 1, connect],
    [1, pushByHand],
    [0.7, changeJob],
  ])(rig);
}
