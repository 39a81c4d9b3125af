import type { ComponentProps, ReactNode } from 'react';
import { ArmBody } from './arm-body';
import { usePalette } from './palette';

/** The offset lets the real arm win wherever the two coincide. */
const SKIN = {
  transparent: true,
  polygonOffset: true,
  polygonOffsetFactor: 1,
  polygonOffsetUnits: 8,
};

type GhostProps = Pick<ComponentProps<typeof ArmBody>, 'model' | 'joints'> & { colour?: string };

/** Depth first and colour second, so that only the ghost's outer skin shows. */
export function Ghost({ colour, ...body }: GhostProps): ReactNode {
  const { accent } = usePalette();
  return (
    <>
      <ArmBody {...body} renderOrder={1}>
        <meshBasicMaterial {...SKIN} colorWrite={false} />
      </ArmBody>
      <ArmBody {...body} renderOrder={2}>
        <meshBasicMaterial {...SKIN} color={colour ?? accent} opacity={0.22} />
      </ArmBody>
    </>
  );
}
