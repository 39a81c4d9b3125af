import { Ruler } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ArmDescription } from '../../core/arm/description';
import { geometryGap } from '../../core/arm/ur-calibration';
import { armFromCalibrationFile, requireCalibrationSize } from '../../core/arm/ur-calibration-file';
import { errorMessage, InputError } from '../../core/input-error';
import { hasGeometry, hasTaughtPlaces, largestShift, type Keep } from '../../core/job/arm-geometry';
import { jobArmDescription } from '../../core/job/job';
import { decodeText } from '../../core/tables/decode';
import { whyNoChanges } from '../host/permissions';
import { hostNow, useHost } from '../host/store';
import { Button } from '../parts/button';
import { closeDialog, FormDialog, openDialog } from '../parts/dialog';
import { notify } from '../parts/notices';
import { useRequest } from '../parts/use-request';
import { KeepChoices } from '../setup/keep-choices';
import { counted, degrees, millimetres } from '../teach/wording';
import { controllerOf } from './wording';

export function ChooseButton(): ReactNode {
  const calibration = useHost((host) => controllerOf(host)?.calibration);
  const whyNot = useHost(whyNoChanges);
  if (calibration?.status !== 'checked') return null;
  const open = (): void => openDialog(<CalibrationDialog description={calibration.description} />);
  return (
    <Button icon={Ruler} unavailable={whyNot} onClick={open}>
      Use calibration…
    </Button>
  );
}

/** Shows what the file would change. If it cannot be used, a notice says why. */
export async function openCalibrationFile(file: File): Promise<void> {
  try {
    requireCalibrationSize(file.size);
    const description = armFromCalibrationFile(
      decodeText(new Uint8Array(await file.arrayBuffer())).text,
    );
    const host = hostNow();
    const { job } = host.job;
    if (description.id !== job.arm.id) {
      throw new InputError(
        `This calibration is for a ${description.name}, but the job is for the ${host.arm.name}. ` +
          `Start or open a job for the built-in ${description.name} first.`,
      );
    }
    if (hasGeometry(job, description)) return notify('This job has those dimensions already.');
    if (controllerOf(host)?.calibration?.status === 'checked') {
      throw new InputError('The connected robot has given its own calibration. Use the simulator.');
    }
    openDialog(<CalibrationDialog description={description} fileName={file.name} />);
  } catch (error) {
    notify(`${file.name}: ${errorMessage(error)}`, 'error');
  }
}

interface CalibrationDialogProps {
  description: ArmDescription;
  /** If it is not from the connected arm. */
  fileName?: string;
}

function CalibrationDialog({ description, fileName }: CalibrationDialogProps): ReactNode {
  const { job } = useHost((host) => host.job);
  const whyNot = useHost(whyNoChanges);
  const { submit, busy, error } = useRequest();
  const [chosen, setChosen] = useState<Keep | null>(null);
  const keep = hasTaughtPlaces(job) ? chosen : 'pose';
  const change = useMemo(() => {
    if (job.arm.id !== description.id) return null;
    const anywhere = geometryGap(jobArmDescription(job), description);
    return { ...anywhere, atPlaces: largestShift(job, description) };
  }, [job, description]);
  const places = [
    job.waypoints.length > 0 && counted(job.waypoints.length, 'waypoint'),
    job.inspection?.calibration && 'a calibrated tube sheet',
  ].filter((place) => typeof place === 'string');

  return (
    <FormDialog
      title="Use this arm’s calibration"
      action="Use calibration"
      unavailable={
        whyNot ?? (keep ? null : 'Choose where they came from.') ?? (busy ? 'Saving…' : null)
      }
      error={error}
      onSubmit={() => {
        if (!keep) return;
        submit(
          { type: 'edit-job', edit: { kind: 'set-geometry', description, keep } },
          closeDialog,
        );
      }}
    >
      {fileName !== undefined && change && (
        <p className="user-text">
          {fileName} is for a {description.name}. It puts the flange up to{' '}
          <strong>{millimetres(change.distance)}</strong> and {degrees(change.angle)} from where
          this job has it now.
        </p>
      )}
      {places.length > 0 && (
        <>
          <p>
            This job has {places.join(' and ')}, made with{' '}
            {job.arm.description ? 'another calibration' : 'the nominal dimensions'}. There this arm
            differs by up to <strong>{millimetres(change?.atPlaces ?? 0)}</strong>.
          </p>
          <KeepChoices question="Where did they come from?" value={chosen} onChange={setChosen} />
        </>
      )}
      <p className="muted">
        Choosing moves nothing. Frames and tool points keep their figures: if they were taught by
        touches, teach them again for full accuracy.
      </p>
    </FormDialog>
  );
}
