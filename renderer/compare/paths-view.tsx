import { useThree } from '@react-three/fiber';
import { ZoomIn } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { Vector3 as Point } from 'three';
import type { Subject } from '../../core/compare/exercise';
import { add, scale } from '../../core/math/vector';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { ArmBody } from '../scene/arm-body';
import { buildArmModel, type ArmModel } from '../scene/arm-model';
import { useOrbit } from '../scene/camera-rig';
import { Floor } from '../scene/floor';
import { Ghost } from '../scene/ghost';
import { Lights } from '../scene/lights';
import { usePalette } from '../scene/palette';
import { PathLine } from '../scene/path-line';
import { SmallCanvas } from '../scene/small-canvas';
import { useShownZones, ZoneMarks } from '../zones/zone-marks';
import { methodName } from './method-table';
import type { RunTrial } from './overlay';

const MAGNIFICATIONS = [1, 10, 100, 1000];
/** Nearer than the live view, as this one is small and its arm stands still. */
const STAND_OFF = 0.8;

export interface DrawnTrial {
  trial: RunTrial;
  /** Its place among a plot's colours. */
  colour: number;
}

interface PathsViewProps {
  subject: Subject;
  drawn: DrawnTrial[];
  picked: RunTrial;
}

/** The tool's paths, with the arm as it starts and a ghost of it as the picked method leaves it. */
export function PathsView(props: PathsViewProps): ReactNode {
  const [step, setStep] = useState(0);
  const magnification = MAGNIFICATIONS[step];
  return (
    <section className="viewport compare-paths" aria-label="Paths in 3D">
      <SmallCanvas
        missing="The paths in 3D need WebGL. The plots and the table work without it."
        scene={<Paths {...props} magnification={magnification} />}
      >
        <p className="caption scene-note">Ghost: where {methodName(props.picked.method)} ends</p>
        <div className="view-buttons">
          <Button
            icon={ZoomIn}
            aria-pressed={step > 0}
            title="Draw each path further from its line, so that small errors show."
            onClick={() => setStep((step + 1) % MAGNIFICATIONS.length)}
          >
            Errors ×{magnification}
          </Button>
        </div>
      </SmallCanvas>
    </section>
  );
}

function Paths(props: PathsViewProps & { magnification: number }): ReactNode {
  const { subject, drawn, picked, magnification } = props;
  const { series } = usePalette();
  const model = useFramedModel(subject);
  const zones = useShownZones();
  const invalidate = useThree((three) => three.invalidate);
  useEffect(() => invalidate());
  useOrbit(model, STAND_OFF);
  const paths = useMemo(
    () =>
      drawn.map(({ trial }) =>
        trial.samples.map(({ position, offset }) =>
          add(position, scale(offset, magnification - 1)),
        ),
      ),
    [drawn, magnification],
  );

  return (
    <>
      <Lights />
      <Floor model={model} />
      <ArmBody model={model} joints={() => subject.exercise.start}>
        <meshPhongMaterial vertexColors shininess={45} specular="#303030" />
      </ArmBody>
      <Ghost model={model} joints={() => picked.joints} />
      {subject.task.arm.keepOut && <ZoneMarks model={model} shown={zones} />}
      {drawn.map(({ trial, colour }, i) => (
        <PathLine
          key={trial.method}
          points={paths[i]}
          colour={series[colour]}
          pixels={trial === picked ? 4 : 2}
          order={trial === picked ? 0 : i + 1}
        />
      ))}
    </>
  );
}

/** The view is fitted to the arm's home, so the start is made that, and the targets are taken in. */
function useFramedModel({ task: { arm }, exercise, move }: Subject): ArmModel {
  const looks = useHost((host) =>
    host.arm.id === arm.id ? host.job.job.arm.description?.looks : undefined,
  );
  const model = useMemo(() => {
    const built = buildArmModel({ ...arm, home: [...exercise.start] }, looks);
    if (move) built.bounds.expandByPoint(new Point(...move.target.position));
    return { ...built, size: built.bounds.getSize(new Point()).length() };
  }, [arm, exercise, move, looks]);
  useEffect(() => () => model.shapes.forEach((shape) => shape.dispose()), [model]);
  return model;
}
