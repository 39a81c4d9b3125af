import type { Tool } from '../../core/job/job';
import { poseFromOffset, poseToVector } from '../../core/math/pose';
import { NO_TOOL, ToolPart, type ToolCommand } from './registers';

/**
 * What follows `last` for this tool. A bare flange is what a job has before anyone has described
 * its tool, and must not replace the robot's own tool point, which its safety limits watch.
 */
export function toolCommand({ offset, payload }: Tool, last: ToolCommand): ToolCommand {
  const isBare = [...offset.xyz, ...offset.rpy].every((value) => value === 0);
  const parts = (isBare ? 0 : ToolPart.point) + (payload ? ToolPart.payload : 0);
  const load = payload ? [payload.mass, ...payload.centre] : NO_TOOL.values.slice(6);
  const values = [...poseToVector(poseFromOffset(offset)), ...load];
  const same = parts === last.parts && values.every((value, i) => value === last.values[i]);
  return same ? last : { serial: last.serial + 1, parts, values };
}
