import { requireJointCount } from '../arm/arm';
import type { Task } from '../arm/task';
import type { Homing } from '../commissioning/homing';
import { InputError } from '../input-error';
import { probeInTube, type Inspector } from '../inspection/run/inspector';
import type { Job } from '../job/job';
import type { MotionController } from '../motion/controller';
import { methodForMove, RehearsedMove } from '../solvers/rehearsal/rehearsed-move';
import { Freedrive } from './freedrive';
import type { Mode, MotionIntent } from './intents';
import { requireNoLocks, type JogOptions } from './jog-options';
import { manualToolSpeed } from './manual-speed';
import type { ProgramDesk } from './program-desk';
import { manualRequest } from './requests';

/** The pendant as it stands at a press. */
interface PressContext {
  task: Task;
  job: Job;
  mode: Mode;
  period: number;
  /** Overwritten by each tick. */
  measured: Float64Array;
  jogOptions: JogOptions;
  motion: MotionController;
  desk: ProgramDesk;
  homing: Homing;
  inspector: Inspector | null;
}

const KEEPS_NO_LOCKS: Partial<Record<MotionIntent['kind'], string>> = {
  program: 'a program',
  inspect: 'an inspection',
  'go-to-tube': 'the way to a tube',
  freedrive: 'freedrive',
};

/** True for the presses that automatic mode is for. Any other is held, and slow, in either mode. */
export function isRun(intent: MotionIntent | null): boolean {
  return intent?.kind === 'inspect' || (intent?.kind === 'program' && intent.action !== 'return');
}

/** Gives the arm to whatever a press asks for, or throws an InputError that says why not. */
export function beginPress(intent: MotionIntent, context: PressContext): void {
  const { task, job, motion, desk, homing, inspector, period, measured, jogOptions } = context;
  const unlockable = KEEPS_NO_LOCKS[intent.kind];
  if (unlockable) requireNoLocks(task.arm, jogOptions, unlockable);
  const slowJog = homing.slowRequest(job, intent);
  const automatic = context.mode === 'automatic' && isRun(intent);
  const maxToolSpeed = ({ arm }: Task): number =>
    automatic ? arm.maxToolSpeed : manualToolSpeed(arm);

  if (intent.kind === 'inspect' || intent.kind === 'go-to-tube') {
    if (!inspector) throw new InputError('This pendant has no inspection.');
    const drive = { task, period, measured, maxToolSpeed: maxToolSpeed(task) };
    if (intent.kind === 'go-to-tube') return motion.hold(inspector.tubeStarter(drive, intent.tube));
    return motion.hold(inspector.runStarter(drive, automatic));
  }

  // Joints that are not homed cannot say which tube the probe is at, but the journal can.
  const placed = homing.unhomed.length === 0;
  const tube =
    (placed ? inspector?.probeIn(motion.joints) : inspector?.run?.record.acquiring) ?? null;
  if (tube !== null && !isAlongProbe(intent, task)) throw probeInTube(tube);
  if (intent.kind !== 'program') {
    if (context.mode === 'automatic') {
      throw new InputError('Automatic mode is only for running. Switch to Manual to jog.');
    }
    if (intent.kind === 'freedrive') return motion.hold(() => new Freedrive(task));
    const request = slowJog ?? manualRequest(task, job, intent);
    if (intent.kind === 'go-to' && intent.path === 'method' && request.kind === 'line') {
      const { shownFrom = [] } = intent;
      requireJointCount(task.arm, shownFrom, 'shownFrom');
      const method = methodForMove(task, job.method, jogOptions);
      return motion.hold(
        (commanded) =>
          new RehearsedMove(task, method, { commanded, measured, shownFrom }, request, period),
      );
    }
    if (tube === null) return motion.press(request, jogOptions);
    // In a tube nothing may yield, and a lock would bend the way out.
    requireNoLocks(task.arm, jogOptions, 'a jog in a tube');
    return motion.press(request, { stopFeel: jogOptions.stopFeel });
  }
  if (intent.action !== 'return') {
    return motion.hold(
      desk.starter(task, automatic, { single: intent.action === 'step', maxToolSpeed }),
    );
  }
  const target = { kind: 'joints' as const, joints: desk.position() };
  motion.press(manualRequest(task, job, { kind: 'go-to', target, path: 'joint' }));
}

/** Safety rule 4: an arm that holds its tool's axis can always jog a probe out along it. */
function isAlongProbe(intent: MotionIntent, task: Task): boolean {
  const holdsAxis = task.kind !== 'position' && task.rank === task.rows;
  return holdsAxis && intent.kind === 'cartesian' && intent.frame === 'tool' && intent.axis === 'z';
}
