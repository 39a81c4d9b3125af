import { useThree } from '@react-three/fiber';
import { Pill } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { buildArm } from '../../core/arm/arm';
import type { ArmDescription } from '../../core/arm/description';
import { toolPose } from '../../core/arm/kinematics';
import { identityPose } from '../../core/math/pose';
import { MILLIMETRE } from '../../core/math/units';
import { Button } from '../parts/button';
import { formatFixed } from '../parts/numbers';
import { Segmented } from '../parts/segmented';
import { ArmBody } from '../scene/arm-body';
import { buildArmModel, type ArmModel } from '../scene/arm-model';
import { Axes } from '../scene/axes';
import { useOrbit } from '../scene/camera-rig';
import { Floor, gridSpacing } from '../scene/floor';
import { Lights } from '../scene/lights';
import { SmallCanvas } from '../scene/small-canvas';
import { usePalette } from '../scene/palette';
import { capsuleModel } from './capsule-model';

const BASE = identityPose();
const POSES = [
  { value: 'home', label: 'Home' },
  { value: 'zero', label: 'All zero' },
] as const;

export type PreviewPose = (typeof POSES)[number]['value'];

interface ArmPreviewProps {
  description: ArmDescription | null;
  firstPose?: PreviewPose;
  /** Shown while there is no arm. */
  missing: string;
}

/** An arm that is in no job yet. */
export function ArmPreview({
  description,
  firstPose = 'home',
  missing,
}: ArmPreviewProps): ReactNode {
  return (
    <section className="panel viewport arm-preview" aria-label="Preview">
      {description ? (
        <Shown description={description} firstPose={firstPose} />
      ) : (
        <p className="centred muted">{missing}</p>
      )}
    </section>
  );
}

function Shown({
  description,
  firstPose,
}: {
  description: ArmDescription;
  firstPose: PreviewPose;
}): ReactNode {
  const [pose, setPose] = useState(firstPose);
  const [capsules, setCapsules] = useState(false);
  // The view is fitted to the arm's home, so the pose on show is made that.
  const model = useMemo(() => {
    const home = pose === 'home' ? description.home : description.home.map(() => 0);
    return buildArmModel(buildArm({ ...description, home }), description.looks);
  }, [description, pose]);
  useEffect(() => () => model.shapes.forEach((shape) => shape.dispose()), [model]);
  const { position } = toolPose(model.arm, model.arm.home);

  return (
    <>
      <SmallCanvas
        missing="The preview needs WebGL. The arm can be added without it."
        scene={<PreviewScene model={model} capsules={capsules} />}
      />
      <p className="caption scene-note">
        <strong>Preview</strong>
        <output className="figures" aria-label="Flange position">
          Flange at {position.map((value) => formatFixed(value / MILLIMETRE, 1)).join(', ')} mm
        </output>
        Grid {Math.round(gridSpacing(model) / MILLIMETRE)} mm
      </p>
      <div className="row view-buttons">
        <Segmented label="Pose" options={POSES} value={pose} onChange={setPose} />
        <Button
          icon={Pill}
          aria-pressed={capsules}
          title="Show the shapes that are kept out of zones and off each other."
          onClick={() => setCapsules(!capsules)}
        >
          Capsules
        </Button>
      </div>
    </>
  );
}

function PreviewScene({ model, capsules }: { model: ArmModel; capsules: boolean }): ReactNode {
  const { arm, size } = model;
  const { accent } = usePalette();
  const invalidate = useThree((three) => three.invalidate);
  useEffect(() => invalidate());
  useOrbit(model, 1.25);
  const room = useMemo(() => (capsules ? capsuleModel(model) : null), [model, capsules]);
  useEffect(() => () => room?.shapes.forEach((shape) => shape.dispose()), [room]);
  const joints = (): readonly number[] => arm.home;

  return (
    <>
      <Lights />
      <Floor model={model} />
      <ArmBody model={model} joints={joints}>
        <meshPhongMaterial vertexColors shininess={45} specular="#303030" />
      </ArmBody>
      {room && (
        <ArmBody model={room} joints={joints}>
          <meshBasicMaterial transparent color={accent} opacity={0.2} depthWrite={false} />
        </ArmBody>
      )}
      <Axes pose={() => BASE} length={0.22 * size} radius={size / 400} />
      <Axes pose={() => toolPose(arm, arm.home)} length={size / 10} radius={size / 400} onTop />
    </>
  );
}
