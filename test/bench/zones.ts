/** Times the tracing of a segment among ever more zones. docs/safety/zones.md has the command. */
import { builtInArm } from '../../core/arm/built-in';
import type { KeepOut } from '../../core/collision/keep-out';
import { planRoute } from '../../core/motion/route';
import { whole } from '../../core/program/trace-move';
import { taskAmong } from '../core/collision/cell';
import { toolJog } from '../core/motion/trace';

const RUNS = 300;
const { home } = builtInArm('ur5e');
const tool = { xyz: [0, 0, 0.15], rpy: [0, 0, 0] };
const boxes = (count: number): KeepOut['zones'] =>
  Array.from({ length: count }, (_, i) => ({
    name: `Box ${i}`,
    shape: 'box',
    centre: [0.9 * Math.cos(i), 0.9 * Math.sin(i), 0.1],
    size: [0.2, 0.2, 0.2],
    rpy: [0, 0, i],
  }));

const CELLS: Record<string, KeepOut> = {
  nothing: {},
  'self-collision': { selfCollision: true },
  'and a floor and 8 boxes': { selfCollision: true, floor: 0, zones: boxes(8) },
  'and a floor and 64 boxes': { selfCollision: true, floor: 0, zones: boxes(64) },
  'self-collision, sliding on a table': {
    selfCollision: true,
    zones: [{ name: 'Table', shape: 'box', centre: [-0.6, 0, 0.2327], size: [0.4, 2, 0.2] }],
  },
};

for (const [name, keepOut] of Object.entries(CELLS)) {
  const task = taskAmong('ur5e', keepOut, { tool });
  // The quickest run is the one that nothing else on the computer disturbed.
  let quickest = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const began = performance.now();
    const { segments } = whole(planRoute(task, home, toolJog([0, 0.1, 0], 0.6)).path);
    quickest = Math.min(quickest, (performance.now() - began) / segments.length);
  }
  console.log(`${name}: ${(1000 * quickest).toFixed(1)} µs per segment`);
}
