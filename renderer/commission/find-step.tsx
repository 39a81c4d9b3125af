import { Cable, RefreshCw, Search } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { builtInArm } from '../../core/arm/built-in';
import type { BusOffer } from '../../core/commissioning/messages';
import { request } from '../host/client';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { Problem } from '../parts/problem';
import { Choice } from '../teach/choice';
import { AddressForm } from './address-form';
import { StepFrame } from './step-frame';
import { commission, probe, useCommission, useWhyNoCommand } from './view';

export function FindStep({ onUr }: { onUr: () => void }): ReactNode {
  const buses = useHost(({ commissioning }) => commissioning.buses);
  const real = useHost(({ connection }) => (connection.simulated ? null : connection.label));
  const scheme = useCommission((view) => view.scheme);
  const offer = buses.find((bus) => bus.scheme === scheme);
  // A screen that only watches is refused, and goes by the last list.
  useEffect(() => void request({ type: 'commission', command: { kind: 'list-ports' } }), []);
  const note = real === null ? '' : ` It disconnects ${real}.`;
  return (
    <StepFrame
      actions={
        <>
          <p className="muted grow">Probing moves nothing.{note}</p>
          <Button onClick={onUr}>I have a Universal Robots arm</Button>
        </>
      }
    >
      <h2>What drives the arm?</h2>
      <div className="bus-choices" role="radiogroup" aria-label="Kind of drives">
        {buses.map((bus) => (
          <Choice
            key={bus.scheme}
            group="bus"
            name={bus.name}
            checked={bus === offer}
            onChoose={() =>
              useCommission.setState({ scheme: bus.scheme, address: '', error: null })
            }
          >
            {bus.name}
            {bus.usualArm !== null && (
              <span className="caption">Such as the {builtInArm(bus.usualArm).name}</span>
            )}
          </Choice>
        ))}
      </div>
      {offer && <Ports offer={offer} />}
    </StepFrame>
  );
}

function Ports({ offer }: { offer: BusOffer }): ReactNode {
  const { address, busy } = useCommission();
  const whyNot = useWhyNoCommand();
  const withScheme = (typed: string): string =>
    /^[a-z]+:/i.test(typed) ? typed : `${offer.scheme}://${typed}`;
  return (
    <>
      <div className="row">
        <h2 className="grow">Where is it plugged in?</h2>
        <Button
          look="quiet"
          icon={RefreshCw}
          unavailable={whyNot}
          onClick={() => void commission({ kind: 'list-ports' })}
        >
          Look again
        </Button>
      </div>
      <Problem message={offer.problem} />
      {offer.ports.length === 0 && offer.problem === null && (
        <p className="muted">No port was found. Plug it in and look again, or type its address.</p>
      )}
      <ul className="port-list" aria-label="Ports">
        {offer.ports.map((port) => (
          <li key={port.address}>
            <Button icon={Cable} unavailable={whyNot} onClick={() => void probe(port.address)}>
              <span className="clipped">{port.label}</span>
            </Button>
          </li>
        ))}
      </ul>
      <AddressForm
        value={address}
        placeholder={offer.addressHint}
        onChange={(typed) => useCommission.setState({ address: typed })}
        onSubmit={(typed) => void probe(withScheme(typed))}
      >
        <Button
          type="submit"
          look="primary"
          icon={Search}
          unavailable={whyNot ?? (address.trim() ? null : 'Choose a port, or type its address.')}
        >
          {busy ? 'Probing…' : 'Probe'}
        </Button>
      </AddressForm>
    </>
  );
}
