import { describe, expect, it } from 'vitest';
import { newJob } from '../../../core/job/job';
import { distance } from '../../../core/math/vector';
import { DEFAULT_JOG_OPTIONS } from '../../../core/pendant/jog-options';
import { JOG_X, pendantBench, WATCHER } from '../pendant/bench';
import {
  homeOf,
  jobWith,
  joint,
  line,
  programBench,
  RETURN,
  RUN,
  shifted,
  STEP,
} from '../program/programs';

const HOME = homeOf('ur5e');
const ABOVE = shifted('ur5e', HOME, [0, 0, 0.1]);
const BESIDE = shifted('ur5e', HOME, [0, 0.1, 0]);

const choose = (options) => ({
  type: 'set-jog-options',
  options: { ...DEFAULT_JOG_OPTIONS, ...options },
});
const goTo = (id, path) => ({ kind: 'go-to', target: { kind: 'waypoint', id }, path });

function benchWith(options) {
  const bench = programBench(jobWith('ur5e', [HOME, ABOVE, BESIDE], [joint(0), line(1), line(2)]));
  bench.send(choose(options));
  return bench;
}

describe.each([
  { name: 'Base', locks: { lockedJoints: [0] } },
  { name: 'Y', locks: { lockedAxes: ['y'] } },
])('with $name locked, the pendant', ({ name, locks }) => {
  it.each([goTo('w3', 'straight'), goTo('w3', 'joint'), RUN, STEP, RETURN, { kind: 'freedrive' }])(
    'refuses %j, and says what to unlock',
    (intent) => {
      const { joints, stop } = benchWith(locks).complete(intent);
      expect(joints).toEqual(HOME);
      expect(stop.message).toMatch(new RegExp(`${name} is locked.*Unlock it in Options`));
    },
  );

  it('goes straight to a waypoint that the lock allows, and runs once it is unlocked', () => {
    const bench = benchWith(locks);
    expect(distance(bench.complete(goTo('w2', 'straight')).joints, ABOVE)).toBeLessThan(1e-5);
    bench.complete(goTo('w1', 'straight'));
    bench.send(choose({}));
    expect(distance(bench.complete(RUN).joints, BESIDE)).toBeLessThan(1e-5);
  });

  it('stops a run that was under way, and leaves automatic mode', () => {
    const bench = benchWith({});
    bench.send({ type: 'set-mode', mode: 'automatic' });
    bench.press(RUN);
    expect(bench.run(0.2)).toMatchObject({ mode: 'automatic', moving: true });
    bench.send(choose(locks));
    expect(bench.run(0.5)).toMatchObject({
      mode: 'manual',
      moving: false,
      stop: { message: expect.stringContaining('A lock was set') },
    });
  });
});

describe('the choices', () => {
  it('are not a watching screen’s to make, and leave a held jog alone unless they lock', () => {
    const bench = pendantBench();
    bench.press(JOG_X);
    bench.send(choose({ lockedAxes: ['x'] }), WATCHER);
    bench.send(choose({ hold: 'axis' }));
    expect(bench.run(0.2)).toMatchObject({ moving: true, stop: null });
  });

  it('carry over to a new connection, but not to another model of arm', () => {
    const { choices } = benchWith({ stopFeel: 'even', lockedJoints: [0] }).pendant;
    const carried = ['ur5e', 'panda'].map((id) => {
      const { pendant } = pendantBench(newJob(id));
      pendant.choices = choices;
      return pendant.snapshot().jogOptions;
    });
    expect(carried).toEqual([choices.jogOptions, { stopFeel: 'even', yieldAngle: 0 }]);
  });
});
