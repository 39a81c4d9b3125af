import { Pencil, Plus, Ruler } from 'lucide-react';
import type { ReactNode } from 'react';
import { ownArm } from '../../core/job/own-arm';
import { whyNoChanges } from '../host/permissions';
import { useHost } from '../host/store';
import { openAddArm } from '../import-arm/add-arm-dialog';
import { openDhRevision } from '../import-arm/dh/dh-dialog';
import { performJobAction } from '../job/actions';
import { Button } from '../parts/button';
import { FileButton } from '../parts/file-button';
import { counted } from '../teach/wording';
import { openCalibrationFile } from '../ur/calibration-dialog';
import { Card } from './card';

export function ArmCard(): ReactNode {
  const arm = useHost((host) => host.arm);
  const { job } = useHost((host) => host.job);
  const simulated = useHost(({ connection }) => connection.simulated);
  const whyNot = useHost(whyNoChanges);
  const own = ownArm(job);
  const isCalibrated = !own && job.arm.description !== undefined;
  return (
    <Card
      title={`Arm: ${arm.name}`}
      note={`${counted(arm.joints.length, 'joint')}${isCalibrated ? ', calibrated' : ''}. Another arm starts a new job.`}
      actions={
        <Button unavailable={whyNot} onClick={() => performJobAction('new-job')}>
          Choose arm…
        </Button>
      }
    >
      <div className="row arm-actions">
        <Button icon={Plus} unavailable={whyNot} onClick={openAddArm}>
          Add your own arm…
        </Button>
        {own && own.chain.convention !== 'origins' && (
          <Button
            icon={Pencil}
            unavailable={whyNot ?? (simulated ? null : 'Use the simulator to change the arm.')}
            onClick={() => openDhRevision(job)}
          >
            Edit DH table…
          </Button>
        )}
        {!own && arm.family === 'ur' && (
          <FileButton
            label="UR calibration file"
            accept=".yaml,.yml"
            icon={Ruler}
            unavailable={whyNot}
            onFiles={([{ file }]) => void openCalibrationFile(file)}
          >
            Calibration file…
          </FileButton>
        )}
      </div>
    </Card>
  );
}
