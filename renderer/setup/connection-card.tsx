import { History, MonitorPlay, Plug, Wrench } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SIMULATOR_ADDRESS } from '../../core/pendant/messages';
import { AddressForm } from '../commission/address-form';
import { LinkStatus } from '../commission/link-status';
import { ProfileList } from '../commission/profile-list';
import { probe, showNextStep } from '../commission/view';
import { whyNoChanges } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { Button } from '../parts/button';
import { Problem } from '../parts/problem';
import { useRequest } from '../parts/use-request';
import { Card } from './card';

export function ConnectionCard({ onCommission }: { onCommission: () => void }): ReactNode {
  const { label, simulated } = useHost(({ connection }) => connection);
  const recentAddresses = useHost(({ settings }) => settings.recentAddresses);
  const [address, setAddress] = useState('');
  const { submit, busy, error } = useRequest();
  const whyNot = useHost(whyNoChanges) ?? (busy ? 'Wait for the connection.' : null);

  const goOnCommissioning = (): void => {
    showNextStep();
    onCommission();
  };
  const connect = (typed: string): void => {
    const { buses } = hostNow().commissioning;
    if (!buses.some(({ scheme }) => typed.toLowerCase().startsWith(`${scheme}:`))) {
      return submit({ type: 'connect', address: typed }, () => setAddress(''));
    }
    // Drives do not say what arm they are in, so the operator must.
    void probe(typed);
    onCommission();
  };
  const connectByProfile = (file: string): void =>
    submit({ type: 'commission', command: { kind: 'connect', file } }, () => {
      if (hostNow().state.unhomed.length > 0) goOnCommissioning();
    });

  return (
    <Card
      title="Connection"
      note={`Connected to ${simulated ? 'the simulator' : label}.`}
      actions={
        <Button
          icon={MonitorPlay}
          unavailable={whyNot ?? (simulated ? 'The simulator is already in use.' : null)}
          onClick={() => submit({ type: 'connect', address: SIMULATOR_ADDRESS })}
        >
          Use simulator
        </Button>
      }
    >
      {!simulated && <LinkStatus />}
      <ProfileList unavailable={whyNot} onConnect={connectByProfile} />
      <AddressForm value={address} placeholder="ur://HOST" onChange={setAddress} onSubmit={connect}>
        <Button
          type="submit"
          look="primary"
          icon={Plug}
          unavailable={whyNot ?? (address.trim() ? null : 'Type the arm’s address first.')}
        >
          {busy ? 'Connecting…' : 'Connect'}
        </Button>
      </AddressForm>
      <Problem message={error} />
      {recentAddresses.length > 0 && (
        <ul className="row wrapping" aria-label="Recent addresses">
          {recentAddresses.map((recent) => (
            <li key={recent}>
              <Button look="quiet" icon={History} onClick={() => setAddress(recent)}>
                <span className="clipped">{recent}</span>
              </Button>
            </li>
          ))}
        </ul>
      )}
      {simulated && (
        <p className="muted">
          For a Universal Robots arm, type ur:// and its IP address or host name. An e-Series must
          be in Remote Control. Connecting moves nothing.
        </p>
      )}
      <Button icon={Wrench} onClick={goOnCommissioning}>
        Commission an arm on servos or drives…
      </Button>
    </Card>
  );
}
