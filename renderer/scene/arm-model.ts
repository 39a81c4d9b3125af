import { Box3, BufferAttribute, Color, Matrix4, Vector3, type BufferGeometry } from 'three';
import { mergeGeometries, mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Arm } from '../../core/arm/arm';
import { linkPoses } from '../../core/arm/kinematics';
import type { Looks } from '../../core/arm/looks';
import { composePoses, invertPose, type Pose } from '../../core/math/pose';
import { distance } from '../../core/math/vector';
import { genericLook } from './looks/generic';
import { importedParts } from './looks/imported';
import { pandaLook } from './looks/panda';
import { drum, FIXED, parts, type Look, type Part } from './looks/shapes';
import { so101Look } from './looks/so101';
import { tlmLook } from './looks/tlm';
import { urLook } from './looks/ur';

const LOOKS: Record<Arm['family'], Look> = {
  ur: urLook,
  panda: pandaLook,
  so101: so101Look,
  tlm: tlmLook,
  generic: genericLook,
};

const TOOL_COLOUR = '#6b7480';

export interface ArmModel {
  arm: Arm;
  /** One shape for the fixed base, then one per link in that link's frame. */
  shapes: BufferGeometry[];
  /** What the arm fills in its home pose. */
  bounds: Box3;
  /** The diagonal of `bounds`, to which everything else in the scene is scaled. */
  size: number;
  floorHeight: number;
}

export function poseMatrix({ position: p, rotation: r }: Pose, out = new Matrix4()): Matrix4 {
  return out.set(
    r[0],
    r[1],
    r[2],
    p[0],
    r[3],
    r[4],
    r[5],
    p[1],
    r[6],
    r[7],
    r[8],
    p[2],
    0,
    0,
    0,
    1,
  );
}

/** A link that has no surface among `looks` is drawn from its geometry. */
export function buildArmModel(arm: Arm, looks: Looks = []): ArmModel {
  const atZero = linkPoses(arm, new Float64Array(arm.joints.length));
  const last = atZero.length - 1;
  const flange = composePoses(atZero[last], arm.flange);
  const tip = composePoses(flange, arm.tool).position;
  const toolLength = distance(flange.position, tip);
  const imported = importedParts(looks);
  const drawn = LOOKS[arm.family](arm, atZero, flange);
  const all = [
    ...imported,
    ...drawn.filter(({ link }) => !imported.some((part) => part.link === link)),
  ];
  if (toolLength > 0) {
    const radius = Math.min(0.012, toolLength / 10);
    all.push(...parts(last, TOOL_COLOUR, drum(flange.position, tip, radius, 0.8)));
  }

  const shapeOf = (link: number): BufferGeometry => merge(all.filter((part) => part.link === link));
  const base = shapeOf(FIXED);
  const links = atZero.map((pose, i) => shapeOf(i).applyMatrix4(poseMatrix(invertPose(pose))));

  const bounds = boundsOf(base, new Matrix4());
  const floorHeight = bounds.min.z;
  linkPoses(arm, arm.home).forEach((pose, i) => bounds.union(boundsOf(links[i], poseMatrix(pose))));
  const size = bounds.getSize(new Vector3()).length();
  return { arm, shapes: [base, ...links], bounds, size, floorHeight };
}

/** Colours go on the vertices, so that a whole link is one draw call. */
function merge(linkParts: Part[]): BufferGeometry {
  const coloured = linkParts.map(({ shape, colour }) => {
    shape.deleteAttribute('uv');
    const indexed = shape.index ? shape : mergeVertices(shape);
    const colours = new Float32Array(3 * indexed.attributes.position.count);
    const rgb = new Color(colour);
    for (let i = 0; i < colours.length; i += 3) rgb.toArray(colours, i);
    return indexed.setAttribute('color', new BufferAttribute(colours, 3));
  });
  return mergeGeometries(coloured);
}

function boundsOf(shape: BufferGeometry, placement: Matrix4): Box3 {
  return new Box3().setFromArray(shape.attributes.position.array).applyMatrix4(placement);
}
