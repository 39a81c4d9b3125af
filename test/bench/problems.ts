/** What Jogline and its peers are all asked to solve, on a UR5e. */
import { buildArm } from '../../core/arm/arm';
import { builtInArm } from '../../core/arm/built-in';
import { toolPose } from '../../core/arm/kinematics';
import { defaultTask } from '../../core/arm/task';
import { seededRandom } from '../../core/math/random';
import { PathEquation } from '../../core/path/path-equation';
import { ToolLine } from '../../core/path/tool-path';

export const PERIOD = 0.004;
/** Low enough that the swing below meets them for part of the time. In rad/s. */
const TOP_SPEEDS = [0.8, 0.8, 0.8, 0.8, 0.8, 0.8];
const SWING_STEPS = 750;
const SWINGS = 6;

export const arm = buildArm(builtInArm('ur5e'), { limits: { maxSpeed: TOP_SPEEDS } });
export const task = defaultTask(arm);

/** 600 mm across the front of the arm, while the tool turns by 35°. */
export const line = new ToolLine(
  toolPose(arm, arm.home),
  { linear: [0.1, 0.55, -0.2], angular: [0.3, 0.2, 0.5] },
  1,
);

/** The tool swings to and fro along the line. `point` is the joints, then the distance along it. */
export const STEPS = (() => {
  const equation = new PathEquation(task, line);
  const point = Float64Array.of(...arm.home, 0);
  const { linear, angular } = line.twistAt();
  return Array.from({ length: SWINGS * SWING_STEPS - 5 }, (_, step) => {
    const phase = (2 * Math.PI * step) / SWING_STEPS;
    const speed = (line.length * Math.PI * Math.sin(phase)) / (SWING_STEPS * PERIOD);
    point[6] = (line.length * (1 - Math.cos(phase))) / 2;
    for (let i = 0; i < 4; i++) {
      equation.linearise(point, true);
      equation.stepTowardsPath(point, 0);
    }
    const twist = [...linear, ...angular].map((value) => value * speed);
    return { point: point.slice(), joints: point.slice(0, 6), speed, twist };
  });
})();

/** Poses from all over the workspace, each to be solved from other random joints. */
export const TARGETS = (() => {
  const random = seededRandom(1);
  const anyJoints = () => arm.joints.map(() => Math.PI * (2 * random() - 1));
  return Array.from({ length: 300 }, () => ({
    pose: toolPose(arm, anyJoints()),
    near: anyJoints(),
  }));
})();
