/** One degree in radians, and one millimetre in metres: write `5 * DEGREE`, read `angle / DEGREE`. */
export const DEGREE = Math.PI / 180;
export const MILLIMETRE = 1e-3;
export const FULL_TURN = 2 * Math.PI;

/** For a file or a message: by default to a micrometre, and never −0. */
export function inMillimetres(metres: number, decimals = 3): number {
  return Number((metres / MILLIMETRE).toFixed(decimals)) + 0;
}

/** For a message: "12.0 mm". */
export function formatMillimetres(metres: number, decimals = 1): string {
  return `${(metres / MILLIMETRE).toFixed(decimals)} mm`;
}
