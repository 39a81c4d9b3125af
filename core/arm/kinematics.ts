import { composePoses, copyPose, identityPose, poseBuffer, type Pose } from '../math/pose';
import { rotationAbout, identityRotation } from '../math/rotation';
import { asTyped, type Numbers, type Vector3 } from '../math/vector';
import type { Arm, Link } from './arm';

/** A pose packed as three rows of [rotation | position]. */
const FRAME_SIZE = 12;

/**
 * Forward kinematics and the geometric Jacobian. `update` allocates nothing: it overwrites `pose`
 * and `jacobian`, so copy what must outlast the next call.
 */
export class Kinematics {
  /** The tool in the base frame. */
  readonly pose = poseBuffer();
  /** Six rows (vx vy vz ωx ωy ωz at the tool point, in base axes), each with a value per joint. */
  readonly jacobian: Float64Array;

  private readonly count: number;
  private readonly links: readonly Link[];
  /** Each link's origin, then the tool's, in the link before it. */
  private readonly origins: Float64Array;
  /** The base, each link, then the tool, in the base frame. */
  private readonly frames: Float64Array;
  private readonly spareJoints: Float64Array;

  constructor(arm: Arm) {
    this.count = arm.joints.length;
    this.links = arm.links;
    this.spareJoints = new Float64Array(this.count);
    this.jacobian = new Float64Array(6 * this.count);
    this.origins = new Float64Array(FRAME_SIZE * (this.links.length + 1));
    arm.links.forEach((link, i) => packPose(link.origin, this.origins, i));
    packPose(composePoses(arm.flange, arm.tool), this.origins, this.links.length);
    this.frames = new Float64Array(FRAME_SIZE * (this.links.length + 2));
    packPose(identityPose(), this.frames, 0);
  }

  update(joints: Numbers): this {
    const values = asTyped(joints, this.spareJoints);
    for (let i = 0; i <= this.links.length; i++) this.placeLink(i, values);
    this.unpackToolPose();
    this.fillJacobian();
    return this;
  }

  /** A point of a link, in the base frame. Link 0 is the base, and link 1 is on the first joint. */
  pointInBase(link: number, point: Numbers, out: Vector3): void {
    const { frames } = this;
    for (let row = 0, at = FRAME_SIZE * link; row < 3; row++, at += 4) {
      out[row] =
        frames[at] * point[0] +
        frames[at + 1] * point[1] +
        frames[at + 2] * point[2] +
        frames[at + 3];
    }
  }

  /** The reverse of `pointInBase`. `out` may be `point`. */
  pointInLink(link: number, point: Numbers, out: Vector3): void {
    const { frames } = this;
    const at = FRAME_SIZE * link;
    const x = point[0] - frames[at + 3];
    const y = point[1] - frames[at + 7];
    const z = point[2] - frames[at + 11];
    for (let axis = 0; axis < 3; axis++) {
      out[axis] = frames[at + axis] * x + frames[at + 4 + axis] * y + frames[at + 8 + axis] * z;
    }
  }

  /** Link `index` = the link before it · its origin · a turn about z, or a slide along it. */
  private placeLink(index: number, joints: Float64Array): void {
    const { frames, origins, links } = this;
    // The tool comes after the last link, and does neither.
    let cosine = 1;
    let sine = 0;
    let slide = 0;
    if (index < links.length) {
      const { joint, ratio, slides } = links[index];
      const value = ratio * joints[joint];
      if (slides) {
        slide = value;
      } else {
        cosine = Math.cos(value);
        sine = Math.sin(value);
      }
    }
    // The origin's axes, already turned, and its position, already slid.
    const at = FRAME_SIZE * index;
    const x0 = cosine * origins[at] + sine * origins[at + 1];
    const x1 = cosine * origins[at + 4] + sine * origins[at + 5];
    const x2 = cosine * origins[at + 8] + sine * origins[at + 9];
    const y0 = cosine * origins[at + 1] - sine * origins[at];
    const y1 = cosine * origins[at + 5] - sine * origins[at + 4];
    const y2 = cosine * origins[at + 9] - sine * origins[at + 8];
    const z0 = origins[at + 2];
    const z1 = origins[at + 6];
    const z2 = origins[at + 10];
    const p0 = origins[at + 3] + slide * z0;
    const p1 = origins[at + 7] + slide * z1;
    const p2 = origins[at + 11] + slide * z2;
    for (let parent = at; parent < at + FRAME_SIZE; parent += 4) {
      const a = frames[parent];
      const b = frames[parent + 1];
      const c = frames[parent + 2];
      const child = parent + FRAME_SIZE;
      frames[child] = a * x0 + b * x1 + c * x2;
      frames[child + 1] = a * y0 + b * y1 + c * y2;
      frames[child + 2] = a * z0 + b * z1 + c * z2;
      frames[child + 3] = frames[parent + 3] + a * p0 + b * p1 + c * p2;
    }
  }

  private unpackToolPose(): void {
    const { frames } = this;
    const { position, rotation } = this.pose;
    for (let row = 0; row < 3; row++) {
      const start = FRAME_SIZE * (this.links.length + 1) + 4 * row;
      rotation[3 * row] = frames[start];
      rotation[3 * row + 1] = frames[start + 1];
      rotation[3 * row + 2] = frames[start + 2];
      position[row] = frames[start + 3];
    }
  }

  /**
   * A turning link gives (z × r, z), with r from its joint to the tool, and a sliding one (z, 0).
   * A joint's column is the sum over the links that it moves, each by its ratio.
   */
  private fillJacobian(): void {
    const { frames, jacobian, count, links } = this;
    const tool = this.pose.position;
    for (let at = 0; at < jacobian.length; at++) jacobian[at] = 0;
    for (let index = 0; index < links.length; index++) {
      const { joint: i, ratio, slides } = links[index];
      const link = FRAME_SIZE * (index + 1);
      const axisX = ratio * frames[link + 2];
      const axisY = ratio * frames[link + 6];
      const axisZ = ratio * frames[link + 10];
      if (slides) {
        jacobian[i] += axisX;
        jacobian[count + i] += axisY;
        jacobian[2 * count + i] += axisZ;
        continue;
      }
      const leverX = tool[0] - frames[link + 3];
      const leverY = tool[1] - frames[link + 7];
      const leverZ = tool[2] - frames[link + 11];
      jacobian[i] += axisY * leverZ - axisZ * leverY;
      jacobian[count + i] += axisZ * leverX - axisX * leverZ;
      jacobian[2 * count + i] += axisX * leverY - axisY * leverX;
      jacobian[3 * count + i] += axisX;
      jacobian[4 * count + i] += axisY;
      jacobian[5 * count + i] += axisZ;
    }
  }
}

function packPose({ position, rotation }: Pose, frames: Float64Array, index: number): void {
  for (let row = 0, at = FRAME_SIZE * index; row < 3; row++, at += 4) {
    for (let column = 0; column < 3; column++) frames[at + column] = rotation[3 * row + column];
    frames[at + 3] = position[row];
  }
}

/** Setting one up costs several times as much as using it. */
const spareKinematics = new WeakMap<Arm, Kinematics>();

/** The tool's pose in the base frame, for code that is off the tick. */
export function toolPose(arm: Arm, joints: Numbers): Pose {
  let kinematics = spareKinematics.get(arm);
  if (!kinematics) spareKinematics.set(arm, (kinematics = new Kinematics(arm)));
  return copyPose(kinematics.update(joints).pose);
}

/** Each link's frame in the base frame: on its joint's axis, moved by the joint. */
export function linkPoses(arm: Arm, joints: Numbers): Pose[] {
  let link = identityPose();
  return arm.links.map(({ origin, slides, joint, ratio }) => {
    const value = ratio * joints[joint];
    const motion: Pose = slides
      ? { position: [0, 0, value], rotation: identityRotation() }
      : { position: [0, 0, 0], rotation: rotationAbout([0, 0, 1], value) };
    link = composePoses(link, origin, motion);
    return link;
  });
}
