import type { Task } from '../../arm/task';
import type { Cause } from '../../cause';
import type { Guard } from '../../limits/guard';
import type { Motion } from '../../motion/motion';
import type { Route } from '../../motion/route';
import type { ChosenMethod } from '../registry';
import { SolverMotion } from './solver-motion';

/** Has a method make a controller's Cartesian motions. Joint motions stay with the default. */
export class MethodMotions {
  private latest: SolverMotion | null = null;

  constructor(
    private readonly task: Task,
    private readonly method: ChosenMethod,
    private readonly maxToolSpeed: number,
  ) {}

  /** What the method has to say of the latest motion. */
  get warning(): Cause | null {
    return this.latest?.warning ?? null;
  }

  /** For the controller's `makeMotion`. */
  make(route: Route, guard: Guard): Motion | null {
    const { task, method, maxToolSpeed } = this;
    const { line } = route;
    this.latest = line && new SolverMotion(task, method, { ...route, line }, guard, maxToolSpeed);
    return this.latest;
  }

  /** The controller words a stop as the arm's doing, which it is not if only the method is stuck. */
  explain(stop: Cause | null): Cause | null {
    if (!stop || !this.latest?.methodToBlame) return stop;
    return {
      kind: 'singularity',
      message:
        `The method "${this.method.id}" makes no headway here, though the arm ` +
        'could go on. Use the default or another method, or jog a joint to move clear.',
    };
  }
}
