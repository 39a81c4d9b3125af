import {
  CircleCheck,
  CircleOff,
  LoaderCircle,
  MonitorPlay,
  OctagonAlert,
  OctagonX,
  Unplug,
  Zap,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { hold } from '../hold/page-hold';
import { run } from '../host/client';
import { whyNoChanges } from '../host/permissions';
import { useHost, type Host } from '../host/store';
import { JobBar } from '../job/job-bar';
import { Button } from '../parts/button';
import { ModeSwitch } from '../program/run/mode-switch';
import { Logo } from './logo';
import { SpeedSlider } from './speed-slider';
import './top-bar.css';

const STATUSES = {
  enabled: { name: 'Enabled', icon: CircleCheck },
  disabled: { name: 'Disabled', icon: CircleOff },
  fault: { name: 'Fault', icon: OctagonAlert },
  connecting: { name: 'Connecting', icon: LoaderCircle },
  enabling: { name: 'Enabling', icon: LoaderCircle },
  unknown: { name: 'Unknown', icon: Unplug },
};

export function TopBar({ behindDialog }: { behindDialog: boolean }): ReactNode {
  const simulated = useHost(({ connection }) => connection.simulated);
  const mode = useHost(({ state }) => state.mode);
  return (
    <header className="top-bar" data-real={!simulated} data-mode={mode}>
      <div className="top-bar-controls" inert={behindDialog}>
        <Logo />
        <JobBar />
        <ArmIdentity />
        <ArmStatus />
        <ModeSwitch />
        <SpeedSlider />
      </div>
      <StopButton />
    </header>
  );
}

function ArmIdentity(): ReactNode {
  const name = useHost(({ arm }) => arm.name);
  const { simulated, label } = useHost(({ connection }) => connection);
  return (
    <section className="arm-identity" aria-label="Arm" title={label}>
      {simulated ? <MonitorPlay aria-hidden /> : <Zap aria-hidden />}
      <div className="clipped">
        <h1 className="clipped">{simulated ? name : `REAL ARM · ${name}`}</h1>
        <p className="caption clipped">{label}</p>
      </div>
    </section>
  );
}

function statusOf({ link, connection, state }: Host): keyof typeof STATUSES {
  return link === 'up' ? (connection.busy ?? state.status) : 'unknown';
}

function ArmStatus(): ReactNode {
  const status = useHost(statusOf);
  const whyNot = useHost(whyNoChanges);
  const { name, icon: Icon } = STATUSES[status];
  const on = status === 'enabled' || status === 'enabling';
  return (
    <div className="row">
      <output className="arm-status" aria-label="Arm status" data-status={status}>
        <Icon aria-hidden />
        {name}
      </output>
      <Button
        className="enable-button"
        look={on ? 'plain' : 'primary'}
        unavailable={whyNot ?? (status === 'connecting' ? 'Wait for the connection.' : null)}
        onClick={() => void run({ type: on ? 'disable' : 'enable' })}
      >
        {on ? 'Disable' : 'Enable'}
      </Button>
    </div>
  );
}

/** Acts as the finger lands: a second finger, or one that slides off, never makes a click. */
function StopButton(): ReactNode {
  return (
    <button
      type="button"
      className="stop-button"
      aria-keyshortcuts="Escape"
      onPointerDown={() => hold.stop()}
      onClick={() => hold.stop()}
    >
      <OctagonX aria-hidden />
      STOP
      <kbd aria-hidden>Esc</kbd>
    </button>
  );
}
