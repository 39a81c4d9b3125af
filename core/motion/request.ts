import type { Pose } from '../math/pose';
import type { Twist } from '../path/tool-path';

export type JogFrame = 'base' | 'tool';

/** What one press asks of the arm, with its speeds at full pace, in SI units. */
export type MotionRequest =
  /** A negative speed jogs downward. With a `step`, a jog ends after that distance. */
  | { kind: 'joint-jog'; joint: number; speed: number; step?: number }
  /** The tool's frame is taken as it stands at the press. */
  | { kind: 'tool-jog'; frame: JogFrame; twist: Twist; step?: number }
  /** Spare joints move the elbow, and the tool stays put. Speed and step are of joint travel. */
  | { kind: 'elbow-jog'; speed: number; step?: number }
  /** All joints start and arrive together, none faster than its entry in `speeds`. */
  | { kind: 'joint-move'; joints: readonly number[]; speeds: readonly number[] }
  /** Without a rotation, the tool keeps the one that it has. */
  | {
      kind: 'line';
      target: Pick<Pose, 'position'> & Partial<Pose>;
      speed: number;
      turnSpeed: number;
    };
