import { describe, expect, it } from 'vitest';
import { TASK_KINDS } from '../../../core/arm/task';
import { PREFERENCES, YIELDS } from '../../../core/handling/handling';
import { seededRandom } from '../../../core/math/random';
import { rotationAxis } from '../../../core/math/rotation';
import { DEGREE } from '../../../core/math/units';
import { distance, norm } from '../../../core/math/vector';
import { measureTravel } from '../../../core/motion/travel';
import { judgeOf, randomCell, taskAmong } from '../collision/cell';
import {
  awkwardJoints,
  deviation,
  hold,
  largest,
  limitUse,
  randomTwist,
  taskOf,
  toolJog,
  toolSpeeds,
} from '../motion/trace';

const RUNS = Number(process.env.JOGLINE_RANDOM_RUNS ?? 12);
const PERIOD = 0.02;
const ON_LINE = { position: 1e-4, angle: 0.05 * DEGREE };

function randomHandling({ joints }, random) {
  const pick = (values) => values[Math.floor(random() * values.length)];
  return {
    hold: pick(['pose', ...TASK_KINDS]),
    lockedAxes: random() < 0.2 ? [pick(['x', 'y', 'z'])] : [],
    lockedJoints: joints.flatMap((_, i) => (random() < 0.07 ? [i] : [])),
    yields: pick(YIELDS),
    prefer: pick(PREFERENCES),
  };
}

function randomJog(id, random) {
  if (random() < 0.2) return { kind: 'elbow-jog', speed: random() < 0.5 ? -1 : 1, step: 2 };
  const twist = randomTwist(id, random);
  return toolJog(twist, norm(twist) * (1 + 3 * random()));
}

/** How far the tool strayed in what these choices do not let go, as shares of the tolerance. */
function strays(task, { first, lines }, request, { hold: held, yields, lockedAxes }) {
  const { linear = [0, 0, 0], angular = [0, 0, 0] } = request.twist ?? {};
  const unlocked = linear.map((rate, i) => (lockedAxes.includes('xyz'[i]) ? 0 : rate));
  const { position, angle } = deviation(lines, [...unlocked, ...angular]);
  const turns = norm(angular) > 0;
  const mayShift = turns && yields === 'position' && lockedAxes.length === 0;
  const mayTilt = task.kind !== 'pose' || held === 'position' || yields === 'orientation';
  const mayRoll = mayTilt || held === 'axis' || yields === 'roll';
  const axisOf = ({ rotation }) => rotationAxis(rotation, 2);
  const tilt = largest(lines.map((line) => distance(axisOf(line), axisOf(first))));
  return [
    mayShift ? 0 : position / ON_LINE.position,
    mayRoll ? 0 : angle / ON_LINE.angle,
    mayTilt || turns ? 0 : tilt / ON_LINE.angle,
  ];
}

/** Holds a jog to its end, and checks all that no choice may give up. */
function holdAndCheck(task, start, request, handling) {
  const replay = JSON.stringify({ start, request, handling });
  const trace = hold(task, start, request, handling, PERIOD);
  const use = limitUse(trace);
  const travel = measureTravel(task, start, request, handling);
  expect(trace.stop, `${replay}`).toEqual(travel.stop);
  expect(use.overrun, `${replay}`).toBe(0);
  expect(Math.max(use.speed, use.acceleration), `${replay}`).toBeLessThanOrEqual(1);
  expect(largest(toolSpeeds(trace)), `${replay}`).toBeLessThanOrEqual(0.25);
  expect(largest(strays(task, trace, request, handling)), `${replay}`).toBeLessThan(1);
  const lockedMotion = handling.lockedJoints.flatMap((joint) =>
    trace.lines.map(({ joints }) => Math.abs(joints[joint] - start[joint])),
  );
  expect(largest(lockedMotion), `${replay}`).toBe(0);
  return trace;
}

describe.each(['ur5e', 'panda', 'planar8', 'so101', 'tlm'])('any choices on the %s', (id) => {
  it('keep every limit and lock, the line of what may not yield, and the foretold stop', () => {
    const task = taskOf(id);
    const random = seededRandom(id.length);
    let moved = 0;
    for (let run = 0; run < RUNS; run++) {
      const start = awkwardJoints(task.arm, random);
      const handling = randomHandling(task.arm, random);
      const { last } = holdAndCheck(task, start, randomJog(id, random), handling);
      if (distance(last.joints, start) > 0.01) moved++;
    }
    expect(moved).toBeGreaterThan(RUNS / 4);
  });

  it('keep the arm out of zones and of itself', () => {
    const random = seededRandom(id.length);
    const task = taskAmong(id, randomCell(id, {}, random));
    const judge = judgeOf(task.arm);
    const stops = [];
    let joints = task.arm.home;
    for (let run = 0; run < RUNS; run++) {
      const handling = randomHandling(task.arm, random);
      const trace = holdAndCheck(task, joints, randomJog(id, random), handling);
      const rooms = trace.lines.flatMap((line) => Object.values(judge(line.joints)));
      expect(Math.min(...rooms)).toBeGreaterThanOrEqual(0);
      stops.push(trace.stop?.kind);
      joints = trace.last.joints;
    }
    expect(stops).toContain('zone');
  });
});
