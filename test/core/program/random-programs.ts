import { toolPose } from '../../../core/arm/kinematics';
import { drivenTask } from '../../../core/job/driven-task';
import { newJob } from '../../../core/job/job';
import { seededRandom } from '../../../core/math/random';
import { rotationBetween } from '../../../core/math/rotation';
import {
  add,
  clamp,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
} from '../../../core/math/vector';
import { awkwardJoints, jerkUse, largest, limitUse, toolSpeeds } from '../motion/trace';
import { PERIOD } from '../pendant/bench';
import { arc, jobWith, joint, line, programBench, repeat, RUN } from './programs';

/** Waypoints that wander from a random start, some on a limit or a singularity, with any steps. */
export function randomProgram(armId, seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const { arm } = drivenTask(newJob(armId));
  // The TLM's tool is slow, so long moves would only make the test long.
  const slow = arm.maxToolSpeed < 0.1;
  const positions = [awkwardJoints(arm, random)];
  const addWaypoint = () => {
    const stride = (slow ? 0.15 : 1) * pick([0.01, 0.2, 0.5, 0.5, 1.5]);
    const near = positions.at(-1).map((value, i) => {
      const { min, max } = arm.joints[i];
      return clamp(value + stride * (2 * random() - 1), min, max);
    });
    return positions.push(!slow && random() < 0.05 ? awkwardJoints(arm, random) : near) - 1;
  };

  const steps = [joint(0)];
  for (let count = 2 + Math.floor(random() * 4); count > 0; count--) {
    const blend = pick([0, 0, 0.002, 0.02, 0.2]);
    const speed = pick([0.2, 0.5, 2]);
    const kind = random();
    if (kind < 0.3) {
      const timing = random() < 0.06 ? pick(['look-ahead', 'time-optimal']) : undefined;
      steps.push(joint(addWaypoint(), { blend, speed: pick([0.3, 1]), timing }));
    } else if (kind < 0.7) steps.push(line(addWaypoint(), { blend, speed }));
    else if (kind < 0.8) steps.push(arc(addWaypoint(), addWaypoint(), { blend, speed }));
    else if (kind < 0.86) steps.push({ kind: 'wait-time', seconds: random() / 4 });
    else if (kind < 0.92) steps.push({ kind: 'set-output', output: 1, on: random() < 0.5 });
    else steps.push(repeat(Math.floor(random() * steps.length), pick([1, 2, 3])));
  }
  return jobWith(armId, positions, steps);
}

/**
 * Checks a job and, if it passes, runs it in automatic mode. With `disturbed`, the speed is changed
 * and the run is paused at random. Gives what finite differences of the setpoints show.
 */
export function tryProgram(job, disturbed = false) {
  const bench = programBench(job);
  const { report } = bench;
  if (!report.passed) return { report, run: null };
  const random = seededRandom(job.waypoints.length);
  const steps = [];
  bench.send({ type: 'set-mode', mode: 'automatic' });
  let state;
  do {
    state = bench.complete(RUN, () => {
      // A whole snapshot on every tick would take most of the test's time.
      steps.push(job.program[bench.pendant.desk.run.index].id);
      if (!disturbed || random() > 0.02) return;
      if (random() < 0.2) bench.release();
      else bench.send({ type: 'set-speed', fraction: random() < 0.5 ? 1 : random() });
    });
  } while (state.run.status !== 'finished' && !state.stop);

  const trace = bench.trace();
  const run = {
    stop: state.stop,
    seconds: bench.sent.length * PERIOD,
    offTarget: distance(state.joints, job.waypoints.at(-1).joints),
    ...limitUse(trace),
    jerk: jerkUse(trace),
    toolSpeed: largest(toolSpeeds(trace)) / trace.arm.maxToolSpeed,
    ...strayOf(job, trace, steps),
  };
  return { report, run, trace };
}

/** How far the tool is from its lines and arcs outside their blends, by geometry of the test's own. */
function strayOf(job, { arm, lines }, stepIds) {
  const poses = new Map(job.waypoints.map(({ id, joints }) => [id, toolPose(arm, joints)]));
  const stray = { offLine: 0, offTurn: 0, onLines: 0 };
  let [current, previous] = [job.program[0], job.program[0]];
  stepIds.forEach((id, tick) => {
    const step = job.program.find((one) => one.id === id);
    // At a step's last tick the run names the next one already, and the arm rests.
    const resting = distance(lines[tick + 1].joints, lines[tick].joints) === 0;
    if (step.waypoint && step !== current) [previous, current] = [current, step];
    if (resting || (step.kind !== 'line' && step.kind !== 'arc')) return;
    const { position, rotation } = lines[tick + 1];
    const [from, to] = [poses.get(previous.waypoint), poses.get(step.waypoint)];
    const inBlend = (move, pose) =>
      distance(position, pose.position) < move.blend + 1e-4 && move.blend > 0;
    if (inBlend(previous, from) || inBlend(step, to)) return;

    stray.onLines++;
    const ends = [from.position, to.position];
    const via = poses.get(step.via)?.position;
    stray.offLine = Math.max(
      stray.offLine,
      via ? offCircle(position, via, ...ends) : offSegment(position, ...ends),
    );
    if (drivenTask(job).kind !== 'pose') return;
    const turn = rotationBetween(from.rotation, rotation);
    const whole = rotationBetween(from.rotation, to.rotation);
    stray.offTurn = Math.max(stray.offTurn, offSegment(turn, [0, 0, 0], whole));
  });
  return stray;
}

function offSegment(point, from, to) {
  const along = subtract(to, from);
  const share = clamp(dot(subtract(point, from), along) / dot(along, along) || 0, 0, 1);
  return distance(point, add(from, scale(along, share)));
}

/** The centre is where two perpendicular bisectors meet. */
function offCircle(point, a, b, c) {
  const normal = unit(cross(subtract(b, a), subtract(c, a)));
  const [middleB, middleC] = [b, c].map((end) => scale(add(a, end), 0.5));
  const bisector = cross(normal, subtract(b, a));
  const chord = subtract(c, a);
  const centre = add(
    middleB,
    scale(bisector, dot(subtract(middleC, middleB), chord) / dot(bisector, chord)),
  );
  const outward = subtract(point, centre);
  return Math.hypot(dot(outward, normal), norm(cross(outward, normal)) - distance(a, centre));
}
