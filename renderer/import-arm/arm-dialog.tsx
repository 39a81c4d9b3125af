import type { ReactNode } from 'react';
import type { ArmDescription } from '../../core/arm/description';
import type { Command } from '../../core/pendant/messages';
import { whyNotAtRest } from '../host/permissions';
import { useHost } from '../host/store';
import { Button } from '../parts/button';
import { closeDialog, Dialog } from '../parts/dialog';
import { Problem } from '../parts/problem';
import { useRequest } from '../parts/use-request';
import { ArmPreview, type PreviewPose } from './arm-preview';
import './import-arm.css';

interface ArmDialogProps {
  title: string;
  /** What is shown, which may be the last arm that was whole. */
  preview: ArmDescription | null;
  firstPose?: PreviewPose;
  /** What accepting it does, or else what must be done first. */
  outcome: Command | string;
  /** True if it changes the open job, and starts no new one. */
  changesJob?: boolean;
  onDone?: () => void;
  /** These stay above and below `children`, which scroll. */
  head: ReactNode;
  foot?: ReactNode;
  children: ReactNode;
}

/** An arm beside its preview. Enter accepts nothing here, as it is pressed between figures. */
export function ArmDialog(props: ArmDialogProps): ReactNode {
  const { title, preview, firstPose, outcome, changesJob, onDone, head, foot, children } = props;
  const whyNot = useHost(whyNotAtRest);
  const { name } = useHost(({ job }) => job);
  const { submit, busy, error } = useRequest();
  const todo = typeof outcome === 'string' ? outcome : null;
  const done = (): void => {
    closeDialog();
    onDone?.();
  };
  const effect = changesJob ? 'Undo takes it back.' : `“${name}” stays among the recent jobs.`;

  return (
    <Dialog title={title} className="arm-dialog">
      <div className="stack arm-form">
        {head}
        <div className="stack arm-page">{children}</div>
        {foot}
        <Problem message={error} />
      </div>
      <ArmPreview
        description={preview}
        firstPose={firstPose}
        missing="The arm is shown here before anything changes."
      />
      <div className="row arm-footer">
        <output className="muted grow user-text">{todo ?? effect}</output>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button
          look="primary"
          unavailable={whyNot ?? todo ?? (busy ? 'Saving…' : null)}
          onClick={() => typeof outcome !== 'string' && submit(outcome, done)}
        >
          {changesJob ? 'Change the arm' : 'Create job'}
        </Button>
      </div>
    </Dialog>
  );
}

export function DefaultsNote(): ReactNode {
  return (
    <p className="muted">
      Cautious defaults stand in for limits that were not given. The simulator runs with them, but
      no real arm moves until they are typed here or confirmed in Setup. Leave Min and Max blank for
      a joint that turns without end.
    </p>
  );
}
