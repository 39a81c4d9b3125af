import { expect, test } from 'vitest';
import { toolPose } from '../../../core/arm/kinematics';
import { jobArm, newJob } from '../../../core/job/job';
import { DEFAULT_JOG_OPTIONS } from '../../../core/pendant/jog-options';
import { onOneClock } from '../../../renderer/compare/curves';
import { JogRecorder } from '../../../renderer/compare/jog-recorder';
import { chosenMove } from '../../../renderer/compare/move-choice';
import { firstOverlay, withMethod, withoutMethod } from '../../../renderer/compare/overlay';
import { degrees } from '../../core/arm/fixtures';

const joints = degrees(0, 60);
const empty = newJob('tlm');
const pose = toolPose(jobArm(empty), joints);
const waypoint = { id: 'w1', name: 'P1', joints, pose, tool: empty.activeTool, frame: null };
const job = { ...empty, waypoints: [waypoint] };
const choice = { source: 'waypoints', from: '', to: 'w1', speed: Infinity };

const present = { job, joints: [1, 1], lastJog: null };

test('a move runs from Home or from here, no faster than the arm goes by hand', () => {
  const move = { start: jobArm(job).home, target: pose, speed: 0.02 };
  expect(chosenMove(choice, present).move).toEqual(move);
  const { exercise } = chosenMove({ ...choice, source: 'here', andBack: true }, present);
  expect(exercise.start).toEqual([1, 1]);
  const targets = exercise.presses.map(({ request }) => request.target);
  expect(targets).toEqual([pose, toolPose(jobArm(job), [1, 1])]);
});

test.each([
  [{ to: 'deleted' }, 'starts where it ends'],
  [{ speed: null }, 'tool speed'],
  [{ source: 'jog' }, 'Jog the tool'],
])('a choice with %j says what to change', (change, words) => {
  expect(chosenMove({ ...choice, ...change }, present).problem).toContain(words);
});

test('a jog is kept at its mean pace, without its pauses, and only for its own arm', () => {
  const recorder = new JogRecorder();
  const hear = (intent, now, speedFraction = 1) => {
    const state = { joints, pose, speedFraction, jogOptions: DEFAULT_JOG_OPTIONS };
    return recorder.hear(intent, { job: { job }, arm: jobArm(job), state }, now);
  };
  const motion = { kind: 'cartesian', frame: 'base', axis: 'y', direction: -1 };
  hear({ type: 'press', motion }, 10);
  hear({ type: 'renew' }, 11, 0);
  hear({ type: 'renew', pace: 0.5 }, 20, 0.5);
  const lastJog = hear({ type: 'release' }, 22);
  expect(lastJog).toMatchObject({
    name: 'Jog along base Y −',
    start: joints,
    seconds: 3,
    pace: 0.5,
  });

  const jogged = { ...choice, source: 'jog' };
  const [{ request }] = chosenMove(jogged, { ...present, lastJog }).exercise.presses;
  expect(request.twist.linear).toEqual([0, -0.02, 0]);
  expect(chosenMove(jogged, { job: newJob('ur5e'), lastJog }).problem).toContain('Jog the tool');

  hear({ type: 'press', motion: { kind: 'joint', joint: 0, direction: 1 } }, 30);
  expect(hear({ type: 'release' }, 31)).toBeNull();
});

test('runs share one clock with all their peaks, and end where they end', () => {
  const run = (...pairs) => pairs.map(([time, jointSpeed]) => ({ time, jointSpeed }));
  const runs = [run([0, 0], [4, 8]), run([0, 0], [1, 5], [3, 0])];
  expect(onOneClock(runs, ({ jointSpeed }) => jointSpeed)).toEqual({
    times: [0, 1, 3, 4],
    values: [
      [0, 2, 6, 8],
      [0, 5, 0, null],
    ],
  });
});

test('a method keeps its colour while others come and go', () => {
  const trials = ['default', 'a', 'b', 'c', 'd'].map((method, i) => ({ method, maxDeviation: i }));
  const first = firstOverlay(trials);
  expect(first.filter(Boolean)).toEqual(['default', 'd', 'c', 'b']);
  const changed = withMethod(withoutMethod(first, 'd'), 'a');
  expect(changed.filter(Boolean)).toEqual(['default', 'a', 'c', 'b']);
  const crowd = ['u', 'v', 'w', 'x', 'y', 'z'].reduce((all, one) => withMethod(all, one), changed);
  expect(crowd.slice(4)).toEqual(['u', 'v', 'w', 'z']);
});
