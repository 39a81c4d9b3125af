import { planRoute } from '../../../core/motion/route';

/** Joints spread evenly over the middle `share` of their ranges. */
export const jointsWithin = ({ joints }, share, random) =>
  joints.map(({ min, max }) => (min + max) / 2 + share * (random() - 0.5) * (max - min));

/** The path of a request, with no timing: its segments, why it ends, and the joints there. */
export function tracePath(task, start, request, handling = {}) {
  const { path } = planRoute(task, start, request, handling);
  const segments = [];
  let next = path.next();
  for (; !next.done; next = path.next()) if (next.value) segments.push(next.value);
  const last = segments.at(-1)?.to.point ?? [...start, 0];
  return { segments, end: next.value, joints: [...last].slice(0, -1), distance: last.at(-1) };
}
