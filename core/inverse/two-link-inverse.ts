import type { TwoLinkGeometry } from '../arm/two-link-geometry';
import type { Pose } from '../math/pose';
import { rotate } from '../math/rotation';
import { inMillimetres } from '../math/units';
import { add, type Numbers, type Vector3 } from '../math/vector';
import { solveTriangle, type Branch, type ClosedForm } from './closed-form';

/** With the tool this close to the first axis, in metres, the first joint is free. */
const ON_AXIS = 1e-9;
const NOTABLE_MISS = 1e-6;

/** The two branches of an arm like the TLM. They place the tool, and leave its rotation to chance. */
export class TwoLinkInverse implements ClosedForm {
  constructor(
    private readonly geometry: TwoLinkGeometry,
    readonly exact: boolean,
  ) {}

  branches(target: Pose, near: Numbers): Branch[] {
    const { upperArm, forearm, baseZero, elbowZero } = this.geometry;
    const [x, y, offPlane] = this.inPlane(target);
    const span = Math.hypot(x, y);
    const { bend, lead, gap } = solveTriangle(upperArm, forearm, span);
    return [1, -1].map((side) => ({
      joints: [
        span < ON_AXIS ? near[0] : baseZero + Math.atan2(y, x) - side * lead,
        elbowZero + side * bend,
      ],
      gap: Math.hypot(gap, offPlane) / (upperArm + forearm),
    }));
  }

  sides(joints: Numbers): number[] {
    return [Math.sin(joints[1] - this.geometry.elbowZero)];
  }

  /** As seen from above, looking from the base to the tool. */
  name(joints: Numbers): string {
    return this.sides(joints)[0] < 0 ? 'Elbow left' : 'Elbow right';
  }

  explainMiss(target: Pose): string | null {
    const { upperArm, forearm } = this.geometry;
    const [x, y, offPlane] = this.inPlane(target);
    if (Math.abs(offPlane) >= NOTABLE_MISS) {
      const [side, cure] = offPlane > 0 ? ['above', 'Lower'] : ['below', 'Raise'];
      return `it is ${millimetres(offPlane)} ${side} the plane in which the tool moves. ${cure} it.`;
    }
    const span = Math.hypot(x, y);
    const { gap } = solveTriangle(upperArm, forearm, span);
    if (gap < NOTABLE_MISS) return null;
    return span > upperArm + forearm
      ? `it is ${millimetres(gap)} too far from the base. Move it inward.`
      : `it is ${millimetres(gap)} too near the base. Move it outward.`;
  }

  /** The target from the first axis, with z measured from the plane in which the tool moves. */
  private inPlane(target: Pose): Vector3 {
    const { base, height } = this.geometry;
    const [x, y, z] = add(base.position, rotate(base.rotation, target.position));
    return [x, y, z - height];
  }
}

function millimetres(length: number): string {
  return `${inMillimetres(Math.abs(length))} mm`;
}
