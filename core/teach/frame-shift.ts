import { framePose, type Job } from '../job/job';
import { composePoses, type Pose } from '../math/pose';
import { rotationBetween } from '../math/rotation';
import { distance, norm } from '../math/vector';

interface FrameShift {
  /** How many waypoints are kept in the frame. */
  waypoints: number;
  /** How far the one that moves furthest goes, in metres. */
  furthest: number;
  /** How far they all turn, in radians. */
  turn: number;
}

/** What giving a frame a new pose would do to its waypoints. */
export function frameShift(job: Job, frameId: string, pose: Pose): FrameShift {
  const old = framePose(job, frameId);
  const shifts = job.waypoints
    .filter(({ frame }) => frame === frameId)
    .map((one) =>
      distance(composePoses(old, one.pose).position, composePoses(pose, one.pose).position),
    );
  return {
    waypoints: shifts.length,
    furthest: shifts.reduce((most, shift) => Math.max(most, shift), 0),
    turn: norm(rotationBetween(old.rotation, pose.rotation)),
  };
}
