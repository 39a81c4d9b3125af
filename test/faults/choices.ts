// Well-formed things for a screen to say, at random. Many do not fit the arm or the moment.
import { CARTESIAN_AXES, PREFERENCES, YIELDS } from '../../core/handling/handling';
import { STOP_FEELS } from '../../core/limits/stop-feel';
import { exampleJob } from '../../core/job/examples';
import { newJob } from '../../core/job/job';
import { sheetJob } from '../electron/host/inspection/rig';
import type { Dice } from './dice';
import { Frame, Geometry } from './geometry';
import type { Rig } from './rig';

export const PLAIN_OPTIONS = { stopFeel: 'late', yieldAngle: 0 };
const ARMS = ['ur5e', 'ur10', 'panda', 'so101', 'tlm', 'planar8'];

export function randomJob(dice: Dice) {
  const acquisition = dice.pick([{ kind: 'operator' }, { kind: 'dwell', seconds: 0.1 }]);
  return dice.weighted([
    [5, () => ({ ...newJob(dice.pick(ARMS)), keepOut: { selfCollision: dice.chance(0.5) } })],
    [2, () => exampleJob(dice.pick(['pick-and-place', 'pick-and-place', 'glue-bead'])).job],
    [2, () => sheetJob('ur5e', { acquisition, depth: 0.01, standoff: 0.01, speed: 0.5 })],
    [0.5, () => sheetJob('tlm', { acquisition })],
  ])();
}

/** Where the tool is, by the screen's joints. */
const toolOf = ({ job, state }: Rig) => new Geometry(job).moveTo(state.joints).tool;

function randomTarget(rig: Rig) {
  const { dice, job, state } = rig;
  const { limits } = new Geometry(job);
  const reach = dice.pick([0.05, 0.3, 1]);
  const joints = limits.map(({ min, max }, i) =>
    Math.min(max, Math.max(min, state.joints[i] + dice.between(-reach, reach))),
  );
  const { position, rotation } = toolOf(rig).offset({
    xyz: dice.vector(reach / 3),
    rpy: [0, 0, 0],
  });
  return dice.weighted([
    [3, { kind: 'joints', joints }],
    [2, { kind: 'waypoint', id: dice.pick(job.waypoints)?.id ?? 'gone' }],
    [2, { kind: 'pose', pose: { position, rotation } }],
    [0.2, { kind: 'joints', joints: joints.slice(1) }],
  ]);
}

export function randomMotion(rig: Rig) {
  const { dice, state } = rig;
  const jog = { direction: dice.pick([1, -1]) };
  if (dice.chance(0.2)) jog.step = 10 ** dice.between(-4, -0.5);
  const joint = dice.below(state.joints.length + 0.1);
  const frame = dice.pick(['base', 'tool', 'user']);
  const axis = CARTESIAN_AXES[dice.below(dice.pick([2, 3, 6]))];
  const path = dice.pick(['joint', 'straight', 'straight']);
  return dice.weighted([
    [5, () => ({ kind: 'joint', joint, ...jog })],
    [8, () => ({ kind: 'cartesian', frame, axis, ...jog })],
    [state.joints.length === 6 ? 0.2 : 2, () => ({ kind: 'elbow', ...jog })],
    [4, () => ({ kind: 'go-to', target: randomTarget(rig), path })],
    [0.3, () => ({ kind: 'program', action: dice.pick(['run', 'step', 'return']) })],
    [0.3, () => dice.pick([{ kind: 'inspect' }, { kind: 'freedrive' }])],
    [0.3, () => ({ kind: 'go-to-tube', tube: dice.pick([null, 'R1C1', 'R3C4', 'R9C9']) })],
  ])();
}

export function randomOptions({ dice, state }: Rig) {
  return {
    stopFeel: dice.pick(STOP_FEELS),
    yieldAngle: dice.chance(0.2) ? dice.between(0.02, 0.08) : 0,
    hold: dice.pick(['pose', 'pose', 'axis', 'position']),
    lockedAxes: dice.chance(0.25) ? [dice.pick(CARTESIAN_AXES)] : [],
    lockedJoints: dice.chance(0.25) ? [dice.below(state.joints.length + 1)] : [],
    yields: dice.pick(['nothing', ...YIELDS]),
    prefer: dice.pick(PREFERENCES),
  };
}

/** Close round the arm, and on one joint often past it. */
export function tightLimits({ dice, job, state }: Rig) {
  const { joints } = new Geometry(job).description;
  const past = dice.below(2 * joints.length);
  const middles = state.joints.map((at, i) => at + (i === past ? dice.pick([-0.25, 0.25]) : 0));
  const limits = {
    min: middles.map((middle) => middle - dice.between(0.05, 0.25)),
    max: middles.map((middle) => middle + dice.between(0.05, 0.25)),
    maxSpeed: joints.map(({ maxSpeed }) => maxSpeed * dice.pick([1, 1, 0.1])),
    maxAcceleration: joints.map(({ maxAcceleration }) => maxAcceleration * dice.between(0.3, 1)),
  };
  // With the sheet out of reach, the search for a way to a tube can take most of a minute.
  const { maxSpeed, maxAcceleration } = limits;
  return { kind: 'set-limits', limits: job.inspection ? { maxSpeed, maxAcceleration } : limits };
}

/** Beside the tool, or round it. */
export function zoneNearTool(rig: Rig) {
  const { dice } = rig;
  const away = dice.vector(0.15);
  const centre = toolOf(rig).position.map((value, i) => value + away[i]);
  const shape = dice.pick([
    { shape: 'sphere', centre, radius: dice.between(0.001, 0.08) },
    { shape: 'box', centre, size: [0.001, 0.1, 0.2], rpy: dice.vector(3) },
    { shape: 'plane', point: centre, normal: centre.map((value) => -value) },
  ]);
  return { kind: 'add-zone', zone: { name: `Zone ${dice.below(3)}`, ...shape } };
}

export function randomEdit(rig: Rig) {
  const { dice, job } = rig;
  const idIn = (list) => dice.pick(list)?.id ?? 'gone';
  const name = `Name ${dice.below(20)}`;
  const offset = { xyz: dice.vector(0.1), rpy: dice.vector(1) };
  const { position, rotation } = new Frame().offset(offset);
  const blend = dice.pick([0, 0.02]);
  const move = dice.pick([
    { kind: 'joint', speed: dice.between(0.2, 1), blend },
    { kind: 'joint', speed: 1, blend: 0, timing: dice.chance(0.2) ? 'look-ahead' : 'time-optimal' },
    { kind: 'line', speed: dice.between(0.1, 1), blend },
  ]);
  const step = dice.pick([
    { kind: 'wait-time', seconds: 0.1 },
    { kind: 'wait-input', input: 0, on: false },
    { kind: 'wait-operator', message: 'Go on?' },
    { kind: 'set-output', output: 1, on: dice.chance(0.5) },
    { kind: 'repeat', from: null, times: 2 },
  ]);
  return dice.weighted([
    [3, () => ({ kind: 'record' })],
    [1, () => ({ kind: 'touch-up', id: idIn(job.waypoints) })],
    [1, () => ({ kind: 'rename', id: idIn(job.waypoints), name })],
    [1, () => ({ kind: 'delete', id: idIn(job.waypoints) })],
    [4, () => ({ kind: 'teach-move', move, before: null })],
    [1, () => ({ kind: 'insert-steps', steps: [step], before: null })],
    [1, () => ({ kind: 'delete-steps', ids: [idIn(job.program)] })],
    [0.5, () => ({ kind: 'add-tool', name, offset })],
    [0.5, () => ({ kind: 'use-tool', id: idIn(job.tools) })],
    [1, () => ({ kind: 'add-frame', name, pose: { position, rotation } })],
    [0.5, () => ({ kind: 'set-method', method: dice.pick([undefined, { id: 'dls' }]) })],
    [0.5, () => ({ kind: 'mark-plugs', tubes: ['R3C1'], plugged: dice.chance(0.5) })],
    [0.3, () => tightLimits(rig)],
    [0.3, () => zoneNearTool(rig)],
  ])();
}

/** A message that no schema may pass, most of them one slip from one that moves the arm. */
export function malformedMessage(rig: Rig) {
  const { dice, operator } = rig;
  const motion = { kind: 'joint', joint: 0, direction: 1 };
  const press = { type: 'press', pressId: operator.pressId + 1, motion };
  const junk = dice.pick([NaN, Infinity, -2, '1', null, [], {}, true]);
  const command = (body) => ({ type: 'command', requestId: -1, command: body });
  return dice.pick([
    junk,
    { type: junk },
    { ...press, pressId: junk },
    { ...press, pace: dice.pick([junk, 1.5]) },
    { ...press, motion: { ...motion, [dice.pick(['joint', 'direction', 'step'])]: junk } },
    { ...press, motion: { ...motion, speed: 10 } },
    {
      ...press,
      motion: { kind: 'go-to', path: 'joint', target: { kind: 'joints', joints: [NaN] } },
    },
    { type: 'renew', pressId: operator.pressId, pace: junk },
    { type: 'set-speed', fraction: dice.pick([junk, 4]) },
    { type: 'set-mode', mode: junk },
    { type: 'set-jog-options', options: { ...PLAIN_OPTIONS, yieldAngle: dice.pick([junk, 1]) } },
    command(junk),
    command({ type: 'edit-job', edit: { kind: 'set-limits', limits: { maxSpeed: [junk] } } }),
  ]);
}
