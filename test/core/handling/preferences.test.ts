import { describe, expect, it } from 'vitest';
import { newJob } from '../../../core/job/job';
import { seededRandom } from '../../../core/math/random';
import { distance, norm } from '../../../core/math/vector';
import { measureTravel } from '../../../core/motion/travel';
import { DEFAULT_JOG_OPTIONS } from '../../../core/pendant/jog-options';
import { hold, randomTwist, taskOf, toolJog } from '../motion/trace';
import { pendantBench } from '../pendant/bench';
import { jointsWithin, tracePath } from './paths';

const SIDES = [
  { axis: 'y', direction: 1 },
  { axis: 'x', direction: 1 },
  { axis: 'y', direction: -1 },
  { axis: 'x', direction: -1 },
];

/** A pendant at full speed, on which the operator has chosen a preference. */
function preferring(id, prefer) {
  const bench = pendantBench(newJob(id), taskOf(id).arm.home, 0.02);
  bench.send({ type: 'set-speed', fraction: 1 });
  bench.send({ type: 'set-jog-options', options: { ...DEFAULT_JOG_OPTIONS, prefer } });
  const complete = (intent) => {
    bench.press(intent);
    while (bench.pendant.moving) bench.tick();
    bench.release();
    bench.sent.length = 0;
    return bench.run(0.02);
  };
  /** How far the joints end from their start, after steps round a 200 mm square. */
  const drift = (laps) => {
    const start = [...bench.feedback.joints];
    for (let side = 0; side < 4 * laps; side++) {
      const { stop } = complete({
        kind: 'cartesian',
        frame: 'base',
        ...SIDES[side % 4],
        step: 0.2,
      });
      expect(stop).toBeNull();
    }
    return distance(bench.feedback.joints, start);
  };
  return { complete, drift };
}

/** Seeded jogs of 0.3 of the arm's size, or of a radian, from the middle `share` of each range. */
function randomJogs(id, count, share) {
  const task = taskOf(id);
  const random = seededRandom(7);
  return Array.from({ length: count }, () => {
    const start = jointsWithin(task.arm, share, random);
    const twist = randomTwist(id, random);
    const turns = norm(twist.slice(3)) > 0;
    return { task, start, twist, request: toolJog(twist, turns ? 1 : 0.3 * task.size) };
  });
}

describe('keeping the same posture', () => {
  const prefer = 'same-posture';

  it('brings a Panda back within 1e-4 rad after 100 laps of a square', () => {
    expect(preferring('panda', 'least-motion').drift(1)).toBeGreaterThan(1e-2);
    expect(preferring('panda', prefer).drift(100)).toBeLessThan(1e-4);
  });

  it('works with five spare joints too', () => {
    expect(preferring('planar8', 'least-motion').drift(3)).toBeGreaterThan(1e-4);
    expect(preferring('planar8', prefer).drift(3)).toBeLessThan(1e-6);
  });

  it('keeps the new posture once the elbow has been jogged', () => {
    const { complete, drift } = preferring('panda', prefer);
    drift(1);
    expect(complete({ kind: 'elbow', direction: 1, step: 0.5 }).keptPosture).toBeNull();
    expect(drift(2)).toBeLessThan(1e-6);
  });

  it('ends a jog that would lose it, says what to do, and comes back from there', () => {
    const ended = randomJogs('panda', 40, 0.6)
      .map((jog) => ({
        ...jog,
        out: tracePath(jog.task, jog.start, toolJog(jog.twist), { prefer }),
      }))
      .filter(({ out }) => out.end.because?.kind === 'posture');
    expect(ended.length).toBeGreaterThan(3);
    for (const { task, start, twist, out } of ended) {
      const { stop } = measureTravel(task, start, toolJog(twist), { prefer });
      expect(stop.message).toMatch(/same posture\. Jog back, or jog the elbow/);
      const reverse = toolJog(
        twist.map((value) => -value),
        out.distance,
      );
      const back = tracePath(task, out.joints, reverse, { prefer, keptPosture: start });
      expect(distance(back.joints, start)).toBeLessThan(1e-6);
    }
  });
});

describe('moving few joints', () => {
  it('moves no more than the task needs', () => {
    const { home } = taskOf('planar8').arm;
    const moving = (prefer) => {
      const { last } = hold('planar8', home, toolJog([0, 0.2, 0], 0.05), { prefer });
      return last.joints.filter((value, i) => value !== home[i]).length;
    };
    expect([moving('least-motion'), moving('few-joints')]).toEqual([8, 3]);
  });
});

describe('keeping away from limits', () => {
  function ends(id, prefer) {
    const paths = randomJogs(id, 100, 0.8).map(({ task, start, request }) => {
      const { joints, end } = tracePath(task, start, request, { prefer });
      const shares = task.arm.joints.map(
        ({ min, max }, i) => Math.min(joints[i] - min, max - joints[i]) / (max - min),
      );
      return { isStopped: end.kind === 'limit', room: Math.min(...shares) };
    });
    return {
      stopped: paths.filter(({ isStopped }) => isStopped).length,
      nearLimit: paths.filter(({ room }) => room < 0.1).length,
    };
  }

  it('spares a Panda a third of its stops at a limit', () => {
    const plain = ends('panda', 'least-motion').stopped;
    expect(ends('panda', 'away-from-limits').stopped).toBeLessThan((2 / 3) * plain);
  });

  it('spares the planar arm two thirds of its ends near one', () => {
    const plain = ends('planar8', 'least-motion').nearLimit;
    expect(ends('planar8', 'away-from-limits').nearLimit).toBeLessThan(plain / 3);
  });
});

describe('moving smoothly', () => {
  /** √∫|d²q/ds²|²ds, which at a steady tool speed is the joints' acceleration. */
  function roughness({ segments }) {
    const rates = ({ tangent }) => tangent.slice(0, -1).map((rate) => rate / tangent.at(-1));
    const squares = segments.map(
      ({ from, to }) =>
        distance(rates(to), rates(from)) ** 2 / (to.point.at(-1) - from.point.at(-1)),
    );
    return Math.sqrt(squares.reduce((sum, square) => sum + square));
  }

  it.each([
    ['planar8', 'pose'],
    ['panda', 'position'],
    ['panda', 'pose'],
  ])('asks at least a tenth less acceleration of the %s, holding its %s', (id, kind) => {
    const logs = randomJogs(id, 60, 0.6).flatMap(({ task, start, request }) => {
      const [plain, smooth] = ['least-motion', 'smooth'].map((prefer) =>
        tracePath(task, start, request, { prefer, hold: kind }),
      );
      const bothArrive = plain.end.kind === 'arrived' && smooth.end.kind === 'arrived';
      const isHeld = kind === 'pose' || norm(request.twist.angular) === 0;
      return bothArrive && isHeld ? [Math.log(roughness(smooth) / roughness(plain))] : [];
    });
    const geometricMean = Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
    expect(logs.length).toBeGreaterThan(20);
    expect(geometricMean).toBeLessThan(0.9);
  });
});
