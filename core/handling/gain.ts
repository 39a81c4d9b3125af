import type { Path } from '../path/path';
import type { PathEquation } from '../path/path-equation';

/** How much tool motion a unit of joint motion gives at a point: see `PathEquation.gain`. */
export function gainAt(equation: PathEquation, point: Float64Array): number {
  equation.linearise(point);
  const tangent = equation.tangent();
  return tangent ? equation.gain(tangent) : 0;
}

/**
 * The path of a `restrained` arm, ended before its joints would swing to do what a
 * `freer` one could do calmly: where its gain falls below `share` of the other's. It may start below.
 */
export function* whileCalm(
  path: Path,
  { restrained, freer }: { restrained: PathEquation; freer: PathEquation },
  share: number,
): Path {
  let before: number | null = null;
  for (;;) {
    const next = path.next();
    if (next.done) return next.value;
    const segment = next.value;
    if (segment) {
      before ??= restrained.gain(segment.from.tangent) / gainAt(freer, segment.from.point);
      const now = restrained.gain(segment.to.tangent) / gainAt(freer, segment.to.point);
      if (now < share && now < before) return { kind: 'direction' };
      before = now;
    }
    yield segment;
  }
}
