import { describe, expect, it } from 'vitest';
import { tuneDamping } from '../../../core/compare/damping-tuner';
import { DEGREE } from '../../../core/math/units';
import { distance } from '../../../core/math/vector';
import { SKEW_TOOL, taskOf } from '../arm/fixtures';

const tlm = taskOf('tlm');
const ACROSS = {
  start: [0, 2 * DEGREE],
  target: { position: [-0.42, 0, 0.23] },
  speed: 0.02,
  arrival: 5e-4,
};
const INWARD = { start: [-0.05, 0.1], target: { position: [0.38, 0.02, 0.23] }, speed: 0.02 };

function tune(...input: Parameters<typeof tuneDamping>) {
  const work = tuneDamping(...input);
  const progress = [];
  let next = work.next();
  for (; !next.done; next = work.next()) progress.push(next.value);
  return { ...next.value, progress };
}

describe('the damping tuner', () => {
  it.each([
    [0, '5.6', '0.17', 40],
    [20, '0.447', '11.0', 3289],
    [35, '0.256', '17.5', 6050],
    [40, '0.224', '20.0', 7153],
    [60, '0.150', '31.2', 12191],
    [100, '0.090', '53.2', 24057],
  ])(
    'at λ = %d mm finds %s rad/s, %s mm and %d mm² across the TLM',
    (damping, speed, error, area) => {
      const [trial] = tune(tlm, ACROSS, [damping / 1000]).sweep;
      const like = (value, figure) => value.toFixed(figure.split('.')[1].length);
      expect(like(trial.peakJointSpeed, speed)).toBe(speed);
      expect(like(trial.maxDeviation * 1e3, error)).toBe(error);
      expect(Math.round(trial.errorArea * 1e6)).toBe(area);
      expect(trial).toMatchObject({ arrived: true, withinLimits: damping > 0 });
    },
  );

  it('finds the paper’s crossing of about 35 mm, and the default beside it on the line', () => {
    const { crossing, recommended, sweep, byDefault, progress } = tune(tlm, ACROSS);
    expect(crossing).toBeCloseTo(0.035, 3);
    expect(recommended).toBeCloseTo(0.035, 12);
    expect(byDefault.arrived).toBe(true);
    expect(byDefault.maxDeviation).toBeLessThan(5e-5);
    for (const { samples } of [...sweep, byDefault]) {
      expect(samples.length).toBeGreaterThanOrEqual(150);
      expect(samples.length).toBeLessThanOrEqual(302);
      expect(distance(samples.at(-1).position, ACROSS.target.position)).toBeLessThan(5e-4);
    }
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress[0]).toBeLessThan(0.01);
    expect(progress.at(-1)).toBe(1);
  });

  it('takes 48.3 s from corner to corner at λ = 40 mm', () => {
    const half = Math.acos(418.6 / 420);
    const move = {
      start: [-half, 2 * half],
      target: { position: [-0.4186, 0, 0.23] },
      speed: 0.02,
    };
    const [trial] = tune(tlm, move, [0.04]).sweep;
    expect(trial.seconds).toBeCloseTo(48.3, 1);
    expect(trial.maxDeviation * 1e3).toBeCloseTo(13.8, 1);
  });

  it('recommends more damping for slower joints, and none if no λ will do', () => {
    const withTopSpeed = (speed) =>
      tune(taskOf('tlm', { limits: { maxSpeed: [speed, speed] } }), INWARD);
    const { recommended, crossing, sweep } = withTopSpeed(0.15);
    expect(recommended).toBeGreaterThan(crossing + 0.01);
    expect(sweep.find(({ damping }) => damping === recommended).peakJointSpeed).toBeLessThan(0.15);
    expect(withTopSpeed(0.05).recommended).toBeNull();
  });

  it('ends on a target out of reach, and says why the default refuses it', () => {
    const move = { ...INWARD, target: { position: [0.5, 0, 0.23] } };
    const { sweep, recommended, byDefault } = tune(tlm, move, [0, 0.04]);
    expect(sweep.map(({ arrived }) => arrived)).toEqual([false, false]);
    expect([recommended, byDefault.stop.kind]).toEqual([null, 'reach']);
  });

  it('gives plain data for any arm and tool, even if the move goes nowhere', () => {
    const task = taskOf('ur5e', { tool: SKEW_TOOL });
    const move = { start: task.arm.home, target: { position: [-0.4, -0.2, 0.3] }, speed: 0.2 };
    const tuning = tune(task, move, [0.05, 0.01]);
    expect(tuning.sweep).toMatchObject([{ damping: 0.01, arrived: true }, { arrived: true }]);
    const nowhere = tune(task, {
      ...move,
      target: { position: tuning.byDefault.samples[0].position },
    });
    expect(nowhere.sweep[0]).toMatchObject({ seconds: 0, arrived: true });
    const plain = (value) => JSON.stringify(value, (_, v) => (typeof v === 'number' ? `${v}` : v));
    expect(plain([tuning, nowhere])).not.toMatch(/NaN|Infinity/);
    expect(structuredClone(tuning)).toEqual(tuning);
  });

  it('turns down bad input before any work', () => {
    expect(() => tuneDamping(tlm, { ...INWARD, speed: 0 }).next()).toThrow('above zero');
    expect(() => tuneDamping(tlm, { ...INWARD, start: [0] }).next()).toThrow('one value per joint');
    expect(() => tuneDamping(tlm, { ...INWARD, start: [0, NaN] }).next()).toThrow(
      'must be numbers',
    );
    expect(() => tuneDamping(tlm, INWARD, [40]).next()).toThrow('Give λ in metres');
  });
});
