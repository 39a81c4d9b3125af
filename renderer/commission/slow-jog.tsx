import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatJointValue } from '../../core/arm/arm';
import { slowJointSpeed } from '../../core/commissioning/homing';
import { HoldButton } from '../hold/hold-button';
import { useHost } from '../host/store';

/** Two held buttons round a joint's position. With a `step`, a hold ends after that distance. */
export function SlowJog({ index, step }: { index: number; step?: number }): ReactNode {
  const joint = useHost(({ arm }) => arm.joints[index]);
  const position = useHost(({ state }) => formatJointValue(joint, state.joints.at(index) ?? 0));
  const homed = useHost(({ state }) => !state.unhomed.includes(index));
  const speed = useHost(({ arm, state }) => slowJointSpeed(arm, index) * state.speedFraction);
  const button = (direction: 1 | -1): ReactNode => (
    <HoldButton motion={{ kind: 'joint', joint: index, direction, step, purpose: 'try' }}>
      <span className="unseen">
        Jog {joint.name} {direction > 0 ? 'plus' : 'minus'} slowly
      </span>
      {direction > 0 ? <Plus aria-hidden /> : <Minus aria-hidden />}
      {step !== undefined && <span aria-hidden>{formatJointValue(joint, step)}</span>}
    </HoldButton>
  );
  return (
    <div className="slow-jog">
      {button(-1)}
      <output aria-label={`${joint.name} position`} aria-live="off" data-homed={homed}>
        <strong className="figures">{position}</strong>
        <span className="caption">
          {homed ? '' : 'Not homed · '}
          {formatJointValue(joint, speed)}/s while held
        </span>
      </output>
      {button(1)}
    </div>
  );
}
