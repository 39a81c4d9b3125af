import { Matrix, SingularValueDecomposition, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { buildArm } from '../../../../core/arm/arm';
import { builtInArm } from '../../../../core/arm/built-in';
import { toolPose } from '../../../../core/arm/kinematics';
import { Task } from '../../../../core/arm/task';
import { seededRandom } from '../../../../core/math/random';
import { DEGREE } from '../../../../core/math/units';
import { distance, norm } from '../../../../core/math/vector';
import { bufferWeight, criterionGain } from '../../../../core/solvers/methods/wgpm';
import { chooseMethod } from '../../../../core/solvers/registry';
import { armOf, awkwardJoints, deviation, jog, play, taskOf } from '../../motion/trace';
import { spread, times } from '../solve';
import { nearHome, plus, pseudoInverseOf, stepOf, taskJacobian } from './problems';

const task = new Task(armOf('panda'), 'position');
const limits = task.arm.joints;
const step = (joints, twist, parameters = {}, on = task) =>
  stepOf(
    chooseMethod(on, 'wgpm', { repulsion: Math.PI, ...parameters }).createSolver(),
    on,
    joints,
    twist,
  );

it('weighs a joint by its depth in the buffer, and a criterion by its score', () => {
  expect([-1, 0, 0.25, 0.5, 0.75, 1, 2].map(bufferWeight)).toEqual(
    [1, 1, 0.9952, 0.5, 0.0048, 0, 0].map((weight) => expect.closeTo(weight, 4)),
  );
  expect([0, 0.3, 0.4, 0.5, 0.7, 1].map((score) => criterionGain(score, 0.3))).toEqual(
    [1, 1, 0.84375, 0.5, 0, 0].map((gain) => expect.closeTo(gain, 12)),
  );
});

it('is the pseudoinverse in the middle of the ranges', () => {
  const joints = limits.map(({ min, max }) => (min + max) / 2 + 0.2);
  const expected = times(pseudoInverseOf(taskJacobian(task, joints)), [0.1, 0.2, 0.3]);
  expect(distance(step(joints, [0.1, 0.2, 0.3]), expected)).toBeLessThan(1e-10);
});

it('minimises (31), at singularities and limits too', () => {
  const pose = taskOf('panda');
  const random = seededRandom(1);
  let damped = 0;
  for (let n = 0; n < 100; n++) {
    const [joints, twist] = [awkwardJoints(pose.arm, random), spread(random, 6)];
    const jacobian = taskJacobian(pose, joints);
    const weakest = new SingularValueDecomposition(jacobian.transpose()).diagonal[5];
    const squaredDamping = Math.max(0, 0.02 ** 2 - weakest ** 2);
    if (squaredDamping > 0) damped++;
    const weights = limits
      .map(({ min, max }, i) => Math.min(joints[i] - min, max - joints[i]) / (0.25 * (max - min)))
      .map((room) => Math.max(0.02, bufferWeight(1 - room)));
    const weighted = jacobian.mulRowVector(weights);
    const normal = weighted.mmul(weighted.transpose()).add(Matrix.eye(6, 6, squaredDamping));
    const multipliers = solve(normal, Matrix.columnVector(twist)).to1DArray();
    const expected = times(weighted.transpose(), multipliers).map((x, i) => x * weights[i]);
    expect(distance(step(joints, twist, { repulsion: 0 }, pose), expected)).toBeLessThan(1e-6);
  }
  expect(damped).toBeGreaterThan(10);
});

it('drives a joint on or beyond its limit inward, without disturbing the tool', () => {
  const random = seededRandom(2);
  for (let n = 0; n < 60; n++) {
    const joint = [0, 2, 4][n % 3];
    const side = n % 2 ? 1 : -1;
    const position = side * (limits[joint].max + (n < 30 ? 0 : 0.05));
    const joints = nearHome(task, random, 0.2).with(joint, position);
    const twist = [0.2, ...spread(random, 2)];
    const speeds = step(joints, twist, { damping: 0 });
    expect(side * speeds[joint]).toBeLessThan(-0.99 * Math.PI);
    expect(distance(times(taskJacobian(task, joints), speeds), twist)).toBeLessThan(1e-9);
  }
});

it('leaks no self-motion into the tool where it damps', () => {
  const joints = limits.map(({ min, max }) => min + 0.85 * (max - min));
  const [pushed, plain] = [1, 0].map((repulsion) =>
    step(joints, [0.2, 0, 0], { repulsion, singularZone: 1, damping: 0.1 }),
  );
  const jacobian = taskJacobian(task, joints);
  expect(distance(times(jacobian, plain), [0.2, 0, 0])).toBeGreaterThan(0.01);
  expect(distance(pushed, plain)).toBeGreaterThan(0.1);
  expect(distance(times(jacobian, pushed), times(jacobian, plain))).toBeLessThan(1e-12);
});

it('comes back from the limit of a joint that the tool cannot do without', () => {
  const start = task.arm.home.with(3, limits[3].min);
  const twist = [0.1, 0, 0, 0, 0, 0];
  const run = play({ arm: 'panda', method: 'wgpm', start, steps: [jog(twist, 1.5)] });
  expect(run.last.position[0] - run.first.position[0]).toBeGreaterThan(0.14);
  expect(deviation(run.lines, twist).position).toBeLessThan(1e-3);
});

it('descends the criterion (11), along its gradient by finite differences', () => {
  const cost = (joints) =>
    limits.reduce(
      (sum, { min, max }, i) =>
        sum + (max - min) ** 2 / (4 * (max - joints[i]) * (joints[i] - min)),
      0,
    );
  const joints = limits.map(({ min, max }) => min + 0.72 * (max - min));
  const gradient = joints.map(
    (value, i) => (cost(joints.with(i, value + 1e-6)) - cost(joints.with(i, value - 1e-6))) / 2e-6,
  );
  const jacobian = taskJacobian(task, joints);
  const remainder = plus([0.2, 0, 0], times(jacobian, gradient));
  const expected = plus(times(pseudoInverseOf(jacobian), remainder), gradient, -1);
  expect(distance(step(joints, [0.2, 0, 0]), expected)).toBeLessThan(1e-7);
});

it.each([
  ['speed', 1],
  ['both', Math.exp(-1 / 2)],
])('descends (36) too with the criteria "%s", at a priority of %d', (criteria, priority) => {
  const cost = (speeds) =>
    limits.reduce((sum, { maxSpeed }, i) => sum + 1 / (1 - (speeds[i] / maxSpeed) ** 2), 0);
  const speeds = limits.map(({ maxSpeed }, i) => (i % 2 ? 0.55 : -0.55) * maxSpeed);
  const gradient = speeds.map(
    (value, i) => (cost(speeds.with(i, value + 1e-6)) - cost(speeds.with(i, value - 1e-6))) / 2e-6,
  );
  // In the middle of the ranges, E is I and (11) has no gradient.
  const joints = limits.map(({ min, max }) => (min + max) / 2);
  const jacobian = taskJacobian(task, joints);
  const remainder = plus([0.2, 0, 0], times(jacobian, gradient), priority);
  const expected = plus(times(pseudoInverseOf(jacobian), remainder), gradient, -priority);
  const solver = chooseMethod(task, 'wgpm', { criteria, repulsion: Math.PI }).createSolver();
  expect(distance(stepOf(solver, task, joints, [0.2, 0, 0], speeds), expected)).toBeLessThan(1e-7);
});

it('slows a joint that is past its top speed, where (36) as printed changes sign', () => {
  const { home } = task.arm;
  const [calm, hurried] = [0, 1.2 * limits[0].maxSpeed].map((speed) => {
    const solver = chooseMethod(task, 'wgpm', { criteria: 'speed' }).createSolver();
    return stepOf(solver, task, home, [0, 0.2, 0], [speed, 0, 0, 0, 0, 0, 0]);
  });
  expect(hurried[0]).toBeLessThan(calm[0] - 0.1);
});

it('has the tip of the paper’s arm, by Table 1, at (0.85, 0.4945, 0.4975)', () => {
  const twists = [0, 90, 90, 0, 0, 90, 90];
  const lengths = [0, 0, 0, 0.45, 0.4, 0, 0];
  const offsets = [0, -0.2975, -0.3555, -0.293, 0.255, 0.197, 0.104];
  const links = offsets.map((d, i) => ({ alpha: twists[i] * DEGREE, a: lengths[i], d, theta: 0 }));
  const chain = { convention: 'modified-dh', links };
  const arm = buildArm({ ...builtInArm('panda'), chain, flange: undefined });
  const { position } = toolPose(arm, Array(7).fill(0));
  expect(distance(position, [0.85, 0.4945, 0.4975])).toBeLessThan(1e-12);
});

it('rests in a buffer while the tool is asked to rest', () => {
  expect(norm(step(task.arm.home.with(0, 2.8), [0, 0, 0]))).toBe(0);
});

it('carries on where the pseudoinverse runs a joint into its limit', () => {
  const max = limits.map((joint) => joint.max).with(0, 0.15);
  const min = limits.map((joint) => joint.min).with(0, -0.15);
  const twist = [0, 0.1, 0, 0, 0, 0];
  const scenario = { arm: 'panda', limits: { min, max }, steps: [jog(twist, 2.5)] };
  expect(play({ ...scenario, method: 'svd' }).last.stop.kind).toBe('joint-limit');
  const run = play({ ...scenario, method: 'wgpm' });
  expect(run.last.stop).toBeUndefined();
  expect(run.last.position[1]).toBeGreaterThan(0.24);
  expect(deviation(run.lines, twist).position).toBeLessThan(1e-4);
});
