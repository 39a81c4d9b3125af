import { FolderOpen, Files } from 'lucide-react';
import { isValidElement, useMemo, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { ArmDescription } from '../../../core/arm/description';
import { errorMessage } from '../../../core/input-error';
import { withLimits } from '../../../core/job/arm-edits';
import { unconfirmedWords } from '../../../core/job/own-arm';
import type { Command } from '../../../core/pendant/messages';
import { nameOf } from '../../../core/urdf/file-source';
import type { BroughtFile } from '../../drop/brought-files';
import { openDialog, useDialog } from '../../parts/dialog';
import { FileButton } from '../../parts/file-button';
import { Problem } from '../../parts/problem';
import { Segmented } from '../../parts/segmented';
import { isTyped, limitsOf, remainingDefaults, showsDefault } from '../../setup/limit-values';
import { toOverrides, type TypedLimits } from '../../setup/limit-values';
import { LimitsTable } from '../../setup/limits-table';
import { ArmDialog, DefaultsNote } from '../arm-dialog';
import type { UrdfRequest } from '../worker/arm-from-files';
import { useUrdfArm } from '../worker/use-urdf-arm';
import { Findings } from './findings';
import { robotPaths, withFiles } from './robot-files';
import { UrdfChoices } from './urdf-choices';

/** Outside the dialog, so that a drop can add to it. Its path is empty until there is a robot. */
const useUrdfRequest = create<UrdfRequest>(() => ({ files: [], path: '' }));

export function isImportingUrdf(): boolean {
  const { dialog } = useDialog.getState();
  return isValidElement(dialog) && dialog.type === UrdfDialog;
}

/** If the import is open already, the files join those that it has. */
export function openUrdfImport(added: BroughtFile[]): void {
  const old = isImportingUrdf() ? useUrdfRequest.getState() : { files: [], path: '' };
  const files = withFiles(old.files, added);
  const robots = robotPaths(added);
  // A package that is brought for its meshes may have robots of its own.
  const isAnother = robots.length > 0 && (old.path === '' || robots.length === added.length);
  const path =
    robots.find((one) => nameOf(one) === nameOf(old.path)) ?? (isAnother ? robots[0] : old.path);
  const choices = nameOf(path) === nameOf(old.path) ? old : {};
  useUrdfRequest.setState({ ...choices, files, path }, true);
  openDialog(<UrdfDialog />);
}

function UrdfDialog(): ReactNode {
  const request = useUrdfRequest();
  const { report, last } = useUrdfArm(request.path === '' ? null : request);
  const [page, setPage] = useState<'arm' | 'limits'>('arm');
  const read =
    last && 'description' in last && report?.status !== 'failed' ? last.description : null;

  // What was typed lasts for as long as the joints are the same, as when a mesh is added.
  const jointsKey = JSON.stringify(read?.joints);
  const [typed, setTyped] = useState<{ key: string; values: TypedLimits[] } | null>(null);
  const values = useMemo(
    () => (typed && typed.key === jointsKey ? typed.values : (read?.joints.map(limitsOf) ?? [])),
    [typed, jointsKey, read],
  );
  const arm = useMemo(() => read && withTypedLimits(read, values), [read, values]);
  const unconfirmed = read ? remainingDefaults(read, values) : undefined;
  const defaults = unconfirmed?.length;

  const outcome = (): Command | string => {
    if (!report) return 'Choose or drop a URDF or xacro first.';
    if (report.status === 'working') return 'Wait until the files have been read.';
    if (arm === null) return 'Nothing has changed. Mend what is named above, or cancel.';
    return typeof arm === 'string' ? arm : { type: 'new-job-with-arm', description: arm };
  };
  const pages = [
    { value: 'arm', label: 'Arm' },
    { value: 'limits', label: defaults ? `Limits: ${defaults} not given` : 'Limits' },
  ] as const;

  return (
    <ArmDialog
      title="Add an arm from URDF or xacro"
      preview={read}
      outcome={outcome()}
      head={
        <div className="row">
          <FileButton takes="folder" label="Arm folder" icon={FolderOpen} onFiles={openUrdfImport}>
            Add a folder…
          </FileButton>
          <FileButton takes="files" label="Arm files" icon={Files} onFiles={openUrdfImport}>
            Add files…
          </FileButton>
          <span className="grow">
            {report?.status === 'working' && (
              <progress aria-label="Reading the files" value={report.progress} />
            )}
          </span>
          {read && <Segmented label="Page" options={pages} value={page} onChange={setPage} />}
        </div>
      }
    >
      {read && page === 'limits' ? (
        <>
          <LimitsTable
            joints={read.joints}
            values={values}
            onChange={(changed) => setTyped({ key: jointsKey, values: changed })}
            mayBeEndless={(joint) => read.joints[joint].type !== 'prismatic'}
            isDefault={(joint, key) => showsDefault(read, values, joint, key)}
          />
          {defaults && <DefaultsNote />}
        </>
      ) : (
        <UrdfChoices
          request={request}
          outcome={last}
          onChange={(next) => useUrdfRequest.setState(next, true)}
        >
          <Problem message={report?.status === 'failed' ? report.message : null} />
          {read && last && 'description' in last && (
            <Findings
              arm={last}
              defaults={unconfirmedWords({ ...read, unconfirmed })}
              onLimits={() => setPage('limits')}
            />
          )}
        </UrdfChoices>
      )}
    </ArmDialog>
  );
}

/** The arm, or what is wrong with the limits. */
function withTypedLimits(arm: ArmDescription, values: TypedLimits[]): ArmDescription | string {
  if (!values.every(isTyped)) return 'Correct the marked limit first.';
  try {
    return { ...withLimits(arm, toOverrides(values)), unconfirmed: remainingDefaults(arm, values) };
  } catch (error) {
    return errorMessage(error);
  }
}
