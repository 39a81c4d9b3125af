import { sabotage, tapArms } from './arms';
import { randomEdit, randomJob, randomMotion } from './choices';
import { Dice } from './dice';
import { DiskJudge } from './disk-judge';
import { Evidence } from './evidence';
import { MemoryDisk } from './memory-disk';
import { Rig } from './rig';
import { playScene } from './scenes';

const SHIFT_TICKS = 20_000;
const FIRST_JOB = '/data/jobs/First.jogline';

tapArms();

/** Leaves the arm moving, and an edit on its way to the disk. */
async function getBusy(rig: Rig) {
  rig.send({ type: 'press', pressId: ++rig.operator.pressId, motion: randomMotion(rig) });
  await rig.pass(0.1);
  rig.ask({ type: 'edit-job', edit: randomEdit(rig) });
  await rig.pass(0.03 * rig.dice.random());
}

async function close(rig: Rig) {
  let isClosed = false;
  rig.closing = true;
  rig.hands.end('closing');
  // It rejects if the disk is failing, and says so: that is within rule 10.
  const closing = rig.host.close().catch(() => {});
  void closing.then(() => (isClosed = true));
  await rig.until(() => isClosed, 'the host to close');
  if (rig.judge.motion) rig.evidence.broken(7, 'the host has closed, and the arm is enabled.');
}

/** No timer of the host ever runs again, while time goes on for the arm. */
function kill({ arm, clock, evidence, judge }: Rig) {
  if (judge.motion?.stillTicks === 0) evidence.count('kills in mid-motion');
  const jointsAfter = (seconds: number) => {
    clock.stall(seconds);
    return [...arm.read().joints];
  };
  const [soon, later] = [jointsAfter(0.5), jointsAfter(1)];
  if (soon.some((joint, i) => Math.abs(joint - later[i]) > 1e-6)) {
    evidence.broken(7, 'the arm moves on without its host.');
  }
}

/**
 * Some hosts in a row on one disk, each ended by a kill, a power cut or an orderly close. A shift
 * depends on nothing but its seed. Gives its ticks, or throws the first breach of a rule.
 */
export async function playShift(seed: number, counts: Record<string, number>) {
  const dice = new Dice(seed);
  const evidence = new Evidence(counts);
  const diskJudge = new DiskJudge(evidence);
  let disk = new MemoryDisk();
  disk.put(FIRST_JOB, Buffer.from(JSON.stringify(randomJob(dice))));
  let ticks = 0;
  while (ticks < SHIFT_TICKS) {
    const rig = new Rig(dice, evidence, disk, diskJudge);
    sabotage.next = null;
    await rig.start(diskJudge.jobPath ?? FIRST_JOB);
    const lifetime = Math.min(SHIFT_TICKS - ticks, dice.between(0, SHIFT_TICKS));
    while (rig.ticks < lifetime) await playScene(rig);

    await getBusy(rig);
    const end = dice.pick(['kill', 'power cut', 'close']);
    evidence.note(`ends by ${end}`);
    if (end === 'close') await close(rig);
    else kill(rig);
    if (evidence.breach) throw new Error(evidence.breach);
    disk.onChange = () => {};
    disk = disk.after(end === 'power cut' ? end : 'kill');
    ticks += rig.ticks;
  }
  return ticks;
}
