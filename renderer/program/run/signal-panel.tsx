import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { run } from '../../host/client';
import { whyNoChanges } from '../../host/permissions';
import { useHost, type Host } from '../../host/store';
import { Button } from '../../parts/button';
import './run.css';

function whyNoInputChange(host: Host): string | null {
  return host.connection.simulated
    ? whyNoChanges(host)
    : 'A real arm’s inputs come from its wiring.';
}

export function SignalPanel(): ReactNode {
  const inputs = useHost(useShallow(({ state }) => state.signals.inputs));
  const outputs = useHost(useShallow(({ state }) => state.signals.outputs));
  const simulated = useHost(({ connection }) => connection.simulated);
  const whyNoInput = useHost(whyNoInputChange);
  const whyNoOutput = useHost(whyNoChanges);
  if (inputs.length + outputs.length === 0) {
    return <p className="centred muted">This arm reports no digital inputs or outputs.</p>;
  }
  return (
    <div className="side-content">
      <SignalGroup name="Input" command="set-input" levels={inputs} unavailable={whyNoInput}>
        {simulated ? 'Tap one to simulate it' : 'As the arm reports them'}
      </SignalGroup>
      <SignalGroup name="Output" command="set-output" levels={outputs} unavailable={whyNoOutput}>
        Tap one to switch it
      </SignalGroup>
    </div>
  );
}

interface SignalGroupProps {
  name: string;
  command: 'set-input' | 'set-output';
  levels: readonly boolean[];
  unavailable: string | null;
  /** A hint. */
  children: string;
}

function SignalGroup({
  name,
  command,
  levels,
  unavailable,
  children,
}: SignalGroupProps): ReactNode {
  return (
    <section className="signal-group" aria-label={`${name}s`}>
      <header>
        <h2>{name}s</h2>
        <span className="caption">{children}</span>
      </header>
      {levels.map((on, index) => (
        <Button
          key={index}
          className="signal"
          aria-pressed={on}
          unavailable={unavailable}
          onClick={() => void run({ type: command, index, on: !on })}
        >
          <span className="unseen">{name}</span> {index}
          <span className="caption" aria-hidden>
            {on ? 'On' : 'Off'}
          </span>
        </Button>
      ))}
    </section>
  );
}
