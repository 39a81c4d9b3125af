import { describe, expect, it } from 'vitest';
import { DEGREE } from '../../../core/math/units';
import { DEFAULT_JOG_OPTIONS } from '../../../core/pendant/jog-options';
import { summarise } from '../../../renderer/jog/options/words';
import { taskOf } from '../../core/motion/trace';

const flag = (id, options) => summarise(taskOf(id), { ...DEFAULT_JOG_OPTIONS, ...options });

describe('the flag on the 3D view', () => {
  const loose = { hold: 'axis', yields: 'orientation', yieldAngle: 2 * DEGREE, prefer: 'smooth' };

  it('says nothing of the defaults, even on an arm that holds only its position', () => {
    for (const id of ['ur5e', 'so101']) {
      expect(flag(id, {})).toEqual({ locks: null, cautions: [], preference: null });
    }
  });

  it('names every way in which the tool may leave its pose', () => {
    expect(flag('ur5e', { ...loose, lockedJoints: [0], lockedAxes: ['z'] })).toEqual({
      locks: 'Locked: Base, Z',
      cautions: ['Tool rolls freely', 'Tool may tilt to go on', 'Tool may tilt up to 2°'],
      preference: 'Move smoothly',
    });
  });

  it('leaves out what a locked turn overrules', () => {
    expect(flag('ur5e', { ...loose, lockedAxes: ['rz'] })).toEqual({
      locks: 'Locked: RZ',
      cautions: [],
      preference: null,
    });
  });
});
