import { Navigation } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Pose } from '../../core/math/pose';
import { HoldButton } from '../hold/hold-button';
import { useHost } from '../host/store';
import { Segmented } from '../parts/segmented';
import { MethodNote } from './go-to/method-note';
import type { GoTo } from './go-to/method-path';
import { useMethodPath } from './go-to/use-method-path';
import { changeJogSettings, useJogSettings } from './jog-settings';

const PATHS = [
  { value: 'joint', label: 'Joint move' },
  { value: 'straight', label: 'Straight move' },
] as const;

const PATHS_WITH_METHOD = [
  { value: 'joint', label: 'Joint' },
  { value: 'straight', label: 'Straight' },
  { value: 'method', label: 'Method' },
] as const;

/** Never a bare pose: a joint move goes to joints that the operator has seen as a ghost. */
export type GoToTarget = { kind: 'waypoint'; id: string } | { kind: 'joints'; joints: number[] };

interface GoToControlsProps {
  target: GoToTarget | { unavailable: string };
  /** Where any but a joint move goes instead. */
  lineTo?: Pose | null;
  /** The words on the button. */
  children: string;
}

export function GoToControls({ target, lineTo, children }: GoToControlsProps): ReactNode {
  const path = useJogSettings((settings) => settings.path);
  const hasMethod = useHost(({ job }) => job.job.method !== undefined);
  const wanted = (): GoTo | { unavailable: string } => {
    if (lineTo && path !== 'joint') {
      return { kind: 'go-to', target: { kind: 'pose', pose: lineTo }, path };
    }
    return 'unavailable' in target ? target : { kind: 'go-to', target, path };
  };
  const motion = wanted();
  const byMethod = useMethodPath(path === 'method' && 'kind' in motion ? motion : null);
  return (
    <div className="go-to-controls">
      <div className="row">
        <Segmented
          label="Path"
          options={hasMethod ? PATHS_WITH_METHOD : PATHS}
          value={path}
          onChange={(chosen) => changeJogSettings({ path: chosen })}
        />
        <HoldButton className="grow" motion={byMethod?.motion ?? motion}>
          <Navigation aria-hidden />
          <span className="clipped">{children}</span>
        </HoldButton>
      </div>
      {path === 'method' && <MethodNote byMethod={byMethod} />}
    </div>
  );
}
