import { useEffect, useState, type ReactNode } from 'react';
import type { OpenBus } from '../../core/commissioning/messages';
import type { DriveInfo } from '../../core/pendant/hardware';
import { hostStore, useHost } from '../host/store';
import { Button } from '../parts/button';
import { formatFixed } from '../parts/numbers';
import { LimpButton } from './limp-button';
import { commission, useCommission, useWhyNoCommand } from './view';

/** How long a drive stays marked after it was moved: time to look up from the arm. */
const MARKED_MILLISECONDS = 3000;
/** An encoder at rest flickers by a count or two. */
const NOISE_COUNTS = 8;

export function DriveList({ open }: { open: OpenBus | null }): ReactNode {
  const draft = useCommission((view) => (view.step === 'Map' ? view.draft : null));
  const whyNot = useWhyNoCommand();
  if (!open) {
    return (
      <section className="panel" aria-label="Drives">
        <p className="centred muted">The drives that answer a probe are listed here.</p>
      </section>
    );
  }
  const jointOf = ({ id }: DriveInfo): string | null => {
    const index = draft?.joints.findIndex(({ base }) => base?.drive === id) ?? -1;
    return draft && (index < 0 ? 'No joint' : draft.arm.joints[index].name);
  };
  return (
    <section className="panel card stack" aria-label="Drives">
      <header>
        <h2 className="clipped" title={open.label}>
          {open.label}
        </h2>
        <p className="muted">Move a joint by hand to see which drive it is on.</p>
      </header>
      <ul className="drive-list">
        {open.drives.map((drive, index) => (
          <DriveRow key={drive.id} drive={drive} index={index} joint={jointOf(drive)} />
        ))}
      </ul>
      <div className="row">
        {open.canGoLimp && <LimpButton />}
        <span className="grow" />
        {!open.profile && (
          <Button unavailable={whyNot} onClick={() => void commission({ kind: 'end-probe' })}>
            Close port
          </Button>
        )}
      </div>
    </section>
  );
}

function DriveRow(props: { drive: DriveInfo; index: number; joint: string | null }): ReactNode {
  const { drive, index, joint } = props;
  const counts = useHost(({ hardware }) => hardware.drives.at(index)?.counts);
  const moved = useLatelyMoved(index);
  return (
    <li aria-label={`Drive ${drive.id}`} data-moved={moved}>
      <strong className="clipped">
        Drive {drive.id}
        {joint !== null && <span className="muted"> · {joint}</span>}
      </strong>
      <strong className="figures">{counts === undefined ? '' : formatFixed(counts, 0)}</strong>
      <span className="caption clipped" title={drive.name}>
        {drive.name}
      </span>
      <span className="caption">{moved ? 'Moved' : 'counts'}</span>
    </li>
  );
}

function useLatelyMoved(index: number): boolean {
  const [moved, setMoved] = useState(false);
  useEffect(() => {
    let anchor = hostStore.getState().hardware?.drives.at(index)?.counts;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = hostStore.subscribe(({ hardware }) => {
      const counts = hardware?.drives.at(index)?.counts;
      anchor ??= counts;
      if (counts === undefined || Math.abs(counts - (anchor ?? counts)) < NOISE_COUNTS) return;
      anchor = counts;
      setMoved(true);
      clearTimeout(timer);
      timer = setTimeout(() => setMoved(false), MARKED_MILLISECONDS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [index]);
  return moved;
}
