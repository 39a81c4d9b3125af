/** How a jog comes to rest at an obstacle: the three bounds that Testa et al. (2023) compare. */
export const STOP_FEELS = ['late', 'even', 'gentle'] as const;
export type StopFeel = (typeof STOP_FEELS)[number];

/** The most acceleration towards a limit that is `distance` ahead, when nearing it at `speed`. */
type ApproachBound = (distance: number, speed: number) => number;

/**
 * Invariance, (25): the acceleration that, held for `horizon`, still leaves room to brake at
 * `braking`. It brakes at the last moment. With no such acceleration, it is full braking.
 */
export function invarianceBound(braking: number, horizon: number): ApproachBound {
  return (distance, speed) => {
    const a = horizon ** 2;
    const b = horizon * (2 * speed + braking * horizon);
    const c = speed ** 2 - 2 * braking * (distance - horizon * speed);
    const discriminant = b * b - 4 * a * c;
    return discriminant < 0 ? -braking : (Math.sqrt(discriminant) - b) / (2 * a);
  };
}

/** PSAP, (8): the acceleration that would reach the limit in `horizon`. It is underdamped. */
export function previewBound(horizon: number): ApproachBound {
  return (distance, speed) => (2 * (distance - horizon * speed)) / horizon ** 2;
}

/** A control barrier function, (17), with both poles at `rate`. It eases in, and never arrives. */
export function barrierBound(rate: number): ApproachBound {
  return (distance, speed) => rate * rate * distance - 2 * rate * speed;
}

/** No feel starts to brake earlier than this before an obstacle, in seconds at the present speed. */
export const EARLIEST_BRAKING = 0.5;

/**
 * The bound for a feel. It only ever lowers the speed of a plan that stops in time by itself, so
 * PSAP's overshoot, which no tuning removes, cannot reach the arm.
 */
export function boundFor(feel: StopFeel, braking: number, period: number): ApproachBound {
  switch (feel) {
    case 'late':
      return invarianceBound(braking, 2 * period);
    case 'even':
      return previewBound(0.6 * EARLIEST_BRAKING);
    case 'gentle':
      return barrierBound(2 / EARLIEST_BRAKING);
  }
}
