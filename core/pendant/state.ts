import type { Cause } from '../cause';
import type { InspectionState } from '../inspection/run/commands';
import type { Pose } from '../math/pose';
import type { RunState } from '../program/run-state';
import type { FreedrivePhase } from './freedrive';
import type { Mode } from './intents';
import type { JogOptions } from './jog-options';
import type { Signals } from './signals';

export type ScreenId = number;

export type Level = 'clear' | 'caution' | 'danger';

export interface SingularityState {
  /** 0 at a singularity, 1 in the best-conditioned poses that this arm has. */
  measure: number;
  level: Level;
}

/** What the screens show of the arm: plain data in SI units. */
export interface PendantState {
  /** A fault stays until the operator enables the arm again. */
  status: 'disabled' | 'enabled' | 'fault';
  /** The screen that has control. */
  controller: ScreenId | null;
  /** Automatic mode runs only the program, with nobody holding it, and at its own speeds. */
  mode: Mode;
  run: RunState;
  inspection: InspectionState;
  signals: Signals;
  /** The speed slider, from 0 to 1. */
  speedFraction: number;
  jogOptions: JogOptions;
  /** Where the run of motions that return to the same posture began, which their paths depend on. */
  keptPosture: number[] | null;
  /** The controlling screen's press whose lease is alive. */
  pressId: number | null;
  moving: boolean;
  freedrive: FreedrivePhase | null;
  /** False while the arm is not reporting its position, so that `joints` is old. */
  fresh: boolean;
  /** The joints whose positions mean nothing yet. While there are any, only slow joint jogs work. */
  unhomed: number[];
  /** Measured. */
  joints: number[];
  /** Commanded. */
  jointSpeeds: number[];
  /** The tool in the base frame, from the measured joints. */
  pose: Pose;
  /** Commanded, in m/s. */
  toolSpeed: number;
  /** How much of the last step or go-to is done, from 0 to 1; null for a plain jog. */
  progress: number | null;
  singularity: SingularityState;
  /** What is coming, or is near. */
  warning: Cause | null;
  /** Why the arm last stopped, unless it arrived or was simply let go. The next press clears it. */
  stop: Cause | null;
}
