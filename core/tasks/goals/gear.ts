import type { Arm } from '../../arm/arm';
import { requireJoints } from '../masks';
import { writeError, writeJointRow, type Term } from '../term';

interface GearSource {
  readonly joint: number;
  readonly ratio: number;
}

/** Keeps joint `driven` at Σ ratio·source, as a belt or a differential does: PlaCo's (42). */
export function gear(arm: Arm, driven: number, sources: readonly GearSource[]): Term {
  requireJoints(arm, [driven, ...sources.map(({ joint }) => joint)]);
  return {
    rows: 1,
    write({ joints }, out) {
      writeJointRow(out, 0, driven, joints.length);
      let error = -joints[driven];
      for (let k = 0; k < sources.length; k++) {
        const { joint, ratio } = sources[k];
        out.matrix[joint] -= ratio;
        error += ratio * joints[joint];
      }
      writeError(out, 0, error);
    },
  };
}
