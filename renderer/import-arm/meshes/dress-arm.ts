import type { ArmDescription } from '../../../core/arm/description';
import { MOST_SURFACES, type Looks } from '../../../core/arm/looks';
import { fitParts, type LinkSurface } from '../../../core/collision/fit-parts';
import { joined, type Mesh } from '../../../core/mesh/mesh';
import { packMesh } from '../../../core/mesh/packing';
import { simplified } from '../../../core/mesh/simplify';
import type { FileSource } from '../../../core/urdf/file-source';
import type { LinkShape } from '../../../core/urdf/shapes';
import type { Work } from '../../worker/protocol';
import { placedPieces, readShapes, type MeshProblem, type ReadShape } from './link-shapes';
import { hexColour } from './read-mesh';
import { fitsUpright, isTilted } from './up-axis';

/** For a whole arm. It is in every save of the job, and drawn up to four times in each frame. */
const DRAWN_TRIANGLES = 20_000;
const PLAIN_COLOUR = '#d5d9de';

export interface DressedArm {
  description: ArmDescription;
  problems: MeshProblem[];
  /** Whether meshes were stood along their up axis. Null if that is z in all of them. */
  upright: boolean | null;
}

/** The arm with its looks and its capsules. With no `upright` given, the joints decide it. */
export function* dressArm(
  bare: ArmDescription,
  linkShapes: readonly LinkShape[],
  files: FileSource,
  givenUpright?: boolean,
): Work<DressedArm> {
  const { shapes, problems } = yield* within(0, 0.5, readShapes(files, linkShapes));
  const upright = givenUpright ?? fitsUpright(shapes);

  const drawn = withoutRemnants(preferring('visual', shapes));
  const looks = yield* within(0.5, 0.85, looksOf(drawn, shapes, upright));
  const solid = preferring('collision', shapes);
  const surfaces = Array.from({ length: bare.chain.links.length + 1 }, (_, link): LinkSurface => {
    const own = solid.filter((shape) => shape.link === link);
    const meshes = own.flatMap((shape) => placedPieces(shape, upright)).map(({ mesh }) => mesh);
    if (meshes.length === 0) return null;
    return { mesh: joined(meshes), isWhole: own.every(({ file }) => file !== null) };
  });
  const parts = yield* within(0.85, 1, fitParts(bare, surfaces));
  return {
    description: { ...bare, parts: parts ?? bare.parts, looks },
    problems,
    upright: shapes.some(isTilted) ? upright : null,
  };
}

function* within<Result>(start: number, end: number, work: Work<Result>): Work<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield typeof step.value === 'number' ? start + (end - start) * step.value : step.value;
  }
}

/** Each link's shapes of one role. If some of those are missing, the other role's stand in. */
function preferring(role: LinkShape['role'], shapes: ReadShape[]): ReadShape[] {
  const isWhole = (some: ReadShape[]): boolean =>
    some.length > 0 && some.every(({ file }) => file !== null);
  return [...new Set(shapes.map(({ linkName }) => linkName))].flatMap((name) => {
    const all = shapes.filter(({ linkName }) => linkName === name);
    const wanted = all.filter((shape) => shape.role === role);
    const others = all.filter((shape) => shape.role !== role);
    return [wanted, others].find(isWhole) ?? all;
  });
}

/** A link that has lost all its meshes is drawn from its geometry, not as the odd box that is left. */
function withoutRemnants(shapes: ReadShape[]): ReadShape[] {
  const meshes = shapes.filter(({ geometry }) => geometry.kind === 'mesh');
  const wanting = new Set(meshes.map(({ link }) => link));
  for (const { link, file } of meshes) if (file) wanting.delete(link);
  return shapes.filter(({ link }) => !wanting.has(link));
}

function* looksOf(drawn: ReadShape[], all: ReadShape[], upright: boolean): Work<Looks | undefined> {
  const groups = new Map<string, { link: number; colour: string; meshes: Mesh[] }>();
  for (const shape of drawn) {
    const { link, linkName } = shape;
    const given =
      shape.colour ?? all.find((one) => one.linkName === linkName && one.colour)?.colour;
    for (const piece of placedPieces(shape, upright)) {
      // Past half of all that a job holds, further colours are given up.
      const own =
        groups.size < MOST_SURFACES / 2 ? (piece.colour ?? (given && hexColour(given))) : null;
      const colour = own ?? PLAIN_COLOUR;
      const group = groups.get(link + colour) ?? { link, colour, meshes: [] };
      groups.set(link + colour, group);
      group.meshes.push(piece.mesh);
    }
  }
  const surfaces = [...groups.values()];
  const meshes = yield* simplified(
    surfaces.map((one) => joined(one.meshes)),
    DRAWN_TRIANGLES,
  );
  const looks = surfaces.flatMap(({ link, colour }, i) =>
    meshes[i].triangles.length > 0 ? [{ link, colour, mesh: packMesh(meshes[i]) }] : [],
  );
  return looks.length > 0 ? looks : undefined;
}
