import { linkRange } from '../../../core/arm/arm';
import type { Pose } from '../../../core/math/pose';
import { rotationAxis } from '../../../core/math/rotation';
import { add, distance, scale, type Vector3 } from '../../../core/math/vector';
import { ball, drum, FIXED, parts, type Look, type Part } from './shapes';

const LINK = '#d5d9de';
const JOINT = '#566170';
const CAP = '#9aa5b3';

function alongAxis(frame: Pose, length: number): Vector3 {
  return add(frame.position, scale(rotationAxis(frame.rotation, 2), length));
}

/** Any chain: a hub on each turning joint, a rail for each slide, and a beam on to the next. */
export const genericLook: Look = (arm, links, flange) => {
  const points = [...links, flange].map((frame) => frame.position);
  const lengths = links.map((_, i) => distance(points[i], points[i + 1]));
  const ranges = arm.links.map((link) => (link.slides ? linkRange(arm, link) : [0, 0]));
  const travels = ranges.map(([min, max]) => max - min);
  const longest = Math.max(0.1, ...lengths, ...travels.filter(Number.isFinite));
  // A rail is slimmer than a link of its length.
  const thickest = Math.max(0.16 * Math.max(0.1, ...lengths), 0.05 * longest);

  const beam = (link: number, from: Vector3, to: Vector3, radius: number): Part[] =>
    distance(from, to) < 1e-6 ? [] : parts(link, LINK, drum(from, to, radius), ball(to, radius));

  const moving = arm.links.flatMap(({ slides }, i) => {
    const radius = thickest * (1 - (0.35 * i) / links.length);
    const at = (length: number): Vector3 => alongAxis(links[i], length);
    const bounded = Number.isFinite(travels[i]);
    const [start, end] = bounded ? ranges[i] : [-longest, longest];
    const core = slides
      ? parts(i - 1, CAP, drum(at(Math.min(0, start)), at(Math.max(0, end)), 0.5 * radius))
      : parts(i, CAP, drum(at(-1.02 * radius), at(1.02 * radius), 0.6 * radius));
    return [
      ...core,
      ...parts(i, JOINT, drum(at(-0.9 * radius), at(0.9 * radius), radius)),
      ...beam(i, points[i], points[i + 1], 0.62 * radius),
    ];
  });

  return [
    ...parts(FIXED, CAP, drum([0, 0, -2 * thickest], [0, 0, -1.7 * thickest], 2.2 * thickest)),
    ...parts(FIXED, LINK, drum([0, 0, -2 * thickest], [0, 0, -0.9 * thickest], 1.2 * thickest)),
    ...beam(FIXED, [0, 0, -thickest], points[0], 0.7 * thickest),
    ...moving,
  ];
};
