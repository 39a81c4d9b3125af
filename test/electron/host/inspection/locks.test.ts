import { describe, expect, it } from 'vitest';
import { distance } from '../../../../core/math/vector';
import { DEFAULT_JOG_OPTIONS } from '../../../../core/pendant/jog-options';
import { INSPECT, inspectionRig, ORDER, sheetJob } from './rig';

const OUT_OF_TUBE = { kind: 'cartesian', frame: 'tool', axis: 'z', direction: -1, step: 0.005 };

describe('an inspection', () => {
  it('moves for nothing while a joint is locked, even in a tube, and goes on after', async () => {
    const rig = await inspectionRig(sheetJob('ur5e', { depth: 0.02 }));
    const { screen } = rig;
    const lock = (lockedJoints) =>
      screen.send({ type: 'set-jog-options', options: { ...DEFAULT_JOG_OPTIONS, lockedJoints } });
    const motionOf = async (intent) => {
      const before = screen.state.pose.position;
      await rig.hold(intent);
      await rig.letGo();
      return distance(screen.state.pose.position, before);
    };
    await rig.start();
    await rig.confirm();
    await motionOf(INSPECT);

    lock([5]);
    for (const [intent, what] of [
      [INSPECT, 'an inspection'],
      [{ kind: 'go-to-tube', tube: ORDER[1] }, 'the way to a tube'],
      [OUT_OF_TUBE, 'a jog in a tube'],
    ] as const) {
      expect(await motionOf(intent)).toBeLessThan(1e-6);
      expect(screen.state.stop.message).toContain(`Wrist 3 is locked, and ${what} keeps no locks.`);
    }
    lock([]);
    expect(await motionOf(OUT_OF_TUBE)).toBeCloseTo(0.005, 5);
  });
});
