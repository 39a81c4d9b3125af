import { Fragment, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useHost } from '../host/store';
import { OptionsFlag } from '../jog/options/dialog';
import { formatFixed, POSE_FIELDS } from '../parts/numbers';

/** What someone who jogs needs to see, laid over the narrow 3D view beside the jog panel. */
export function JogOverlay(): ReactNode {
  return (
    <>
      <ToolPoint />
      <OptionsFlag />
    </>
  );
}

function ToolPoint(): ReactNode {
  const position = useHost(useShallow(({ state }) => state.pose.position));
  return (
    <dl className="tool-point figures">
      {POSE_FIELDS.slice(0, 3).map(({ name, unit }, i) => (
        <Fragment key={name}>
          <dt>Base {name}</dt>
          <dd>
            <output aria-label={name} aria-live="off">
              {formatFixed(position[i] / unit.size, 2)}
            </output>{' '}
            {unit.symbol}
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
