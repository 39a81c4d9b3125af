import { formatJointValue } from '../arm/arm';
import { toolPose } from '../arm/kinematics';
import { drivenTask } from '../job/driven-task';
import { findById, jobArm, jobTool, type Job, type Waypoint } from '../job/job';
import { waypointJoints, waypointPose } from '../job/waypoint-places';
import type { Pose } from '../math/pose';

/** The job is well formed, but the arm cannot do what it asks. The message names the place. */
export class ExportRefusal extends Error {
  override readonly name = 'ExportRefusal';
}

/** A waypoint as it stands now, with its frame and tool as they are. */
export interface Target {
  waypoint: Waypoint;
  joints: number[];
  /** Of the waypoint's tool, in the base frame. */
  pose: Pose;
}

/** Finds a job's waypoints by id, and solves each only once. */
export class Places {
  private readonly waypoints: Map<string, Waypoint>;
  private readonly targets = new Map<string, Target>();
  private readonly limits;

  constructor(readonly job: Job) {
    this.waypoints = new Map(job.waypoints.map((waypoint) => [waypoint.id, waypoint]));
    this.limits = jobArm(job).joints;
  }

  waypoint(id: string): Waypoint {
    return this.waypoints.get(id) ?? findById(this.job.waypoints, id, 'waypoint');
  }

  /** Throws an ExportRefusal that starts with `where`, such as "Step 3". */
  target(id: string, where: string): Target {
    const target = this.targets.get(id) ?? this.solve(this.waypoint(id), where);
    this.targets.set(id, target);
    return target;
  }

  /** Where a tool is, in the base frame, when the arm stands at a waypoint. */
  poseOfTool(toolId: string, id: string, where: string): Pose {
    const waypoint = this.waypoint(id);
    if (waypoint.tool === toolId) return waypointPose(this.job, waypoint);
    return toolPose(drivenTask(this.job, toolId).arm, this.target(id, where).joints);
  }

  toolName(waypoint: Waypoint): string {
    return jobTool(this.job, waypoint.tool).name;
  }

  private solve(waypoint: Waypoint, where: string): Target {
    const place = waypointJoints(this.job, waypoint);
    if ('cause' in place) throw new ExportRefusal(`${where}: ${place.cause.message}`);
    const { joints } = place;
    const past = this.limits.findIndex(({ min, max }, i) => joints[i] < min || joints[i] > max);
    if (past < 0) return { waypoint, joints, pose: waypointPose(this.job, waypoint) };
    const joint = this.limits[past];
    throw new ExportRefusal(
      `${where}: ${waypoint.name} has ${joint.name} at ${formatJointValue(joint, joints[past])}, ` +
        'past its limit. Teach it again, or widen the limit.',
    );
  }
}
