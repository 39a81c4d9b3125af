import type { DriverKind } from '../driver';
import { parseCounts, profileFromAddress } from './address-mapping';
import type { BusKind } from './bus';
import { BusDriver } from './bus-driver';
import { describeBus } from './probe';

interface BusDriverKind extends DriverKind {
  readonly bus: BusKind;
}

export function isBusKind(kind: DriverKind): kind is BusDriverKind {
  return 'bus' in kind;
}

/** The kind of arm whose joints are the drives on this kind of bus. */
export function busDriverKind(kind: BusKind): BusDriverKind {
  return {
    scheme: kind.scheme,
    bus: kind,
    async connect(address, arm, profile) {
      // A mistyped address is refused before anything is opened.
      parseCounts(address);
      const bus = await kind.open(address);
      try {
        return new BusDriver(bus, arm, profile ?? profileFromAddress(address, arm, bus.drives));
      } catch (error) {
        await bus.close();
        throw error;
      }
    },
    async probe(address, profile) {
      parseCounts(address);
      const bus = await kind.open(address);
      try {
        return describeBus(kind, bus, address, profile);
      } finally {
        await bus.close();
      }
    },
    emulate: (options) => kind.emulate(options),
  };
}
