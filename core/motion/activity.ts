import type { Task } from '../arm/task';
import type { Cause } from '../cause';
import type { GivingWay } from '../handling/stages';
import { givingWayWarning } from '../handling/wording';
import { explainApproach, explainRefusal, explainStop, labelObstacle } from './explain';
import type { Motion } from './motion';
import { formatDistance, type Route } from './route';

/** Whatever has the arm while a press is held, in the operator's terms: a jog, a move, a program. */
export interface Activity extends Pick<Motion, 'advance' | 'resting'> {
  /** True once it rests and wants no more of this press. */
  readonly ended: boolean;
  /** From 0 to 1, or null if it has no set end. */
  readonly progress: number | null;
  /** True while the arm moves by no setpoint of ours. */
  readonly carried?: boolean;
  /** Why it ended short of what was asked for. */
  stop(): Cause | null;
  /** What it is about to run into. */
  warning(): Cause | null;
}

/** One motion along one route. */
export class RouteActivity implements Activity {
  /** The cause that it will stop with, worked out once. */
  private stopAhead: Cause | null = null;
  private readonly labels = new Map<GivingWay, string>();

  constructor(
    private readonly task: Task,
    private readonly route: Route,
    private readonly motion: Motion,
  ) {}

  get resting(): boolean {
    return this.motion.resting;
  }

  get ended(): boolean {
    return this.motion.outcome !== null;
  }

  get progress(): number | null {
    const { length } = this.route;
    return length === Infinity ? null : Math.min(1, this.motion.travelled / length || 0);
  }

  advance(pace: number, setpoint: Float64Array): void {
    this.motion.advance(pace, setpoint);
  }

  stop(): Cause | null {
    const { outcome, ahead } = this.motion;
    if (!outcome || outcome.end.kind === 'arrived') return null;
    if (!outcome.refused) return explainStop(this.task, outcome.end);
    const distance = formatDistance(ahead?.distance ?? 0, this.route.measure);
    return explainRefusal(this.task, outcome.end, distance, this.route.line !== null);
  }

  warning(): Cause | null {
    const { ahead } = this.motion;
    const { givingWay = [] } = this.route;
    const next = givingWay.find(({ distance }) => distance > this.motion.travelled);
    if (next) return this.givingWayWarning(next);
    if (!ahead || ahead.end.kind === 'arrived') return this.givingWayWarning(givingWay.at(-1));
    this.stopAhead ??= explainStop(this.task, ahead.end);
    const distance = formatDistance(ahead.distance, this.route.measure);
    return explainApproach(this.stopAhead, this.task, ahead.end, distance);
  }

  private givingWayWarning(place: GivingWay | undefined): Cause | null {
    if (!place) return null;
    const label = this.labels.get(place) ?? labelObstacle(this.task, place.obstacle);
    this.labels.set(place, label);
    const left = place.distance - this.motion.travelled;
    const distance = left > 0 ? formatDistance(left, this.route.measure) : null;
    return givingWayWarning(place.yielded, label, distance);
  }
}
