import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import type { Handling } from '../handling/handling';
import { errorMessage } from '../input-error';
import { Guard } from '../limits/guard';
import type { StopFeel } from '../limits/stop-feel';
import type { Numbers } from '../math/vector';
import { RouteActivity, type Activity } from './activity';
import type { Motion } from './motion';
import { PathMotion, type PathMotionOptions } from './path-motion';
import type { MotionRequest } from './request';
import { planRoute, type Route } from './route';
import { quickestAlong } from './s-curve';

/** Makes the motion for a route. It may read the guard's state, and must not move it. */
export type MotionMaker = (route: Route, request: MotionRequest, guard: Guard) => Motion | null;

export interface ControllerOptions {
  period: number;
  /** In m/s, whatever is asked for. */
  maxToolSpeed: number;
  /** Stands in for the line follower wherever it gives a motion. */
  makeMotion?: MotionMaker;
}

export interface MotionStyle extends Handling {
  stopFeel?: StopFeel;
}

/** Makes the activity for a press, once the arm rests at `joints`. */
export type Starter = (joints: Numbers) => Activity;

interface Press {
  start: Starter;
  /** A press with the key of one that is still braking carries it on. */
  key: unknown;
}

/**
 * Turns presses into setpoints, one motion at a time and all through the guard. A press that comes
 * while the arm moves waits until the arm has braked on its old path.
 */
export class MotionController {
  /** Why the last press ended short of what it asked for. */
  stop: Cause | null = null;
  /** See `Handling.keptPosture`. Any other motion changes the posture, and so ends the run. */
  keptPosture: number[] | null = null;

  private readonly guard: Guard;
  private readonly setpoint: Float64Array;
  /** What the operator is holding; null once it is let go or has ended. */
  private held: Press | null = null;
  private active: { press: Press; activity: Activity } | null = null;

  constructor(
    readonly task: Task,
    start: Numbers,
    private readonly options: ControllerOptions,
  ) {
    this.guard = new Guard(task.arm.joints, options.period, start);
    this.setpoint = Float64Array.from(start);
  }

  /** The last setpoint. Overwritten by the next tick. */
  get joints(): Float64Array {
    return this.guard.joints;
  }

  get speeds(): Float64Array {
    return this.guard.speeds;
  }

  get moving(): boolean {
    return !this.guard.resting || this.activity?.carried === true;
  }

  /** True until the last press has been let go, has arrived or has been stopped. */
  get holding(): boolean {
    return this.held !== null;
  }

  /** False once nothing is held and the arm rests. */
  get busy(): boolean {
    return this.held !== null || this.active !== null || this.moving;
  }

  /** What has the arm, whether it is still held or is braking. */
  get activity(): Activity | null {
    return this.active?.activity ?? null;
  }

  /** True while what has the arm is still held, and not some later press. */
  get activityIsHeld(): boolean {
    return this.active?.press === this.held;
  }

  /** How much of a step or move is done; null for a plain jog. */
  get progress(): number | null {
    return this.active?.activity.progress ?? null;
  }

  /** What the held motion is about to run into. */
  warning(): Cause | null {
    return this.active?.press === this.held ? this.active.activity.warning() : null;
  }

  press(request: MotionRequest, style: MotionStyle = {}): void {
    const isJog = request.kind !== 'line' && request.kind !== 'joint-move';
    // Pressing the same jog again while it brakes carries on along the same line.
    const key = isJog && request.step === undefined ? JSON.stringify([request, style]) : Symbol();
    this.hold(() => this.startRoute(request, style), key);
  }

  /** A press for something that makes its own motions, such as a program. */
  hold(start: Starter, key: unknown = Symbol()): void {
    this.stop = null;
    this.held = this.active && this.active.press.key === key ? this.active.press : { start, key };
  }

  /** For an activity during which something else moves the arm. */
  restAt(joints: Numbers): void {
    this.guard.restAt(joints);
  }

  /** Brakes on the path. */
  release(): void {
    this.held = null;
  }

  /** One period. `pace` is the share of the requested speed, from 0 to 1. */
  tick(pace: number): void {
    try {
      const { held, guard } = this;
      if (!this.active && held && guard.resting) {
        this.active = { press: held, activity: held.start(guard.joints) };
        if (!(this.active.activity instanceof RouteActivity)) this.keptPosture = null;
      }
      if (this.active) this.follow(this.active.activity, this.active.press === held, pace);
      else guard.brake();
    } catch (error) {
      this.abandon(errorMessage(error));
      this.guard.brake();
    }
  }

  private startRoute(request: MotionRequest, style: MotionStyle): Activity {
    const { task, guard, options } = this;
    const route = planRoute(task, guard.joints, request, {
      ...style,
      keptPosture: this.keptPosture,
    });
    const keepsPosture = style.prefer === 'same-posture' && route.line !== null;
    this.keptPosture = keepsPosture ? (this.keptPosture ?? [...guard.joints]) : null;
    const motion =
      options.makeMotion?.(route, request, guard) ??
      new PathMotion(task, route.path, {
        speeds: { path: route.speed, tool: options.maxToolSpeed },
        period: options.period,
        stopFeel: style.stopFeel ?? 'late',
        allOrNothing: request.kind === 'line' || request.kind === 'joint-move',
        ...(request.kind === 'joint-move' && this.quickestTo(request.joints, route.speed)),
      });
    return new RouteActivity(task, route, motion);
  }

  private quickestTo(target: Numbers, speed: number): Partial<PathMotionOptions> {
    const change = this.guard.joints.map((value, i) => target[i] - value);
    return quickestAlong(this.task.arm.joints, change, 1, speed, this.options);
  }

  private follow(activity: Activity, held: boolean, pace: number): void {
    this.setpoint.set(this.guard.joints);
    activity.advance(held ? pace : 0, this.setpoint);
    if (!this.guard.moveTo(this.setpoint)) {
      this.abandon('A setpoint was outside the limits.');
      return;
    }
    if (activity.ended && held) {
      this.held = null;
      this.stop = activity.stop();
    }
    if (activity.ended || (!held && activity.resting)) this.active = null;
  }

  /** With no motion, the guard brakes. */
  private abandon(reason: string): void {
    this.active = null;
    this.held = null;
    this.stop = {
      kind: 'internal',
      message: `Jogline stopped the arm after a fault of its own: ${reason} Press again to go on, and please report this.`,
    };
  }
}
