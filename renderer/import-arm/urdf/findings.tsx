import type { ReactNode } from 'react';
import { nameOf } from '../../../core/urdf/file-source';
import { Button } from '../../parts/button';
import { Caution } from '../../parts/caution';
import { counted } from '../../teach/wording';
import type { MeshProblem } from '../meshes/link-shapes';
import type { UrdfArm } from '../worker/arm-from-files';

const MOST_NAMED = 8;

interface FindingsProps {
  arm: UrdfArm;
  /** The limits that are still defaults, in words, or null. */
  defaults: string | null;
  onLimits: () => void;
}

/** What was read, and what was assumed or left out. */
export function Findings({ arm, defaults, onLimits }: FindingsProps): ReactNode {
  const { description, problems, warnings } = arm;
  const mimics = description.chain.links.length - description.joints.length;
  const missesItself = !description.parts?.some(({ canHit }) => canHit);
  return (
    <>
      <p className="user-text">
        <strong>{description.name}</strong> has {counted(description.joints.length, 'joint')}
        {mimics > 0 && `, and ${mimics} more that ${mimics === 1 ? 'follows' : 'follow'} them`}. It
        is drawn from {description.looks ? 'its own shapes' : 'its geometry'}, and can be kept out
        of zones{missesItself ? ', but not off itself' : ' and off itself'}.
      </p>
      {defaults !== null && (
        <div className="row">
          <div className="grow">
            <Caution>
              <strong>Limits not given:</strong> {defaults}. Cautious defaults stand in, for the
              simulator only.
            </Caution>
          </div>
          <Button onClick={onLimits}>Enter limits</Button>
        </div>
      )}
      <MissingMeshes problems={problems} />
      {problems
        .filter(({ reason }) => reason !== null)
        .slice(0, MOST_NAMED)
        .map(({ filename, reason }) => (
          <Caution key={filename}>
            <strong>{nameOf(filename)} is left out.</strong> {reason}
          </Caution>
        ))}
      {warnings.map((warning) => (
        <Caution key={warning}>{warning}</Caution>
      ))}
    </>
  );
}

function MissingMeshes({ problems }: { problems: MeshProblem[] }): ReactNode {
  const missing = problems.filter(({ reason }) => reason === null).map(({ filename }) => filename);
  if (missing.length === 0) return null;
  const names = [...new Set(missing.map(nameOf))];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  const packages = new Set(missing.flatMap((name) => /package:\/\/([^/]+)/.exec(name)?.[1] ?? []));
  const folder =
    packages.size > 0 ? `the whole folder ${[...packages].join(' and ')}` : 'their folder';
  return (
    <Caution>
      <strong>Meshes not found:</strong> {names.slice(0, MOST_NAMED).join(', ')}
      {more}. Add the files, or {folder}. The arm works without them.
    </Caution>
  );
}
