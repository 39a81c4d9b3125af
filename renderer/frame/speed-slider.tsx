import { useEffect, useState, type ReactNode } from 'react';
import { send } from '../host/client';
import { whyNoChanges } from '../host/permissions';
import { useHost } from '../host/store';

/** How long the thumb follows the hand before it goes back to showing the host's value. */
const ECHO_MILLISECONDS = 400;

export function SpeedSlider(): ReactNode {
  const inForce = useHost(({ state }) => Math.round(state.speedFraction * 100));
  const whyNot = useHost(whyNoChanges);
  const [asked, setAsked] = useState<number | null>(null);

  useEffect(() => {
    const timer = setTimeout(() => setAsked(null), ECHO_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [asked]);

  return (
    <div className="speed figures" title={whyNot ?? undefined}>
      <span className="caption">Speed</span>
      <input
        className="slider"
        type="range"
        aria-label="Speed"
        aria-valuetext={`${asked ?? inForce}%`}
        min={0}
        max={100}
        disabled={whyNot !== null}
        value={asked ?? inForce}
        onChange={({ target }) => {
          setAsked(target.valueAsNumber);
          send({ type: 'set-speed', fraction: target.valueAsNumber / 100 });
        }}
      />
      <strong>{inForce}%</strong>
    </div>
  );
}
