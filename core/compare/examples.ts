import { buildArm } from '../arm/arm';
import { builtInArm } from '../arm/built-in';
import type { LimitOverrides } from '../arm/description';
import { toolPose } from '../arm/kinematics';
import { defaultTask, Task } from '../arm/task';
import { DEGREE } from '../math/units';
import { add, type Vector3 } from '../math/vector';
import { subjectOfMove, type Subject } from './exercise';

/** A paper's experiment, or the nearest to it that a built-in arm and the paper's data allow. */
export interface Example {
  id: string;
  name: string;
  description: string;
  /** The methods that show what it is about. */
  featured: string[];
  /** Measures an arm, which takes some milliseconds. */
  subject(): Subject;
}

/** In metres: the TLM's reach, and how far out its corner tubes lie. */
const REACH = 0.42;
const CORNER = 0.4186;
const TOOL_HEIGHT = 0.23;
/** In rad/s: the peak that the paper's λ = 40 mm asks for, so that all are judged at one speed. */
const JOINT_SPEED = 0.224;

function taskOn(armId: string, limits?: LimitOverrides): Task {
  return defaultTask(buildArm(builtInArm(armId), { limits }));
}

/** Straight moves to places that are given from the tool's start, with its orientation kept. */
function shifting(task: Task, start: readonly number[], speed: number, shifts: Vector3[]): Subject {
  const { position, rotation } = toolPose(task.arm, start);
  const [target, ...onward] = shifts.map((shift) => ({ position: add(position, shift), rotation }));
  return subjectOfMove(task, { start, target, speed }, onward);
}

export const EXAMPLES: readonly Example[] = [
  {
    id: 'tlm-diameter',
    name: 'TLM: across the diameter',
    description:
      'Winston and Manivannan’s move: from a corner tube to the opposite one at 20 mm/s, through ' +
      'the singularity at the centre. Both joints are held to 12.8°/s.',
    featured: ['dls', 'svd'],
    subject() {
      const task = taskOn('tlm', { maxSpeed: [JOINT_SPEED, JOINT_SPEED] });
      const halfElbow = Math.acos(CORNER / REACH);
      return subjectOfMove(task, {
        start: [-halfElbow, 2 * halfElbow],
        target: { position: [-CORNER, 0, TOOL_HEIGHT] },
        speed: task.arm.maxToolSpeed,
      });
    },
  },
  {
    id: 'tlm-stretched',
    name: 'TLM: from full stretch',
    description:
      'After Drexler: 100 mm straight in from a straight arm, where the Jacobian offers no motion ' +
      'that way, and most methods stand still.',
    featured: ['regularized', 'dls'],
    subject: () => shifting(taskOn('tlm'), [0, 0], 0.02, [[-0.1, 0, 0]]),
  },
  {
    id: 'ur-wrist',
    name: 'UR5e: past a flat wrist',
    description:
      'After Maciejewski and Klein: 300 mm at 50 mm/s, missing the wrist singularity by 2°. ' +
      'A method must slow down, tilt the tool or leave the line.',
    featured: ['svd', 'dls', 'lexls'],
    subject() {
      const start = [73.1, -63.7, 104.8, -214.2, 17, 83.5].map((angle) => angle * DEGREE);
      return shifting(taskOn('ur5e'), start, 0.05, [[0.3, 0, 0]]);
    },
  },
  {
    id: 'panda-square',
    name: 'Panda: a closed square',
    description:
      'After Roberts and Maciejewski: once round a 200 mm square. The tool ends where it began, ' +
      'and the drift says whether the elbow does.',
    featured: ['svd', 'repeatable', 'parsimonious'],
    subject() {
      const task = taskOn('panda');
      return shifting(task, task.arm.home, 0.25, [
        [0, 0.2, 0],
        [0, 0.2, -0.2],
        [0, 0, -0.2],
        [0, 0, 0],
      ]);
    },
  },
  {
    id: 'panda-limit',
    name: 'Panda: a joint limit',
    description:
      'After Wan and others: 250 mm sideways with the base limited to ±9°. The plain inverse runs ' +
      'into that limit, unless the spare joint takes over. The default foresees it, and stays put.',
    featured: ['svd', 'wgpm', 'lexls'],
    subject() {
      const { joints, home } = buildArm(builtInArm('panda'));
      const min = joints.map((joint, i) => (i === 0 ? -9 * DEGREE : joint.min));
      const max = joints.map((joint, i) => (i === 0 ? 9 * DEGREE : joint.max));
      return shifting(taskOn('panda', { min, max }), home, 0.1, [[0, 0.25, 0]]);
    },
  },
  {
    id: 'panda-slow-joint',
    name: 'Panda: one slow joint',
    description:
      'After Baratcart and others: 150 mm sideways at 100 mm/s with the base limited to 2°/s. ' +
      'It holds the tool back, unless the other joints do its work.',
    featured: ['priority-lq', 'ecgi'],
    subject() {
      const { joints, home } = buildArm(builtInArm('panda'));
      const maxSpeed = joints.map((joint, i) => (i === 0 ? 2 * DEGREE : joint.maxSpeed));
      return shifting(taskOn('panda', { maxSpeed }), home, 0.1, [[0, 0.15, 0]]);
    },
  },
  {
    id: 'planar-few-joints',
    name: 'Planar 8R: few joints',
    description:
      'Gonçalves and others’ eight links of 1 m, from upright with the last turned 30°, to (1, 7). ' +
      'Their second task, on the centre of mass, is left out.',
    featured: ['svd', 'parsimonious', 'qp12'],
    subject() {
      const task = new Task(buildArm(builtInArm('planar8')), 'position');
      const start = [90 * DEGREE, 0, 0, 0, 0, 0, 0, -30 * DEGREE];
      return subjectOfMove(task, { start, target: { position: [1, 7, 0] }, speed: 0.25 });
    },
  },
];
