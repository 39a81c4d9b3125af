import { Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import { GamepadBar } from '../gamepad/gamepad-bar';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { Segmented } from '../parts/segmented';
import { GoToForm } from './go-to/form';
import { JogOptionsButton } from './options/dialog';
import { CartesianRows, JointRows } from './jog-rows';
import { changeJogSettings, useJogSettings } from './jog-settings';
import { GaugeList } from './joint-gauge';
import { SpeedSummary, StepPicker } from './step-picker';

const FRAMES = [
  { value: 'joint', label: 'Joint' },
  { value: 'base', label: 'Base' },
  { value: 'tool', label: 'Tool' },
  { value: 'user', label: 'Frame' },
] as const;

const MODES = [
  { value: 'hold', label: 'Hold' },
  { value: 'step', label: 'Step' },
] as const;

export function JogPanel(): ReactNode {
  const { frame, mode, typing } = useJogSettings();
  const armId = useHost(({ arm }) => arm.id);
  return (
    <section className="panel jog-panel" aria-label="Jog controls">
      <div className="row jog-choices">
        <Segmented
          label="Jog frame"
          options={FRAMES}
          value={typing ? null : frame}
          onChange={(chosen) => changeJogSettings({ frame: chosen, typing: false })}
        />
        <Segmented
          label="Jog mode"
          options={MODES}
          value={typing ? null : mode}
          onChange={(chosen) => changeJogSettings({ mode: chosen, typing: false })}
        />
        <Button
          icon={Crosshair}
          aria-pressed={typing}
          title="Type a pose or joint values, and hold to go there"
          onClick={() => changeJogSettings({ typing: !typing })}
        >
          Go to…
        </Button>
      </div>
      {typing ? (
        <GoToForm key={armId} />
      ) : (
        <>
          <div className="row">
            {mode === 'step' ? <StepPicker /> : <SpeedSummary />}
            <JogOptionsButton />
          </div>
          {frame === 'joint' ? <JointRows /> : <CartesianRows frame={frame} />}
          {frame !== 'joint' && <GaugeList />}
        </>
      )}
      <GamepadBar />
    </section>
  );
}
