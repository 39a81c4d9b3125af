// An arm's limits, kinematics and room, from the figures in its job. No code is shared with core/.
import { builtInArm } from '../../core/arm/built-in';
import { leastAlong, pointToBox, pointToSegment } from '../core/collision/brute-force';

const SOFT_MARGIN = (2 * Math.PI) / 180;
const ZONE_MARGIN = 0.005;
const TOOL_RADIUS = 0.012;
const [X, Y, Z] = [0, 1, 2];

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const length = (vector) => Math.sqrt(dot(vector, vector));

/** A pose that is moved in place, along and about its own axes. Its rotation is by rows. */
export class Frame {
  readonly position = [0, 0, 0];
  readonly rotation = [1, 0, 0, 0, 1, 0, 0, 0, 1];

  set({ position, rotation }) {
    for (let i = 0; i < 3; i++) this.position[i] = position[i];
    for (let i = 0; i < 9; i++) this.rotation[i] = rotation[i];
    return this;
  }

  shift(axis: number, distance: number) {
    for (let i = 0; i < 3; i++) this.position[i] += distance * this.rotation[3 * i + axis];
    return this;
  }

  turn(axis: number, angle: number) {
    if (angle === 0) return this;
    const { rotation } = this;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    for (let row = 0; row < 9; row += 3) {
      const first = rotation[row + ((axis + 1) % 3)];
      const second = rotation[row + ((axis + 2) % 3)];
      rotation[row + ((axis + 1) % 3)] = cos * first + sin * second;
      rotation[row + ((axis + 2) % 3)] = cos * second - sin * first;
    }
    return this;
  }

  offset({ xyz, rpy }) {
    this.shift(X, xyz[X]).shift(Y, xyz[Y]).shift(Z, xyz[Z]);
    return this.turn(Z, rpy[Z]).turn(Y, rpy[Y]).turn(X, rpy[X]);
  }

  axis(axis: number) {
    return [this.rotation[axis], this.rotation[3 + axis], this.rotation[6 + axis]];
  }

  /** A point of this frame, in the base frame. */
  place(point) {
    const { position, rotation } = this;
    const along = (i) =>
      rotation[3 * i] * point[X] + rotation[3 * i + 1] * point[Y] + rotation[3 * i + 2] * point[Z];
    return [position[X] + along(X), position[Y] + along(Y), position[Z] + along(Z)];
  }

  locate(point) {
    return [X, Y, Z].map((axis) => dot(minus(point, this.position), this.axis(axis)));
  }
}

/** The distance from a segment to a zone. A box's is exact only within 10 mm of its margin. */
function distanceTo(zone) {
  if (zone.shape === 'sphere') {
    return (from, to) => pointToSegment(zone.centre, from, to) - zone.radius;
  }
  if (zone.shape === 'plane') {
    const height = (point) => dot(minus(point, zone.point), zone.normal) / length(zone.normal);
    return (from, to) => Math.min(height(from), height(to));
  }
  const pose = new Frame().offset({ xyz: zone.centre, rpy: zone.rpy ?? [0, 0, 0] });
  const half = zone.size.map((size) => size / 2);
  const measure = (point) => pointToBox(point, pose, half);
  return (from, to, near) => {
    const atLeast = (measure(from) + measure(to) - length(minus(from, to))) / 2;
    return atLeast > near + 0.01 ? atLeast : leastAlong(from, to, measure, 24);
  };
}

/** For arms whose joints all turn about their own z, as the built-in ones do. */
export class Geometry {
  readonly description;
  /** The soft limits. */
  readonly limits;
  readonly tool = new Frame();
  readonly flange = new Frame();

  private readonly links: Frame[];
  private readonly toolOffset;
  private readonly capsules;
  private readonly zones;
  private readonly margin: number;

  constructor(readonly job) {
    const { id, description = builtInArm(id), limits = {} } = job.arm;
    this.description = description;
    this.limits = description.joints.map((joint, i) => {
      const [min, max, maxSpeed, maxAcceleration] = [
        'min',
        'max',
        'maxSpeed',
        'maxAcceleration',
      ].map((key) => limits[key]?.[i] ?? joint[key]);
      const margin = Math.min(SOFT_MARGIN, (max - min) / 20);
      return { min: min + margin, max: max - margin, maxSpeed, maxAcceleration };
    });
    const { offset, radius = TOOL_RADIUS } = job.tools.find((tool) => tool.id === job.activeTool);
    this.toolOffset = offset;
    this.links = [new Frame(), ...this.limits.map(() => new Frame())];

    const { zones = [], floor, margin = ZONE_MARGIN } = job.keepOut ?? {};
    this.margin = margin;
    this.zones = zones.filter(({ off }) => !off).map(distanceTo);
    if (floor !== undefined) {
      this.zones.push(distanceTo({ shape: 'plane', point: [0, 0, floor], normal: [0, 0, 1] }));
    }
    this.moveTo(this.limits.map(() => 0));
    this.capsules = description.parts
      .filter(({ link }) => link > 0)
      .flatMap(({ link, capsules }) => {
        const frame = this.links[link];
        return capsules.map((one) => ({
          frame,
          from: frame.locate(one.from),
          to: frame.locate(one.to),
          radius: one.radius,
        }));
      });
    if (length(offset.xyz) === 0) return;
    const share = Math.max(0, 1 - radius / length(offset.xyz));
    const to = offset.xyz.map((value) => share * value);
    this.capsules.push({ frame: this.flange, from: [0, 0, 0], to, radius });
  }

  moveTo(joints) {
    const { chain, flange } = this.description;
    for (let i = 0; i < joints.length; i++) {
      const link = chain.links[i];
      const frame = this.links[i + 1].set(this.links[i]);
      if (chain.convention === 'origins') {
        frame.offset(link).turn(Z, joints[i]);
        continue;
      }
      if (chain.convention === 'modified-dh') frame.turn(X, link.alpha).shift(X, link.a);
      frame.turn(Z, link.theta + joints[i]).shift(Z, link.d);
      if (chain.convention === 'standard-dh') frame.shift(X, link.a).turn(X, link.alpha);
    }
    this.flange.set(this.links[joints.length]);
    if (flange) this.flange.offset(flange);
    this.tool.set(this.flange).offset(this.toolOffset);
    return this;
  }

  /** How far each capsule is outside each zone's margin. The active tool's come last. */
  rooms(withTool = true) {
    const rooms: number[] = [];
    if (this.zones.length === 0) return rooms;
    for (const { frame, from, to, radius } of this.capsules) {
      if (frame === this.flange && !withTool) break;
      const [start, end, near] = [frame.place(from), frame.place(to), radius + this.margin];
      for (const distance of this.zones) rooms.push(distance(start, end, near) - near);
    }
    return rooms;
  }

  /** A joint jog that leads out of a limit or zone that the arm is in, and further into none. */
  wayOut(joints: number[]) {
    const roomsAt = (at) => [
      ...this.limits.flatMap(({ min, max }, i) => [at[i] - min, max - at[i]]),
      ...this.moveTo(at).rooms(),
    ];
    const before = roomsAt(joints);
    const jogs = joints.flatMap((_, joint) =>
      [1, -1].map((direction) => ({ kind: 'joint', joint, direction })),
    );
    return jogs.find(({ joint, direction }) => {
      const after = roomsAt(joints.map((value, i) => value + (i === joint ? direction * 1e-3 : 0)));
      const gains = before.map((room, i) => after[i] - room);
      const gainsClearly = (i) => gains[i] > 1e-5;
      return (
        before.some((room, i) => room <= 0 && gainsClearly(i)) &&
        before.every((room, i) => room > 0.005 || gains[i] === 0 || gainsClearly(i))
      );
    });
  }
}
