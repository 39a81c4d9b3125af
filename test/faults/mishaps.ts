// What can befall a pendant at any moment, above all in the middle of a motion.
import { sabotage } from './arms';
import {
  malformedMessage,
  PLAIN_OPTIONS,
  randomEdit,
  randomJob,
  randomMotion,
  randomOptions,
} from './choices';
import { WATCHERS_SPEED, WATCHERS_YIELD } from './hands';
import type { Rig } from './rig';

const MOST_SCREENS = 3;

function watcherOf(rig: Rig) {
  if (rig.screens.length === 1) rig.join();
  return rig.dice.pick(rig.screens.filter((screen) => screen !== rig.operator));
}

function meddle(rig: Rig) {
  const { dice, operator } = rig;
  const watcher = watcherOf(rig);
  const options = { ...PLAIN_OPTIONS, yieldAngle: WATCHERS_YIELD };
  const send = (message) => rig.send(message, watcher);
  dice.pick([
    () => send({ type: 'press', pressId: ++watcher.pressId, motion: randomMotion(rig) }),
    () => send({ type: 'release', pressId: operator.pressId + 1, reason: 'let-go' }),
    () => send({ type: 'set-speed', fraction: WATCHERS_SPEED }),
    () => send({ type: 'set-jog-options', options }),
    () => send({ type: 'set-mode', mode: 'automatic' }),
    () => rig.ask({ type: dice.pick(['enable', 'disable', 'undo']) }, watcher),
    () => rig.ask({ type: 'edit-job', edit: { kind: 'record' } }, watcher),
  ])();
}

function comeOrGo(rig: Rig) {
  if (rig.screens.length < MOST_SCREENS && rig.dice.chance(0.3)) return rig.join();
  rig.leave(rig.dice.chance(0.6) ? rig.operator : rig.dice.pick(rig.screens));
  if (rig.screens.length === 0) rig.join();
}

function sendMalformed(rig: Rig) {
  const [message, before] = [malformedMessage(rig), rig.complaints];
  rig.evidence.note('malformed messages', { message });
  rig.operator.port.receive(message);
  if (rig.complaints === before) rig.evidence.fail('A malformed message was not refused.');
}

function faultTheArm(rig: Rig) {
  const faults = ['drive-fault', 'stale-feedback', 'jammed-joint', 'jammed-joint'];
  if (rig.arm.info.simulated)
    return rig.ask({ type: 'inject-fault', fault: rig.dice.pick(faults) });
  const fault = rig.dice.pick([...faults, 'unreadable', 'throwing']);
  rig.evidence.note(`wired arm: ${fault}`);
  rig.arm.injectFault(fault);
  return rig.dice.chance(0.3) && rig.ask({ type: 'edit-job', edit: { kind: 'record' } });
}

/** A bug in the motion: it gives NaN, leaps, or throws. */
function spoilTheMotion(rig: Rig) {
  const how = rig.dice.pick([NaN, 0.5, -0.5, 'throw']);
  sabotage.next = (setpoint) => {
    rig.evidence.note('sabotaged motions', String(how));
    rig.sabotaged = true;
    rig.judge.motion?.sabotaged();
    rig.hands.end('a fault in the motion');
    if (how === 'throw') throw new Error('Sabotage.');
    setpoint[0] += how;
  };
}

function stall(rig: Rig) {
  const seconds = rig.dice.pick([0.01, 0.1, 0.3, 1]);
  rig.evidence.note('stalls of the host', seconds);
  rig.clock.stall(seconds);
  rig.stalledUntil = rig.clock.now();
}

/** For a second or two, some of the disk's calls fail. */
export function troubleTheDisk({ dice, disk, clock, evidence }: Rig) {
  const [until, share] = [clock.now() + dice.between(0.5, 2), dice.pick([0.03, 0.1, 0.5])];
  disk.trouble = (call) => {
    if (clock.now() > until || !dice.chance(share)) return null;
    const code = call.endsWith('folder') ? 'EIO' : dice.pick(['EIO', 'ENOSPC', 'EACCES']);
    evidence.note('disk errors', `${code} in ${call}`);
    return code;
  };
}

export function openAnotherJob(rig: Rig) {
  const text = JSON.stringify(randomJob(rig.dice));
  return rig.dice.weighted([
    [4, { type: 'open-job-copy', name: 'Copy.jogline', text }],
    [1, { type: 'open-job', path: rig.view.path }],
    [1, { type: 'save-job-as', path: `As ${rig.dice.below(1000)}`, overwrite: false }],
  ]);
}

/** `press` is the operator's last, which a screen may send again. */
export function mishap(rig: Rig, press) {
  const { dice } = rig;
  dice.weighted([
    [2, () => rig.send({ type: 'stop' })],
    [2, () => rig.send({ type: 'stop' }, watcherOf(rig))],
    [2, () => rig.send({ type: 'take-control' }, watcherOf(rig))],
    [5, () => meddle(rig)],
    [3, () => comeOrGo(rig)],
    [5, () => sendMalformed(rig)],
    [1, () => rig.send(press.message, press.screen)],
    [3, () => rig.send({ type: 'set-speed', fraction: dice.pick([0, 1, dice.random()]) })],
    [2, () => rig.send({ type: 'set-jog-options', options: randomOptions(rig) })],
    [2, () => rig.send({ type: 'set-mode', mode: dice.pick(['manual', 'automatic']) })],
    [0.5, () => rig.send({ type: 'start-from', step: dice.pick(rig.job.program)?.id ?? null })],
    [3, () => rig.ask({ type: 'edit-job', edit: randomEdit(rig) })],
    [1, () => rig.ask({ type: dice.pick(['undo', 'redo']) })],
    [1, () => rig.ask({ type: dice.pick(['enable', 'disable']) })],
    [0.5, () => rig.ask({ type: 'connect', address: dice.pick(['sim', 'wired']) })],
    [0.5, () => rig.ask(openAnotherJob(rig))],
    [5, () => faultTheArm(rig)],
    [2, () => spoilTheMotion(rig)],
    [2, () => stall(rig)],
    [2, () => troubleTheDisk(rig)],
  ])();
}
