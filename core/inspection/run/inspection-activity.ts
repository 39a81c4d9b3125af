import type { Cause } from '../../cause';
import type { Numbers } from '../../math/vector';
import type { Activity } from '../../motion/activity';
import type { InspectionRun } from './inspection-run';
import type { Journey } from './journey';
import type { Goal, Workplace } from './workplace';

const NO_LANDMARK =
  'The arm can get to no landmark to check its position at. Choose another landmark, or move the sheet.';

interface Errand {
  run: InspectionRun;
  /** It is another once a tube has been found plugged. */
  place(): Workplace;
  journey(from: Float64Array, tube: string | null, depth: number | null): Journey;
  /** Overwritten by each tick. */
  measured: Numbers;
  /** True if the press goes on while the run waits for the operator. */
  latched: boolean;
}

/** One press's worth of an inspection. Each starts from wherever the arm stands. */
export class InspectionActivity implements Activity {
  readonly progress = null;
  ended = false;

  private cause: Cause | null = null;
  /** A null goal draws the probe back at the end. */
  private going: { journey: Journey; goal: Goal | null; place: Workplace } | null = null;

  constructor(private readonly errand: Errand) {}

  get resting(): boolean {
    return this.going?.journey.resting ?? true;
  }

  advance(pace: number, setpoint: Float64Array): void {
    const { run, latched } = this.errand;
    if (this.going) return this.travel(this.going, pace, setpoint);
    if (run.hindrance !== null) return this.end(run.hindrance);
    if (run.interrupted || run.record.closed || (run.needsOperator && !latched))
      return this.end(null);
    if (pace === 0 || run.waiting) return;

    const place = this.errand.place();
    const goal = run.goal(place);
    if (!goal && !run.done) {
      place.forgetCheckSpots();
      return this.end(NO_LANDMARK);
    }
    // Only an acquisition takes the probe past the mouth.
    const acquires = goal?.landmark === null && !run.record.header.dryRun;
    const depth = goal && (acquires ? place.settings.depth : 0);
    this.going = { journey: this.errand.journey(setpoint, goal?.tube ?? null, depth), goal, place };
  }

  stop(): Cause | null {
    return this.cause;
  }

  warning(): null {
    return null;
  }

  /** If a skip, a retest or a new plug overtakes a journey, the arm brakes, and sets off anew. */
  private travel(
    { journey, goal, place }: NonNullable<typeof this.going>,
    pace: number,
    setpoint: Float64Array,
  ): void {
    const { run, measured } = this.errand;
    const now = run.interrupted || run.record.closed ? undefined : run.goal(place);
    const stillWanted = now !== undefined && place === this.errand.place() && isSameGoal(now, goal);
    journey.advance(stillWanted ? pace : 0, setpoint);
    const { outcome } = journey;
    if (!outcome && (stillWanted || !journey.resting)) return;
    this.going = null;
    if (!outcome || !stillWanted) return;

    if (!goal || (outcome.kind === 'no-way' && outcome.blame === 'arm'))
      this.end(journey.stop()?.message ?? null);
    else if (outcome.kind === 'arrived') run.arrive(place, goal, setpoint, measured);
    else if (goal.landmark === null) run.skip(goal.tube, outcome.reason);
    else place.giveUpCheckSpot();
  }

  private end(message: string | null): void {
    this.ended = true;
    this.cause = message === null ? null : { kind: 'refused', message };
  }
}

function isSameGoal(a: Goal | null, b: Goal | null): boolean {
  return a?.tube === b?.tube && a?.landmark === b?.landmark;
}
