import { useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { framePose } from '../../core/job/job';
import { CARTESIAN_AXES } from '../../core/handling/handling';
import { useHost } from '../host/store';
import { jointUnit, POSE_FIELDS } from '../parts/numbers';
import { missingDirections } from './directions';
import { JogButton, type JogButtonProps } from './jog-button';
import { GaugeLegend, JointGauge } from './joint-gauge';
import { useSingularAngles } from './singularity/use-singular-angles';
import { useSurvey } from './travel/use-survey';

export function JointRows(): ReactNode {
  const joints = useHost(({ arm }) => arm.joints);
  const survey = useSurvey('joint');
  const singularAngles = useSingularAngles();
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
  return (
    <div className="jog-rows cartesian-rows">
      {CARTESIAN_AXES.map((axis, index) => (
        <JogRow
          key={axis}
          row={index}
          name={axis.toUpperCase()}
          unit={POSE_FIELDS[index].unit}
          survey={survey}
          unavailable={missing[index]?.reason}
          motion={(amount) => ({ kind: 'cartesian', frame, axis, ...amount })}
        >
          <div className="axis-label" data-axis={axis.at(-1)} data-missing={!!missing[index]}>
            <strong>{axis.toUpperCase()}</strong>
            <span className="caption">
              {missing[index]?.brief ??
                `${index < 3 ? 'Along' : 'About'} ${called} ${'XYZ'[index % 3]}`}
            </span>
          </div>
        </JogRow>
      ))}
    </div>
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
