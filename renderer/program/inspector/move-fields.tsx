import { ChevronDown, Navigation } from 'lucide-react';
import type { ReactNode } from 'react';
import { findById, type Job, type Waypoint } from '../../../core/job/job';
import type { MoveStep } from '../../../core/job/steps';
import { MILLIMETRE } from '../../../core/math/units';
import { HoldButton } from '../../hold/hold-button';
import { whyNoEdits } from '../../host/permissions';
import { useHost } from '../../host/store';
import { Button } from '../../parts/button';
import { Segmented } from '../../parts/segmented';
import { toolAndFrame } from '../../waypoints/places';
import { WaypointTools } from '../../waypoints/waypoint-actions';
import { pickWaypoint } from '../../waypoints/waypoint-picker';
import { changeStep, replaceStep } from '../editing';
import { newMove, type MoveKind } from '../steps/new-steps';
import { StepNumber } from './fields';
import { TimingChoices } from './timing-choices';

const KINDS = [
  { value: 'joint', label: 'Joint move' },
  { value: 'line', label: 'Line' },
  { value: 'arc', label: 'Arc' },
] as const;

const PERCENT = { symbol: '%', size: 0.01 };
const TOOL_SPEED = { symbol: 'mm/s', size: MILLIMETRE };
const LENGTH = { symbol: 'mm', size: MILLIMETRE };

/** A joint move's speed is a share, and a line's is in m/s, so one never stands for the other. */
function changeKind(job: Job, step: MoveStep, kind: MoveKind): void {
  const keepsSpeed = step.kind !== 'joint' && kind !== 'joint';
  const become = (shape: { kind: 'joint' | 'line' } | { kind: 'arc'; via: string }): void =>
    replaceStep(step.id, (old) => {
      if (!('waypoint' in old)) return old;
      const { waypoint, blend, disabled } = old;
      const { speed } = keepsSpeed ? old : newMove(job, kind, step.id);
      return { ...shape, waypoint, blend, disabled, speed };
    });
  if (kind !== 'arc') become({ kind });
  else pickWaypoint('Pass through which waypoint?', null, (via) => become({ kind, via }));
}

export function MoveFields({ step }: { step: MoveStep }): ReactNode {
  const job = useHost((host) => host.job.job);
  const waypoint = findById(job.waypoints, step.waypoint, 'waypoint');
  const isJoint = step.kind === 'joint';
  return (
    <>
      <Segmented
        label="Kind of move"
        options={KINDS}
        value={step.kind}
        onChange={(kind) => changeKind(job, step, kind)}
      />
      <div className="field-pair">
        <StepNumber
          label="Speed"
          value={step.speed}
          unit={isJoint ? PERCENT : TOOL_SPEED}
          range={isJoint ? [0.001, 1] : [0.1 * MILLIMETRE, 10]}
          onCommit={(speed) => changeStep(step, { speed })}
        />
        <StepNumber
          label="Blend radius"
          value={step.blend}
          unit={LENGTH}
          range={[0, 2]}
          unavailable={isJoint && step.timing ? 'Only a move with Smooth timing blends.' : null}
          onCommit={(blend) => changeStep(step, { blend })}
        />
      </div>
      {step.kind === 'arc' && (
        <WaypointChoice
          label="Via"
          waypoint={findById(job.waypoints, step.via, 'waypoint')}
          onPick={(via) => changeStep(step, { via })}
        />
      )}
      <WaypointChoice
        label="To"
        waypoint={waypoint}
        onPick={(id) => changeStep(step, { waypoint: id })}
      />
      {step.kind === 'joint' && <TimingChoices step={step} />}
    </>
  );
}

interface WaypointChoiceProps {
  label: string;
  waypoint: Waypoint;
  onPick: (id: string) => void;
}

function WaypointChoice({ label, waypoint, onPick }: WaypointChoiceProps): ReactNode {
  const job = useHost((host) => host.job.job);
  const whyNot = useHost(whyNoEdits);
  const { id, name } = waypoint;
  return (
    <fieldset className="waypoint-choice" aria-label={`${label} waypoint`}>
      <Button
        className="described-button"
        aria-haspopup="dialog"
        unavailable={whyNot}
        onClick={() => pickWaypoint(`${label} which waypoint?`, id, onPick)}
      >
        <span className="muted">{label}:</span>{' '}
        <span className="grow clipped">
          {name}
          <span className="caption clipped" aria-hidden>
            {toolAndFrame(job, waypoint)}
          </span>
        </span>
        <ChevronDown aria-hidden />
      </Button>
      <div className="icon-tools">
        <HoldButton
          className="quiet"
          label={`Hold to go to ${name} by a joint move`}
          motion={{ kind: 'go-to', target: { kind: 'waypoint', id }, path: 'joint' }}
        >
          <Navigation aria-hidden />
          Hold to go
        </HoldButton>
        <WaypointTools waypoint={waypoint} />
      </div>
    </fieldset>
  );
}
