import { useThree } from '@react-three/fiber';
import { useEffect, useMemo, type ReactNode } from 'react';
import { BoxGeometry, DoubleSide, EdgesGeometry, Euler, Vector3 } from 'three';
import type { Zone } from '../../core/collision/keep-out';
import { add, dot, scale, subtract, unit, type Vector3 as Point } from '../../core/math/vector';
import { useHost } from '../host/store';
import type { ArmModel } from '../scene/arm-model';
import type { Label } from '../scene/labels';
import { usePalette } from '../scene/palette';
import { zoneOf } from './form';
import { useZoneView } from './store';

const Z = new Vector3(0, 0, 1);
const RING_STEPS = 64;
const HATCHES = 6;

/** Pairs of points, for shapes of unit size. */
const BOX_LINES = Float32Array.from(new EdgesGeometry(new BoxGeometry()).attributes.position.array);
const SPHERE_LINES = Float32Array.from([0, 1, 2].flatMap(ring));
/** A wall is endless, so it is drawn as a patch, with strokes into its solid side. */
const WALL_LINES = Float32Array.from(
  Array.from({ length: HATCHES + 1 }, (_, i) => i / HATCHES - 0.5).flatMap((at) =>
    [-0.5, 0.5].flatMap((edge) =>
      [
        [at, 0, 0, at, edge, 0],
        [0, at, 0, edge, at, 0],
        [at, edge, 0, at, edge, -0.04],
        [edge, at, 0, edge, at, -0.04],
      ].flat(),
    ),
  ),
);
const FLOOR_LINES = Float32Array.from(ring(2));

function ring(axis: number): number[] {
  return Array.from({ length: 2 * RING_STEPS }, (_, i) => {
    const angle = (2 * Math.PI * Math.ceil(i / 2)) / RING_STEPS;
    const point = [0, 0, 0];
    point[(axis + 1) % 3] = Math.cos(angle);
    point[(axis + 2) % 3] = Math.sin(angle);
    return point;
  }).flat();
}

interface Shown {
  zone: Zone;
  draft: boolean;
}

/** The zone that is being typed, then the job's own: its saved self acts until it is replaced. */
export function useShownZones(): Shown[] {
  const zones = useHost(({ job }) => job.job.keepOut?.zones);
  const form = useZoneView((view) => view.form);
  return useMemo(() => {
    const draft = form && zoneOf(form);
    const saved = (zones ?? []).map((zone) => ({ zone, draft: false }));
    return draft ? [{ zone: draft, draft: true }, ...saved] : saved;
  }, [zones, form]);
}

/** A wall's patch is centred where it passes nearest to the arm. */
export function middleOf(zone: Zone, { bounds }: ArmModel): Point {
  if (zone.shape !== 'plane') return zone.centre;
  const arm = bounds.getCenter(new Vector3()).toArray();
  const normal = unit(zone.normal);
  return add(arm, scale(normal, dot(normal, subtract(zone.point, arm))));
}

export function zoneLabels(shown: Shown[], model: ArmModel): Label[] {
  return shown.map(({ zone, draft }) => ({
    text: `${draft ? 'Unsaved: ' : ''}${zone.name}${zone.off ? ' (off)' : ''}`,
    position: middleOf(zone, model),
    kind: 'zone',
  }));
}

export function ZoneMarks({ model, shown }: { model: ArmModel; shown: Shown[] }): ReactNode {
  const palette = usePalette();
  const saved = useHost(({ job }) => job.job.keepOut?.floor);
  const typed = useZoneView((view) => view.floor);
  const invalidate = useThree((three) => three.invalidate);
  useEffect(() => invalidate());
  const floor = typed ?? saved;
  const floorColour = typed === null ? palette.caution : palette.accent;

  return (
    <>
      {shown.map(({ zone, draft }) => {
        const usual = zone.off ? palette.marker : palette.caution;
        return (
          <ZoneMark
            key={`${draft} ${zone.shape} ${zone.name}`}
            zone={zone}
            model={model}
            colour={draft ? palette.accent : usual}
            opacity={zone.off && !draft ? 0 : 0.16}
          />
        );
      })}
      {floor !== undefined && (
        <group position-z={floor - model.size / 2000} scale={0.9 * model.size}>
          <Translucent colour={floorColour} opacity={0.07} lines={FLOOR_LINES}>
            <circleGeometry args={[1, RING_STEPS]} />
          </Translucent>
        </group>
      )}
    </>
  );
}

interface Look {
  colour: string;
  opacity: number;
}

function ZoneMark({ zone, model, ...look }: Look & { zone: Zone; model: ArmModel }): ReactNode {
  const position = middleOf(zone, model);
  switch (zone.shape) {
    case 'box':
      return (
        <group
          position={position}
          rotation={new Euler(...(zone.rpy ?? [0, 0, 0]), 'ZYX')}
          scale={zone.size}
        >
          <Translucent {...look} lines={BOX_LINES}>
            <boxGeometry />
          </Translucent>
        </group>
      );
    case 'sphere':
      return (
        <group position={position} scale={zone.radius}>
          <Translucent {...look} lines={SPHERE_LINES}>
            <sphereGeometry args={[1, 32, 16]} />
          </Translucent>
        </group>
      );
    case 'plane': {
      // Turning about Z last keeps two of the patch's edges level.
      const normal = new Vector3(...zone.normal).normalize();
      const turn = new Euler(0, normal.angleTo(Z), Math.atan2(normal.y, normal.x), 'ZYX');
      return (
        <group position={position} rotation={turn} scale={0.8 * model.size}>
          <Translucent {...look} opacity={look.opacity / 2} lines={WALL_LINES}>
            <planeGeometry />
          </Translucent>
        </group>
      );
    }
  }
}

/** `children` is the geometry of its skin. */
function Translucent(props: Look & { lines: Float32Array; children: ReactNode }): ReactNode {
  const { colour, opacity, lines, children } = props;
  const seeThrough = { color: colour, transparent: true, depthWrite: false };
  return (
    <>
      <mesh visible={opacity > 0} renderOrder={3}>
        {children}
        <meshBasicMaterial {...seeThrough} opacity={opacity} side={DoubleSide} />
      </mesh>
      <lineSegments renderOrder={3}>
        <bufferGeometry>
          <bufferAttribute attach="attributes-position" args={[lines, 3]} />
        </bufferGeometry>
        <lineBasicMaterial {...seeThrough} opacity={opacity > 0 ? 0.8 : 0.3} />
      </lineSegments>
    </>
  );
}
