/**
 * A point of a path. Both lists have a value per joint, then one for s, the distance along what was
 * asked for. The tangent is the derivative by u, the distance that the joints travel. Unlike s,
 * u goes on growing through a singularity.
 */
export interface PathNode {
  point: Float64Array;
  tangent: Float64Array;
}

const BISECTIONS = 60;

/** A cubic Hermite curve between two nodes. An `offset` is a distance in u from its start. */
export class PathSegment {
  /** The index of s among the channels, which is also the number of joints. */
  readonly distanceChannel: number;
  /** True if the path has a corner at the start, so that the arm must rest there. */
  afterCorner = false;
  /** On a blend, the cap on du/dt for the blend as a whole. */
  blendSpeed: number | null = null;

  private readonly squares: Float64Array;
  private readonly cubes: Float64Array;

  constructor(
    readonly from: PathNode,
    readonly to: PathNode,
    readonly length: number,
  ) {
    const channels = from.point.length;
    this.distanceChannel = channels - 1;
    this.squares = new Float64Array(channels);
    this.cubes = new Float64Array(channels);
    for (let i = 0; i < channels; i++) {
      const chord = (to.point[i] - from.point[i]) / length;
      this.squares[i] = (3 * chord - 2 * from.tangent[i] - to.tangent[i]) / length;
      this.cubes[i] = (from.tangent[i] + to.tangent[i] - 2 * chord) / (length * length);
    }
  }

  value(channel: number, offset: number): number {
    if (offset >= this.length) return this.to.point[channel];
    const bend = this.squares[channel] + offset * this.cubes[channel];
    return this.from.point[channel] + offset * (this.from.tangent[channel] + offset * bend);
  }

  slope(channel: number, offset: number): number {
    const bend = 2 * this.squares[channel] + 3 * offset * this.cubes[channel];
    return this.from.tangent[channel] + offset * bend;
  }

  /** Fills `out`, which may have room for the joints alone. */
  writePoint(offset: number, out: Float64Array): Float64Array {
    for (let i = 0; i < out.length; i++) out[i] = this.value(i, offset);
    return out;
  }

  nodeAt(offset: number): PathNode {
    return {
      point: this.from.point.map((_, i) => this.value(i, offset)),
      tangent: this.from.point.map((_, i) => this.slope(i, offset)),
    };
  }

  /** The same curve between two offsets. */
  part(start: number, end: number): PathSegment {
    if (start === 0 && end === this.length) return this;
    const part = new PathSegment(this.nodeAt(start), this.nodeAt(end), end - start);
    part.afterCorner = this.afterCorner && start === 0;
    part.blendSpeed = this.blendSpeed;
    // A short part's own chord is mostly rounding, which would pass for a sharp bend.
    for (let i = 0; i < part.cubes.length; i++) {
      part.cubes[i] = this.cubes[i];
      part.squares[i] = this.squares[i] + 3 * start * this.cubes[i];
    }
    return part;
  }

  steepestSlope(channel: number): number {
    const ends = Math.max(Math.abs(this.from.tangent[channel]), Math.abs(this.to.tangent[channel]));
    const vertex = -this.squares[channel] / (3 * this.cubes[channel]);
    const inside = vertex > 0 && vertex < this.length;
    return inside ? Math.max(ends, Math.abs(this.slope(channel, vertex))) : ends;
  }

  /** The second derivative. */
  bend(channel: number, offset: number): number {
    return 2 * this.squares[channel] + 6 * offset * this.cubes[channel];
  }

  sharpestBend(channel: number): number {
    return Math.max(Math.abs(this.bend(channel, 0)), Math.abs(this.bend(channel, this.length)));
  }

  /** The size of the third derivative, which is the same all along. */
  bendRate(channel: number): number {
    return Math.abs(6 * this.cubes[channel]);
  }

  /** The offsets, both ends included, between which a channel only rises or only falls. */
  monotoneBreaks(channel: number): number[] {
    const a = 3 * this.cubes[channel];
    const b = 2 * this.squares[channel];
    const c = this.from.tangent[channel];
    // The form of the roots that stays exact as a vanishes. With none, both are NaN.
    const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
    const roots = [q / a, c / q].filter((root) => root > 0 && root < this.length);
    return [0, ...roots.sort((first, second) => first - second), this.length];
  }

  /** The last offset in a monotone stretch before a channel passes `level`. */
  crossing(channel: number, level: number, start = 0, end = this.length): number {
    const sign = Math.sign(this.value(channel, end) - level);
    let before = start;
    let after = end;
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = (before + after) / 2;
      if (sign * (this.value(channel, middle) - level) > 0) after = middle;
      else before = middle;
    }
    return before;
  }
}
