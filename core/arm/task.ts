import { asBuffer, identityPose, poseBuffer, type PoseView } from '../math/pose';
import { seededRandom } from '../math/random';
import { rotationAxis, turnBetweenDirections } from '../math/rotation';
import { writeTurn } from '../math/rotation-kernels';
import { JacobiSvd } from '../math/svd';
import { asTyped, type Numbers } from '../math/vector';
import type { Arm } from './arm';
import { Kinematics } from './kinematics';

/** What is held: the whole pose; the position and the tool's z axis; or the position alone. */
export const TASK_KINDS = ['pose', 'axis', 'position'] as const;
export type TaskKind = (typeof TASK_KINDS)[number];

const ROWS: Record<TaskKind, number> = { pose: 6, axis: 5, position: 3 };
const SAMPLE_POSES = 200;
/** A direction that is never stronger than this, in any pose, is one that the arm lacks. */
const USABLE_SINGULAR_VALUE = 0.02;

/**
 * The part of the tool's motion that an arm is asked to control, free of units: lengths are
 * divided by the arm's size, so that a singular value means the same on a UR3 and on a UR30.
 */
export class Task {
  readonly rows: number;
  /** The longest lever that a joint has on the tool, in metres. */
  readonly size: number;
  /** Per joint, how much motion counts as one unit: a radian, or `size` for a slide. */
  readonly jointScale: Float64Array;
  /** How many directions the arm controls at once in an ordinary pose: 2 on the TLM. */
  readonly rank: number;
  /** The most that the weakest of those directions gives, over sampled poses. */
  readonly bestSingularValue: number;
  /** False if the arm cannot move in some directions of this task without disturbing others. */
  readonly holdable: boolean;

  private readonly turn = new Float64Array(3);
  private readonly spareFrom = poseBuffer();
  private readonly spareTo = poseBuffer();
  private readonly others = new Map<TaskKind, Task>();

  constructor(
    readonly arm: Arm,
    readonly kind: TaskKind,
  ) {
    const kinematics = new Kinematics(arm);
    const poses = samplePoses(arm);
    this.rows = ROWS[kind];
    this.size = measureSize(arm, kinematics, poses);
    this.jointScale = Float64Array.from(arm.joints, ({ type }) =>
      type === 'prismatic' ? this.size : 1,
    );

    const count = arm.joints.length;
    const one = new Float64Array(this.rows * count);
    const all = new Float64Array(this.rows * count * poses.length);
    const svd = new JacobiSvd(this.rows, count);
    const best = new Float64Array(this.rows);
    poses.forEach((joints, i) => {
      this.writeJacobian(kinematics.update(joints), one, count);
      this.writeJacobian(kinematics, all.subarray(i * count), count * poses.length);
      svd.decompose(one).values.forEach((value, k) => (best[k] = Math.max(best[k], value)));
    });
    const everMoved = new JacobiSvd(this.rows, count * poses.length).decompose(all).values;
    const usable = (value: number): boolean => value > USABLE_SINGULAR_VALUE;
    this.rank = Math.max(1, best.filter(usable).length);
    this.bestSingularValue = best[this.rank - 1];
    this.holdable = this.rank >= everMoved.filter(usable).length;
  }

  /** Another task of the same arm. Measuring one takes milliseconds, so it is kept. */
  holding(kind: TaskKind): Task {
    if (kind === this.kind) return this;
    const other = this.others.get(kind) ?? new Task(this.arm, kind);
    this.others.set(kind, other);
    return other;
  }

  /** The task's Jacobian, row by row, with rows `stride` apart. */
  writeJacobian(kinematics: Kinematics, out: Float64Array, stride: number): void {
    const { jacobian } = kinematics;
    const { rotation } = kinematics.pose;
    const { turn } = this;
    const count = this.jointScale.length;
    for (let i = 0; i < count; i++) {
      const linearScale = this.jointScale[i] / this.size;
      out[i] = jacobian[i] * linearScale;
      out[stride + i] = jacobian[count + i] * linearScale;
      out[2 * stride + i] = jacobian[2 * count + i] * linearScale;
      turn[0] = jacobian[3 * count + i];
      turn[1] = jacobian[4 * count + i];
      turn[2] = jacobian[5 * count + i];
      this.writeAngularRows(turn, rotation, out, i, stride);
    }
  }

  /** A tool velocity in base axes as task rows, for a tool that has `rotation`. */
  writeTwist(linear: Numbers, angular: Numbers, rotation: Numbers, out: Float64Array): void {
    const shift = asTyped(linear, this.turn);
    for (let row = 0; row < 3; row++) out[row] = shift[row] / this.size;
    const axes = asTyped(rotation, this.spareFrom.rotation);
    this.writeAngularRows(asTyped(angular, this.turn), axes, out, 0, 1);
  }

  /** The motion, as task rows, that would take the tool from `pose` to `target`. */
  writeError(pose: PoseView, target: PoseView, out: Float64Array): void {
    const from = asBuffer(pose, this.spareFrom);
    const to = asBuffer(target, this.spareTo);
    for (let row = 0; row < 3; row++) {
      out[row] = (to.position[row] - from.position[row]) / this.size;
    }
    this.writeAngularRows(this.turnBetween(from, to), from.rotation, out, 0, 1);
  }

  /** The rotation vector that this task needs between two poses. Overwritten by the next call. */
  turnBetween(pose: PoseView, target: PoseView): Float64Array {
    const from = asBuffer(pose, this.spareFrom).rotation;
    const to = asBuffer(target, this.spareTo).rotation;
    switch (this.kind) {
      case 'pose':
        return writeTurn(from, to, this.turn);
      case 'axis':
        return asTyped(
          turnBetweenDirections(rotationAxis(from, 2), rotationAxis(to, 2)),
          this.turn,
        );
      case 'position':
        return this.turn.fill(0);
    }
  }

  /** With roll free, the rows are the turns about the tool's own x and y. */
  private writeAngularRows(
    angular: Float64Array,
    rotation: Float64Array,
    out: Float64Array,
    column: number,
    stride: number,
  ): void {
    if (this.kind === 'pose') {
      out[3 * stride + column] = angular[0];
      out[4 * stride + column] = angular[1];
      out[5 * stride + column] = angular[2];
      return;
    }
    for (let axis = 0; axis < this.rows - 3; axis++) {
      out[(3 + axis) * stride + column] =
        rotation[axis] * angular[0] +
        rotation[3 + axis] * angular[1] +
        rotation[6 + axis] * angular[2];
    }
  }
}

/**
 * The most that this arm can hold: the pose on a UR, the position on the TLM or an SO-101. It is
 * judged at the bare flange, so that fitting a tool never changes what a jog holds.
 */
export function defaultTask(arm: Arm): Task {
  const bare = { ...arm, tool: identityPose() };
  const positionRank = new Task(bare, 'position').rank;
  const fuller = (['pose', 'axis'] as const).find((kind) => {
    const task = new Task(bare, kind);
    return task.holdable && task.rank > positionRank;
  });
  return new Task(arm, fuller ?? 'position');
}

/** Turning joints are sampled all the way round, so that editing a limit changes no measure. */
function samplePoses(arm: Arm): number[][] {
  const random = seededRandom(1);
  return Array.from({ length: SAMPLE_POSES }, () =>
    arm.joints.map(({ type, min, max }) =>
      type === 'prismatic' && Number.isFinite(max - min)
        ? min + random() * (max - min)
        : (2 * random() - 1) * Math.PI,
    ),
  );
}

function measureSize(arm: Arm, kinematics: Kinematics, poses: number[][]): number {
  const count = arm.joints.length;
  let size = 0;
  for (const joints of poses) {
    const { jacobian } = kinematics.update(joints);
    arm.joints.forEach(({ type }, i) => {
      if (type === 'prismatic') return;
      size = Math.max(size, Math.hypot(jacobian[i], jacobian[count + i], jacobian[2 * count + i]));
    });
  }
  // A gantry has no lever, and any length will do for it.
  return size > 1e-6 ? size : 1;
}
