import { buildArm } from '../../../core/arm/arm';
import type { ArmDescription } from '../../../core/arm/description';
import { Kinematics } from '../../../core/arm/kinematics';
import type { DhLink } from '../../../core/arm/ur-calibration';
import { composePoses, poseFromVector, poseToVector } from '../../../core/math/pose';
import type { Numbers } from '../../../core/math/vector';
import { nominalTable } from './factory-table';

/** A weight that the controller does not know of moves the arm in freedrive, once it beats friction. */
const FRICTION_KILOGRAMS = 0.5;
/** In rad/s per kilogram and metre of lever. */
const SINKING_RATE = 0.3;

/** The arm as it was built and what it carries, beside what the controller has been told of that. */
export class Body {
  table: readonly DhLink[] = [];
  /** The controller's tool point, as x, y, z and a rotation vector. */
  toolOffset = [0, 0, 0, 0, 0, 0];
  /** The controller's payload. */
  payload = { mass: 0, centre: [0, 0, 0] };
  /** What truly hangs on the flange, in kilograms. Null for just what the controller was told. */
  load: number | null = null;
  /** By how much the reported pose is too high, as if the table were not the one in use. */
  poseError = 0;
  /** The speed at which a hand would turn each joint, if the arm yielded. */
  readonly hand: number[];

  private kinematics!: Kinematics;

  constructor(private readonly nominal: ArmDescription) {
    this.hand = nominal.joints.map(() => 0);
    this.calibrate(nominalTable(nominal));
  }

  get isCalibrated(): boolean {
    return this.table !== nominalTable(this.nominal);
  }

  calibrate(table: DhLink[]): void {
    this.table = table;
    const chain = { convention: 'standard-dh' as const, links: table };
    this.kinematics = new Kinematics(buildArm({ ...this.nominal, chain }));
  }

  reportedPose(joints: Numbers): number[] {
    const tool = composePoses(this.kinematics.update(joints).pose, poseFromVector(this.toolOffset));
    tool.position[2] += this.poseError;
    return poseToVector(tool);
  }

  /** The joint speeds that the hand and any untold weight lead to in freedrive. */
  yieldingSpeeds(joints: Numbers): number[] {
    const untold = (this.load ?? this.payload.mass) - this.payload.mass;
    const weight = Math.sign(untold) * Math.max(0, Math.abs(untold) - FRICTION_KILOGRAMS);
    const lift = this.kinematics.update(joints).jacobian.subarray(2 * joints.length);
    return this.hand.map((speed, i) => speed - SINKING_RATE * weight * lift[i]);
  }
}
