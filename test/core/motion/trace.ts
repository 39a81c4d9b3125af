import { buildArm } from '../../../core/arm/arm';
import { builtInArm } from '../../../core/arm/built-in';
import { toolPose } from '../../../core/arm/kinematics';
import { defaultTask } from '../../../core/arm/task';
import { maxJerk } from '../../../core/limits/jerk';
import { rotationBetween } from '../../../core/math/rotation';
import { cross, distance, norm, subtract, unit } from '../../../core/math/vector';
import { MotionController } from '../../../core/motion/controller';
import { parseScenario } from '../../../core/scenario/scenario';
import { simulate } from '../../../core/scenario/simulate';

export const armOf = (id, limits?) => buildArm(builtInArm(id), { limits });

const tasks = new Map();

export function taskOf(id) {
  if (!tasks.has(id)) tasks.set(id, defaultTask(armOf(id)));
  return tasks.get(id);
}

/** Plays a scenario in virtual time, on a built-in arm unless another is given. */
export function play(data, description = builtInArm(data.arm)) {
  const scenario = parseScenario(data);
  const run = simulate(scenario, description);
  const lines = [];
  let next = run.next();
  for (; !next.done; next = run.next()) lines.push(next.value);
  const arm = buildArm(description, { limits: scenario.limits });
  const { period } = scenario;
  return { lines, first: lines[0], last: lines.at(-1), failure: next.value, arm, period };
}

/** Holds one request until it ends by itself. `arm` is a built-in id or a task. */
export function hold(arm, start, request, style = {}, period = 0.008) {
  const task = typeof arm === 'string' ? taskOf(arm) : arm;
  const controller = new MotionController(task, start, { period, maxToolSpeed: 0.25 });
  const line = () => ({ joints: [...controller.joints], ...toolPose(task.arm, controller.joints) });
  const lines = [line()];
  controller.press(request, style);
  while (controller.busy) {
    controller.tick(1);
    lines.push(line());
  }
  const { stop } = controller;
  return { lines, first: lines[0], last: lines.at(-1), stop, arm: task.arm, period };
}

export const toolJog = ([x, y, z, rx = 0, ry = 0, rz = 0], step?) => ({
  kind: 'tool-jog',
  frame: 'base',
  twist: { linear: [x, y, z], angular: [rx, ry, rz] },
  step,
});

export const jog = (twist, seconds, frame = 'base') => ({
  jog: { frame, twist: [0, 0, 0, 0, 0, 0].map((zero, i) => twist[i] ?? zero) },
  seconds,
});

/**
 * The worst use of each limit, by finite differences of the setpoints, from rest to rest. Speed and
 * acceleration are shares of their limits; `overrun` is how far a joint moved outward past one.
 */
export function limitUse({ lines, arm, period }) {
  const rows = [lines[0], ...lines, lines.at(-1)].map((line) => line.joints);
  const use = { overrun: 0, speed: 0, acceleration: 0 };
  for (let k = 2; k < rows.length; k++) {
    arm.joints.forEach(({ min, max, maxSpeed, maxAcceleration }, i) => {
      const [before, last, now] = [rows[k - 2][i], rows[k - 1][i], rows[k][i]];
      use.overrun = Math.max(use.overrun, now - Math.max(max, last), Math.min(min, last) - now);
      use.speed = Math.max(use.speed, Math.abs(now - last) / period / maxSpeed);
      const acceleration = Math.abs(now - 2 * last + before) / period ** 2;
      use.acceleration = Math.max(use.acceleration, acceleration / maxAcceleration);
    });
  }
  return use;
}

/** The highest share of any joint's jerk limit, by third differences, from rest to rest. */
export function jerkUse({ lines, arm, period }) {
  const [first, last] = [lines[0], lines.at(-1)];
  const rows = [first, first, ...lines, last, last].map((line) => line.joints);
  let use = 0;
  for (let k = 3; k < rows.length; k++) {
    arm.joints.forEach((joint, i) => {
      const third = rows[k][i] - 3 * rows[k - 1][i] + 3 * rows[k - 2][i] - rows[k - 3][i];
      use = Math.max(use, Math.abs(third) / period ** 3 / maxJerk(joint));
    });
  }
  return use;
}

export const toolSpeeds = ({ lines, period }) =>
  lines.slice(1).map((line, k) => distance(line.position, lines[k].position) / period);

export const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

/** How far the tool strays from the line that leaves the first pose along, or about, `twist`. */
export function deviation(lines, twist) {
  const [start] = lines;
  const [linear, angular] = [twist.slice(0, 3), twist.slice(3, 6)];
  const across = (vector, direction) =>
    norm(norm(direction) === 0 ? vector : cross(vector, unit(direction)));
  return {
    position: largest(lines.map((line) => across(subtract(line.position, start.position), linear))),
    angle: largest(
      lines.map((line) => across(rotationBetween(start.rotation, line.rotation), angular)),
    ),
  };
}

/** Joints spread over their ranges. Some are put on a limit, or at an angle that is often singular. */
export function awkwardJoints(arm, random) {
  return arm.joints.map(({ min, max }) => {
    const [low, high] = [Math.max(min, -2 * Math.PI), Math.min(max, 2 * Math.PI)];
    const choice = random();
    const hair = random() < 0.4 ? 0 : (random() - 0.5) * 10 ** (-1 - 8 * random());
    let value = low + random() * (high - low);
    if (choice < 0.05) value = (random() < 0.5 ? low : high) + hair;
    else if (choice < 0.25) value = (Math.round(value / (Math.PI / 2)) * Math.PI) / 2 + hair;
    return Math.min(Math.max(value, low), high);
  });
}

/** A move or a turn that the arm has, along an axis or not, and often faster than is allowed. */
export function randomTwist(id, random) {
  const { kind, rank, rows } = taskOf(id);
  const turns = kind === 'pose' && random() < 0.4;
  const planar = rank < rows;
  const axes = turns ? [5, 3, 4].slice(0, planar ? 1 : 3) : [0, 1, 2].slice(0, planar ? 2 : 3);
  const twist = [0, 0, 0, 0, 0, 0];
  if (random() < 0.5) twist[axes[Math.floor(random() * axes.length)]] = random() - 0.5;
  else for (const axis of axes) twist[axis] = random() - 0.5;
  const speed = (turns ? 1 : 0.4) * 10 ** (-1.5 * random() * random());
  const size = norm(twist);
  return twist.map((value) => (value * speed) / size);
}
