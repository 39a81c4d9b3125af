// The data of `jogline/core`, in metres, radians and seconds. These types are published, so they
// import nothing, and name only what is promised.

export interface Joint {
  readonly name: string;
  readonly type: 'revolute' | 'endless' | 'prismatic';
  /** Both are null on an endless joint. */
  readonly min: number | null;
  readonly max: number | null;
  readonly maxSpeed: number;
  readonly maxAcceleration: number;
}

/** An arm description, as `loadArm` gives it. Its other fields are those of an arm's file. */
export interface Arm {
  readonly id: string;
  readonly name: string;
  readonly joints: readonly Joint[];
  /** A well-conditioned working pose. */
  readonly home: readonly number[];
}

/** Of the flange, in the arm's base frame. */
export interface Pose {
  position: number[];
  /** Nine numbers, row by row. */
  rotation: number[];
}

export interface PoseAndJacobian extends Pose {
  /** Six rows, vx vy vz ωx ωy ωz in base axes, with a column for each joint. */
  jacobian: number[][];
}

export interface Target {
  position: readonly number[];
  /** Without one, only the position is met. */
  rotation?: readonly number[];
  /** The joints to stay close to; by default the arm's home. */
  near?: readonly number[];
}

/** Why the arm stops, or soon will. */
export interface Cause {
  /** Such as `joint-limit`, `reach` or `singularity`. A later version may add kinds. */
  kind: string;
  /** For people. Its wording may change. */
  message: string;
  /** The joint to blame, counted from 0. */
  joint?: number;
}

export type Solution = { joints: number[] } | { error: string; kind: string; joint?: number };

/** Along a base axis, or about it. */
export type Direction = `${'+' | '-'}${'x' | 'y' | 'z' | 'rx' | 'ry' | 'rz'}`;

export interface Reach {
  /** How far a held jog would go, and what would stop it. Both are null if nothing would. */
  travel: Record<Direction, { distance: number | null; stop: Cause | null }>;
  /** The singularity that the arm is at or near, with the joints to blame. */
  singularity: { kind: string; message: string; joints: number[] } | null;
}

export type Step =
  | { jog: { frame?: 'base' | 'tool'; twist: readonly number[] }; seconds: number }
  | { jog: { joint: number; speed: number }; seconds: number }
  | { jog: { elbow: number }; seconds: number }
  | { wait: number }
  | { line: { position: readonly number[]; rotation?: readonly number[] }; speed?: number }
  | { move: { joints: readonly number[] }; speed?: number };

/** The contents of a scenario file, but for `arm`, which cannot name a file. */
export interface Scenario {
  arm: string | Arm;
  steps: readonly Step[];
  start?: readonly number[];
  period?: number;
  limits?: {
    min?: readonly (number | null)[];
    max?: readonly (number | null)[];
    maxSpeed?: readonly number[];
    maxAcceleration?: readonly number[];
  };
  task?: 'pose' | 'axis' | 'position';
  keepOut?: object;
  handling?: object;
  method?: string;
  parameters?: object;
}

export interface TraceLine extends Pose {
  t: number;
  /** Counted from 0. */
  step: number;
  joints: number[];
  warning?: Cause;
  stop?: Cause;
}

export interface Simulation {
  /** The start, and each tick until the arm rests after the last step. */
  trace: TraceLine[];
  /** Why a `line` or `move` was refused, which ends the scenario. A stopped jog is no refusal. */
  refusal: Cause | null;
}

export interface Method {
  /** For a scenario's `method`. */
  id: string;
  paper: string;
}

export interface Finding extends Cause {
  /** Counted from 1, as on the screen. */
  step: number;
  /** The program cannot run past an error. It can past a warning. */
  severity: 'error' | 'warning';
}

export interface JobCheck {
  /** True if there is a step to run, and no error. */
  passed: boolean;
  findings: Finding[];
  /** At full speed; of one pass if the program repeats without end. Null unless it passed. */
  cycleSeconds: number | null;
}
