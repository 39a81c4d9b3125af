import { describe, expect, it } from 'vitest';
import { linkPoses } from '../../../core/arm/kinematics';
import { PREFERENCES, YIELDS } from '../../../core/handling/handling';
import { seededRandom } from '../../../core/math/random';
import { rotationBetween } from '../../../core/math/rotation';
import { DEGREE } from '../../../core/math/units';
import { distance, norm } from '../../../core/math/vector';
import { measureTravel } from '../../../core/motion/travel';
import {
  awkwardJoints,
  deviation,
  hold,
  jog,
  largest,
  limitUse,
  play,
  randomTwist,
  taskOf,
  toolJog,
  toolSpeeds,
} from '../motion/trace';

const RUNS = Number(process.env.JOGLINE_RANDOM_RUNS ?? 20);
const SIDES = [
  [0, 0.25, 0],
  [0.25, 0, 0],
  [0, -0.25, 0],
  [-0.25, 0, 0],
];

/** How far the joints end from their start, after jogging round a 200 mm square. */
function drift(id, laps, prefer) {
  const { home } = taskOf(id).arm;
  let joints = home;
  for (let lap = 0; lap < laps; lap++) {
    for (const side of SIDES) {
      const trace = hold(id, joints, toolJog(side, 0.2), { prefer }, 0.02);
      expect(trace.stop).toBeNull();
      joints = trace.last.joints;
    }
  }
  return distance(joints, home);
}

describe('the elbow', () => {
  const swing = (speed, step?) => ({ kind: 'elbow-jog', speed, step });

  it.each(['panda', 'planar8', 'so101'])('of the %s moves while the tool stays put', (id) => {
    const { arm, kind } = taskOf(id);
    const middle = Math.ceil(arm.joints.length / 2) - 1;
    const elbowAt = ({ joints }) => linkPoses(arm, joints)[middle].position;
    const ends = [0.5, -0.5].map((speed) => {
      const trace = hold(id, arm.home, swing(speed, 0.4));
      const { first, lines } = trace;
      expect(trace.stop).toBeNull();
      expect(largest(lines.map((line) => distance(line.position, first.position)))).toBeLessThan(
        2e-6,
      );
      const turns = lines.map((line) => norm(rotationBetween(first.rotation, line.rotation)));
      if (kind === 'pose') expect(largest(turns)).toBeLessThan(1e-5);
      expect(distance(elbowAt(trace.last), elbowAt(first))).toBeGreaterThan(0.005);
      return elbowAt(trace.last);
    });
    expect(distance(ends[0], ends[1])).toBeGreaterThan(0.01);
  });

  it('of a Panda swings to a limit that it names, and back to where it was', () => {
    const { home } = taskOf('panda').arm;
    const travel = measureTravel(taskOf('panda'), home, swing(1));
    const out = hold('panda', home, swing(0.5));
    expect(out.stop).toMatchObject({ kind: 'joint-limit', joint: travel.stop.joint });
    expect(limitUse(out).overrun).toBe(0);
    const part = hold('panda', home, swing(0.5, 1));
    const back = hold('panda', part.last.joints, swing(-0.5, 1));
    expect(distance(back.last.joints, home)).toBeLessThan(1e-4);
  });

  it('of an arm with no spare joint stays where it is', () => {
    const { home } = taskOf('ur5e').arm;
    const trace = hold('ur5e', home, swing(0.5));
    expect([trace.last.joints, trace.stop.kind]).toEqual([home, 'direction']);
  });
});

describe('a preference', () => {
  it('for the same posture brings a Panda back within 1e-4 rad after 100 laps', () => {
    expect(drift('panda', 1, 'least-motion')).toBeGreaterThan(1e-2);
    expect(drift('panda', 100, 'same-posture')).toBeLessThan(1e-4);
  });

  it('for the same posture works with five spare joints too', () => {
    expect(drift('planar8', 3, 'least-motion')).toBeGreaterThan(1e-4);
    expect(drift('planar8', 3, 'same-posture')).toBeLessThan(1e-6);
  });

  it('for few joints moves no more than the task needs', () => {
    const { home } = taskOf('planar8').arm;
    const moving = (prefer) => {
      const { last } = hold('planar8', home, toolJog([0, 0.2, 0], 0.05), { prefer });
      return last.joints.filter((value, i) => value !== home[i]).length;
    };
    expect([moving('least-motion'), moving('few-joints')]).toEqual([8, 3]);
  });

  function overRandomJogs(measure) {
    const task = taskOf('panda');
    const random = seededRandom(7);
    for (let run = 0; run < 100; run++) {
      const start = task.arm.joints.map(({ min, max }) => min + (0.2 + 0.6 * random()) * (max - min));
      measure(task, start, toolJog(randomTwist('panda', random)));
    }
  }

  it('for keeping away from limits ends fewer jogs on one', () => {
    const onLimit = { 'least-motion': 0, 'away-from-limits': 0 };
    overRandomJogs((task, start, request) => {
      for (const prefer of Object.keys(onLimit)) {
        const { stop } = measureTravel(task, start, { ...request, step: 1 }, { prefer });
        if (stop?.kind === 'joint-limit') onLimit[prefer]++;
      }
    });
    expect(onLimit['away-from-limits']).toBeLessThan(onLimit['least-motion']);
  });

  it('for smooth motion asks less acceleration of the joints', () => {
    const effort = (prefer) => {
      const start = [0.4, 0.9, -0.3, 1.1, 0.6, -0.8, 0.5, 0.7];
      const { lines } = hold('planar8', start, toolJog([0, 0, 0, 0, 0, 0.5], 2), { prefer });
      const cruise = lines.slice(50, -50).map(({ joints }) => joints);
      const changes = cruise
        .slice(2)
        .map((joints, k) => norm(joints.map((q, i) => q - 2 * cruise[k + 1][i] + cruise[k][i])));
      return norm(changes);
    };
    expect(effort('smooth')).toBeLessThan(0.95 * effort('least-motion'));
  });
});

describe.each(['ur5e', 'panda', 'planar8', 'so101', 'tlm'])('any choices on the %s', (id) => {
  it('keep every limit, every lock, and the line of what may not yield', () => {
    const { arm, kind } = taskOf(id);
    const random = seededRandom(id.length);
    const pick = (values) => values[Math.floor(random() * values.length)];
    for (let run = 0; run < RUNS; run++) {
      const handling = {
        lockedJoints: arm.joints.flatMap((_, i) => (random() < 0.1 ? [i] : [])),
        yields: pick(YIELDS),
        prefer: pick(PREFERENCES),
      };
      const twist = randomTwist(id, random);
      const steps = [jog(twist, 4 * random()), { jog: { elbow: random() - 0.5 }, seconds: 1 }];
      const scenario = { arm: id, start: awkwardJoints(arm, random), period: 0.02, handling, steps };
      const trace = play(scenario);
      const replay = JSON.stringify(scenario);
      const use = limitUse(trace);
      expect(trace.failure, `${replay}`).toBeNull();
      expect(use.overrun, `${replay}`).toBe(0);
      expect(Math.max(use.speed, use.acceleration), `${replay}`).toBeLessThanOrEqual(1);
      expect(largest(toolSpeeds(trace)), `${replay}`).toBeLessThanOrEqual(0.25);
      for (const joint of handling.lockedJoints) {
        expect(trace.last.joints[joint], `${replay}`).toBe(scenario.start[joint]);
      }
      const { position, angle } = deviation(trace.lines, twist);
      if (handling.yields !== 'position') expect(position, `${replay}`).toBeLessThan(1e-4);
      if (kind === 'pose' && ['nothing', 'position'].includes(handling.yields)) {
        expect(angle, `${replay}`).toBeLessThan(0.05 * DEGREE);
      }
    }
  });
});
