import { Ban, CircleAlert } from 'lucide-react';
import { useId, useMemo, useState, type ReactNode } from 'react';
import type { Posture } from '../../../core/inverse/inverse-kinematics';
import type { Pose } from '../../../core/math/pose';
import { useHost } from '../../host/store';
import { useTypedPreview } from '../../scene/preview';
import { useCalculation } from '../../worker/calculate';
import { hostTask } from '../../worker/driven-task';
import { GoToControls, type GoToTarget } from '../go-to-controls';
import { useJogSettings } from '../jog-settings';
import { GaugeList } from '../joint-gauge';
import { offeredPosture, postureNote, whyBlocked } from './postures';
import { useRestingJoints } from './resting-joints';

const NO_POSTURES: Posture[] = [];

/** Goes to a typed pose: by joints in a chosen posture, or along a line. Null while mistyped. */
export function PoseTarget({ pose }: { pose: Pose | null }): ReactNode {
  const task = useHost(hostTask);
  const path = useJogSettings((settings) => settings.path);
  const near = useRestingJoints();
  const input = useMemo(() => pose && { task, pose, near }, [task, pose, near]);
  const report = useCalculation('postures', input);
  const [picked, setPicked] = useState<Posture | null>(null);

  const { postures = NO_POSTURES, cause = null } = report?.status === 'done' ? report.result : {};
  const posture = offeredPosture(postures, picked);
  // The last list stays while the next is found, or it would blink at every key. It moves nothing.
  const [listed, setListed] = useState(postures);
  if (report?.status !== 'working' && listed !== postures) setListed(postures);
  const problem = report?.status === 'failed' ? report.message : cause?.message;
  useTypedPreview(path === 'joint' ? (posture?.joints ?? null) : null, pose);

  const target = (): GoToTarget | { unavailable: string } => {
    if (!pose) return { unavailable: 'Correct the marked field first.' };
    if (!posture) return { unavailable: problem ?? 'Wait until the postures are found.' };
    const unavailable = problem ?? whyBlocked(task.arm, posture);
    return unavailable ? { unavailable } : { kind: 'joints', joints: posture.joints };
  };

  return (
    <>
      <GoToControls target={target()} lineTo={cause ? null : pose}>
        Hold to go there
      </GoToControls>
      {problem && (
        <p className="go-to-problem" role="alert">
          <CircleAlert aria-hidden />
          {problem}
        </p>
      )}
      {path !== 'joint' ? (
        <>
          <p className="caption grow">
            {path === 'straight' &&
              'A straight move keeps the tool on a line, which decides the posture. Choose Joint move to pick one.'}
          </p>
          <GaugeList />
        </>
      ) : (
        <PosturePicker
          postures={listed}
          offered={offeredPosture(listed, picked)}
          from={near}
          onPick={setPicked}
        />
      )}
    </>
  );
}

interface PosturePickerProps {
  postures: Posture[];
  offered: Posture | undefined;
  from: number[];
  onPick: (posture: Posture) => void;
}

function PosturePicker({ postures, offered, from, onPick }: PosturePickerProps): ReactNode {
  const arm = useHost((host) => host.arm);
  const group = useId();
  if (postures.length === 0) return null;
  return (
    <div className="postures" role="radiogroup" aria-label="Posture">
      <p className="caption">
        {postures.length === 1
          ? 'One posture reaches this pose. A joint move does not keep to a line.'
          : 'Choose a posture to see its ghost. A joint move does not keep to a line.'}
      </p>
      {postures.map((posture) => (
        <label
          key={posture.joints.join()}
          className="choice"
          data-blocked={posture.blockedBy !== null}
        >
          <input
            className="covering"
            type="radio"
            name={group}
            checked={posture === offered}
            onChange={() => onPick(posture)}
          />
          <span className="posture-name">{posture.name}</span>{' '}
          <span className="caption">
            {posture.blockedBy !== null && <Ban aria-hidden />}
            {posture.present && <b>Present posture ·</b>} {postureNote(arm, posture, from)}
          </span>
        </label>
      ))}
    </div>
  );
}
