import { z } from 'zod';
import { requireJointCount, type Arm } from '../arm/arm';
import { Kinematics } from '../arm/kinematics';
import { defaultTask, Task } from '../arm/task';
import type { Cause } from '../cause';
import { CARTESIAN_AXES } from '../handling/handling';
import { parseInput } from '../input-error';
import { InverseKinematics } from '../inverse/inverse-kinematics';
import { copyPose } from '../math/pose';
import { identityRotation } from '../math/rotation';
import { rotationSchema, vectorSchema } from '../math/schemas';
import { measureTravel } from '../motion/travel';
import { manualTwist } from '../pendant/requests';
import { SingularityMonitor } from '../singularity/monitor';
import type { PoseAndJacobian, Reach, Solution } from './types';

// Other fields are passed over, so that a trace, or one answer, can be the next question.
const jointsSchema = z.object({ joints: z.array(z.number()) });
const targetSchema = z.object({
  position: vectorSchema,
  rotation: rotationSchema.optional(),
  near: z.array(z.number()).optional(),
});

/**
 * What the command line and the library answer about an arm. Each question is checked, and each
 * answer is fresh data that does not depend on the questions before it.
 */
export class ArmQuestions {
  private readonly kinematics: Kinematics;
  private readonly solvers: { pose?: InverseKinematics; position?: InverseKinematics } = {};
  /** Measuring it takes milliseconds, so it is kept. */
  private jogTask: Task | undefined;

  constructor(private readonly arm: Arm) {
    this.kinematics = new Kinematics(arm);
  }

  forward(question: unknown): PoseAndJacobian {
    const joints = this.jointsIn(question);
    const { pose, jacobian } = this.kinematics.update(joints);
    const rows = Array.from({ length: 6 }, (_, row) => [
      ...jacobian.subarray(row * joints.length, (row + 1) * joints.length),
    ]);
    return { ...copyPose(pose), jacobian: rows };
  }

  /** A rotation that is given is always held, even on an arm that can hold it only by coincidence. */
  inverse(question: unknown): Solution {
    const { position, rotation, near = this.arm.home } = parseInput(targetSchema, question);
    requireJointCount(this.arm, near, 'near');
    const target = { position, rotation: rotation ?? identityRotation() };
    const answer = this.solver(rotation ? 'pose' : 'position').solve(target, near);
    if ('joints' in answer) return answer;

    const mayBeRotation = rotation && answer.cause.kind === 'reach';
    if (mayBeRotation && 'joints' in this.solver('position').solve(target, near)) {
      const error =
        `The ${this.arm.name} can reach this position, but not with this rotation. ` +
        'Give another, or leave "rotation" out.';
      return { error, kind: 'reach' };
    }
    return asError(answer.cause);
  }

  reach(question: unknown): Reach {
    const joints = this.jointsIn(question);
    const task = (this.jogTask ??= defaultTask(this.arm));
    const travels = CARTESIAN_AXES.flatMap((axis) =>
      ([1, -1] as const).map((direction) => {
        const twist = manualTwist(this.arm, axis, direction);
        const jog = { kind: 'tool-jog', frame: 'base', twist } as const;
        const { distance, stop } = measureTravel(task, joints, jog);
        return [`${direction > 0 ? '+' : '-'}${axis}`, { distance, stop }];
      }),
    );
    const singularity = new SingularityMonitor(task).update(joints).report();
    return { travel: Object.fromEntries(travels), singularity };
  }

  private jointsIn(question: unknown): number[] {
    const { joints } = parseInput(jointsSchema, question);
    requireJointCount(this.arm, joints, 'joints');
    return joints;
  }

  private solver(kind: 'pose' | 'position'): InverseKinematics {
    return (this.solvers[kind] ??= new InverseKinematics(new Task(this.arm, kind)));
  }
}

function asError({ message, ...details }: Cause): Solution {
  return { error: message, ...details };
}
