import { Crosshair, House, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatJointValue } from '../../core/arm/arm';
import type { OpenBus } from '../../core/commissioning/messages';
import type { JointMapping, Profile } from '../../core/commissioning/profile';
import { withHome, withJoint } from '../../core/commissioning/revision';
import { HoldButton } from '../hold/hold-button';
import { whyNotAtRest } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { Button } from '../parts/button';
import { NumberField } from '../parts/number-field';
import { jointUnit } from '../parts/numbers';
import { Segmented } from '../parts/segmented';
import { JointTiles, useChosenJoint } from './joint-tiles';
import { LimpButton } from './limp-button';
import { SlowJog } from './slow-jog';
import { StepFrame } from './step-frame';
import { commission, showStep, useCommission, useWhyNoCommand } from './view';

const METHODS = [
  { value: null, label: 'Mark' },
  { value: -1, label: 'Switch, going −' },
  { value: 1, label: 'Switch, going +' },
] as const;

interface HomeProps {
  open: OpenBus;
  profile: Profile;
}

export function HomeStep({ open, profile }: HomeProps): ReactNode {
  const unhomedKey = useHost(({ state }) => state.unhomed.join());
  const isHomed = (joint: number): boolean => !unhomedKey.split(',').includes(String(joint));
  const index = useChosenJoint();
  return (
    <StepFrame
      actions={
        <>
          {open.canGoLimp && <LimpButton />}
          <p className="muted grow">Homing moves nothing, and leaves the arm disabled.</p>
          <Button look={unhomedKey === '' ? 'primary' : 'plain'} onClick={() => showStep('Try')}>
            Next: try joints
          </Button>
        </>
      }
    >
      <JointTiles isDone={isHomed} words={['Homed', 'Not homed']} />
      <JointHoming key={index} open={open} profile={profile} index={index} homed={isHomed(index)} />
    </StepFrame>
  );
}

function JointHoming(props: HomeProps & { index: number; homed: boolean }): ReactNode {
  const { open, profile, index, homed } = props;
  const joint = useHost(({ arm }) => arm.joints[index]);
  const mapping = profile.joints[index];
  const drive = open.drives.findIndex(({ id }) => id === mapping.drive);
  const onSwitch = useHost(({ hardware }) => hardware.drives.at(drive)?.atHomeSwitch ?? false);
  const [mark, setMark] = useState<number | null>(mapping.home);
  const [again, setAgain] = useState(false);
  const whyNoCommand = useWhyNoCommand();
  const whyNot = useHost(whyNotAtRest) ?? whyNoCommand;
  const { absolute } = open.drives[drive];
  const { homeSwitch } = mapping;

  const revise = (change: Pick<JointMapping, 'home' | 'homeSwitch'>): Promise<boolean> =>
    commission({ kind: 'revise', profile: withJoint(profile, index, withHome(mapping, change)) });

  const home = async (at: Pick<JointMapping, 'home' | 'homeSwitch'>): Promise<void> => {
    const isAsSaved = at.home === mapping.home && at.homeSwitch === homeSwitch;
    if (!isAsSaved && !(await revise(at))) return;
    if (!(await commission({ kind: 'home', joint: index }))) return;
    setMark(at.home);
    setAgain(false);
    const next = hostNow().state.unhomed.find((other) => other !== index);
    useCommission.setState({ joint: next ?? index });
  };

  if (homed && !again) {
    return (
      <>
        <h2>{joint.name} is homed</h2>
        <p>
          {absolute
            ? 'Its drive knows where it is, even after the power has been off.'
            : 'It stays homed until its drive loses power.'}{' '}
          The arm should stand as the 3D view shows it. If this joint does not, home it again.
        </p>
        <SlowJog index={index} />
        <div className="row">
          <Button onClick={() => setAgain(true)}>Home again…</Button>
        </div>
      </>
    );
  }

  const place = homeSwitch === null ? 'mark' : 'switch';
  const noMark = mark === null ? `Type ${joint.name}’s position at its ${place}.` : null;
  const offSwitch = homeSwitch !== null && !onSwitch ? 'Hold Find switch until it stops.' : null;
  return (
    <>
      <h2>
        {homeSwitch === null
          ? `Bring ${joint.name} to its mark`
          : `Run ${joint.name} onto its home switch`}
      </h2>
      <p className="muted">
        {homed ? '' : 'Its limits do not protect it yet, and the 3D view may be wrong. '}
        Watch the arm and its cables, not the screen.
      </p>
      <SlowJog index={index} />
      <div className="row home-fields">
        {open.hasHomeSwitches && (
          <div className="labelled">
            <span className="caption">Home by</span>
            <Segmented
              label="Home by"
              options={METHODS}
              value={homeSwitch}
              onChange={(method) =>
                void revise({
                  home: mark ?? mapping.home,
                  homeSwitch: method,
                })
              }
            />
          </div>
        )}
        <div className="labelled">
          <span className="caption">Position at the {place}</span>
          <NumberField
            label={`${joint.name} position at the ${place}`}
            unit={jointUnit(joint)}
            value={mark}
            onChange={setMark}
          />
        </div>
      </div>
      <div className="row">
        {homeSwitch !== null && (
          <HoldButton
            motion={{ kind: 'joint', joint: index, direction: homeSwitch, purpose: 'find-switch' }}
          >
            <Search aria-hidden />
            {onSwitch ? 'On the switch' : 'Find switch'}
          </HoldButton>
        )}
        <Button
          look="primary"
          icon={House}
          unavailable={whyNot ?? noMark ?? offSwitch}
          onClick={() => mark !== null && void home({ home: mark, homeSwitch })}
        >
          {homeSwitch === null ? 'It is at its mark' : 'Set home'}
        </Button>
        {homeSwitch === null && (
          <Button
            icon={Crosshair}
            unavailable={whyNot}
            title={`Takes ${joint.name} to be at ${formatJointValue(joint, 0)} now.`}
            onClick={() => void home({ home: 0, homeSwitch: null })}
          >
            Zero here
          </Button>
        )}
      </div>
    </>
  );
}
