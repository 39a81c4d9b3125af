import { buildArm } from '../../../core/arm/arm';
import { builtInArm } from '../../../core/arm/built-in';
import { linkPoses, toolPose } from '../../../core/arm/kinematics';
import { Task } from '../../../core/arm/task';
import { composePoses, identityPose, invertPose, poseFromOffset } from '../../../core/math/pose';
import { rotate } from '../../../core/math/rotation';
import { add, distance, dot, scale, subtract, unit } from '../../../core/math/vector';
import { taskOf } from '../motion/trace';
import { leastAlong, pointToBox, pointToSegment } from './brute-force';

export const taskAmong = (id, keepOut, options = {}) =>
  new Task(buildArm(builtInArm(id), { keepOut, ...options }), taskOf(id).kind);

function distanceTo(zone) {
  if (zone.shape === 'sphere') return (point) => distance(point, zone.centre) - zone.radius;
  if (zone.shape === 'plane') return (point) => dot(subtract(point, zone.point), unit(zone.normal));
  const pose = poseFromOffset({ xyz: zone.centre, rpy: zone.rpy ?? [0, 0, 0] });
  const half = scale(zone.size, 0.5);
  return (point) => pointToBox(point, pose, half);
}

/**
 * Judges poses from the arm's description and by search alone. Gives the least room to any zone's
 * margin, and between any two parts that can hit. Either is exact below `exactBelow`.
 */
export function judgeOf(arm, exactBelow = 0.01) {
  const { zones = [], floor, margin = 0.005, selfCollision } = arm.keepOut;
  const measures = zones.filter(({ off }) => !off).map(distanceTo);
  if (floor !== undefined) measures.push((point) => point[2] - floor);
  const framesAt = (joints) => [identityPose(), ...linkPoses(arm, joints)];
  const fromZero = framesAt(arm.joints.map(() => 0)).map(invertPose);

  const least = ({ from, to, radius }, measure) => {
    const atLeast = (measure(from) + measure(to) - distance(from, to)) / 2 - radius;
    return atLeast > exactBelow + margin ? atLeast : leastAlong(from, to, measure, 30) - radius;
  };
  return (joints) => {
    const moves = framesAt(joints).map((frame, link) => composePoses(frame, fromZero[link]));
    const placed = arm.parts.flatMap((part) => {
      const { position, rotation } = moves[part.link];
      const place = (point) => add(position, rotate(rotation, point));
      return part.capsules.map((c) => ({
        part,
        from: place(c.from),
        to: place(c.to),
        radius: c.radius,
      }));
    });
    if (arm.toolRadius) {
      const last = arm.joints.length;
      const from = composePoses(framesAt(joints)[last], arm.flange).position;
      const tip = toolPose(arm, joints).position;
      const to = add(tip, scale(unit(subtract(from, tip)), arm.toolRadius));
      const canHit = arm.parts.filter(({ link }) => link < last - 1).map(({ name }) => name);
      placed.push({ part: { link: last, canHit }, from, to, radius: arm.toolRadius });
    }
    const room = { zone: Infinity, collision: Infinity };
    for (const capsule of placed.filter(({ part }) => part.link > 0)) {
      for (const measure of measures) {
        room.zone = Math.min(room.zone, least(capsule, measure) - margin);
      }
      for (const { part, from, to, radius } of selfCollision ? placed : []) {
        if (!capsule.part.canHit?.includes(part.name)) continue;
        const gap = least(capsule, (point) => pointToSegment(point, from, to) - radius);
        room.collision = Math.min(room.collision, gap);
      }
    }
    return room;
  };
}

/** Zones beside the home pose, some as thin as foil or as small as a bead. */
export function randomCell(id, tooling, random) {
  const { size } = taskOf(id);
  const arm = buildArm(builtInArm(id), tooling);
  const spread = () => [0, 1, 2].map(() => 2 * random() - 1);
  const anchors = [...linkPoses(arm, arm.home).slice(-3), toolPose(arm, arm.home)];
  const planar = taskOf(id).rank < taskOf(id).rows;
  const keepOut = { zones: [], floor: -0.06 * size, margin: 0.01 * random(), selfCollision: true };
  while (keepOut.zones.length < 5) {
    const away = unit(spread().map((value, i) => (planar && i === 2 ? 0 : value)));
    const anchor = anchors[Math.floor(random() * anchors.length)].position;
    const centre = add(anchor, scale(away, 0.35 * size * random()));
    const extent = () => 0.3 * size * 10 ** (-3 * random() * random());
    const shape = [
      { shape: 'box', centre, size: [1e-4, extent(), extent()], rpy: scale(spread(), 3) },
      { shape: 'box', centre, size: [extent(), extent(), extent()], rpy: scale(spread(), 3) },
      { shape: 'sphere', centre, radius: 0.3 * extent() },
      { shape: 'sphere', centre, radius: 1e-4 },
      { shape: 'plane', point: centre, normal: scale(away, -1) },
    ][keepOut.zones.length];
    const zones = [...keepOut.zones, { name: `Zone ${keepOut.zones.length}`, ...shape }];
    const { zone } = judgeOf({ ...arm, keepOut: { zones, margin: keepOut.margin } })(arm.home);
    if (zone > 0.001) keepOut.zones = zones;
  }
  return keepOut;
}
