import { Lock } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { hasSpareJoints } from '../../core/handling/elbow';
import { CARTESIAN_AXES } from '../../core/handling/handling';
import { framePose } from '../../core/job/job';
import { useHost } from '../host/store';
import { ANGLE, jointUnit, POSE_FIELDS } from '../parts/numbers';
import { hostTask } from '../worker/driven-task';
import { missingDirections } from './directions';
import { JogButton, type JogButtonProps } from './jog-button';
import { GaugeLegend, JointGauge } from './joint-gauge';
import { useJogOptions } from './options/use-options';
import { useSingularAngles } from './singularity/use-singular-angles';
import type { Survey } from './travel/survey';
import { useSurvey } from './travel/use-survey';

export function JointRows(): ReactNode {
  const joints = useHost(({ arm }) => arm.joints);
  const survey = useSurvey('joint');
  const singularAngles = useSingularAngles();
  const { lockedJoints = [] } = useJogOptions();
  return (
    <>
      <div className="jog-rows joint-rows">
        {joints.map((joint, index) => (
          <JogRow
            key={joint.name}
            row={index}
            name={joint.name}
            unit={jointUnit(joint)}
            survey={survey}
            locked={lockedJoints.includes(index)}
            motion={(amount) => ({ kind: 'joint', joint: index, ...amount })}
          >
            <JointGauge joint={joint} index={index} singularAt={singularAngles[index]} />
          </JogRow>
        ))}
      </div>
      <GaugeLegend singularAngles={singularAngles} />
    </>
  );
}

export function CartesianRows({ frame }: { frame: 'base' | 'tool' | 'user' }): ReactNode {
  const arm = useHost((host) => host.arm);
  const fixedAxes = useHost(
    useShallow(
      ({ job: { job } }) => framePose(job, frame === 'user' ? job.activeFrame : null).rotation,
    ),
  );
  const called = frame === 'user' ? 'frame' : frame;
  const missing = useMemo(
    () => missingDirections(arm, called, fixedAxes),
    [arm, called, fixedAxes],
  );
  const survey = useSurvey(frame === 'tool' ? frame : fixedAxes);
  const hasElbow = useHost((host) => hasSpareJoints(hostTask(host)));
  const { lockedAxes = [] } = useJogOptions();
  return (
    <div className={`jog-rows cartesian-rows ${hasElbow ? 'with-elbow' : ''}`}>
      {CARTESIAN_AXES.map((axis, index) => {
        // Locks are on the base's axes. In another frame, the travel left shows what they block.
        const locked = frame === 'base' && lockedAxes.includes(axis);
        const meaning = `${index < 3 ? 'Along' : 'About'} ${called} ${'XYZ'[index % 3]}`;
        return (
          <JogRow
            key={axis}
            row={index}
            name={axis.toUpperCase()}
            unit={POSE_FIELDS[index].unit}
            survey={survey}
            unavailable={missing[index]?.reason}
            locked={locked}
            motion={(amount) => ({ kind: 'cartesian', frame, axis, ...amount })}
          >
            <div
              className="axis-label"
              data-axis={axis.at(-1)}
              data-missing={!!missing[index]}
              data-locked={locked}
            >
              <strong>
                {locked && <Lock aria-hidden />}
                {axis.toUpperCase()}
              </strong>
              <span className="caption">{missing[index]?.brief ?? meaning}</span>
            </div>
          </JogRow>
        );
      })}
      {hasElbow && <ElbowRow survey={survey} />}
    </div>
  );
}

function ElbowRow({ survey }: { survey: Survey | null }): ReactNode {
  const holdsPose = useHost((host) => hostTask(host).kind === 'pose');
  return (
    <JogRow
      row={CARTESIAN_AXES.length}
      name="Elbow"
      unit={ANGLE}
      survey={survey}
      motion={(amount) => ({ kind: 'elbow', ...amount })}
    >
      <div className="axis-label" data-axis="elbow">
        <strong>Elbow</strong>
        <span className="caption">{holdsPose ? 'Tool stays put' : 'Tip stays put'}</span>
      </div>
    </JogRow>
  );
}

function JogRow(props: Omit<JogButtonProps, 'direction'> & { children: ReactNode }): ReactNode {
  const { children, ...row } = props;
  return (
    <div className="jog-row">
      <JogButton {...row} direction={-1} />
      {children}
      <JogButton {...row} direction={1} />
    </div>
  );
}
