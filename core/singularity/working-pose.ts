import type { Arm, Joint } from '../arm/arm';
import { defaultTask } from '../arm/task';
import { seededRandom } from '../math/random';
import { DEGREE, MILLIMETRE } from '../math/units';
import { clamp, distance, dot, norm, scale, type Vector3 } from '../math/vector';
import { Conditioning } from './conditioning';

/** A home is made of round figures, which are easy to read and to type. */
const TURNS = [0, 45, -45, 90, -90, 135, -135].map((degrees) => degrees * DEGREE);
const ROUND_TURN = 15 * DEGREE;
const ROUND_SLIDE = 10 * MILLIMETRE;
/** The share of a joint's range that is left free at each end. */
const ROOM = 0.12;
const STARTS = 12;
const ROUNDS = 4;
/** A clearance of 1 is where the warning starts. More than this is worth nothing. */
const AMPLE_CLEARANCE = 3;
/** The tool should be this far above the base and from its axis, as shares of the arm's size. */
const TOOL_HEIGHT = 0.2;
const TOOL_REACH = 0.35;
/** Further than this from the first links, it has little room to go on. */
const LONGEST_REACH = 0.7;

/**
 * A home for an arm that comes without one: clear of singularities and limits, and above its base.
 * It prefers one in front, with the elbow up, the tool down and the joints little bent.
 */
export function findWorkingPose(arm: Arm): number[] {
  const conditioning = new Conditioning(defaultTask(arm));
  const options = arm.joints.map(optionsFor);
  const random = seededRandom(4);
  let best = { joints: options.map(([neutral]) => neutral), merit: -Infinity };
  for (let start = 0; start < STARTS; start++) {
    let joints = options.map((values) => values[Math.floor(random() * values.length)]);
    let merit = meritOf(conditioning, joints, options);
    for (let turn = 0; turn < ROUNDS * joints.length; turn++) {
      const joint = turn % joints.length;
      for (const value of options[joint]) {
        const trial = joints.map((old, i) => (i === joint ? value : old));
        const trialMerit = meritOf(conditioning, trial, options);
        if (trialMerit > merit + 1e-9) [joints, merit] = [trial, trialMerit];
      }
    }
    if (merit > best.merit + 1e-9) best = { joints, merit };
  }
  return best.joints;
}

/** The values to try, the most neutral first. A slide stays in its middle. */
function optionsFor({ type, min, max }: Joint): number[] {
  if (!Number.isFinite(max - min)) return TURNS;
  const [low, high] = [min + ROOM * (max - min), max - ROOM * (max - min)];
  const step = type === 'prismatic' ? ROUND_SLIDE : ROUND_TURN;
  const middle = clamp(step * Math.round((min + max) / 2 / step) + 0, low, high);
  if (type === 'prismatic') return [middle];
  const neutral = low <= 0 && high >= 0 ? 0 : middle;
  const fitting = TURNS.map((turn) => neutral + turn).filter((one) => one >= low && one <= high);
  return fitting.length > 2 ? fitting : [neutral, low, high];
}

function meritOf(conditioning: Conditioning, joints: number[], options: number[][]): number {
  const { task, kinematics, clearance } = conditioning.update(joints);
  const { size, arm } = task;
  const point: Vector3 = [0, 0, 0];
  const places = arm.links.map((_, link) => {
    kinematics.pointInBase(link + 1, [0, 0, 0], point);
    return scale(point, 1 / size);
  });
  const heights = places.map((place) => place[2]);
  const shoulder = places[Math.min(1, places.length - 1)];
  const [x, y, z] = kinematics.pose.position.map((value) => value / size);
  const shortfall =
    Math.max(0, -Math.min(...heights)) +
    Math.max(0, TOOL_HEIGHT - z) +
    Math.max(0, TOOL_REACH - Math.hypot(x, y)) +
    Math.max(0, distance(shoulder, [x, y, z]) - LONGEST_REACH) / 2;
  const bend = joints.reduce((sum, value, i) => sum + Math.abs(value - options[i][0]), 0);
  const elbowUp = heights.reduce((sum, height) => sum + height) / heights.length - 0.6 * z;
  const toolDown = -kinematics.pose.rotation[8];
  // The weights only rank the wishes: the warning outweighs all that are about looks.
  const clear = 4 * Math.min(clearance, 1.5) + Math.min(clearance, AMPLE_CLEARANCE);
  const twins = hasTwinJoints(conditioning) ? 1 : 0;
  return (
    clear - twins - 8 * shortfall - 0.2 * bend + 4 * elbowUp + 0.8 * toolDown + 0.1 * Math.sign(x)
  );
}

/** Two joints in line use up a spare joint on undoing each other, and the elbow cannot swing. */
function hasTwinJoints({ task, jacobian }: Conditioning): boolean {
  const count = task.arm.joints.length;
  if (count !== task.rank + 1) return false;
  const columns = task.arm.joints.map((_, joint) =>
    jacobian.filter((__, i) => i % count === joint),
  );
  return columns.some((one, i) =>
    columns
      .slice(0, i)
      .some((other) => Math.abs(dot(one, other)) > 0.999 * norm(one) * norm(other)),
  );
}
