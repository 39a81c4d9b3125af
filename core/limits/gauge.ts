import type { Joint } from '../arm/arm';
import { DEGREE, MILLIMETRE } from '../math/units';
import type { Level } from '../pendant/state';

interface GaugeReading {
  /** Where the joint would come to rest if it braked fully now. */
  restsAt: number;
  /** The nearer limit, judged from `restsAt`. */
  side: 'min' | 'max';
  level: Level;
}

/** How near a limit a joint is in caution; within a fifth of that it is in danger. */
export function cautionBand(joint: Joint): number {
  const usual = joint.type === 'prismatic' ? 25 * MILLIMETRE : 15 * DEGREE;
  return Math.min(usual, (joint.max - joint.min) / 10);
}

export function readGauge(joint: Joint, position: number, speed: number): GaugeReading {
  const restsAt = position + (speed * Math.abs(speed)) / (2 * joint.maxAcceleration);
  const side = joint.max - restsAt < restsAt - joint.min ? 'max' : 'min';
  const room = Math.min(
    joint.max - Math.max(position, restsAt),
    Math.min(position, restsAt) - joint.min,
  );
  const band = cautionBand(joint);
  if (room < band / 5) return { restsAt, side, level: 'danger' };
  return { restsAt, side, level: room < band ? 'caution' : 'clear' };
}
