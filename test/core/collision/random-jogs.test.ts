import { describe, expect, it } from 'vitest';
import { BUILT_IN_ARMS } from '../../../core/arm/built-in';
import { seededRandom } from '../../../core/math/random';
import { MotionController } from '../../../core/motion/controller';
import { randomTwist, taskOf, toolJog } from '../motion/trace';
import { judgeOf, randomCell, taskAmong } from './cell';

const CELLS = Number(process.env.JOGLINE_RANDOM_RUNS ?? 3);
const PRESSES = 10;

describe.each(BUILT_IN_ARMS.map(({ id }, index) => [id, index]))('the %s', (id, index) => {
  it('is never jogged into a zone or into itself, and stops only when it is there', () => {
    const random = seededRandom(100 + index);
    const stops = { zone: 0, collision: 0 };
    for (let cell = 0; cell <= CELLS; cell++) {
      // With no zones in the way, long joint jogs fold the arm up.
      const bare = cell === CELLS;
      const length = 0.05 * taskOf(id).size;
      const tool = { xyz: [length * random(), 0, length], rpy: [0, 0, 0] };
      const tooling = cell % 2 ? { tool, toolRadius: 0.2 * length * random() + 1e-4 } : {};
      const keepOut = bare ? { selfCollision: true } : randomCell(id, tooling, random);
      const task = taskAmong(id, keepOut, tooling);
      const { arm } = task;
      const judge = judgeOf(arm);
      const period = 0.02;
      const controller = new MotionController(task, arm.home, { period, maxToolSpeed: task.size });
      for (let press = 0; press < PRESSES; press++) {
        const joint = Math.floor(random() * arm.joints.length);
        const request =
          bare || random() < 0.4
            ? { kind: 'joint-jog', joint, speed: random() < 0.5 ? -3 : 3 }
            : toolJog(randomTwist(id, random));
        controller.press(request);
        const ticks = (0.5 + 3 * random()) / period;
        let worst = Infinity;
        for (let tick = 0; controller.busy; tick++) {
          if (tick > ticks) controller.release();
          controller.tick(1);
          const { zone, collision } = judge(controller.joints);
          worst = Math.min(worst, zone, collision);
        }
        expect(worst).toBeGreaterThanOrEqual(0);

        const kind = controller.stop?.kind;
        expect(kind).not.toBe('internal');
        if (kind !== 'zone' && kind !== 'collision') continue;
        stops[kind]++;
        expect(judge(controller.joints)[kind]).toBeLessThan(0.00021);
      }
    }
    expect(stops.zone).toBeGreaterThan(0);
  });
});
