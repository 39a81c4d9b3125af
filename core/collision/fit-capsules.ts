import { add, clamp, cross, distance, dot, mean, norm, scale, subtract } from '../math/vector';
import { unit, type Vector3 } from '../math/vector';
import { nextCorner, vertexOf, type Mesh } from '../mesh/mesh';
import type { Capsule } from './shapes';

/** Each costs time on the control thread. */
const MOST_CAPSULES = 3;
const SLICES = 10;
/** One more capsule must save this share of the volume of a single one. */
const LEAST_SAVING = 0.03;
const CENTRING_STEPS = 60;
/** A slightly fatter capsule holds a flat end in a much shorter length. */
const FATTENINGS = [1, 1.05, 1.12, 1.25];
/** In metres: more than rounding takes away. */
const SLACK = 1e-4;

const AXES: Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Towards the cells round the centre of a 5×5×5 cube, one of each opposite pair. */
const DIRECTIONS = Array.from({ length: 62 }, (_, cell): Vector3 => [
  (cell % 5) - 2,
  (Math.floor(cell / 5) % 5) - 2,
  Math.floor(cell / 25) - 2,
]);

interface Line {
  point: Vector3;
  /** Of unit length. */
  direction: Vector3;
}

/**
 * Up to three capsules that hold the whole of a surface, in little volume. It is cut into slices
 * along its length, and each capsule holds every point of a run of them, the cuts included.
 */
export function fitCapsules(mesh: Mesh): Capsule[] {
  const slices = sliced(mesh);
  // The search goes by the outermost points alone. The last step takes them all.
  const outlines = slices.map(outermost);
  const runs = slices.map((_, first) =>
    slices.map((__, last) =>
      last < first ? null : bestLine(outlines.slice(first, last + 1).flat()),
    ),
  );
  const price = LEAST_SAVING * (runs[0].at(-1)?.volume ?? 0);

  type Cover = { cost: number; pieces: { first: number; last: number; line: Line }[] };
  const cheapest = (first: number, capsules: number): Cover => {
    if (first === slices.length) return { cost: 0, pieces: [] };
    let best: Cover = { cost: Infinity, pieces: [] };
    if (capsules === 0) return best;
    runs[first].forEach((run, last) => {
      if (!run) return;
      const rest = cheapest(last + 1, capsules - 1);
      const cost = run.volume + price + rest.cost;
      if (cost < best.cost) best = { cost, pieces: [{ first, last, ...run }, ...rest.pieces] };
    });
    return best;
  };
  return cheapest(0, MOST_CAPSULES).pieces.map(({ first, last, line }) =>
    rounded(capsuleOn(line, slices.slice(first, last + 1).flat())),
  );
}

/** The corners of what lies in each slice. Empty slices are left out. */
function sliced(mesh: Mesh): Vector3[][] {
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, i) => vertexOf(mesh, i));
  const { direction } = bestLine(outermost(points)).line;
  const [low, high] = span(points, direction);
  const heights = points.map(
    (point) => (SLICES * (dot(point, direction) - low)) / (high - low || 1),
  );
  const sliceOf = (vertex: number): number => clamp(Math.floor(heights[vertex]), 0, SLICES - 1);

  const slices = Array.from({ length: SLICES }, (): Vector3[] => []);
  points.forEach((point, vertex) => slices[sliceOf(vertex)].push(point));
  mesh.triangles.forEach((from, corner) => {
    const to = mesh.triangles[nextCorner(corner)];
    const [lower, upper] = [sliceOf(from), sliceOf(to)].sort((a, b) => a - b);
    for (let cut = lower + 1; cut <= upper; cut++) {
      const share = (cut - heights[from]) / (heights[to] - heights[from]);
      const crossing = add(points[from], scale(subtract(points[to], points[from]), share));
      slices[cut - 1].push(crossing);
      slices[cut].push(crossing);
    }
  });
  return slices.filter((slice) => slice.length > 0);
}

function outermost(points: Vector3[]): Vector3[] {
  return [...new Set(DIRECTIONS.flatMap((direction) => extremes(points, direction)))];
}

function extremes(points: Vector3[], direction: Vector3): [Vector3, Vector3] {
  const found: [Vector3, Vector3] = [points[0], points[0]];
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) {
    const height = dot(point, direction);
    if (height < low) [low, found[0]] = [height, point];
    if (height > high) [high, found[1]] = [height, point];
  }
  return found;
}

function span(points: Vector3[], direction: Vector3): number[] {
  return extremes(points, direction).map((point) => dot(point, direction));
}

/** Most links are drawn along an axis of the base. Any other lies along its points' main axis. */
function bestLine(points: Vector3[]): { line: Line; volume: number } {
  return [...AXES, mainAxis(points)]
    .map((direction) => centredLine(points, direction))
    .map((line) => ({ line, volume: volumeOf(capsuleOn(line, points)) }))
    .reduce((best, one) => (one.volume < best.volume ? one : best));
}

/** The first principal component, by power iteration from the way to the furthest point. */
function mainAxis(points: Vector3[]): Vector3 {
  const centre = mean(points);
  const offsets = points.map((point) => subtract(point, centre));
  let axis = offsets.reduce((longest, one) => (norm(one) > norm(longest) ? one : longest));
  if (norm(axis) === 0) return AXES[0];
  for (let i = 0; i < 8; i++) {
    const last = axis;
    axis = unit(mean(offsets.map((offset) => scale(offset, dot(offset, last)))));
  }
  return axis;
}

/** Through the centre of nearly the smallest circle round the points (Bădoiu and Clarkson, 2003). */
function centredLine(points: Vector3[], direction: Vector3): Line {
  const u = unit(cross(direction, Math.abs(direction[0]) < 0.5 ? AXES[0] : AXES[1]));
  const v = cross(direction, u);
  const [xs, ys] = [u, v].map((axis) => points.map((point) => dot(point, axis)));
  let [x, y] = [xs, ys].map((values) => (Math.min(...values) + Math.max(...values)) / 2);
  let best = { x, y, squared: Infinity };
  for (let step = 0; step < CENTRING_STEPS; step++) {
    let furthest = 0;
    let squared = 0;
    for (let i = 0; i < xs.length; i++) {
      const own = (xs[i] - x) ** 2 + (ys[i] - y) ** 2;
      if (own <= squared) continue;
      squared = own;
      furthest = i;
    }
    if (squared < best.squared) best = { x, y, squared };
    x += (xs[furthest] - x) / (step + 8);
    y += (ys[furthest] - y) / (step + 8);
  }
  return { point: add(scale(u, best.x), scale(v, best.y)), direction };
}

/** The capsule on a line that holds every point. */
function capsuleOn({ point: origin, direction }: Line, points: Vector3[]): Capsule {
  const at = (along: number): Vector3 => add(origin, scale(direction, along));
  const alongs = points.map((point) => dot(subtract(point, origin), direction));
  const offs = points.map((point, i) => distance(point, at(alongs[i])));
  const least = offs.reduce((most, off) => Math.max(most, off), 0);
  return FATTENINGS.map((factor): Capsule => {
    const radius = factor * least;
    let [start, end] = [Infinity, -Infinity];
    alongs.forEach((along, i) => {
      const leeway = Math.sqrt(radius ** 2 - offs[i] ** 2);
      start = Math.min(start, along + leeway);
      end = Math.max(end, along - leeway);
    });
    // If the ends have passed each other, a ball anywhere between them holds it all.
    if (start > end) start = end = (start + end) / 2;
    return { from: at(start), to: at(end), radius };
  }).reduce((best, one) => (volumeOf(one) < volumeOf(best) ? one : best));
}

function volumeOf({ from, to, radius }: Capsule): number {
  return Math.PI * radius ** 2 * (distance(from, to) + (4 / 3) * radius);
}

/** To a hundredth of a millimetre, for the sake of whoever reads the job. */
function rounded({ from, to, radius }: Capsule): Capsule {
  const round = (value: number): number => Number(value.toFixed(5));
  const point = ([x, y, z]: Vector3): Vector3 => [round(x), round(y), round(z)];
  return { from: point(from), to: point(to), radius: round(radius + SLACK) };
}
