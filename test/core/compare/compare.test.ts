import { describe, expect, it } from 'vitest';
import { builtInArm } from '../../../core/arm/built-in';
import { compareMethods } from '../../../core/compare/compare';
import { parseScenario } from '../../../core/scenario/scenario';
import { METHODS } from '../../../core/solvers/registry';
import { deviation, jog, play } from '../motion/trace';

function compare(data) {
  const results = [...compareMethods(parseScenario(data), builtInArm(data.arm), () => 0)];
  return Object.fromEntries(results.map((result) => [result.method, result]));
}

describe('comparing methods', () => {
  it('lists the default and then every method, with the reason for each that is skipped', () => {
    const twist = [0.1, 0, 0, 0, 0, 0];
    const data = { arm: 'ur5e', steps: [jog(twist, 1)] };
    const results = compare(data);
    expect(Object.keys(results)).toEqual(['default', ...METHODS.map(({ id }) => id)]);
    expect(results['local-svd'].skipped).toContain('axes meet in a point');
    const { lines, last } = play({ ...data, method: 'dls' });
    expect(results.dls.seconds).toBe(last.t);
    expect(results.dls.maxDeviation).toBeCloseTo(deviation(lines, twist).position, 12);
  });

  it('measures each motion against its own line, braking included, and joint motions against none', () => {
    const turnBase = { jog: { joint: 0, speed: 0.3 }, seconds: 0.5 };
    const steps = [jog([0.2], 0.4), jog([0, 0.2], 0.6), turnBase, jog([0, 0, 0, 0.3], 0.5)];
    expect(compare({ arm: 'ur5e', steps }).default.maxDeviation).toBeLessThan(1e-6);
  });

  it('sums joint travel there and back', () => {
    const steps = [
      [0.02, 1.01],
      [0, 1],
    ].map((joints) => ({ move: { joints }, speed: 0.01 }));
    const figures = compare({ arm: 'tlm', start: [0, 1], steps }).default;
    expect(figures.jointTravel).toBeCloseTo(0.06, 9);
    expect(figures.peakJointSpeed).toBeCloseTo(0.01, 6);
  });

  it('says why a run fell short', () => {
    const results = compare({
      arm: 'tlm',
      start: [0, 0],
      steps: [jog([-0.02], 1), jog([0, 0.01], 0.1)],
    });
    expect(results.dls.stop.kind).toBe('singularity');
    expect(results.regularized.stop).toBeUndefined();
  });

  it('gives a scenario’s parameters to the method that it names, and checks them first', () => {
    const data = { arm: 'tlm', steps: [jog([0.01, 0.01], 1)] };
    const undamped = compare({ ...data, method: 'dls', parameters: { damping: 0 } });
    expect(undamped.dls.maxDeviation).toBeLessThan(compare(data).dls.maxDeviation / 10);
    const first = (rest) =>
      compareMethods(parseScenario({ ...data, ...rest }), builtInArm('tlm'), () => 0).next();
    expect(() => first({ method: 'dls', parameters: { damping: -1 } })).toThrow(
      'parameters.damping',
    );
    expect(() => first({ method: 'magic' })).toThrow('no method "magic"');
  });
});
