import { History, Rotate3d } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Recording } from '../../../core/recording/recording';
import { Button } from '../../parts/button';
import { buildArmModel } from '../../scene/arm-model';
import { SmallCanvas } from '../../scene/small-canvas';
import { usePlayhead } from './playhead';
import { ReplayCamera, ReplayScene } from './replay-scene';

export function ReplayView({ recording }: { recording: Recording }): ReactNode {
  const unhomed = recording.details.unhomed.map((joint) => `J${joint + 1}`);
  return (
    <section className="viewport replay-view" aria-label="Replay in 3D">
      <Drawing recording={recording} />
      <p className="replay-badge">
        <History aria-hidden />
        <strong>Replay</strong> Not the live arm
      </p>
      <div className="caption replay-key">
        {unhomed.length > 0 && <strong>Not homed, so drawn wrongly: {unhomed.join(', ')}</strong>}
        <Intent recording={recording} />
        <p>
          <i data-side="measured" /> Measured <i data-side="setpoint" /> Setpoint
        </p>
      </div>
    </section>
  );
}

function Intent({ recording }: { recording: Recording }): ReactNode {
  const words = usePlayhead(({ time }) => {
    const row = recording.rowAt(time);
    const press = recording.pressName(row);
    if (press !== null) return `${press} at ${Math.round(100 * recording.pace(row))}%`;
    return recording.joints('setpoint', row) ? 'Nothing held' : 'Not enabled';
  });
  return (
    <output className="clipped" aria-label="Held" aria-live="off">
      {words}
    </output>
  );
}

function Drawing({ recording }: { recording: Recording }): ReactNode {
  const model = useMemo(() => buildArmModel(recording.arm), [recording]);
  const [resets, setResets] = useState(0);
  useEffect(() => () => model.shapes.forEach((shape) => shape.dispose()), [model]);
  return (
    <SmallCanvas
      missing="The 3D view needs WebGL. The plots and the events work without it."
      scene={
        <>
          <ReplayCamera key={resets} recording={recording} model={model} />
          <ReplayScene recording={recording} model={model} />
        </>
      }
    >
      <div className="view-buttons">
        <Button icon={Rotate3d} onClick={() => setResets(resets + 1)}>
          Reset view
        </Button>
      </div>
    </SmallCanvas>
  );
}
