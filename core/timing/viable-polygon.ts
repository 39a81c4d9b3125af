/** A corner of the polygon: a speed, and the distance that is then left to the limit. */
interface Vertex {
  distance: number;
  speed: number;
}

/** The states with `position`·q + `speed`·q̇ ≤ `bound`. */
export interface HalfPlane {
  position: number;
  speed: number;
  bound: number;
}

const BISECTIONS = 60;

/**
 * Faroni et al. (2018), problem (23): the largest polygon of `sides` sides in the plane of position
 * and speed that full braking never leaves. The flat top counts as a side, so two sides give (8).
 * The corners run from the end of the flat top to the limit.
 *
 * The paper searches from many starts. But at the optimum (22) binds on every sloping side, which
 * leaves only the corners' speeds to choose, and their shares of the top speed depend on nothing
 * but `sides`. Where the range is short, the sloping sides simply reach past its middle: the
 * paper's fixed first corner would be unsafe there.
 */
export function viablePolygon(maxSpeed: number, maxAcceleration: number, sides: number): Vertex[] {
  let [low, high] = [0, 1];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (stationaryShares(middle, sides).some((share) => share >= 1)) high = middle;
    else low = middle;
  }
  const shares = [...stationaryShares(low, sides).slice(1, -1), 1];

  const corners: Vertex[] = [{ distance: 0, speed: 0 }];
  for (const share of shares) {
    const speed = share * maxSpeed;
    const [next] = corners;
    const length = (speed * (speed - next.speed)) / maxAcceleration;
    corners.unshift({ distance: next.distance + length, speed });
  }
  return corners;
}

/**
 * The corners' speeds from the limit outward, given the slowest. A side from speed p down to q
 * loses the area p(p − q)(1 − (p + q)/2), and each next speed makes the sum stationary in the last.
 */
function stationaryShares(slowest: number, count: number): number[] {
  const shares = [0, slowest];
  while (shares.length < count) {
    const [q, p] = shares.slice(-2);
    shares.push((2 * p - q - (3 * p * p - q * q) / 2) / (1 - p));
  }
  return shares;
}

/** The sloping sides before an upper `limit` (`direction` 1), or mirrored before a lower one (−1). */
export function polygonSides(corners: Vertex[], limit: number, direction: 1 | -1): HalfPlane[] {
  return corners.slice(1).map((end, i) => {
    const slope = (corners[i].speed - end.speed) / (corners[i].distance - end.distance);
    return {
      position: direction * slope,
      speed: direction,
      bound: end.speed + slope * (direction * limit - end.distance),
    };
  });
}
