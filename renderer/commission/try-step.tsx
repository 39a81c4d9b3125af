import { Check, Move } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatJointValue } from '../../core/arm/arm';
import type { JointMapping, Profile } from '../../core/commissioning/profile';
import { rescaled, withJoint } from '../../core/commissioning/revision';
import { DEGREE, MILLIMETRE } from '../../core/math/units';
import { showScreen } from '../frame/current-screen';
import { whyNotHomed } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { Button } from '../parts/button';
import { notify } from '../parts/notices';
import { NumberField } from '../parts/number-field';
import { aboveZero, jointUnit } from '../parts/numbers';
import { useTypedPreview } from '../scene/preview';
import { JointTiles, useChosenJoint } from './joint-tiles';
import { SlowJog } from './slow-jog';
import { StepFrame } from './step-frame';
import { commission, showStep, useCommission, useWhyNoCommand } from './view';

const TURN_STEP = 10 * DEGREE;
const SLIDE_STEP = 20 * MILLIMETRE;
/** A move of less than this share of a step is too small to judge by eye. */
const LEAST_SHARE = 0.2;

export function TryStep({ profile }: { profile: Profile }): ReactNode {
  const index = useChosenJoint();
  const whyNot = useHost(whyNotHomed);
  const left = profile.joints.filter(({ tried }) => !tried).length;
  return (
    <StepFrame
      actions={
        <>
          <p className="muted grow clipped">
            Saved as {profile.name}.{' '}
            {left === 0 ? 'Every joint is tried.' : `${left} still to try.`}
          </p>
          <Button
            look={left === 0 ? 'primary' : 'plain'}
            icon={Move}
            unavailable={whyNot}
            onClick={() => showScreen('Jog')}
          >
            Start jogging
          </Button>
        </>
      }
    >
      <JointTiles isDone={(joint) => profile.joints[joint].tried} words={['Tried', 'Not tried']} />
      {/* New figures give new positions, so the trial starts afresh. */}
      <Trial key={JSON.stringify(profile.joints[index])} profile={profile} index={index} />
    </StepFrame>
  );
}

function Trial({ profile, index }: { profile: Profile; index: number }): ReactNode {
  const joint = useHost(({ arm }) => arm.joints[index]);
  const [start] = useState(() => hostNow().state.joints);
  const step = joint.type === 'prismatic' ? SLIDE_STEP : TURN_STEP;
  // Rounded to what is shown, so that an encoder's noise redraws nothing.
  const tenth = jointUnit(joint).size / 10;
  const moved = useHost(
    ({ state }) => Math.round((state.joints[index] - start[index]) / tenth) * tenth,
  );
  const atRest = useHost(({ state }) => !state.moving);
  useTypedPreview(start, null);

  return (
    <>
      <h2>Move {joint.name} a little, and watch the real arm</h2>
      <p className="muted">
        With the arm enabled, hold the way that has room. Let go at once if the arm and the 3D view
        differ. The ghost there shows where it began.
      </p>
      <SlowJog index={index} step={step} />
      {atRest && Math.abs(moved) >= LEAST_SHARE * step && (
        <Verdict profile={profile} index={index} moved={moved} />
      )}
    </>
  );
}

function Verdict(props: { profile: Profile; index: number; moved: number }): ReactNode {
  const { profile, index, moved } = props;
  const joint = useHost(({ arm }) => arm.joints[index]);
  const mapping = profile.joints[index];
  const whyNot = useWhyNoCommand();
  const [measuring, setMeasuring] = useState(false);
  const [typed, setTyped] = useState<number | null>();
  const truly = typed === undefined ? Math.abs(moved) : typed;

  const revise = (revised: JointMapping): Promise<boolean> =>
    commission({ kind: 'revise', profile: withJoint(profile, index, revised) });
  const confirm = async (): Promise<void> => {
    if (!(await revise({ ...mapping, tried: true }))) return;
    const next = profile.joints.findIndex(({ tried }, i) => !tried && i !== index);
    if (next >= 0) useCommission.setState({ joint: next });
  };
  const mend = async (revised: JointMapping, what: string): Promise<void> => {
    if (await revise(revised)) notify(`${joint.name} ${what}. Enable the arm, and try it again.`);
  };
  const reverse = (): Promise<void> =>
    mend(rescaled(mapping, { direction: mapping.direction === 1 ? -1 : 1 }), 'is now reversed');
  const gearing = typed ? (mapping.gearing * Math.abs(moved)) / typed : null;
  const gearingWords = `${Number(gearing?.toPrecision(3))} : 1`;

  return (
    <section className="stack verdict" aria-label="Verdict">
      <p>
        <strong>
          In the 3D view {joint.name} went {moved > 0 ? '+' : ''}
          {formatJointValue(joint, moved)}.
        </strong>{' '}
        Did the real joint go the same way, and as far?
      </p>
      <div className="row">
        <Button look="primary" icon={Check} unavailable={whyNot} onClick={() => void confirm()}>
          Yes
        </Button>
        <Button unavailable={whyNot} onClick={() => void reverse()}>
          The other way
        </Button>
        <Button aria-pressed={measuring} onClick={() => setMeasuring(!measuring)}>
          Another distance
        </Button>
        <Button onClick={() => showStep('Map')}>Another joint moved</Button>
      </div>
      {measuring && (
        <div className="row">
          <span>It went</span>
          <NumberField
            label="True distance"
            unit={jointUnit(joint)}
            value={truly}
            check={aboveZero}
            onChange={setTyped}
          />
          <p className="muted grow">
            {gearing !== null &&
              `So its gearing is about ${gearingWords}, not ${mapping.gearing} : 1. Take the exact figure from the gearbox’s plate.`}
          </p>
          <Button onClick={() => showStep('Map')}>Edit gearing</Button>
        </div>
      )}
    </section>
  );
}
