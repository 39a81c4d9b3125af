import { Spline, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PathPreview } from '../../../core/compare/path-preview';
import { DEGREE, MILLIMETRE } from '../../../core/math/units';
import { PATH_TOLERANCE } from '../../../core/path/tool-path';
import { useHost } from '../../host/store';
import { formatFixed } from '../../parts/numbers';
import './go-to.css';
import type { MethodPath } from './use-method-path';

/** Says in figures what the 3D view shows, so that it serves without WebGL too. */
export function MethodNote({ byMethod }: { byMethod: MethodPath | null }): ReactNode {
  const { path = null, problem = null } = byMethod ?? {};
  const isChecking = useHost(({ state }) => state.pressId !== null && state.progress === 0);
  const strays = path && straying(path);
  const isCaution = problem !== null || Boolean(strays ?? path?.warning);
  const words = (): string => {
    if (!byMethod) return 'The saved method’s path is shown once there is a target.';
    if (!path) return 'Working out the saved method’s path…';
    if (isChecking) return 'Keep holding: the path is being checked.';
    return `The saved method ${strays ?? 'keeps to the straight line'}. ${path.warning?.message ?? ''}`;
  };
  return (
    <output className="method-note" aria-label="Method’s path" data-caution={isCaution}>
      {isCaution ? <TriangleAlert aria-hidden /> : <Spline aria-hidden />}
      {problem ?? words()}
    </output>
  );
}

/** Null if it is within what a straight move may do. */
function straying({ maxDeviation, maxTilt }: PathPreview): string | null {
  const ways = [];
  if (maxDeviation > PATH_TOLERANCE.position) {
    ways.push(`leaves the straight line by up to ${formatFixed(maxDeviation / MILLIMETRE, 1)} mm`);
  }
  if (maxTilt > PATH_TOLERANCE.angle) {
    ways.push(`tilts the tool by up to ${formatFixed(maxTilt / DEGREE, 1)}°`);
  }
  return ways.length > 0 ? ways.join(', and ') : null;
}
