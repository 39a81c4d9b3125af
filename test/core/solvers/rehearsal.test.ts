import { describe, expect, it } from 'vitest';
import { toolPose } from '../../../core/arm/kinematics';
import { finish } from '../../../core/generators';
import { previewPath } from '../../../core/compare/path-preview';
import { drivenTask } from '../../../core/job/driven-task';
import { applySetupEdit } from '../../../core/job/setup-edits';
import { newJob, parseJob } from '../../../core/job/job';
import { add, clamp, distance, dot, scale, subtract, unit } from '../../../core/math/vector';
import { DEFAULT_JOG_OPTIONS } from '../../../core/pendant/jog-options';
import { manualRequest } from '../../../core/pendant/requests';
import { chooseMethod, METHODS } from '../../../core/solvers/registry';
import { savedMethod } from '../../../core/solvers/saved-method';
import { largest, limitUse, toolSpeeds } from '../motion/trace';
import { PERIOD, pendantBench } from '../pendant/bench';

const withMethod = (job, id) => {
  const { parameters } = chooseMethod(drivenTask(job), id);
  return applySetupEdit(job, { kind: 'set-method', method: { id, parameters } }).job;
};

/** A pendant at home and full speed, with a go-to of `shift` by the job's method, and its preview. */
function goTo(job, shift = [0.1, 0.15, -0.1], start = drivenTask(job).arm.home) {
  const task = drivenTask(job);
  const { position, rotation } = toolPose(task.arm, start);
  const target = { kind: 'pose', pose: { position: add(position, shift), rotation } };
  const intent = { kind: 'go-to', target, path: 'method', shownFrom: [...start] };
  const bench = pendantBench(job, start);
  bench.send({ type: 'set-speed', fraction: 1 });
  const request = manualRequest(task, job, intent);
  return {
    bench,
    intent,
    goal: target.pose.position,
    preview: () => finish(previewPath(task, savedMethod(task, job.method), start, request)),
    /** Holds until it ends, or for `seconds`. */
    hold(motion = intent, seconds = 60) {
      bench.press(motion);
      const until = bench.now + seconds;
      do bench.tick();
      while (bench.pendant.moving && bench.now < until);
      bench.release();
      while (bench.pendant.moving) bench.tick();
      const lines = [start, ...bench.sent].map((joints) => ({
        joints,
        ...toolPose(task.arm, joints),
      }));
      const { stop } = bench.pendant.snapshot();
      const moved = largest(lines.map(({ joints }) => distance(joints, start)));
      return { lines, last: lines.at(-1), arm: task.arm, period: PERIOD, stop, moved };
    },
  };
}

function furthestFrom(curve, lines) {
  const gap = (point, from, to) => {
    const chord = subtract(to, from);
    const share = clamp(dot(subtract(point, from), chord) / dot(chord, chord) || 0, 0, 1);
    return distance(point, add(from, scale(chord, share)));
  };
  const some = lines.filter((_, i) => i % 5 === 0 || i === lines.length - 1);
  return largest(
    some.map(({ position }) =>
      Math.min(...curve.slice(1).map((to, i) => gap(position, curve[i], to))),
    ),
  );
}

function expectWithinLimits(run) {
  const use = limitUse(run);
  expect(use.overrun).toBe(0);
  expect(use.speed).toBeLessThan(1 + 1e-9);
  expect(use.acceleration).toBeLessThan(1 + 1e-6);
  expect(largest(toolSpeeds(run))).toBeLessThan(0.25 + 1e-9);
}

const panda = newJob('panda');
const curving = withMethod(newJob('ur5e'), 'qp12');

describe('a go-to by the saved method', () => {
  const savable = METHODS.filter((one) => !one.offline && !one.objection(drivenTask(panda)));
  it.each(savable.map(({ id }) => id))('takes the path shown, within all limits: %s', (id) => {
    const move = goTo(withMethod(panda, id));
    const [preview, run] = [move.preview(), move.hold()];
    expect([preview.refusal, run.stop]).toEqual([null, null]);
    expect(distance(run.last.position, move.goal)).toBeLessThan(1e-4);
    expect(distance(run.last.joints, preview.joints)).toBeLessThan(1e-9);
    expect(furthestFrom(preview.points, run.lines)).toBeLessThan(1e-4);
    expectWithinLimits(run);
  });

  it('says how far it strays, which a straight move in the same job does not', () => {
    const [curved, straight] = [goTo(curving), goTo(curving)];
    const { points, maxDeviation } = curved.preview();
    const line = [points[0], curved.goal];
    expect(maxDeviation).toBeGreaterThan(0.01);
    expect(furthestFrom(line, curved.hold().lines)).toBeCloseTo(maxDeviation, 4);
    const run = straight.hold({ ...straight.intent, path: 'straight' });
    expect(distance(run.last.position, straight.goal)).toBeLessThan(1e-6);
    expect(furthestFrom(line, run.lines)).toBeLessThan(1e-4);
  });

  it.each([1, 0.3])('brakes on that path when let go, with the slider at %d', (fraction) => {
    const move = goTo(curving);
    move.bench.send({ type: 'set-speed', fraction });
    const run = move.hold(move.intent, 0.7);
    expect(run.moved).toBeGreaterThan(0.01);
    expect(distance(run.last.position, move.goal)).toBeGreaterThan(0.01);
    expect(furthestFrom(move.preview().points, run.lines)).toBeLessThan(1e-4);
    expectWithinLimits(run);
  });

  it('stops when the screen falls silent', () => {
    const { bench, intent } = goTo(curving);
    bench.press(intent);
    expect(bench.run(0.7).moving).toBe(true);
    bench.renewing = false;
    expect(bench.run(0.6)).toMatchObject({ moving: false, stop: { kind: 'hold-lost' } });
  });

  it('sets off from an arm that stands a little off its setpoint', () => {
    const move = goTo(curving);
    const shownFrom = move.intent.shownFrom.map((value) => value + 0.001);
    expect(move.hold({ ...move.intent, shownFrom }).stop).toBeNull();
  });
});

describe('such a go-to is refused, and nothing moves,', () => {
  const refused = (words) => ({ moved: 0, stop: { message: expect.stringContaining(words) } });

  it('if its curve meets a zone that the straight line clears', () => {
    const shift = [0, 0.5, -0.2];
    const { points, target } = goTo(curving, shift).preview();
    const away = (position) => furthestFrom([points[0], target], [{ position }]);
    const [apex] = points.toSorted((a, b) => away(b) - away(a));
    const direction = unit(subtract(target, points[0]));
    const offset = subtract(apex, points[0]);
    const outward = unit(subtract(offset, scale(direction, dot(offset, direction))));
    const centre = add(apex, scale(outward, 0.03));
    const zone = { name: 'Lamp', shape: 'sphere', centre, radius: 0.005 };
    const job = parseJob({ ...curving, keepOut: { zones: [zone] } });
    const move = goTo(job, shift);
    const run = move.hold();
    expect(run).toMatchObject(refused('Lamp'));
    expect(move.preview().refusal).toEqual(run.stop);
    expect(move.hold({ ...move.intent, path: 'straight' }).stop).toBeNull();
  });

  it('if the arm would meet itself', () => {
    const job = parseJob({
      ...withMethod(newJob('ur5e'), 'dls'),
      keepOut: { selfCollision: true },
    });
    const { position } = toolPose(drivenTask(job).arm, drivenTask(job).arm.home);
    const run = goTo(job, subtract([-0.1, -0.1, 0.1], position)).hold();
    expect(run.stop.kind).toBe('collision');
    expect(run.moved).toBe(0);
  });

  it('if it would not arrive', () => {
    expect(goTo(withMethod(newJob('ur5e'), 'svd'), [-1, 0, 0]).hold()).toMatchObject({
      moved: 0,
      stop: { kind: 'reach' },
    });
    const stretched = goTo(withMethod(newJob('tlm'), 'dls'), [-0.05, 0, 0], [0, 0]);
    expect(stretched.hold()).toMatchObject(refused('would stall'));
  });

  it.each([{ lockedJoints: [0] }, { lockedAxes: ['rz'] }])('with the lock %j', (lock) => {
    const move = goTo(curving);
    move.bench.send({ type: 'set-jog-options', options: { ...DEFAULT_JOG_OPTIONS, ...lock } });
    expect(move.hold()).toMatchObject(refused('keeps no locks'));
  });

  it('if its path was shown from elsewhere, or not at all', () => {
    const move = goTo(curving);
    const shownFrom = move.intent.shownFrom.with(0, 0.02);
    expect(move.hold({ ...move.intent, shownFrom })).toMatchObject(refused('has moved'));
    expect(move.hold({ ...move.intent, shownFrom: undefined })).toMatchObject(refused('shownFrom'));
  });

  it('if a hair’s difference in the start changes the posture', () => {
    // The elbow bends to whichever side of straight it is on.
    const move = goTo(withMethod(newJob('tlm'), 'regularized'), [-0.06, 0.03, 0], [0, 0.001]);
    expect(move.hold({ ...move.intent, shownFrom: [0, -0.001] })).toMatchObject(
      refused('path that is shown'),
    );
  });

  it('with no method, or one that no longer fits', () => {
    expect(goTo(newJob('ur5e')).hold()).toMatchObject(refused('no saved method'));
    const job = parseJob({ ...newJob('ur5e'), method: { id: 'wgpm' } });
    expect(goTo(job).hold()).toMatchObject(refused('no longer fits'));
  });
});

it('saves only a method that may drive this arm, and needs no slow work at a press', () => {
  const save = (job, method) => () => applySetupEdit(job, { kind: 'set-method', method });
  expect(save(panda, { id: 'transformed' })).toThrow('must not drive an arm');
  expect(save(panda, { id: 'repeatable' })).toThrow('has to be designed');
  expect(save(newJob('ur5e'), { id: 'wgpm' })).toThrow('does not suit');
  expect(save(panda, { id: 'dls', parameters: { damping: -1 } })).toThrow('parameters.damping');
  expect(parseJob(JSON.parse(JSON.stringify(curving))).method).toEqual(curving.method);
  expect(save(curving, undefined)().job.method).toBeUndefined();
});
