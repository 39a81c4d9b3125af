import type { Arm } from '../arm/arm';
import { norm } from '../math/vector';
import type { PathSegment } from '../path/segment';
import type { BodyCapsule } from './body';
import type { Pair } from './pairs';

/**
 * The most that any point of a capsule's axis moves along a segment, as seen from each link nearer
 * the base: its first and second derivatives by u.
 */
export class MotionBounds {
  private readonly count: number;
  private readonly speeds: Float64Array;
  private readonly bends: Float64Array;
  /** From each joint to the one before it, and from each capsule's joint to its further end. */
  private readonly offsets: number[];
  private readonly levers: number[];
  private readonly jointSlopes: Float64Array;
  private readonly jointBends: Float64Array;

  constructor(
    private readonly arm: Arm,
    private readonly body: readonly BodyCapsule[],
  ) {
    this.count = arm.links.length;
    this.speeds = new Float64Array(body.length * this.count);
    this.bends = new Float64Array(body.length * this.count);
    this.offsets = arm.links.map(({ origin }) => norm(origin.position));
    this.levers = body.map(({ from, to }) => Math.max(norm(from), norm(to)));
    this.jointSlopes = new Float64Array(this.count);
    this.jointBends = new Float64Array(this.count);
  }

  speed({ capsule, frame }: Pair): number {
    return this.speeds[capsule * this.count + frame];
  }

  bend({ capsule, frame }: Pair): number {
    return this.bends[capsule * this.count + frame];
  }

  /**
   * Works inward a joint at a time. A turn adds q′r to the speed v of what it carries at a lever r,
   * and q″r + q′²r + 2q′v to its acceleration. A slide adds q′ and q″, and lengthens the lever.
   */
  update(segment: PathSegment): void {
    const { count, jointSlopes, jointBends } = this;
    const { links } = this.arm;
    for (let link = 0; link < count; link++) {
      const { joint, ratio } = links[link];
      jointSlopes[link] = Math.abs(ratio) * segment.steepestSlope(joint);
      jointBends[link] = Math.abs(ratio) * segment.sharpestBend(joint);
    }
    for (let capsule = 0; capsule < this.body.length; capsule++) {
      let lever = this.levers[capsule];
      let speed = 0;
      let bend = 0;
      for (let link = this.body[capsule].link - 1; link >= 0; link--) {
        const { joint, ratio, slides } = links[link];
        const slope = jointSlopes[link];
        if (slides) {
          bend += jointBends[link];
          speed += slope;
          lever += Math.abs(ratio * segment.from.point[joint]) + slope * segment.length;
        } else {
          bend += (jointBends[link] + slope * slope) * lever + 2 * slope * speed;
          speed += slope * lever;
        }
        lever += this.offsets[link];
        this.speeds[capsule * count + link] = speed;
        this.bends[capsule * count + link] = bend;
      }
    }
  }
}
