import { FileUp, Plug } from 'lucide-react';
import type { ReactNode } from 'react';
import { BUILT_IN_ARMS } from '../../core/arm/built-in';
import { parseLeRobotCalibration } from '../../core/commissioning/lerobot';
import type { OpenBus } from '../../core/commissioning/messages';
import { mappingsFromLeRobot } from '../../core/commissioning/revision';
import { errorMessage } from '../../core/input-error';
import { ownArm } from '../../core/job/own-arm';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { FileButton } from '../parts/file-button';
import { notify } from '../parts/notices';
import { finishDraft, jointDraft, newDraft, type Draft } from './draft';
import { MappingTable } from './mapping-table';
import { StepFrame } from './step-frame';
import { commission, showNextStep, useCommission, useWhyNoCommand } from './view';

/** A calibration is under 2 kB. */
const LARGEST_CALIBRATION = 2 ** 20;

interface MapProps {
  open: OpenBus;
  draft: Draft;
}

const setDraft = (draft: Draft): void => useCommission.setState({ draft, error: null });

export function MapStep({ open, draft }: MapProps): ReactNode {
  const whyNot = useWhyNoCommand();
  const profile = finishDraft(draft, open.address);
  const isNew = open.profile === null;
  const own = ownArm(useHost(({ job }) => job.job));
  const arms = own ? [own, ...BUILT_IN_ARMS] : BUILT_IN_ARMS;

  const save = async (): Promise<void> => {
    if (typeof profile === 'string') return;
    if (await commission({ kind: isNew ? 'create' : 'revise', profile })) showNextStep();
  };
  return (
    <StepFrame
      actions={
        <>
          {open.drives.some(({ offset }) => offset !== undefined) && (
            <ImportButton open={open} draft={draft} />
          )}
          <p className="muted grow">{typeof profile === 'string' ? profile : ''}</p>
          <Button
            look="primary"
            icon={isNew ? Plug : undefined}
            unavailable={whyNot ?? (typeof profile === 'string' ? profile : null)}
            onClick={() => void save()}
          >
            {isNew ? 'Save and connect' : 'Save'}
          </Button>
        </>
      }
    >
      {isNew && <KnownArms open={open} />}
      <div className="row">
        <label
          className="labelled grow"
          title={isNew ? undefined : 'A profile keeps its arm. Find the drives again for another.'}
        >
          <span className="caption">Arm</span>
          <select
            className="field"
            value={draft.arm.id}
            disabled={!isNew}
            onChange={({ target }) => setDraft(newDraft(open, arms[target.selectedIndex]))}
          >
            {arms.map(({ id, name, joints }) => (
              <option key={id} value={id}>
                {name}, {joints.length} joints
              </option>
            ))}
          </select>
        </label>
        <label className="labelled grow">
          <span className="caption">Profile name</span>
          <input
            className="field"
            type="text"
            autoComplete="off"
            maxLength={120}
            value={draft.name}
            onChange={({ target }) => setDraft({ ...draft, name: target.value })}
          />
        </label>
      </div>
      <MappingTable open={open} draft={draft} onChange={setDraft} />
      <p className="muted">
        Counts per turn are the encoder’s. Gearing is how often the encoder turns for one turn of
        the joint. A direction that is wrong shows when you try the joint, and is mended there.
      </p>
    </StepFrame>
  );
}

/** A port's name can change with the socket that it is plugged into. The arm's figures do not. */
function KnownArms({ open }: { open: OpenBus }): ReactNode {
  const saved = useHost(({ commissioning }) => commissioning.profiles);
  const whyNot = useWhyNoCommand();
  const schemeOf = (address: string): string => address.split(':')[0].toLowerCase();
  const known = saved.flatMap((entry) => {
    if (!('profile' in entry) || schemeOf(entry.profile.address) !== schemeOf(open.address)) {
      return [];
    }
    const present = entry.profile.joints.every(({ drive }) =>
      open.drives.some(({ id }) => id === drive),
    );
    return present ? [{ file: entry.file, name: entry.profile.name }] : [];
  });
  if (known.length === 0) return null;

  const connect = async (file: string): Promise<void> => {
    if (await commission({ kind: 'connect', file, address: open.address })) showNextStep();
  };
  return (
    <div className="row known-arms">
      <p className="muted">Commissioned before?</p>
      {known.map(({ file, name }) => (
        <Button key={file} unavailable={whyNot} onClick={() => void connect(file)}>
          <span className="clipped">This is {name}</span>
        </Button>
      ))}
    </div>
  );
}

function ImportButton({ open, draft }: MapProps): ReactNode {
  const read = async (file: File): Promise<void> => {
    try {
      const motors = parseLeRobotCalibration(await readJson(file));
      const mappings = mappingsFromLeRobot(motors, draft.arm, open.drives);
      setDraft({ ...draft, joints: mappings.map(jointDraft) });
      notify(`${file.name} matches these servos. Save to use it.`);
    } catch (error) {
      useCommission.setState({ error: `${file.name}: ${errorMessage(error)}` });
    }
  };
  return (
    <FileButton
      icon={FileUp}
      label="LeRobot calibration file"
      accept=".json,application/json"
      onFiles={([{ file }]) => void read(file)}
    >
      LeRobot calibration…
    </FileButton>
  );
}

/** Null for what is no JSON, which the parser then refuses as it does any other wrong file. */
async function readJson(file: File): Promise<unknown> {
  if (file.size > LARGEST_CALIBRATION) return null;
  const text = await file.text();
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
